"""A partition, with what the verifier says of it."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from pgf_engine.drawing.model import Ends
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.ackerman import Inseparable
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.pins import PinConflict, honour_pins
from pgf_engine.partitioning.verify import find_faults, trees


@dataclass(frozen=True)
class Split:
    """A partition of a graph's edges, by their numbers."""

    graph: CrossedGraph
    forest: list[int]
    pinned: frozenset[int] = frozenset()
    forbidden: Ends | None = None

    @cached_property
    def planar(self) -> list[int]:
        in_forest = set(self.forest)
        return [edge for edge in range(len(self.graph.edges)) if edge not in in_forest]

    @cached_property
    def tree_of(self) -> dict[int, int]:
        """For each edge of the forest, the number of its tree."""
        root = trees(self.graph.edges[edge] for edge in self.forest)
        number = {v: i for i, v in enumerate(dict.fromkeys(root.values()))}
        return {edge: number[root[self.graph.edges[edge][0]]] for edge in self.forest}

    @property
    def tree_count(self) -> int:
        return len(set(self.tree_of.values()))

    @cached_property
    def faults(self) -> list[str]:
        """What the verifier finds, which is nothing unless the program is wrong."""
        return self._verify(separating=not self.pinned)

    @cached_property
    def lost_guarantees(self) -> list[str]:
        """The uncrossed edges whose ends the forest joins. Only pins can bring that about."""
        return [fault for fault in self._verify(True) if fault not in self.faults] if self.pinned else []

    def _verify(self, separating: bool) -> list[str]:
        edges = [self.graph.ends(edge) for edge in range(len(self.graph.edges))]
        crossings = [(edges[first], edges[second]) for first, second in self.graph.crossings]
        forest, planar = [edges[edge] for edge in self.forest], [edges[edge] for edge in self.planar]
        return find_faults(edges, crossings, forest, planar, separating=separating, forbidden=self.forbidden)


def split_graph(
    graph: CrossedGraph, method: Method, pinned: Collection[int] = ()
) -> Split | PinConflict | Problem:
    """The partition of a good embedding's graph, or what stands in its way."""
    pair = method.forbidden
    if pair and (missing := [v for v in pair if v not in graph.ids]):
        return Problem("forbidden-pair", f"The forbidden pair names {missing[0]}, which is no vertex")
    if pair and pair[0] == pair[1]:
        return Problem("forbidden-pair", f"The forbidden pair names {pair[0]} twice", vertices=pair[:1])
    try:
        forest = method.forest(graph)
        forest = honour_pins(graph, forest, pinned) if pinned else forest
    except PinConflict as conflict:
        return conflict
    except Inseparable:
        assert pair
        message = f"Ackerman's proof cannot keep {pair[0]} and {pair[1]} apart: they must share a face"
        return Problem("forbidden-pair", message, vertices=pair)
    return Split(graph, forest, frozenset(pinned), pair)
