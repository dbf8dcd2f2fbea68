"""The base of every view: it turns a drawing into the items of a figure."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.problem import InvalidError, edge_keys
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.figure.appearance import Appearance
from pgf_engine.figure.items import Figure, Label, Mark, Stroke
from pgf_engine.figure.label_placement import LabelPlacer, in_widest_angle
from pgf_engine.figure.list_colours import grey
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.typeset import label_box
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.geometry.vectors import Box, grown, union_of
from pgf_engine.jit.arrays import Indices
from pgf_engine.wording import counted

ORIGIN = (0.0, 0.0)
PROBLEM_REACH = 12.0
_MOST_SPOTS = 20  # of one problem
_MOST_FOR_CAREFUL_LABELS = 500  # vertices and edges: it is done again after each edit
DASHES: tuple[tuple[float, ...], ...] = ((), (), (9, 7), (0.1, 7), (0.1, 7), (9, 7), (14, 7, 0.1, 7), (2, 7))
"""With black and grey by turns, these tell eight trees or forests apart in print."""


@dataclass(frozen=True)
class LegendEntry:
    """One line of a legend: a sample of ink, and what it stands for."""

    sample: Stroke | Mark | None
    text: str


class Styler(ABC):
    """Decides how each vertex, edge and crossing looks in one view of one state of a drawing.

    A view gives `pen` and `legend`. It may also add ink by `_underlay` and `_overlay`, or change
    `vertex_mark`. If it has nothing to show, its constructor raises InvalidError.
    """

    needs_partition: ClassVar[bool] = True
    marks_crossings: ClassVar[bool] = False
    is_undecided: ClassVar[bool] = False
    """Whether it shows none of the parts' colours. The canvas keeps the pixels of the two cases apart."""
    origin: "Styler | None" = None
    """For a spare that the canvas paints ahead in case of a problem, the styler that is in use."""

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        self._analysis, self._drawing, self._survey = analysis, analysis.drawing, analysis.survey
        self._looks, self._palette, style = looks, looks.palette, analysis.drawing.style
        style = replace(style, forest_colour=None, planar_colour=None) if looks.palette.monochrome else style
        self._split, self._forest, self._problems = analysis.split, analysis.forest, analysis.problems
        self.shows_crossings = looks.crossing_marks and self.marks_crossings
        self.known_offsets: dict[str, Point] = {}
        """Where labels were placed. A drag hands these on from step to step, so that labels hold still."""
        self.refusal: InvalidError | None = None
        """Why a view has no result to show, though the drawing is good."""
        self._offending = {
            key
            for problem in self._problems
            for key in edge_keys(problem)[: 1 if problem.kind == "crossed-twice" else None]
        }
        self._pinned = {analysis.keys[edge] for edge in self._split.pinned} if self._split else set()
        self._forest_pen = Stroke(
            (), style.forest_colour or self._palette.forest, style.forest_width, role="forest"
        )
        self._planar_pen = Stroke(
            (), style.planar_colour or self._palette.planar, style.planar_width, role="planar"
        )
        self.plain_pen = Stroke((), self._palette.undecided, style.planar_width, role="edge")
        self._warning_pen = Stroke((), self._palette.warning, 2.6, (7, 5), role="faulty edge")
        self._kite_pen = Stroke((), self._palette.crossing, 1.2, (4, 4), role="kite edge")

    @abstractmethod
    def pen(self, key: int) -> Stroke | None:
        """How an edge is drawn, as a stroke with no pieces, or None if the view hides it."""

    @abstractmethod
    def legend(self) -> list[LegendEntry]:
        """What the view's ink means."""

    def _pen_numbers(self) -> Indices | None:
        """Number the edges' pens, by key, so that two states can be compared. None if more than pens vary."""
        return None

    @cached_property
    def appearance(self) -> Appearance | None:
        """What lets the canvas repaint only what changed. None for a view in which that may be anything."""
        if (pens := self._pen_numbers()) is None:
            return None
        rules = type(self), self._palette, self._drawing.style, self.shows_crossings
        return Appearance(rules, pens, self._pinned, self._offending, self.spots, self._label_offsets)

    @cached_property
    def spots(self) -> set[Point]:
        """The points at which problems are marked."""
        return {point for problem in self._problems for point in problem.points[:_MOST_SPOTS]}

    def ink_box(self, v: str) -> Box:
        """The box around a vertex's mark, its label and any problem's ring, in points from its centre."""
        box, label = grown(ORIGIN * 2, max(self.vertex_mark(v).reach, PROBLEM_REACH)), self.label(v)
        return union_of([box, grown(label_box(label), 3)]) if label else box

    def figure(self, vertices: Collection[str] | None = None, edges: Collection[int] | None = None) -> Figure:
        """The items of the whole drawing, or of these vertices and edges."""
        ids = self._drawing.ids() if vertices is None else self._drawing.in_order(vertices)
        keys = sorted(self._drawing.edges if edges is None else edges)
        figure = self._underlay(keys)
        for key in keys:
            if key in self._offending:
                figure.strokes.append(
                    Stroke(self._drawing.pieces(key), self._palette.warning, 9, (), 0.18, role="problem")
                )
        for key in sorted(keys, key=lambda key: key in self._forest or key in self._offending):
            if pen := self.pen(key):
                figure.strokes.append(_along(pen, self._drawing.pieces(key), key))
        shown = {*ids, *keys}
        crossings = (c for key in keys for c in self._survey.crossings_on(key) if c.first == key)
        for crossing in (c for c in crossings if c.second in shown):
            self._add_crossing(figure, crossing)
        figure += self._overlay(ids, keys)
        figure.marks += map(self.vertex_mark, ids)
        problems = (p for p in self._problems if shown.intersection((*p.vertices, *edge_keys(p))))
        spots = dict.fromkeys(point for problem in problems for point in problem.points[:_MOST_SPOTS])
        figure.marks += map(self._problem_mark, spots)
        figure.labels += filter(None, map(self.label, ids))
        return figure

    def _underlay(self, keys: Collection[int]) -> Figure:
        """What a view adds under these edges."""
        return Figure()

    def _overlay(self, ids: Sequence[str], keys: Collection[int]) -> Figure:
        """What a view adds over these edges."""
        return Figure()

    def caption(self) -> list[str]:
        """A title and some paragraphs, if the view needs words."""
        return []

    def _label_text(self, v: str) -> str:
        label = self._drawing.vertices[v].label
        return "" if not self._drawing.style.labels else v if label is None else label

    def vertex_mark(self, v: str) -> Mark:
        vertex, ink = self._drawing.vertices[v], self._palette.ink
        fill = grey(vertex.style.colour or ink) if self._palette.monochrome else vertex.style.colour or ink
        return Mark(
            vertex.point,
            vertex.style.shape,
            vertex.style.size,
            fill,
            ink,
            1.0,
            role="vertex",
            vertex=v,
        )

    def label(self, v: str) -> Label | None:
        if not (text := self._label_text(v)).strip():
            return None
        if not (offset := self._label_offsets.get(v) or self.known_offsets.get(v)):
            offset = self.known_offsets[v] = self._own_offset(v, text)
        return Label(self._drawing.point(v), offset, text, self._palette.ink, role="label", vertex=v)

    def _own_offset(self, v: str, text: str) -> Point:
        """Where a label would go, looking at nothing but its vertex's own edges."""
        vertex = self._drawing.vertices[v]
        headings = (self._survey.heading(v, key) for key in self._drawing.incident[v])
        return vertex.label_offset or in_widest_angle(vertex.point, headings, self.vertex_mark(v).reach, text)

    @cached_property
    def _label_offsets(self) -> dict[str, Point]:
        """Where each label goes, clear of all else. Hidden edges count too, so that all views agree.

        It is empty for a large drawing, whose labels get `_own_offset`.
        """
        drawing, survey = self._drawing, self._survey
        if len(drawing.vertices) + len(drawing.edges) > _MOST_FOR_CAREFUL_LABELS or survey.truncated:
            return {}
        texts = {v: text for v in drawing.ids() if (text := self._label_text(v)).strip()}
        reach = {v: self.vertex_mark(v).reach for v in drawing.vertices}
        marks = [(drawing.point(v), reach[v]) for v in reach]
        crowd, offsets = (
            LabelPlacer(survey.lines.values(), marks, drawing.style.unit / self._looks.spread),
            {},
        )
        fixed = {
            v: at for v in texts if (at := drawing.vertices[v].label_offset or self.known_offsets.get(v))
        }
        for v, offset in fixed.items():
            crowd.occupy(drawing.point(v), offset, texts[v])
        for v in (v for v in texts if v not in fixed):
            offsets[v] = crowd.place(drawing.point(v), self._own_offset(v, texts[v]), reach[v], texts[v])
        self.known_offsets.update(offsets)
        return fixed | offsets

    def _crossings_entry(self) -> LegendEntry:
        crossings = counted(len(self._analysis.graph.crossings), "crossing")
        return LegendEntry(self._crossing_mark(ORIGIN, False), crossings)

    def _add_crossing(self, figure: Figure, crossing: Meeting) -> None:
        if self.shows_crossings:
            pinned = crossing.first in self._pinned or crossing.second in self._pinned
            figure.marks.append(self._crossing_mark(crossing.point, pinned))

    def _crossing_mark(self, point: Point, pinned: bool) -> Mark:
        colour = self._palette.crossing
        return Mark(
            point,
            "diamond",
            11 if pinned else 8,
            colour if pinned else self._palette.paper,
            colour,
            role="crossing",
        )

    def _problem_mark(self, point: Point) -> Mark:
        return Mark(point, "circle", 22, None, self._palette.warning, 1.8, role="problem")


def _along(pen: Stroke, pieces: Sequence[Piece], key: int) -> Stroke:
    """The stroke of an edge. Spelled out, since `replace` would double the time of a repaint."""
    return Stroke(pieces, pen.colour, pen.width, pen.dash, role=pen.role, edge=key)
