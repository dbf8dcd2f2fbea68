"""Read the embedding of the planarization off a good drawing."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.geometry.crossings.fans import fans_of
from pgf_engine.geometry.crossings.segments import Segments
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Indices, as_sequence
from pgf_engine.jit.kernels import Kernel


def embedding_of(survey: Survey, keys: Sequence[int], graph: CrossedGraph) -> Embedding:
    """Build the embedding of a surveyed drawing, which must have no problem.

    `keys` has the drawing's key for each edge of `graph`.
    """
    edge_of = {key: i for i, key in enumerate(keys)}
    lower = {key: graph.ids[u] for key, (u, _) in zip(keys, graph.edges)}

    def end(v: str, key: int) -> int:
        return 2 * edge_of[key] + (lower[key] != v)

    crossings = (survey.crossings_on(keys[edge])[0] for edge, _ in graph.crossings)
    corners = [end(*corner) for crossing in crossings for corner in survey.corners(crossing)]
    return assembled(graph, *_around_vertices(survey, keys, graph), np.array(corners, np.int32))


def _around_vertices(survey: Survey, keys: Sequence[int], graph: CrossedGraph) -> tuple[Indices, Indices]:
    """The `first` and `ends` for `assembled`, from the segments by which the edges leave their ends."""
    stubs, count = list[Point](), len(graph.ids)
    for key, (u, _) in zip(keys, graph.edges):
        line = survey.line_from(graph.ids[u], key)
        stubs += line[0], line[1], line[-1], line[-2]
    places = np.fromiter(chain.from_iterable(stubs), float, 2 * len(stubs)).reshape(-1, 4)
    nodes = np.column_stack([graph.edge_array.ravel(), np.arange(count, count + len(places), dtype=np.int32)])
    fans = fans_of(Segments(places, nodes, count + len(places)))
    return fans.first[: count + 1], fans.exact_ends()[: len(places)] >> 1


def assembled(graph: CrossedGraph, first: Indices, ends: Indices, corners: Indices) -> Embedding:
    """Build an embedding from the clockwise order of the edge ends at each vertex and crossing.

    Edge e has the ends 2e and 2e + 1. Those at vertex v are ends[first[v]:first[v + 1]], and crossing i sees
    the ends corners[4i:4i + 4].
    """
    return Embedding(graph, *map(as_sequence, _link.sized(len(ends) // 2)(first, ends, corners)))


@Kernel
def _link(first: Indices, ends: Indices, corners: Indices) -> tuple[Indices, Indices, Indices, Indices]:
    """Compute an `Embedding`'s first, tail, twin and edge. Half-edges out of crossings come last."""
    count, at_vertices, total = len(first) - 1, len(ends), len(ends) + len(corners)
    starts = new_indices(count + len(corners) // 4 + 1, total)
    tail, twin, edge = new_indices(total, 0), new_indices(total, 0), new_indices(total, 0)
    facing = new_indices(at_vertices, 0)  # for each end, the half-edge that comes toward it
    for v in range(count):
        starts[v] = first[v]
        for half in range(first[v], first[v + 1]):
            tail[half], edge[half], facing[ends[half] ^ 1] = v, ends[half] >> 1, half
    for i in range(len(corners)):
        starts[count + i // 4] = at_vertices + i // 4 * 4
        tail[at_vertices + i], edge[at_vertices + i], twin[at_vertices + i] = (
            count + i // 4,
            corners[i] >> 1,
            facing[corners[i] ^ 1],
        )
    for i in range(len(corners)):
        facing[corners[i]] = at_vertices + i
    for half in range(at_vertices):
        twin[half] = facing[ends[half]]
    return starts, tail, twin, edge
