"""Choose one edge of each crossing so that few meet at any vertex, in linear time.

The sides of all kites form a plane graph. Orient it so that at most 3 sides leave a vertex, or 2 if it is
bipartite. The corners of a kite at which both its sides arrive are not neighbours, so one diagonal avoids
them. At each end of that diagonal a side of its kite leaves, and is charged for it.

A side lies on one kite in a NIC-plane drawing, which gives degree 3. In an optimal one it lies on two, and
the sides form a quadrangulation, which gives degree 4.
"""

import numpy as np

from pgf_engine.consequences.forests import few_forests
from pgf_engine.consequences.orientation import root_forests
from pgf_engine.embedding.from_drawing import assembled
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Indices, as_array, as_pairs, as_sequence
from pgf_engine.jit.kernels import Kernel


def chords_by_kites(embedding: Embedding) -> Indices:
    """The chosen edge of each crossing pair."""
    graph, count = embedding.graph, len(embedding.graph.ids)
    first, twin = as_array(embedding.first), as_array(embedding.twin)
    spokes = first[count]  # the half-edges from here on are the corners, four for each crossing
    corners = as_array(embedding.tail).take(twin[spokes:])
    starts, ends, sides, side_after = _sides.sized(graph.size)(first[: count + 1], twin, corners)
    frame = CrossedGraph(graph.ids, as_sequence(sides.reshape(-1, 2)), [])
    forests = few_forests(assembled(frame, starts, ends, np.empty(0, np.int32)), [])
    # `root_forests` lets few arcs enter a vertex, so here a side leaves the head of its arc.
    arrives = (as_pairs(root_forests(frame, forests))[:, 0].take(side_after) == corners).reshape(-1, 4)
    is_sink = arrives & ~np.roll(arrives, 1, axis=1)
    diagonals = as_array(embedding.edge)[spokes:].reshape(-1, 4)
    return np.where(is_sink[:, 0] | is_sink[:, 2], diagonals[:, 1], diagonals[:, 0])


@Kernel
def _sides(first: Indices, twin: Indices, corners: Indices) -> tuple[Indices, Indices, Indices, Indices]:
    """Build the plane graph of the kites' sides, in which only one of several parallel sides stays.

    Corner 4f + i is the i-th around crossing f, and also names the side from there to the next corner.
    Return `first` and `ends` as for `assembled`, the two vertices of each edge, and the edge for each side.
    """
    count, spokes = len(first) - 1, first[len(first) - 1]
    starts, ends, filled = new_indices(count + 1, 0), new_indices(2 * len(corners), 0), 0
    edges, edge_of, size = new_indices(2 * len(corners), 0), new_indices(len(corners), 0), 0
    kept_side, latest = (
        new_indices(len(corners), 0),
        new_indices(count, -1),
    )  # `latest` is an edge to a vertex
    for v in range(count):
        for half in range(first[v], first[v + 1]):
            corner = twin[half] - spokes
            # Clockwise at v come the side to the next corner, the spoke, and the side to the previous one.
            for step in range(1, 4 if corner >= 0 else 0, 2):
                other = corner - corner % 4 + (corner + step) % 4
                side, w = corner if step == 1 else other, corners[other]
                if v < w:
                    if latest[w] < 0 or edges[2 * latest[w]] != v:
                        latest[w], kept_side[size], edges[2 * size], edges[2 * size + 1] = size, side, v, w
                        size += 1
                    edge_of[side] = latest[w]
                if kept_side[edge_of[side]] == side:
                    ends[filled], filled = 2 * edge_of[side] + (v > w), filled + 1
        starts[v + 1] = filled
    return starts, ends[:filled], edges[: 2 * size], edge_of
