"""What every view gives way to when the drawing's problems leave it nothing to show."""

import numpy as np

from pgf_engine.figure.items import Stroke
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.jit.arrays import Indices
from pgf_engine.partitioning.forest_keys import ForestKeys
from pgf_engine.wording import counted


class ProblemsStyler(Styler):
    """Draws the edges at fault as warnings, and all others alike."""

    needs_partition = False
    marks_crossings = True
    is_undecided = True

    @classmethod
    def standing_by_for(cls, styler: Styler) -> "ProblemsStyler":
        """How a good drawing would look if an edit made a problem elsewhere. The canvas paints it ahead."""
        spare = cls(styler._analysis, styler._looks)
        spare.origin, spare.labeller.held = styler, styler.labeller.held
        spare._forest, spare._pinned = ForestKeys(), set()
        return spare

    def pen(self, key: int) -> Stroke:
        return self._warning_pen if key in self._offending else self.plain_pen

    def _pen_numbers(self) -> Indices:
        return np.empty(0, np.int32)

    def legend(self) -> list[LegendEntry]:
        problems = counted(len(self._problems), "problem")
        return [LegendEntry(self._warning_pen, f"No partition: {problems}"), self._crossings_entry()]
