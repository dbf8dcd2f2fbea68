"""What the analyses of graphs that are not edited have in common."""

from functools import cached_property
from typing import Any

from pgf_engine import limits
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.keeping import Outcome
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.split import Split, split_graph


class FixedAnalysis(Analysis):
    """An analysis of a graph that is not edited, so that each result is worked out at most once."""

    def __init__(
        self, graph: CrossedGraph, flaws: list[Problem], method: Method | None, attributes: Drawing | None
    ) -> None:
        self._graph, self._flaws, self._attributes = graph, flaws, attributes
        self._method, self._memo = method or Method(), dict[object, Any]()

    @property
    def graph(self) -> CrossedGraph:
        return self._graph

    @property
    def attributes(self) -> Drawing | None:
        return self._attributes

    @property
    def method(self) -> Method:
        return self._method

    @property
    def memo(self) -> dict[object, Any]:
        return self._memo

    @property
    def flaws(self) -> list[Problem]:
        return self._flaws[: limits.LISTED_PROBLEMS]

    @property
    def truncated(self) -> bool:
        return len(self._flaws) > limits.LISTED_PROBLEMS

    @cached_property
    def _outcome(self) -> Outcome | None:
        return None if self._flaws else split_graph(self.graph, self.method)

    @property
    def split(self) -> Split | None:
        return self._outcome if isinstance(self._outcome, Split) else None

    @property
    def problems(self) -> list[Problem]:
        return [self._outcome] if isinstance(self._outcome, Problem) else self.flaws
