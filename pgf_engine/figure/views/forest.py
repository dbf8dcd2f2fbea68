"""The forest alone."""

from pgf_engine.figure.items import Stroke
from pgf_engine.figure.styler import LegendEntry
from pgf_engine.figure.views.both import BothStyler


class ForestStyler(BothStyler):
    """Hides the planar part."""

    marks_crossings = False

    def pen(self, key: int) -> Stroke | None:
        return self._forest_pen if key in self._forest else None

    def legend(self) -> list[LegendEntry]:
        return self._forest_entries()
