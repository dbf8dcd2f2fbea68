"""Orient a graph from its forests, so that each forest brings at most one arc into a vertex."""

from collections.abc import Sequence
from functools import partial

from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.jit.allocation import new_indices, prefetch
from pgf_engine.jit.arrays import Indices, as_array, as_sequence
from pgf_engine.jit.kernels import Kernel, together

_PLUCKED = -1
_AHEAD = 64  # ends of edges


def root_forests(graph: CrossedGraph, forests: Sequence[Sequence[int]]) -> Sequence[Pair]:
    """Each edge's (tail, head), pointing away from the root of its tree. The forests must hold every edge."""
    arcs, size = graph.edge_array.copy(), len(graph.edges)
    together(size, [partial(_root.sized(size), len(graph.ids), as_array(part), arcs) for part in forests])
    return as_sequence(arcs)


@Kernel
def _root(count: int, forest: Indices, arcs: Indices) -> None:
    """Turn the forest's rows of `arcs` to point at the leaves, which are plucked one by one.

    The XOR of a vertex's neighbours names the last one, its parent, with no adjacency lists.
    """
    ends, state = new_indices(2 * len(forest) + _AHEAD, 0), new_indices(2 * count, 0)
    degree, remaining = state[0::2], state[1::2]
    for i in range(len(forest)):
        ends[2 * i + 1], ends[2 * i] = arcs[forest[i], 0], arcs[forest[i], 1]
    for end in range(2 * len(forest)):
        prefetch(state, 2 * ends[end + _AHEAD])
        degree[ends[end]] += 1
        remaining[ends[end]] ^= ends[end ^ 1]
    for end in range(2 * len(forest)):
        prefetch(state, 2 * ends[end + _AHEAD])
        prefetch(state, 2 * remaining[ends[end + _AHEAD // 2]])
        leaf = ends[end]
        while degree[leaf] == 1:
            degree[leaf], parent = _PLUCKED, remaining[leaf]
            degree[parent] -= 1
            remaining[parent] ^= leaf
            leaf = parent
    for i in range(len(forest)):
        prefetch(state, 2 * ends[2 * i + _AHEAD])
        u, v = ends[2 * i + 1], ends[2 * i]
        if degree[u] == _PLUCKED and remaining[u] == v:
            arcs[forest[i], 0], arcs[forest[i], 1] = v, u
