"""What every view gives way to when the drawing's problems leave it nothing to show."""

import numpy as np

from pgf_engine.figure.items import Stroke
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.jit.arrays import Indices
from pgf_engine.wording import counted


class ProblemsStyler(Styler):
    """Draws the edges at fault as warnings, and all others alike."""

    needs_partition = False
    marks_crossings = True

    def pen(self, key: int) -> Stroke:
        return self._warning_pen if key in self._offending else self.plain_pen

    def _pen_numbers(self) -> Indices:
        return np.empty(0, np.int32)

    def legend(self) -> list[LegendEntry]:
        problems = counted(len(self.problems), "problem")
        return [LegendEntry(self._warning_pen, f"No partition: {problems}"), self._crossings_entry()]
