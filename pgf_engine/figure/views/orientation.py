"""An orientation of low in-degree."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.consequences.verified import orientation_of
from pgf_engine.figure.items import Figure, Mark, Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import ORIGIN, LegendEntry
from pgf_engine.figure.views.dense_subgraph import DenseSubgraphStyler
from pgf_engine.geometry.vectors import length_of, point_along
from pgf_engine.wording import counted


class OrientationStyler(DenseSubgraphStyler):
    """Puts an arrow on each edge, and colours each vertex by its in-degree."""

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        self._orientation = orientation = orientation_of(analysis, looks.minimum)
        self._dense, ids = orientation.dense, analysis.graph.ids
        self._tail = {key: ids[tail] for key, (tail, _) in zip(analysis.keys, orientation.arcs)}
        self._in_degree = Counter(ids[head] for _, head in orientation.arcs)

    def pen(self, key: int) -> Stroke:
        return self.plain_pen

    def direction(self, key: int) -> str:
        return "forward" if self._tail[key] == self._drawing.edges[key].source else "back"

    def _overlay(self, ids: Sequence[str], keys: Collection[int]) -> Figure:
        arrows = []
        for key in keys:
            line = self._survey.line_from(self._tail[key], key)
            point, (dx, dy) = point_along(line, self._arrow_place(key) * length_of(line))
            arrows.append(replace(self._arrow(), point=point, angle=math.degrees(math.atan2(dy, dx))))
        return Figure(marks=arrows)

    def _arrow_place(self, key: int) -> float:
        """As a share of the edge's length: toward the head, unless a crossing is there."""
        length, tail = length_of(self._survey.lines[key]), self._tail[key]
        crossings = [
            length_of(self._survey.spoke(c, tail, key)) / length for c in self._survey.crossings_on(key)
        ]
        return next((place for place in (0.7, 0.4) if all(abs(place - c) > 0.14 for c in crossings)), 0.55)

    def _arrow(self) -> Mark:
        return Mark(ORIGIN, "arrow", 12, self.plain_pen.colour, self.plain_pen.colour, 0.6, role="arrow")

    def _degree_colour(self, degree: int) -> str:
        if self._palette.monochrome:
            return self._palette.tint(self._palette.ink, degree / max(1, self._orientation.in_degree))
        return self._palette.trees[(degree - 1) % len(self._palette.trees)] if degree else self._palette.paper

    def vertex_mark(self, v: str) -> Mark:
        mark = super().vertex_mark(v)
        return replace(mark, fill=self._degree_colour(self._in_degree[v]), size=max(mark.size, 14))

    def legend(self) -> list[LegendEntry]:
        most, sizes = self._orientation.in_degree, Counter(self._in_degree[v] for v in self._drawing.vertices)
        entries = [LegendEntry(self._arrow(), f"In-degree at most {most}")]
        for degree in sorted(sizes)[-len(self._palette.trees) :]:
            sample = Mark(ORIGIN, "circle", 12, self._degree_colour(degree), self._palette.ink, 1.0)
            entries.append(
                LegendEntry(sample, f"In-degree {degree}: {counted(sizes[degree], 'vertex', 'vertices')}")
            )
        return entries + self._witness_legend(f"in-degree {most}")
