"""Both parts, with the forest's place among all valid ones, and the crossings that the pins force."""

from dataclasses import replace

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Figure, Mark
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import ORIGIN, LegendEntry
from pgf_engine.figure.views.both import BothStyler
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.jit.arrays import Indices
from pgf_engine.partitioning.browsing.census import census_of

_HURRIED = 0.1  # seconds


class BrowsingStyler(BothStyler):
    """Puts a square on each crossing that has no pin and no choice either."""

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        assert self._split
        self._census = census_of(self._split, looks.seconds < _HURRIED)
        self._forced = {analysis.keys[self._split.forest[f]] for f in self._census.forced}

    def _pen_numbers(self) -> Indices:
        numbers = super()._pen_numbers()
        numbers[list(self._forced)] = 1
        return numbers

    def _add_crossing(self, figure: Figure, crossing: Meeting) -> None:
        if self.shows_crossings and not self._forced.isdisjoint(crossing[:2]):
            figure.marks.append(self._forced_mark(crossing.point))
        else:
            super()._add_crossing(figure, crossing)

    def _forced_mark(self, point: Point) -> Mark:
        return replace(
            self._crossing_mark(point, False),
            shape="square",
            size=10,
            fill=self._palette.tint(self._palette.crossing, 0.4),
        )

    def legend(self) -> list[LegendEntry]:
        entries, census = super().legend(), self._census
        if self._forced:
            cause = "the pins" if self._pinned else "the forbidden pair"
            count = f"{'' if census.is_exact else 'At least '}{len(self._forced):,}"
            entries.append(LegendEntry(self._forced_mark(ORIGIN), f"{count} forced by {cause}"))
        assert self._split
        return [*entries, LegendEntry(None, census.summary(self._split))]
