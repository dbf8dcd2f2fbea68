"""Orient a graph from its forests, so that each forest brings at most one arc into a vertex."""

from collections.abc import Sequence
from functools import partial

from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.jit.allocation import new_indices, prefetch
from pgf_engine.jit.arrays import Indices, as_array, as_sequence
from pgf_engine.jit.kernels import Kernel, together

_PLUCKED = -1  # in place of a degree
_AHEAD = 32  # how many edge ends to prefetch ahead


def root_forests(graph: CrossedGraph, forests: Sequence[Sequence[int]]) -> Sequence[Pair]:
    """Direct each edge away from the root of its tree, and return the (tail, head) pairs.

    The forests must hold every edge between them.
    """
    arcs, size = graph.edge_array.copy(), len(graph.edges)
    together(size, [partial(_root.sized(size), len(graph.ids), as_array(part), arcs) for part in forests])
    return as_sequence(arcs)


@Kernel
def _root(count: int, forest: Indices, arcs: Indices) -> None:
    """Direct the forest's rows of `arcs` from parent to child, by plucking leaves one by one.

    Each vertex keeps its degree and the XOR of its remaining neighbours. Once it is a leaf, that XOR is its
    parent, so no adjacency lists are needed.
    """
    ends, state = new_indices(2 * len(forest), 0), new_indices(2 * count, 0)
    degree, remaining = state[0::2], state[1::2]
    for i in range(len(forest)):
        ends[2 * i + 1], ends[2 * i] = arcs[forest[i], 0], arcs[forest[i], 1]
    for end in range(2 * len(forest)):
        _prefetch_vertex(state, ends, end)
        degree[ends[end]] += 1
        remaining[ends[end]] ^= ends[end ^ 1]
    for end in range(2 * len(forest)):
        _prefetch_leaves(state, ends, end)
        leaf = ends[end]
        while degree[leaf] == 1:
            degree[leaf], parent = _PLUCKED, remaining[leaf]
            degree[parent] -= 1
            remaining[parent] ^= leaf
            leaf = parent
    for i in range(len(forest)):
        _prefetch_vertex(state, ends, 2 * i)
        u, v = ends[2 * i + 1], ends[2 * i]
        if degree[u] == _PLUCKED and remaining[u] == v:
            arcs[forest[i], 0], arcs[forest[i], 1] = v, u


def _prefetch_vertex(state: Indices, ends: Indices, end: int) -> None:
    """Prefetch the state of the vertex at a later end."""
    prefetch(state, 2 * ends[min(end + 2 * _AHEAD, len(ends) - 1)])


def _prefetch_leaves(state: Indices, ends: Indices, end: int) -> None:
    """Prefetch the state of the vertices that will soon be tried as leaves, and that of their parents."""
    remaining = state[1::2]
    _prefetch_vertex(state, ends, end)
    prefetch(state, 2 * remaining[ends[min(end + _AHEAD, len(ends) - 1)]])
