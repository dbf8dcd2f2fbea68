"""A partition, with what the verifier says of it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pgf_engine.drawing.model import Ends
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.arrays import Flags, Indices, as_array, as_sequence
from pgf_engine.partitioning.ackerman import Inseparable
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.pins import PinConflict, honour_pins
from pgf_engine.partitioning.verify import forest_faults, trees


@dataclass(frozen=True)
class Split:
    """A partition of a graph's edges into a forest and a planar part, by their numbers.

    `forest` has one edge for each crossing pair. `pinned` and `forbidden` record what was asked of it: edges
    that it must hold, and two vertices that it must not join.
    """

    graph: CrossedGraph
    forest: Sequence[int]
    pinned: frozenset[int] = frozenset()
    forbidden: Ends | None = None

    @cached_property
    def in_forest(self) -> Flags:
        flags = np.zeros(len(self.graph.edges), bool)
        flags[as_array(self.forest)] = True
        return flags

    @cached_property
    def planar(self) -> Sequence[int]:
        return as_sequence(np.flatnonzero(~self.in_forest).astype(np.int32))

    @cached_property
    def trees(self) -> Indices:
        """For each edge of `forest`, the number of its tree, in the order in which they first occur."""
        edges = self.graph.edge_array[as_array(self.forest)]
        roots, places = trees(len(self.graph.ids), edges)[edges[:, 0]], np.arange(len(edges), dtype=np.int32)
        first = np.full(len(self.graph.ids), len(edges), np.int32)
        np.minimum.at(first, roots, places)
        numbers: Indices = np.cumsum(first[roots] == places, dtype=np.int32)[first[roots]] - 1
        return numbers

    @property
    def tree_count(self) -> int:
        return int(self.trees.max(initial=-1)) + 1

    @cached_property
    def faults(self) -> list[str]:
        """What the verifier finds, which is nothing unless the program is wrong."""
        return self._verify(separating=not self.pinned)

    @cached_property
    def lost_guarantees(self) -> list[str]:
        """A message for each uncrossed edge, or forbidden pair, whose ends the forest joins due to pins."""
        return [fault for fault in self._verify(True) if fault not in self.faults] if self.pinned else []

    def _verify(self, separating: bool) -> list[str]:
        graph, pair = self.graph, self.forbidden
        forbidden = pair and (graph.ids.index(pair[0]), graph.ids.index(pair[1]))
        return forest_faults(
            graph.ids, graph.edge_array, graph.crossing_array, self.in_forest, separating, forbidden
        )


def split_graph(
    graph: CrossedGraph, method: Method, pinned: Collection[int] = ()
) -> Split | PinConflict | Problem:
    """Partition the graph of a good embedding, or return why the pins or the forbidden pair prevent it."""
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
        return inseparable(pair)
    return Split(graph, forest, frozenset(pinned), pair)


def inseparable(pair: Ends, name: Callable[[str], str] = str) -> Problem:
    message = (
        f"Ackerman's proof cannot keep {name(pair[0])} and {name(pair[1])} apart: they must share a face"
    )
    return Problem("forbidden-pair", message, vertices=pair)
