"""The analysis of a graph that has neither a drawing nor a rotation system."""

from dataclasses import replace
from itertools import islice

from pgf_engine import limits
from pgf_engine.analysis.fixed import FixedAnalysis
from pgf_engine.drawing.model import BareGraph
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.numbering import Numbering
from pgf_engine.geometry.crossings.diagnosis import not_simple

_NO_DRAWING = Problem(
    "no-drawing", "The graph has no drawing or rotation system to check; pgf embed searches for one"
)


class BareAnalysis(FixedAnalysis):
    """It can tell whether the graph is simple, and has no embedding or partition to give."""

    needs_search = True
    embedding = split = None

    def __init__(self, bare: BareGraph, verdict: Problem = _NO_DRAWING) -> None:
        """`verdict` says why a simple graph has no drawing: none was sought, or none was found."""
        flaws = [
            replace(flaw, points=()) for flaw in islice(not_simple(bare.unplaced), limits.LISTED_PROBLEMS)
        ]
        super().__init__(Numbering(bare.unplaced).graph(), flaws, None, bare.unplaced)
        self._verdict = verdict

    @property
    def problems(self) -> list[Problem]:
        return self.flaws or [self._verdict]
