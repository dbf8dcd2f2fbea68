"""Two basic traversals on flat arrays: breadth-first search, and the cycles of a permutation."""

from pgf_engine.jit.allocation import new_flags, new_indices, prefetch
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel

_AHEAD = 8  # how many places to prefetch ahead


@Kernel
def breadth_first(first: Indices, neighbours: Indices) -> tuple[Indices, Indices, Indices]:
    """Find a breadth-first spanning forest, and return each vertex's root, parent and depth.

    The neighbours of v are neighbours[first[v]:first[v + 1]]. A root is the first vertex of its component,
    and its own parent.
    """
    count = len(first) - 1
    tree = new_indices(3 * count, 0)  # a vertex's numbers lie together
    root, parent, depth = tree[0::3], tree[1::3], tree[2::3]
    seen, queue, place, stop = new_flags(count, False), new_indices(count + 2 * _AHEAD, 0), 0, 0
    for start in range(count):
        if not seen[start]:
            seen[start], parent[start], queue[stop], stop = True, start, start, stop + 1
        while place < stop:
            _prefetch_queue(queue, place, first, neighbours, tree)
            v, place = queue[place], place + 1
            root[v] = start
            for i in range(first[v], first[v + 1]):
                w = neighbours[i]
                if not seen[w]:
                    seen[w], parent[w], depth[w], queue[stop], stop = True, v, depth[v] + 1, w, stop + 1
    return root, parent, depth


@Kernel
def cycles(following: Indices) -> tuple[Indices, Indices]:
    """Split the permutation that takes i to following[i] into its cycles.

    Return `first` and `members`: cycle i is members[first[i]:first[i + 1]], starting from its least member.
    """
    seen, members = new_flags(len(following), False), new_indices(len(following), 0)
    first, count, size = new_indices(len(following) + 1, 0), 0, 0
    for start in range(len(following)):
        _prefetch_successor(following, start)
        if seen[start]:
            continue
        member = start
        while not seen[member]:
            seen[member], members[size], size = True, member, size + 1
            member = following[member]
        count += 1
        first[count] = size
    return first[: count + 1], members


def _prefetch_queue(queue: Indices, place: int, first: Indices, neighbours: Indices, tree: Indices) -> None:
    """Prefetch the lists of the vertices next in the queue, which has spare places at its end for this."""
    prefetch(first, queue[place + 2 * _AHEAD])
    soon = queue[place + _AHEAD]
    prefetch(neighbours, first[soon])
    prefetch(neighbours, first[soon + 1] - 1)
    prefetch(tree, 3 * soon)


def _prefetch_successor(following: Indices, start: int) -> None:
    """Prefetch the second step of a cycle that may soon be walked."""
    prefetch(following, following[min(start + 2 * _AHEAD, len(following) - 1)])
