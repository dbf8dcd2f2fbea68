"""A plane graph that can gain vertices and edges in constant time."""

from array import array
from collections.abc import Sequence

from pgf_engine.consequences.incidence import NONE, Numbers, filled
from pgf_engine.embedding.model import Embedding


class PlaneMap:
    """Edge e has the half-edges 2e and 2e + 1, so h ^ 1 is the twin of h.

    A half-edge also names a corner: the one at its head, between it and the next half-edge of its face.
    """

    def __init__(self, embedding: Embedding, omitted: Sequence[int]) -> None:
        """The embedded graph without the `omitted` edges, which must include one of each crossing pair."""
        graph = embedding.graph
        is_omitted = bytearray(len(graph.edges))
        for edge in omitted:
            is_omitted[edge] = True
        half_count = 2 * is_omitted.count(False)

        self.source: Numbers = array("i")
        """The graph's number for each edge that came from it. Added edges follow these."""
        self.head = filled(half_count)
        self.next_in_face = filled(half_count)
        self.entering = filled(len(graph.ids))
        """One half-edge into each vertex, or NONE if it is isolated."""

        awaited = filled(len(graph.edges))  # the half-edge into the end that is met second
        for v in range(len(graph.ids)):
            around = []
            for edge in embedding.edge[embedding.first[v] : embedding.first[v + 1]]:
                if is_omitted[edge]:
                    continue
                if (half_edge := awaited[edge]) == NONE:
                    half_edge = 2 * len(self.source)
                    awaited[edge] = half_edge + 1
                    self.source.append(edge)
                around.append(half_edge)
            if around:
                self.entering[v] = previous = around[-1]
                for half_edge in around:
                    self.head[half_edge] = v
                    self.next_in_face[half_edge] = previous ^ 1
                    previous = half_edge

    @property
    def vertex_count(self) -> int:
        return len(self.entering)

    @property
    def edge_count(self) -> int:
        return len(self.head) // 2

    def leaving(self, v: int) -> list[int]:
        """The half-edges out of a vertex that is not isolated, anticlockwise."""
        next_in_face = self.next_in_face
        half_edge = start = self.entering[v] ^ 1
        around = [start]
        while (half_edge := next_in_face[half_edge ^ 1]) != start:
            around.append(half_edge)
        return around

    def face(self, start: int) -> list[int]:
        next_in_face = self.next_in_face
        half_edge, face = start, [start]
        while (half_edge := next_in_face[half_edge]) != start:
            face.append(half_edge)
        return face

    def join(self, corner: int, other: int) -> None:
        """Add an edge between two corners of one face, or of different components."""
        head, next_in_face = self.head, self.next_in_face
        new = len(head)
        head.extend((head[other], head[corner]))
        next_in_face.extend((next_in_face[other], next_in_face[corner]))
        next_in_face[corner], next_in_face[other] = new, new + 1

    def sprout(self, corner: int) -> int:
        """Hang a new vertex in a corner, and return the new vertex's only corner."""
        head, next_in_face = self.head, self.next_in_face
        new = len(head)
        head.extend((self.vertex_count, head[corner]))
        next_in_face.extend((new + 1, next_in_face[corner]))
        next_in_face[corner] = new
        self.entering.append(new)
        return new
