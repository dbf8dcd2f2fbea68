"""Check forests, orientations, colourings and witnesses from their definitions, with no help from the engine.

Each function returns what is wrong, in words, and nothing if all is right. The graph must be simple.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import TypeVar

import numpy as np

from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Indices, Ints, as_pairs
from pgf_engine.jit.kernels import Kernel, together

Pair = tuple[int, int]
NamedEdge = tuple[Hashable, Hashable]
Name = TypeVar("Name", bound=Hashable)


def cover_faults(edges: Sequence[Pair], forests: Sequence[Sequence[Pair]], most: int) -> list[str]:
    """Check that there are at most `most` forests, all acyclic, and that they hold each edge once."""
    parts = [as_pairs(forest) for forest in forests]
    used = np.concatenate([as_pairs([]), *parts])
    faults = _cover_faults(as_pairs(edges), used, "is in no forest")
    if len(forests) > most:
        faults.append(f"The number of forests is {len(forests)}, but should be at most {most}")
    searches = [partial(_on_a_cycle.sized(len(used)), int(p.max(initial=0)) + 1, p.ravel()) for p in parts]
    return faults + [
        f"Forest {number} has a cycle in the component of {v}"
        for number, v in enumerate(together(len(used), searches), 1)
        if v >= 0
    ]


def orientation_faults(edges: Sequence[Pair], arcs: Sequence[Pair], most: int) -> list[str]:
    """Check that each edge is one (tail, head) arc, and that no vertex is the head of more than `most`."""
    used = as_pairs(arcs)
    degree = np.bincount(used[:, 1])
    return _cover_faults(as_pairs(edges), used, "has no direction") + [
        f"{v} has in-degree {degree[v]}, but should have at most {most}"
        for v in np.flatnonzero(degree > most)
    ]


def colouring_faults(
    edges: Sequence[tuple[Name, Name]],
    lists: Mapping[Name, Collection[Hashable]],
    colours: Mapping[Name, Hashable],
) -> list[str]:
    """Check that each vertex has a colour from its list, and no neighbour of the same colour."""
    vertices = dict.fromkeys(chain(lists, chain.from_iterable(edges)))
    faults = [f"{v} has a colour, but is not in the graph" for v in colours if v not in vertices]
    for v in vertices:
        if v not in colours:
            faults.append(f"{v} has no colour")
        elif colours[v] not in lists.get(v, ()):
            faults.append(f"{v} has the colour {colours[v]}, which is not in its list")
    return faults + [
        f"Both ends of {u}–{v} have the colour {colours[u]}"
        for u, v in edges
        if u in colours and v in colours and colours[u] == colours[v]
    ]


def density_faults(
    edges: Sequence[NamedEdge], vertices: Iterable[Hashable], claimed: int, forests: bool
) -> list[str]:
    """Check a witness that the arboricity, or without `forests` the in-degree, is at least `claimed`.

    The subgraph on `vertices` should have too many edges for any smaller value.
    """
    listed = Counter(vertices)
    faults = [f"{v} is listed more than once" for v, times in listed.items() if times > 1]
    spanned = sum(u in listed and v in listed for u, v in edges)
    room = (claimed - 1) * (max(len(listed) - 1, 0) if forests else len(listed))
    if claimed > 0 and spanned <= room:
        goal = f"an {'arboricity' if forests else 'in-degree'} of {claimed}"
        faults.append(f"To force {goal}, the subgraph's edges must number over {room}, not {spanned}")
    return faults


def _cover_faults(edges: Indices, used: Indices, if_unused: str) -> list[str]:
    """Check that `used` lists each edge exactly once, in either direction, and nothing else."""
    wanted, found = together(len(edges), [partial(_sorted_codes, pairs) for pairs in (edges, used)])
    if np.array_equal(wanted, found):
        return []
    known, uses = set(map(frozenset, edges.tolist())), Counter(map(frozenset, used.tolist()))
    return [f"{u}–{v} is not in the graph" for u, v in used.tolist() if frozenset((u, v)) not in known] + [
        f"{u}–{v} {'is listed more than once' if times else if_unused}"
        for u, v in edges.tolist()
        if (times := uses[frozenset((u, v))]) != 1
    ]


def _sorted_codes(pairs: Indices) -> Ints:
    """Pack each edge into one number, the same in both directions, and sort the numbers."""
    codes: Ints = np.minimum(*pairs.T, dtype=np.int64)
    codes <<= 32
    codes |= np.maximum(*pairs.T)
    codes.sort()
    return codes


@Kernel
def _on_a_cycle(count: int, ends: Indices) -> int:
    """A vertex on the first cycle that the edges close, or -1. Edge e joins ends[2e] and ends[2e + 1]."""
    above = new_indices(count, -1)  # union-find: a vertex's parent, or for a root minus its size
    for end in range(0, len(ends), 2):
        u, v = _top(above, ends[end]), _top(above, ends[end + 1])
        if u == v:
            return int(ends[end])
        large, small = (u, v) if above[u] < above[v] else (v, u)
        above[large] += above[small]
        above[small] = large
    return -1


def _top(above: Indices, v: int) -> int:
    """Find the root of v in the union-find, shortening the path on the way."""
    while above[v] >= 0:
        if above[above[v]] >= 0:
            above[v] = above[above[v]]
        v = above[v]
    return v
