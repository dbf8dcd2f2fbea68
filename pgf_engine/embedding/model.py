"""A 1-planar graph with its crossing pairs, and its embedding in flat half-edge arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from pgf_engine.drawing.model import Ends
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.embedding.walks import breadth_first, cycles
from pgf_engine.jit.arrays import Indices, as_array, as_pairs, as_sequence

Pair = tuple[int, int]


@dataclass(frozen=True)
class CrossedGraph:
    """A graph with its crossing pairs, but with no coordinates or rotation system.

    Vertices and edges are numbered from 0. `ids` names the vertices, an edge is a pair of vertex numbers, and
    a crossing is a pair of edge numbers.
    """

    ids: Sequence[str]
    edges: Sequence[Pair]
    crossings: Sequence[Pair]
    """The crossing pairs, sorted, so that their order does not depend on coordinates."""

    @cached_property
    def edge_array(self) -> Indices:
        return as_pairs(self.edges)

    @cached_property
    def crossing_array(self) -> Indices:
        return as_pairs(self.crossings)

    @property
    def size(self) -> int:
        """The work that a kernel has with it, in edges. Millions of vertices are work even with no edge."""
        return max(len(self.edges), len(self.ids) // 2)

    def without_isolated(self) -> tuple["CrossedGraph", Indices]:
        """The graph without the vertices that have no edge, and the former number of each that stays."""
        joined, ends = np.unique(self.edge_array, return_inverse=True)
        edges = as_sequence(ends.reshape(-1, 2).astype(np.int32))
        return CrossedGraph([self.ids[v] for v in joined.tolist()], edges, self.crossings), joined

    def ends(self, edge: int) -> Ends:
        """The ids of an edge's two ends."""
        u, v = self.edges[edge]
        return self.ids[u], self.ids[v]

    def quadrangle(self, crossing: int) -> tuple[int, int, int, int]:
        """The corners z0 to z3: the pair's first edge is z0–z2 and its second is z1–z3."""
        first, second = self.crossings[crossing]
        (z0, z2), (z1, z3) = self.edges[first], self.edges[second]
        return z0, z1, z2, z3

    @cached_property
    def node_ids(self) -> list[str]:
        """The vertices' ids, and then x1, x2 and so on for the crossings, avoiding those ids."""
        taken, prefix = set(self.ids), "x"
        while taken.intersection(names := [f"{prefix}{i + 1}" for i in range(len(self.crossings))]):
            prefix += "x"
        return [*self.ids, *names]

    def uncrossed(self) -> list[int]:
        crossed = {edge for pair in self.crossings for edge in pair}
        return [edge for edge in range(len(self.edges)) if edge not in crossed]


@dataclass(frozen=True)
class Embedding:
    """The rotation system of the planarization of a good 1-planar drawing.

    Its nodes are the graph's vertices and then one for each crossing. The half-edges at node v are
    first[v] to first[v + 1] - 1, in clockwise order.
    """

    graph: CrossedGraph
    first: Sequence[int]
    tail: Sequence[int]
    """The node that each half-edge leaves."""
    twin: Sequence[int]
    """For each half-edge, the one in the opposite direction."""
    edge: Sequence[int]
    """The edge of the graph that each half-edge is part of."""

    @classmethod
    def from_lists(cls, graph: CrossedGraph, around: Sequence[Sequence[Pair]]) -> "Embedding":
        """Build it from each node's clockwise (neighbour, edge) pairs, which must agree at both ends."""
        first = [0]
        tail: list[int] = []
        edge: list[int] = []
        number: dict[Pair, int] = {}
        for node, half_edges in enumerate(around):
            for head, owner in half_edges:
                number[node, head] = len(tail)
                tail.append(node)
                edge.append(owner)
            first.append(len(tail))
        return cls(graph, first, tail, [number[head, node] for node, head in number], edge)

    @property
    def node_count(self) -> int:
        return len(self.first) - 1

    def half_edges(self, node: int) -> range:
        return range(self.first[node], self.first[node + 1])

    def head(self, half_edge: int) -> int:
        return self.tail[self.twin[half_edge]]

    def neighbours(self, node: int) -> list[int]:
        return [self.head(half_edge) for half_edge in self.half_edges(node)]

    def next_in_face(self, half_edge: int) -> int:
        """The next half-edge of the face on the right, so an inner face runs clockwise."""
        back = self.twin[half_edge]
        node = self.tail[back]
        return (back if back > self.first[node] else self.first[node + 1]) - 1

    @cached_property
    def faces(self) -> list[list[int]]:
        """The facial cycles as half-edges. Each component has an outer one of its own."""
        first, half_edges = (numbers.tolist() for numbers in self._face_arrays())
        return [half_edges[start:stop] for start, stop in pairwise(first)]

    def _face_arrays(self) -> tuple[Indices, Indices]:
        """The facial cycles in two arrays: face i is half_edges[first[i]:first[i + 1]]."""
        first, before = as_array(self.first), np.arange(-1, len(self.tail) - 1, dtype=np.int32)
        has_edges = first[:-1] < first[1:]
        before[first[:-1][has_edges]] = first[1:][has_edges] - 1
        return cycles.sized(self.graph.size)(before.take(as_array(self.twin)))

    @cached_property
    def component(self) -> Sequence[int]:
        """For each node, the first node of its component."""
        heads = as_array(self.tail).take(as_array(self.twin))
        root, _, _ = breadth_first.sized(self.graph.size)(as_array(self.first), heads)
        return as_sequence(root.copy())

    def validate(self) -> None:
        """Raise InvalidError unless edges go straight through crossings and Euler's formula holds."""
        if (node := self._first_false_crossing()) is not None:
            name = self.graph.node_ids[node]
            raise not_an_embedding(f"The edges at crossing {name} do not alternate", name)
        root, degree = as_array(self.component), np.diff(as_array(self.first))
        first, half_edges = self._face_arrays()
        root_of_face = root.take(as_array(self.tail).take(half_edges.take(first[:-1])))
        euler = np.bincount(root, 1 - degree / 2, len(root)) + np.bincount(root_of_face, minlength=len(root))
        if (wrong := (root == np.arange(len(root))) & (degree > 0) & (euler != 2)).any():
            name = self.graph.node_ids[wrong.argmax()]
            raise not_an_embedding(
                f"The rotation system is not planar: in the component of {name}, "
                f"vertices − edges + faces is {euler[wrong.argmax()]:.0f}, where Euler's formula asks for 2",
                name,
            )

    def _first_false_crossing(self) -> int | None:
        """The first crossing node around which the two edges of its pair do not alternate, if any."""
        count, (one, other) = len(self.graph.ids), self.graph.crossing_array.T
        first, edge = as_array(self.first)[count:], as_array(self.edge)
        a, b, c, d = (edge.take(first[:-1] + i, mode="clip") for i in range(4))
        is_pair = (a == one) & (b == other) | (a == other) & (b == one)
        alternates = (np.diff(first) == 4) & (a == c) & (b == d) & is_pair
        return None if alternates.all() else count + int(alternates.argmin())


def not_an_embedding(message: str, *vertices: str) -> InvalidError:
    return InvalidError([Problem("not-an-embedding", message, vertices=vertices)])
