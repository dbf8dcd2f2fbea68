"""The connected components of a planarization, as arrays. Points are complex numbers, x + iy."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.jit.arrays import Floats, Ints

Points = NDArray[np.complex128]


def cross(first: Points, second: Points) -> Floats:
    """The cross product, positive where the second vector is clockwise of the first on the screen."""
    return (first.conj() * second).imag


class Component:
    """A connected embedding, as numpy arrays over the half-edges of its planarization.

    The nodes are the vertices and then the crossings. A corner of a face is named by the half-edge that runs
    into it.
    """

    def __init__(self, embedding: Embedding) -> None:
        self.embedding = embedding
        self.vertex_count, self.node_count = len(embedding.graph.ids), embedding.node_count
        self.edge_count = len(embedding.graph.edges)
        first, self.tail, self.twin, self.edge = (
            np.array(numbers, dtype=np.int64)
            for numbers in (embedding.first, embedding.tail, embedding.twin, embedding.edge)
        )
        self.head: Ints = self.tail[self.twin]
        self.degree: Ints = np.diff(first)
        self.following: Ints = np.where(self.twin > first[self.head], self.twin, first[self.head + 1]) - 1
        """For each half-edge, the next one along its face."""
        self.forward: Ints = np.flatnonzero(self.tail < self.head)
        """One half-edge of each segment, that is, of each uncrossed edge and each half of a crossed one."""
        spokes = np.arange(first[self.vertex_count], first[-1]).reshape(-1, 2, 2)
        self.halves: Ints = spokes.transpose(0, 2, 1).reshape(-1, 2)
        """For each crossed edge, its two half-edges out of the crossing. Partners are next to each other."""
        self.face_size: Ints = np.array([len(face) for face in embedding.faces], dtype=np.int64)
        self.face: Ints = np.empty_like(self.tail)
        self.face[[h for face in embedding.faces for h in face]] = np.repeat(
            np.arange(len(self.face_size)), self.face_size
        )

    def face_areas(self, nodes: Points) -> Floats:
        """The signed area of each face, if straight segments join the nodes at these points.

        Inner faces run clockwise, so only the outer one's is negative.
        """
        return np.bincount(self.face, cross(nodes[self.tail] - nodes[0], nodes[self.head] - nodes[0])) / 2

    @cached_property
    def visits(self) -> Ints:
        """For each corner, how many corners its face has at the same node."""
        keys = self.face * self.node_count + self.head
        _, group, counts = np.unique(keys, return_inverse=True, return_counts=True)
        return counts[group]

    @cached_property
    def crossings_on_face(self) -> Ints:
        return np.bincount(self.face[self.head >= self.vertex_count], minlength=len(self.face_size))

    @cached_property
    def nodes_on_edge(self) -> Ints:
        """For each edge its two ends, and its crossing or -1."""
        nodes = np.full((self.edge_count, 3), -1)
        nodes[:, :2] = self.embedding.graph.edges
        nodes[self.edge[self.halves[:, 0]], 2] = self.tail[self.halves[:, 0]]
        return nodes


@dataclass(frozen=True)
class Excerpt:
    """A component's own embedding, and the numbers that its parts have in the whole."""

    embedding: Embedding
    nodes: list[int]
    edges: list[int]
    half_edges: list[int]


def excerpts(whole: Embedding) -> Iterator[Excerpt]:
    """Split an embedding into its connected components."""
    members: dict[int, list[int]] = {}
    for node, root in enumerate(whole.component):
        members.setdefault(root, []).append(node)
    if len(members) == 1:
        counts = whole.node_count, len(whole.graph.edges), len(whole.tail)
        yield Excerpt(whole, *(list(range(count)) for count in counts))
    else:
        yield from (_excerpt(whole, nodes) for nodes in members.values())


def _excerpt(whole: Embedding, nodes: list[int]) -> Excerpt:
    graph, vertex_count = whole.graph, len(whole.graph.ids)
    half_edges = [h for node in nodes for h in whole.half_edges(node)]
    edges = sorted({whole.edge[h] for h in half_edges})
    node_number = {node: i for i, node in enumerate(nodes)}
    edge_number = {edge: i for i, edge in enumerate(edges)}
    pairs = (graph.crossings[node - vertex_count] for node in nodes if node >= vertex_count)
    own = CrossedGraph(
        [graph.ids[node] for node in nodes if node < vertex_count],
        [(node_number[u], node_number[v]) for u, v in (graph.edges[edge] for edge in edges)],
        [(edge_number[first], edge_number[second]) for first, second in pairs],
    )
    around = [
        [(node_number[whole.head(h)], edge_number[whole.edge[h]]) for h in whole.half_edges(node)]
        for node in nodes
    ]
    return Excerpt(Embedding.from_lists(own, around), nodes, edges, half_edges)
