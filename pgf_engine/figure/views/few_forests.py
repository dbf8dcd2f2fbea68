"""The whole graph as a few forests."""

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.consequences.verified import forests_of
from pgf_engine.figure.items import Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import DASHES, LegendEntry
from pgf_engine.figure.views.dense_subgraph import DenseSubgraphStyler
from pgf_engine.wording import counted


class FewForestsStyler(DenseSubgraphStyler):
    """Gives each forest a colour and a dash of its own."""

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        forests = forests_of(analysis, looks.minimum)
        self._parts, self._dense = forests.parts, forests.dense
        self._part_of = {analysis.keys[edge]: i for i, part in enumerate(self._parts) for edge in part}

    def _part_pen(self, part: int) -> Stroke:
        colours = self._palette.trees
        return Stroke(
            (),
            colours[part % len(colours)],
            2.6 if part else 4.0,
            DASHES[part % len(DASHES)],
            role=f"forest {part + 1}",
        )

    def pen(self, key: int) -> Stroke:
        return self._part_pen(self._part_of[key])

    def legend(self) -> list[LegendEntry]:
        sizes = [counted(len(part), "edge") for part in self._parts]
        entries = [LegendEntry(self._part_pen(i), f"Forest {i + 1}: {size}") for i, size in enumerate(sizes)]
        return entries + self._witness_legend(counted(len(sizes), "forest"))
