"""The analysis of a large, good, straight-line drawing that is held in arrays."""

from typing import Self

from pgf_engine.analysis.fixed import FixedAnalysis
from pgf_engine.embedding.model import Embedding
from pgf_engine.embedding.packed import GoodDrawing, PackedDrawing, if_good
from pgf_engine.partitioning.methods import Method


class PackedAnalysis(FixedAnalysis):
    """The crossings and partition of a `PackedDrawing`. Its embedding is built only if it is asked for."""

    def __init__(self, good: GoodDrawing, method: Method) -> None:
        super().__init__(good.graph, [], method, None)
        self._good = good

    @classmethod
    def of(cls, drawing: PackedDrawing, method: Method) -> Self | None:
        """Analyse the drawing, or give None if it has a problem: describing one takes a whole `Drawing`."""
        analysis = cls(good, method) if (good := if_good(drawing)) else None
        return None if analysis and method.forbidden and analysis.problems else analysis

    @property
    def embedding(self) -> Embedding:
        return self._good.embedding
