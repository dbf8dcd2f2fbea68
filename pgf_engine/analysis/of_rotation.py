"""The analysis of a graph that is given by the rotation system of its planarization."""

from pgf_engine.analysis.fixed import FixedAnalysis
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.embedding.model import Embedding
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.partitioning.methods import Method


class RotationAnalysis(FixedAnalysis):
    """The analysis of a rotation system."""

    def __init__(self, system: RotationSystem, method: Method | None = None) -> None:
        self._embedding: Embedding | None = None
        flaws: list[Problem] = []
        try:
            self._embedding = system.embedding()
        except InvalidError as error:
            flaws = error.problems
        super().__init__(self._embedding.graph if self._embedding else system.graph(), flaws, method, None)

    @property
    def embedding(self) -> Embedding | None:
        return self._embedding
