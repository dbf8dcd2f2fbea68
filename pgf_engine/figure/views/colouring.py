"""A list colouring of a bipartite graph."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.consequences.verified import (
    colouring_of,
    saved_lists,
)
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.figure.items import Figure, Mark, Stroke
from pgf_engine.figure.list_colours import paints_for
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import ORIGIN, LegendEntry, Styler
from pgf_engine.wording import counted

_CHIP, _MOST_CHIPS, _MOST_COLOURS_LISTED = 10.0, 8, 12


class ColouringStyler(Styler):
    """Shows the colouring from the saved lists, or why there is none."""

    shows_own_lines = False

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        self._lists = saved_lists(analysis)
        self._colours: dict[str, str] = {}
        try:
            self._colours = {v: str(colour) for v, colour in colouring_of(analysis, self._lists).items()}
        except InvalidError as error:
            self.refusal = error
        problems = self.refusal.problems if self.refusal else []
        self._blamed = {v for problem in problems for v in problem.vertices}
        self._cycle = {self._drawing.edge_between(*ends) for problem in problems for ends in problem.edges}
        self._fill = paints_for({name for names in self._lists.values() for name in names}, self._palette)

    def pen(self, key: int) -> Stroke:
        return self._warning_pen if key in self._cycle else self._planar_pen

    def vertex_mark(self, v: str) -> Mark:
        mark = super().vertex_mark(v)
        fill = self._fill[self._colours[v]] if v in self._colours else self._palette.paper
        mark = replace(mark, fill=fill, size=max(mark.size, 18))
        return replace(mark, outline=self._palette.warning, outline_width=2.5) if v in self._blamed else mark

    def _label_text(self, v: str) -> str:
        text = super()._label_text(v)
        named = self._palette.monochrome and v in self._colours
        return f"{text}: {self._colours[v]}".removeprefix(": ") if named else text

    def _overlay(self, ids: Sequence[str], keys: Collection[int]) -> Figure:
        """Each list as a row of chips beyond the vertex's label."""
        chips = []
        for v in ids:
            label, names = self.label(v), self._lists.get(v, ())[:_MOST_CHIPS]
            x, y = label.offset if label else (0.0, -6.0)
            row = _CHIP * (len(names) - 1)
            left = x - row / 2 + (math.copysign(row / 2, x) if abs(x) > abs(y) else 0)
            for i, name in enumerate(names):
                chip = Mark(self._drawing.point(v), "square", _CHIP, self._fill[name], self._palette.ink, 0.6)
                chips.append(
                    replace(chip, role="list", offset=(left + i * _CHIP, y + (15 if y > 0 else -15)))
                )
        return Figure(marks=chips)

    def legend(self) -> list[LegendEntry]:
        if self._cycle:
            return [
                LegendEntry(self._warning_pen, f"No colouring: an odd cycle of length {len(self._cycle)}")
            ]
        if self.refusal:
            sample = Mark(ORIGIN, "circle", 12, self._palette.paper, self._palette.warning, 2.5)
            return [LegendEntry(sample, "No colouring: fewer than 4 colours in the list")]
        sizes = Counter(self._colours.values())
        entries = []
        for name in sorted(sorted(self._fill, key=lambda name: -sizes[name])[:_MOST_COLOURS_LISTED]):
            sample = Mark(ORIGIN, "circle", 12, self._fill[name], self._palette.ink, 1.0)
            entries.append(LegendEntry(sample, f"{name}: {counted(sizes[name], 'vertex', 'vertices')}"))
        chip = Mark(ORIGIN, "square", _CHIP, self._palette.paper, self._palette.ink, 0.6)
        return [*entries, LegendEntry(chip, "The vertex's list")]
