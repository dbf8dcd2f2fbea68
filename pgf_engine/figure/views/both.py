"""The usual view: the forest in bold over the planar part."""

from dataclasses import replace

import numpy as np

from pgf_engine.figure.items import Stroke
from pgf_engine.figure.styler import ORIGIN, LegendEntry, Styler
from pgf_engine.jit.arrays import Indices
from pgf_engine.wording import counted


class BothStyler(Styler):
    """Shows each edge in its part's pen. The views of one part, and of each tree, build on it."""

    marks_crossings = True

    def pen(self, key: int) -> Stroke | None:
        return self._forest_pen if key in self._forest else self._planar_pen

    def _pen_numbers(self) -> Indices:
        numbers: Indices = np.minimum(self._forest.tree_by_key, 0)
        return numbers

    def legend(self) -> list[LegendEntry]:
        planar, marks = self._planar_entry(), [self._crossings_entry()]
        if not (graph := self._analysis.graph).crossings:
            return [replace(planar, text=f"Planar: {counted(len(graph.edges), 'edge')}, no crossing")]
        if self._pinned:
            marks.append(LegendEntry(self._crossing_mark(ORIGIN, True), f"{len(self._pinned):,} pinned"))
        return [*self._forest_entries(), planar, *marks]

    def _forest_entries(self) -> list[LegendEntry]:
        assert self._split
        edges, trees = len(self._analysis.graph.crossings), self._split.tree_count
        return [
            LegendEntry(self._forest_pen, f"Forest: {counted(edges, 'edge')} in {counted(trees, 'tree')}")
        ]

    def _planar_entry(self) -> LegendEntry:
        edges = len(self._analysis.graph.edges) - len(self._analysis.graph.crossings)
        return LegendEntry(self._planar_pen, f"Planar part: {counted(edges, 'edge')}")
