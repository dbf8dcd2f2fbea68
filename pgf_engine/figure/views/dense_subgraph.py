"""What the views of the fewest forests and the least in-degree share."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from pgf_engine.consequences.verified import edges_among
from pgf_engine.figure.items import Figure, Stroke
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.wording import counted


class DenseSubgraphStyler(Styler):
    """Shades the subgraph that proves a minimum: it has too many edges for anything less."""

    needs_partition = shows_own_lines = False
    _dense: Sequence[int] | None = None

    def _underlay(self, keys: Collection[int]) -> Figure:
        dense = {self._analysis.keys[edge] for edge in edges_among(self._analysis.graph, self._dense or ())}
        pen = self._shading()
        return Figure(
            strokes=[replace(pen, pieces=self._drawing.pieces(key)) for key in keys if key in dense]
        )

    def _shading(self) -> Stroke:
        return Stroke((), self._palette.tint(self._palette.kite, 0.35), 13, role="dense subgraph")

    def _witness_legend(self, needs: str) -> list[LegendEntry]:
        if not self._dense:
            return []
        edges = counted(len(edges_among(self._analysis.graph, self._dense)), "edge")
        return [LegendEntry(self._shading(), f"{edges} on {len(self._dense):,} vertices: at least {needs}")]
