"""Orient a graph from its forests, so that each forest brings at most one arc into a vertex."""

from collections.abc import Sequence

from pgf_engine.consequences.incidence import filled
from pgf_engine.embedding.model import CrossedGraph, Pair


def root_forests(graph: CrossedGraph, forests: Sequence[Sequence[int]]) -> list[Pair]:
    """Each edge's (tail, head), pointing away from the root of its tree. The forests must hold every edge."""
    is_reversed = bytearray(len(graph.edges))
    second_end, both_ends = filled(len(graph.edges)), filled(len(graph.edges))
    for edge, (u, v) in enumerate(graph.edges):
        second_end[edge], both_ends[edge] = v, u ^ v

    # Leaves are plucked one by one. The XOR of a vertex's edges names the last one, with no adjacency lists.
    degree, remaining = filled(len(graph.ids), 0), filled(len(graph.ids), 0)
    for forest in forests:
        for edge in forest:
            for v in (second_end[edge], second_end[edge] ^ both_ends[edge]):
                degree[v] += 1
                remaining[v] ^= edge
        for start in forest:
            for leaf in (second_end[start], second_end[start] ^ both_ends[start]):
                while degree[leaf] == 1:
                    edge = remaining[leaf]
                    is_reversed[edge] = leaf != second_end[edge]
                    degree[leaf] = remaining[leaf] = 0
                    leaf ^= both_ends[edge]
                    degree[leaf] -= 1
                    remaining[leaf] ^= edge
    return [(v, u) if flip else (u, v) for (u, v), flip in zip(graph.edges, is_reversed)]
