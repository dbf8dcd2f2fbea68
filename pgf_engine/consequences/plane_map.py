"""A plane graph that can gain vertices and edges in constant time."""

from collections.abc import Sequence

import numpy as np

from pgf_engine.consequences.incidence import NONE
from pgf_engine.embedding.model import Embedding
from pgf_engine.embedding.walks import breadth_first
from pgf_engine.jit.allocation import new_indices, prefetch
from pgf_engine.jit.arrays import Indices, as_array
from pgf_engine.jit.kernels import Kernel

Growing = tuple[Indices, Indices, Indices, Indices]
"""A `PlaneMap` as kernels see it: head, next_in_face, entering, and its vertex and half-edge counts."""
VERTICES, HALF_EDGES = range(2)  # places in the counts
_OMITTED = -2
_AHEAD = 32  # how many half-edges to prefetch ahead


class PlaneMap:
    """A plane graph as half-edges, each of which knows its head and the next half-edge of its face.

    Edge e has the half-edges 2e and 2e + 1, so h ^ 1 is the twin of h. A half-edge also names a corner: the
    one at its head, between it and the next half-edge of its face. The half-edges out of a vertex follow each
    other anticlockwise as h, next_in_face[h ^ 1], and so on.

    The two numbers of a half-edge are interleaved, so that one read from memory brings a whole edge:

        links:  | head[0] | next_in_face[0] | head[1] | next_in_face[1] | head[2] | ...
                 `-------------------- edge 0 -------------------------'
    """

    def __init__(self, embedding: Embedding, omitted: Sequence[int]) -> None:
        """Copy the embedded graph without the `omitted` edges, which must include one of each crossing."""
        graph, count = embedding.graph, len(embedding.graph.ids)
        is_omitted = np.zeros(len(graph.edges), bool)
        is_omitted[as_array(omitted)] = True
        if not np.logical_or(*is_omitted.take(graph.crossing_array.T)).all():
            raise ValueError("The edges that are left still cross")
        self.size = len(graph.edges)
        """The original number of edges, which decides whether kernels on this map are compiled."""
        # A completed map has under 3n vertices and 6n edges. Room that stays untouched costs no memory.
        self._links, self._entering = np.empty(24 * count, np.int32), np.empty(3 * count, np.int32)
        first = as_array(embedding.first)[: count + 1]
        edge_of, tail = (as_array(numbers)[: first[-1]] for numbers in (embedding.edge, embedding.tail))
        awaited = np.where(is_omitted, np.int32(_OMITTED), np.int32(NONE))
        self.source = _link.sized(self.size)(first, edge_of, awaited, self._links, self._entering)
        """The graph's number for each edge that came from it. Added edges follow these."""
        self._counts = np.array([count, 2 * len(self.source)], np.int32)
        # u ^ v turns either end of an edge into the other. With 0, an omitted edge leads back to its tail.
        across = np.bitwise_xor(*graph.edge_array.T) * ~is_omitted
        root, _, _ = breadth_first.sized(self.size)(first, across.take(edge_of) ^ tail)
        self.roots = np.flatnonzero(root == np.arange(count)).astype(np.int32)
        """The first vertex of each component, before anything is added."""

    @property
    def vertex_count(self) -> int:
        return int(self._counts[VERTICES])

    @property
    def edge_count(self) -> int:
        return int(self._counts[HALF_EDGES]) // 2

    @property
    def links(self) -> Indices:
        """Each half-edge's head and then the next half-edge of its face, interleaved."""
        return self._links[: 4 * self.edge_count]

    @property
    def head(self) -> Indices:
        return self.links[0::2]

    @property
    def entering(self) -> Indices:
        """One half-edge into each vertex, or NONE if it is isolated."""
        return self._entering[: self.vertex_count]

    @property
    def with_room(self) -> tuple[Indices, Indices, Indices]:
        """The links, `entering` and the counts, for a kernel that adds to the map."""
        return self._links, self._entering, self._counts

    def face(self, start: int) -> list[int]:
        """The half-edges of a face in order, from `start` on."""
        next_in_face = self.links[1::2].data
        half_edge, face = start, [start]
        while (half_edge := next_in_face[half_edge]) != start:
            face.append(half_edge)
        return face


@Kernel
def _link(first: Indices, edge_of: Indices, awaited: Indices, links: Indices, entering: Indices) -> Indices:
    """Fill in a `PlaneMap`'s `links` and `entering` from the clockwise edges at each vertex.

    Edges are numbered anew in the order in which they are met. Return the old number of each.
    `awaited` marks the omitted edges, and gets each other's half-edge into the end that is met second.
    """
    head, next_in_face = links[0::2], links[1::2]
    source, size = new_indices(len(awaited), 0), 0
    for v in range(len(first) - 1):
        opening = previous = NONE
        for i in range(first[v], first[v + 1]):
            _prefetch_edges(edge_of, i, awaited, links)
            edge, half_edge = edge_of[i], awaited[edge_of[i]]
            if half_edge == _OMITTED:
                continue
            if half_edge == NONE:
                half_edge = 2 * size
                awaited[edge], source[size], size = half_edge + 1, edge, size + 1
            head[half_edge], next_in_face[half_edge] = v, previous ^ 1
            if opening == NONE:
                opening = half_edge
            previous = half_edge
        entering[v] = previous
        if opening != NONE:
            next_in_face[opening] = previous ^ 1
    return source[:size]


def join(plane: Growing, corner: int, other: int) -> None:
    """Add an edge between two corners of one face, or of different components."""
    head, next_in_face, _, counts = plane
    new = counts[HALF_EDGES]
    head[new], head[new + 1] = head[other], head[corner]
    next_in_face[new], next_in_face[new + 1] = next_in_face[other], next_in_face[corner]
    next_in_face[corner], next_in_face[other] = new, new + 1
    counts[HALF_EDGES] += 2


def sprout(plane: Growing, corner: int) -> int:
    """Hang a new vertex in a corner, and return the new vertex's only corner."""
    head, next_in_face, entering, counts = plane
    new: int = counts[HALF_EDGES]
    head[new], head[new + 1] = counts[VERTICES], head[corner]
    next_in_face[new], next_in_face[new + 1] = new + 1, next_in_face[corner]
    next_in_face[corner] = entering[counts[VERTICES]] = new
    counts[VERTICES] += 1
    counts[HALF_EDGES] += 2
    return new


def _prefetch_edges(edge_of: Indices, i: int, awaited: Indices, links: Indices) -> None:
    """Prefetch what `_link` will read and write for the edges that it meets soon after the i-th."""
    last = len(edge_of) - 1
    prefetch(awaited, edge_of[min(i + 2 * _AHEAD, last)])
    prefetch(links, 2 * awaited[edge_of[min(i + _AHEAD, last)]])
