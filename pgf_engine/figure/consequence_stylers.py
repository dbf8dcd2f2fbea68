"""The views of the paper's consequences: few forests, an orientation, a list colouring."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from pgf_engine.analysis import Analysis
from pgf_engine.derived import colouring_of, edges_among, forests_of, orientation_of, saved_lists
from pgf_engine.drawing.problem import InvalidError, counted
from pgf_engine.figure.items import Figure, Mark, Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.paints import paints_for
from pgf_engine.figure.styler import DASHES, ORIGIN, LegendEntry, Styler
from pgf_engine.geometry.vectors import length_of, point_along

_CHIP, _MOST_CHIPS, _MOST_COLOURS_LISTED = 10.0, 8, 12


class _WithWitness(Styler):
    """Shades the dense subgraph that proves a minimum."""

    works_without_partition = True
    _dense: Sequence[int] | None = None

    def _underlay(self, keys: Collection[int]) -> Figure:
        dense = {self._analysis.keys[edge] for edge in edges_among(self._analysis.graph, self._dense or ())}
        pen = self._shading()
        return Figure(
            strokes=[replace(pen, pieces=self._drawing.pieces(key)) for key in keys if key in dense]
        )

    def _shading(self) -> Stroke:
        return Stroke((), self._palette.tint(self._palette.kite, 0.35), 13, role="dense subgraph")

    def _witness_legend(self, needs: str) -> list[LegendEntry]:
        if not self._dense:
            return []
        edges = counted(len(edges_among(self._analysis.graph, self._dense)), "edge")
        return [LegendEntry(self._shading(), f"{edges} on {len(self._dense):,} vertices: at least {needs}")]


class ForestsStyler(_WithWitness):
    def __init__(self, analysis: Analysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        forests = forests_of(analysis, looks.minimum)
        self._parts, self._dense = forests.parts, forests.dense
        self._part_of = {analysis.keys[edge]: i for i, part in enumerate(self._parts) for edge in part}

    def _part_pen(self, part: int) -> Stroke:
        colours = self._palette.trees
        return Stroke(
            (),
            colours[part % len(colours)],
            2.6 if part else 4.0,
            DASHES[part % len(DASHES)],
            role=f"forest {part + 1}",
        )

    def pen(self, key: int) -> Stroke:
        return self._part_pen(self._part_of[key])

    def legend(self) -> list[LegendEntry]:
        sizes = [counted(len(part), "edge") for part in self._parts]
        entries = [LegendEntry(self._part_pen(i), f"Forest {i + 1}: {size}") for i, size in enumerate(sizes)]
        return entries + self._witness_legend(counted(len(sizes), "forest"))


class OrientationStyler(_WithWitness):
    def __init__(self, analysis: Analysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        self._orientation = orientation = orientation_of(analysis, looks.minimum)
        self._dense, ids = orientation.dense, analysis.graph.ids
        self._tail = {key: ids[tail] for key, (tail, _) in zip(analysis.keys, orientation.arcs)}
        self._in_degree = Counter(ids[head] for _, head in orientation.arcs)

    def pen(self, key: int) -> Stroke:
        return self._plain_pen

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
        return Mark(ORIGIN, "arrow", 12, self._plain_pen.colour, self._plain_pen.colour, 0.6, role="arrow")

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


class ColouringStyler(Styler):
    """Shows the colouring from the saved lists, or why there is none."""

    def __init__(self, analysis: Analysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        if analysis.problems:  # the drawing's own come before any refusal of ours
            raise InvalidError(analysis.problems)
        self._lists = saved_lists(self._drawing)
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
