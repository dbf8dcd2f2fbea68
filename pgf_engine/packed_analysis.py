"""What `Analysis` tells of a drawing, for a large one that is packed and has no problem."""

from functools import cached_property
from typing import Any, Self

from pgf_engine.analysis import RotationAnalysis
from pgf_engine.embedding.model import Embedding
from pgf_engine.embedding.packed import GoodDrawing, PackedDrawing, if_good
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.split import split_graph


class PackedAnalysis(RotationAnalysis):
    """Its rotation system comes from the coordinates, is sure to be valid, and is built only if asked for."""

    def __init__(self, good: GoodDrawing, method: Method) -> None:
        self._good, self.graph, self.method, self.memo = good, good.graph, method, dict[object, Any]()
        self.holder, self.flaws, self.truncated = None, [], False

    @classmethod
    def of(cls, drawing: PackedDrawing, method: Method) -> Self | None:
        """None if there is a problem to report, which takes the whole `Drawing`."""
        analysis = cls(good, method) if (good := if_good(drawing)) else None
        return None if analysis and method.forbidden and analysis.problems else analysis

    @cached_property
    def embedding(self) -> Embedding:  # type: ignore[override]
        return self._good.embedding

    @cached_property
    def _outcome(self) -> object:
        return split_graph(self.graph, self.method)
