"""The other kinds of partition: by low degree, and into plane layers or forests."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.figure.items import Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import ORIGIN, LegendEntry, Styler
from pgf_engine.jit.arrays import Indices
from pgf_engine.splitting.verified import obstacles, split_of
from pgf_engine.wording import counted

_DASH, _DOT, _DASH_DOT, _LONG, _SHORT = (8, 6), (0.1, 5.5), (13, 6, 0.1, 6), (22, 8), (3, 6)
_IN_PRINT: tuple[tuple[int, tuple[float, ...]], ...] = (
    *((0, dash) for dash in ((), _DASH, _DOT)),
    *((1, dash) for dash in ((), _DASH)),
    *((grey, dash) for dash in (_DASH_DOT, _LONG, _SHORT) for grey in (0, 1)),
    (1, _DOT),
)
"""Black or grey, and a dash, for each bold part. The first differ most from each other."""


class SplitStyler(Styler):
    """Draws the first part as a planar part is drawn, and gives each other part a bold pen of its own."""

    needs_partition = False

    @classmethod
    def subject(cls, analysis: DrawingAnalysis, looks: Looks) -> DrawingAnalysis:
        assert looks.view.kind
        is_whole = not looks.view.kind.is_by_degree or not obstacles(analysis, looks.view.kind)
        return analysis.whole if is_whole else analysis.shown

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        assert looks.view.kind
        self._kind, self._result = looks.view.kind, split_of(analysis, looks.view.kind, looks.seconds)
        self.shows_crossings = looks.crossing_marks and self._kind.is_by_degree
        self._pinned = {analysis.keys[edge] for edge in analysis.pinned}
        self._part_of = np.full(analysis.drawing.next_key, -1, np.int32)
        self._part_of[analysis.numbering.key_array] = self._result.part_of
        if analysis is analysis.whole:  # what is a problem for the paper's partition is none for this
            self.problems, self._offending = [], set()

    def is_bold(self, key: int) -> bool:
        return bool(self._part_of[key] > 0)

    def part_name(self, key: int) -> str | None:
        return self._kind.part_name(part) if (part := int(self._part_of[key])) >= 0 else None

    def pen(self, key: int) -> Stroke:
        return self._pens[int(self._part_of[key])]

    def _pen_numbers(self) -> Indices:
        return self._part_of

    @cached_property
    def _pens(self) -> list[Stroke]:
        kind, colours, pens = self._kind, self._palette.trees, [self._planar_pen]
        if kind.is_by_degree:
            return [*pens, replace(self._forest_pen, role=kind.part_name(1).lower())]
        # Under another role an edge's own colour gives way, which could be taken for that of a part.
        pens, width = [replace(pens[0], role=kind.part_name(0).lower())], 0.7 * self._forest_pen.width
        for i in range(len(self._result.parts) - 1):
            colour, dash = i % len(colours), _IN_PRINT[i // len(colours) % 3][1]
            colour, dash = _IN_PRINT[i % len(_IN_PRINT)] if self._palette.monochrome else (colour, dash)
            pens.append(Stroke((), colours[colour], width, dash, role=kind.part_name(i + 1).lower()))
        return pens

    def legend(self) -> list[LegendEntry]:
        parts = self._result.parts
        entries = [
            LegendEntry(self._pens[i], f"{self._kind.part_name(i)}: {counted(len(part), 'edge')}")
            for i, part in enumerate(parts[: len(_IN_PRINT) + 1])
        ]
        if more := len(parts) - len(entries):
            entries.append(LegendEntry(None, f"and {more:,} more, in styles that repeat"))
        if self._kind.is_by_degree and self._result.value:
            entries.append(self._crossings_entry())
        if self._kind.is_by_degree and self._pinned:
            entries.append(LegendEntry(self._crossing_mark(ORIGIN, True), f"{len(self._pinned):,} pinned"))
        verdict = self._result.verdict
        return [*entries, LegendEntry(None, verdict[0].upper() + verdict[1:])]
