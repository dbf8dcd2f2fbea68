"""Check a partition from its definition. On purpose, this shares no code with the methods."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Flags, Indices, as_pairs
from pgf_engine.jit.kernels import Kernel

NamedEdge = tuple[Hashable, Hashable]


def find_faults(
    edges: Sequence[NamedEdge],
    crossings: Sequence[tuple[NamedEdge, NamedEdge]],
    forest: Sequence[NamedEdge],
    planar: Sequence[NamedEdge],
    *,
    separating: bool = True,
) -> list[str]:
    """List in words what is wrong with `forest` and `planar` as a partition of `edges`, if anything."""
    number = {frozenset(edge): i for i, edge in enumerate(edges)}
    uses = Counter(frozenset(edge) for edge in (*forest, *planar))
    faults = [f"{_name(e)} is in neither part" for e in edges if not uses[frozenset(e)]]
    faults += [f"{_name(e)} is listed more than once" for e in edges if uses[frozenset(e)] > 1]
    faults += [f"{_name(e)} is not in the graph" for e in (*forest, *planar) if frozenset(e) not in number]
    ids = list(dict.fromkeys(v for edge in edges for v in edge))
    vertex = {v: i for i, v in enumerate(ids)}
    in_forest = np.zeros(len(edges), bool)
    in_forest[[number[frozenset(edge)] for edge in forest if frozenset(edge) in number]] = True
    return faults + forest_faults(
        ids,
        as_pairs([(vertex[u], vertex[v]) for u, v in edges]),
        as_pairs([(number[frozenset(first)], number[frozenset(second)]) for first, second in crossings]),
        in_forest,
        separating,
    )


def forest_faults(
    ids: Sequence[Hashable],
    edges: Indices,
    crossings: Indices,
    in_forest: Flags,
    separating: bool = True,
    forbidden: tuple[int, int] | None = None,
) -> list[str]:
    """List in words what is wrong with the flagged edges as the forest of a partition.

    They should be exactly one edge of each crossing pair, and have no cycle. `separating` also asks that no
    tree joins the ends of an uncrossed edge, or the forbidden pair.
    """

    def name(edge: int) -> str:
        return _name((ids[edges[edge, 0]], ids[edges[edge, 1]]))

    def messages(flags: Flags, words: Callable[[int], str]) -> list[str]:
        return list(map(words, np.flatnonzero(flags).tolist()))

    def still_crossing(crossing: int) -> str:
        first, second = crossings[crossing]
        part = "forest" if in_forest[first] else "planar part"
        return f"{name(first)} and {name(second)} still cross in the {part}"

    crossed = np.zeros(len(edges), bool)
    crossed[crossings] = True
    forest = edges[in_forest]
    tree = trees(len(ids), forest)
    surplus = np.bincount(tree[forest[:, 0]], minlength=len(ids)) - np.bincount(tree, minlength=len(ids))
    faults = messages(in_forest[crossings[:, 0]] == in_forest[crossings[:, 1]], still_crossing)
    faults += messages(in_forest & ~crossed, lambda edge: f"{name(edge)} is in the forest, but uncrossed")
    cyclic = (surplus >= 0) & (tree == np.arange(len(ids)))
    faults += messages(cyclic, lambda v: f"The forest has a cycle in the component of {ids[v]}")
    if separating:
        joined = "A path in the forest joins the"
        within = ~crossed & (tree[edges[:, 0]] == tree[edges[:, 1]])
        faults += messages(within, lambda edge: f"{joined} ends of the uncrossed edge {name(edge)}")
        if forbidden and tree[forbidden[0]] == tree[forbidden[1]]:
            faults.append(f"{joined} forbidden pair {_name((ids[forbidden[0]], ids[forbidden[1]]))}")
    return faults


def trees(count: int, forest: Indices) -> Indices:
    """For each vertex, the first vertex of its component."""
    return _components.sized(max(4 * len(forest), count // 2))(count, forest)


@Kernel
def _components(count: int, edges: Indices) -> Indices:
    """Find the least vertex of each vertex's component, by union-find.

    Each vertex points to an earlier one of its component, or to itself, so one last pass in order takes every
    pointer to its root.
    """
    earlier = new_indices(count, 0)
    for v in range(count):
        earlier[v] = v
    for edge in range(len(edges)):
        u, v = _earliest(earlier, edges[edge, 0]), _earliest(earlier, edges[edge, 1])
        earlier[max(u, v)] = min(u, v)
    for v in range(count):
        earlier[v] = earlier[earlier[v]]
    return earlier


def _earliest(earlier: Indices, v: int) -> int:
    """Find the root of v, with path halving."""
    while earlier[v] != v:
        earlier[v] = earlier[earlier[v]]
        v = earlier[v]
    return v


def _name(edge: NamedEdge) -> str:
    return f"{edge[0]}–{edge[1]}"
