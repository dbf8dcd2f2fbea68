"""The drawing as its author made it, with no partition, warning or legend. Any drawing has this view."""

from dataclasses import replace

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.figure.items import Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.palette import LIGHT
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.jit.arrays import Indices


class PlainStyler(Styler):
    """Gives everything its own looks. On white paper the rest is black, like the text around a figure."""

    needs_partition = shows_analysis = False

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        palette = replace(LIGHT, ink="#000000") if looks.palette is LIGHT else looks.palette
        super().__init__(analysis, replace(looks, palette=palette))
        self.plain_pen = replace(self.plain_pen, colour=palette.ink)

    def pen(self, key: int) -> Stroke:
        return self.plain_pen

    def _pen_numbers(self) -> Indices:
        return np.empty(0, np.int32)

    def legend(self) -> list[LegendEntry]:
        return []
