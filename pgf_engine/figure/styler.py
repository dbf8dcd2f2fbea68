"""The base of every view: it turns a drawing into the items of a figure."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.problem import InvalidError, edge_keys
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.drawing.style import PLAIN_LINE, LineStyle
from pgf_engine.figure.appearance import Appearance
from pgf_engine.figure.items import Figure, Label, Mark, Shape, Stroke
from pgf_engine.figure.labels import Labeller
from pgf_engine.figure.lines import dash_pattern
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.typeset import label_box
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.geometry.outlines import outline_of
from pgf_engine.geometry.vectors import Box, direction, grown, point_along, union_of
from pgf_engine.jit.arrays import Indices
from pgf_engine.partitioning.forest_keys import ForestKeys
from pgf_engine.wording import counted

ORIGIN = (0.0, 0.0)
PATH_WIDTH = 1.4
PROBLEM_REACH = 12.0
_MOST_SPOTS = 20  # of one problem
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
    shows_own_lines: ClassVar[bool] = True
    """Whether edges keep their own dash and arrows and, outside the forest, their colour and width."""
    shows_analysis: ClassVar[bool] = True
    """If not, no problem is marked, and the partition is not even worked out."""

    @classmethod
    def subject(cls, analysis: DrawingAnalysis, looks: Looks) -> DrawingAnalysis:
        """What the view shows of a drawing: all of it, or the rest once some edges are set aside."""
        return analysis.shown if cls.shows_analysis else analysis.whole

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        self._analysis, self._drawing, self._survey = analysis, analysis.drawing, analysis.survey
        self._looks, self._palette, style = looks, looks.palette, analysis.drawing.style
        style = replace(style, forest_colour=None, planar_colour=None) if looks.palette.monochrome else style
        self._split = analysis.split if self.shows_analysis else None
        self._forest = analysis.forest if self._split else ForestKeys()
        self.problems = analysis.whole.problems if self.shows_analysis else []
        """Those that the view marks."""
        self.shows_crossings = looks.crossing_marks and self.marks_crossings
        self.labeller = Labeller(
            analysis.survey, looks.palette, looks.fit, self._label_text, self.vertex_mark
        )
        self.refusal: InvalidError | None = None
        """Why a view has no result to show, though the drawing is good."""
        self._offending = set(analysis.aside) or {
            key
            for problem in self.problems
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

    def is_bold(self, key: int) -> bool:
        """Whether the edge was taken out of the planar part, and so is painted over it."""
        return key in self._forest

    def part_name(self, key: int) -> str | None:
        """The name of an edge's part, if the view shows a partition other than the paper's."""
        return None

    def _pen_numbers(self) -> Indices | None:
        """Number the edges' pens, by key, so that two states can be compared. None if more than pens vary."""
        return None

    @cached_property
    def appearance(self) -> Appearance | None:
        """What lets the canvas repaint only what changed. None for a view in which that may be anything."""
        if (pens := self._pen_numbers()) is None:
            return None
        rules = type(self).__name__, self._palette, self._drawing.style, self.shows_crossings
        return Appearance(rules, pens, self._pinned, self._offending, self.spots, self.labeller.places)

    @cached_property
    def spots(self) -> set[Point]:
        """The points at which problems are marked."""
        return {point for problem in self.problems for point in problem.points[:_MOST_SPOTS]}

    def ink_box(self, v: str) -> Box:
        """The box around a vertex's mark, its label and any problem's ring, in points from its centre."""
        box, label = grown(ORIGIN * 2, max(self.vertex_mark(v).reach, PROBLEM_REACH)), self.label(v)
        return union_of([box, grown(label_box(label), 3)]) if label else box

    def edge_pen(self, key: int) -> Stroke | None:
        """The view's pen for an edge, with as much of the edge's own style as the view shows."""
        pen, edge = self.pen(key), self._drawing.edges[key]
        if not pen or not self.shows_own_lines or edge.style is PLAIN_LINE:
            return pen
        is_own = pen.role in ("planar", "edge")
        pen = self._styled(pen, edge.style if is_own else replace(edge.style, colour=None, width=None))
        if not pen.arrow:
            return pen
        line = self._survey.lines[key]
        return replace(pen, gaps=(self._covered(edge.source, line), self._covered(edge.target, line[::-1])))

    def _covered(self, v: str, line: Sequence[Point]) -> float:
        """How far from its start a line is hidden by the vertex there."""
        mark = self.vertex_mark(v)
        if not mark.contour:
            return mark.reach
        way_out = mark.size / 2 * self._drawing.style.unit / self._looks.fit.spread
        return mark.reach_toward(direction(line[0], point_along(line, way_out)[0]))

    def _styled(self, pen: Stroke, own: LineStyle) -> Stroke:
        colour, width = self._palette.shown(own.colour) if own.colour else pen.colour, own.width or pen.width
        return replace(
            pen, colour=colour, width=width, dash=dash_pattern(own.dash, width) or pen.dash, arrow=own.arrow
        )

    def annotation(self, key: int) -> Shape | Label:
        """The item for an annotation, which is the same in every view."""
        own = self._drawing.annotations[key]
        if isinstance(own, TextAnnotation):
            return self.labeller.of_text(key, own)
        pen = Stroke((), self._palette.ink, PATH_WIDTH, role="path", annotation=key)
        line, opacity = self._styled(pen, own.line) if own.has_line else None, own.opacity
        if line and line.arrow and not own.fill and opacity < 1:
            # A translucent line would show darker where it enters its arrowhead.
            line, opacity = replace(line, colour=self._palette.tint(line.colour, opacity)), 1.0
        outline = outline_of(self._drawing, own, self._looks.fit.placing_spread)
        return Shape(
            outline, own.fill and self._palette.shown(own.fill), line, opacity, role="path", annotation=key
        )

    def figure(
        self,
        vertices: Collection[str] | None = None,
        edges: Collection[int] | None = None,
        annotations: Collection[int] = (),
    ) -> Figure:
        """The items of the whole drawing, or of these vertices, edges and annotations."""
        ids = self._drawing.ids() if vertices is None else self._drawing.in_order(vertices)
        keys = sorted(self._drawing.edges if edges is None else edges)
        figure = self._underlay(keys)
        for key in keys:
            if key in self._offending:
                figure.strokes.append(
                    Stroke(self._drawing.pieces(key), self._palette.warning, 9, (), 0.18, role="problem")
                )
        for key in sorted(keys, key=lambda key: self.is_bold(key) or key in self._offending):
            if pen := self.edge_pen(key):
                figure.strokes.append(_along(pen, self._drawing.pieces(key), key))
                if self._drawing.edges[key].label and (label := self.labeller.of_edge(key)):
                    figure.labels.append(label)
        shown = {*ids, *keys}
        crossings = (c for key in keys for c in self._survey.crossings_on(key) if c.first == key)
        for crossing in (c for c in crossings if c.second in shown):
            self._add_crossing(figure, crossing)
        figure += self._overlay(ids, keys)
        figure.marks += map(self.vertex_mark, ids)
        problems = (p for p in self.problems if shown.intersection((*p.vertices, *edge_keys(p))))
        spots = dict.fromkeys(point for problem in problems for point in problem.points[:_MOST_SPOTS])
        figure.marks += map(self._problem_mark, spots)
        figure.labels += filter(None, map(self.label, ids))
        for key in sorted(self._drawing.annotations if vertices is None else annotations):
            (figure.under if self._drawing.annotations[key].is_under else figure.over).append(
                self.annotation(key)
            )
        return figure

    def in_front(self, ids: Collection[str], keys: Set[int]) -> Figure:
        """These vertices and edges with all their crossings, and the marks of all problems.

        It is what lies over the figure of the other vertices and edges to complete the picture.
        """
        figure, crossings = self.figure(ids, keys), Figure()
        for crossing in (c for key in keys for c in self._survey.crossings_on(key)):
            if not (crossing.first in keys and crossing.second in keys):
                self._add_crossing(crossings, crossing)
        marks = [mark for mark in figure.marks if mark.role != "problem"]
        figure.marks = [*crossings.marks, *marks, *map(self._problem_mark, sorted(self.spots))]
        return figure

    def _underlay(self, keys: Collection[int]) -> Figure:
        """What a view adds under these edges."""
        return Figure()

    def _overlay(self, ids: Sequence[str], keys: Collection[int]) -> Figure:
        """What a view adds over these edges."""
        return Figure()

    def direction(self, key: int) -> str | None:
        """Which way the view points an edge by marks of its own, "forward" or "back", if it does."""
        return None

    def caption(self) -> list[str]:
        """A title and some paragraphs, if the view needs words."""
        return []

    def _label_text(self, v: str) -> str:
        label = self._drawing.vertices[v].label
        return "" if not self._drawing.style.labels else v if label is None else label

    def vertex_mark(self, v: str) -> Mark:
        vertex, palette = self._drawing.vertices[v], self._palette
        own, fill, size = vertex.style, palette.ink, vertex.style.size
        if own.label_inside:
            fill, size = palette.paper, max(size, self.labeller.size_to_hold(v))
        fill = palette.shown(own.colour) if own.colour else fill
        outline = palette.shown(own.outline) if own.outline else palette.ink
        return Mark(
            vertex.point,
            own.shape,
            size,
            fill,
            outline,
            own.outline_width,
            contour=own.contour,
            role="vertex",
            vertex=v,
        )

    def label(self, v: str) -> Label | None:
        return self.labeller.of_vertex(v)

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
    return Stroke(pieces, pen.colour, pen.width, pen.dash, 1.0, pen.arrow, pen.gaps, role=pen.role, edge=key)
