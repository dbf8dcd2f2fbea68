"""The skeleton: the uncrossed edges, with a shaded kite in place of each crossing pair."""

from dataclasses import replace
from itertools import pairwise

from pgf_engine.figure.items import Figure, Mark, Stroke
from pgf_engine.figure.kites import kite_shading, kite_sides
from pgf_engine.figure.styler import ORIGIN, LegendEntry, Styler
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.wording import counted

_KITE_OPACITY = 0.25


class SkeletonStyler(Styler):
    """Hides the crossed edges, and dashes each side of a kite that the graph lacks."""

    def pen(self, key: int) -> Stroke | None:
        return None if self._survey.crossings_on(key) else self.plain_pen

    def legend(self) -> list[LegendEntry]:
        edges, crossings = len(self._analysis.graph.edges), len(self._analysis.graph.crossings)
        shade = self._palette.tint(self._palette.kite, _KITE_OPACITY)
        sides = (side for c in self._survey.crossings() for side in kite_sides(self._survey, c))
        added = [LegendEntry(self._kite_pen, "Kite edge, where one is missing")]
        return [
            LegendEntry(self.plain_pen, f"Skeleton: {counted(edges - 2 * crossings, 'uncrossed edge')}"),
            *(() if all(drawn for _, drawn in sides) else added),
            LegendEntry(
                Mark(ORIGIN, "diamond", 11, shade, self._palette.planar, 0.6), counted(crossings, "kite")
            ),
        ]

    def _add_crossing(self, figure: Figure, crossing: Meeting) -> None:
        sides = list(kite_sides(self._survey, crossing))
        figure.areas += kite_shading(self._survey, crossing, sides, self._palette.kite, _KITE_OPACITY)
        figure.strokes += (
            replace(self._kite_pen, pieces=list(pairwise(side))) for side, drawn in sides if not drawn
        )
