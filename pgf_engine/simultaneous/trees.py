"""Trees along the spine: the shared ones, and a spanning tree with few crossings whatever the order."""

from collections.abc import Collection, Iterator
from itertools import count

from pgf_engine.embedding.model import Pair
from pgf_engine.simultaneous.layer import BELOW, Course, Layer, Rotation, edge_of


def tour(root: int, rotation: Rotation, shared: Collection[Pair]) -> Iterator[Pair]:
    """Walk round the shared tree of `root` in preorder, following the rotation.

    Yield each of its edges, directed away from the root, and each other edge that leaves one of its vertices.
    """
    first = min((w for w in rotation[root] if edge_of(root, w) in shared), default=None)
    at = 0 if first is None else rotation[root].index(first)
    stack = [(root, w) for w in reversed(rotation[root][at:] + rotation[root][:at])]
    while stack:
        v, w = stack.pop()
        yield v, w
        if edge_of(v, w) in shared:
            at = rotation[w].index(v)
            stack += [(w, x) for x in reversed(rotation[w][at + 1 :] + rotation[w][:at])]


def shared_trees(order: list[int], shared: Collection[Pair]) -> Layer:
    """Draw the shared trees alone. Each is consecutive and in preorder, so its edges nest below the spine."""
    return Layer(order, {edge: Course(list(edge), BELOW) for edge in sorted(shared)})


def combed_tree(order: list[int], rotation: Rotation, shared: Collection[Pair], links: set[Pair]) -> Layer:
    """Draw the links, which join the shared trees into one, with at most 2n + 2 spine crossings each.

    A run is a shared tree, or a vertex in none. Each end of a link leaves its run by a stub that crosses the
    spine. Imagine the runs stacked at heights that make the links nest, and each end led from its stub to the
    far left. The spine then climbs or falls from one run to the next, crossing the ends in between.
    """
    runs: list[list[int]] = []
    ends_of: list[list[Pair]] = []
    run_of: dict[int, int] = {}
    paths: dict[Pair, list[int]] = {}
    fresh = count(-1, -1)
    for root in order:
        if root not in run_of:
            run, ends = [root], []
            for v, w in tour(root, rotation, shared):
                if edge_of(v, w) in shared:
                    run.append(w)
                elif edge_of(v, w) in links:
                    ends.append((v, w))
                    run.append(next(fresh))
                    paths[v, w] = [v, run[-1]]
            run_of |= dict.fromkeys(run, len(runs))
            runs.append(run)
            ends_of.append(ends)
    heights = _heights(ends_of, run_of)
    backwards: list[int] = []
    passing: list[Pair] = []
    for i in reversed(range(len(runs))):
        backwards += reversed(runs[i])
        passing += ends_of[i]
        here, next_left = heights[i], heights[i - 1] if i else -1
        crossed = [
            end
            for end in passing
            if (heights[run_of[end[0]]] >= here) != (heights[run_of[end[0]]] > next_left)
        ]
        crossed.sort(key=lambda end: (heights[run_of[end[0]]], -paths[end][1]), reverse=here > next_left)
        for end in crossed:
            backwards.append(next(fresh))
            paths[end].append(backwards[-1])
    courses = {(u, v): Course(paths[u, v] + paths[v, u][::-1], BELOW) for u, v in sorted(links)}
    return Layer(backwards[::-1], shared_trees(order, shared).courses | courses)


def _heights(ends_of: list[list[Pair]], run_of: dict[int, int]) -> dict[int, int]:
    """Give each run a height, so that the links nest.

    In the tree of runs, the subtrees before a run's link to its parent go below the run, and the others
    above.
    """
    heights: dict[int, int] = {}
    stack: list[tuple[int, Pair | None, bool]] = [(0, None, False)]
    while stack:
        run, to_parent, ready = stack.pop()
        if ready:
            heights[run] = len(heights)
            continue
        ends = ends_of[run]
        at = ends.index(to_parent) if to_parent else -1
        children = [(run_of[w], (w, v), False) for v, w in ends]
        stack += [*children[at + 1 :], (run, None, True), *children[: max(at, 0)]]
    return heights
