"""The analysis of a graph that has neither a drawing nor a rotation system, before and after a search."""

from dataclasses import replace
from itertools import islice

import numpy as np

from pgf_engine import limits
from pgf_engine.analysis.fixed import FixedAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.model import BareGraph, Drawing
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.embedding.numbering import Numbering
from pgf_engine.geometry.crossings.diagnosis import not_simple
from pgf_engine.jit.arrays import as_sequence
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.split import Split

_NO_DRAWING = Problem(
    "no-drawing", "The graph has no drawing or rotation system to check; pgf embed searches for one"
)


class BareAnalysis(FixedAnalysis):
    """It can tell whether the graph is simple, and has no embedding or partition to give."""

    needs_search = True
    embedding = split = None

    def __init__(self, bare: BareGraph) -> None:
        flaws = [replace(flaw, points=()) for flaw in islice(not_simple(bare.listed), limits.LISTED_PROBLEMS)]
        graph, self._bare = Numbering(bare.listed).graph(), bare
        if bare.declared:
            numbers = np.array(list(map(bare.declared.index, graph.ids)), np.int32)
            graph = CrossedGraph(bare.declared, as_sequence(numbers[graph.edge_array]), [])
        super().__init__(graph, flaws, None, None)

    @property
    def attributes(self) -> Drawing:
        return self._bare.unplaced

    @property
    def problems(self) -> list[Problem]:
        return self.flaws or [_NO_DRAWING]

    @property
    def listed(self) -> Drawing:
        return self._bare.listed


class SearchedAnalysis(FixedAnalysis):
    """A simple graph with the embedding that a search found, or with the reason why it found none."""

    was_searched = True

    def __init__(self, given: Analysis, found: Embedding | Problem, method: Method | None) -> None:
        self._given, self._found, self.needs_search = given, found, isinstance(found, Problem)
        graph = found.graph if isinstance(found, Embedding) else replace(given.graph, crossings=[])
        super().__init__(graph, [], method, None)

    @property
    def attributes(self) -> Drawing | None:
        return self._given.attributes

    @property
    def embedding(self) -> Embedding | None:
        return self._found if isinstance(self._found, Embedding) else None

    @property
    def split(self) -> Split | None:
        return None if self.needs_search else super().split

    @property
    def problems(self) -> list[Problem]:
        return [self._found] if isinstance(self._found, Problem) else super().problems

    @property
    def listed(self) -> Drawing | None:
        return self._given.listed
