"""The planar part alone."""

from pgf_engine.figure.items import Stroke
from pgf_engine.figure.styler import LegendEntry
from pgf_engine.figure.views.both import BothStyler


class PlanarStyler(BothStyler):
    """Hides the forest."""

    marks_crossings = False

    def pen(self, key: int) -> Stroke | None:
        return None if key in self._forest else self._planar_pen

    def legend(self) -> list[LegendEntry]:
        return [self._planar_entry()]
