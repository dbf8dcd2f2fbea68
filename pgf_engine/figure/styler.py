"""Decide how each vertex, edge and crossing looks in a view."""

import copy
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.problem import InvalidError, counted, edge_keys
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.figure.appearance import Appearance
from pgf_engine.figure.items import Area, Figure, Label, Mark, Stroke
from pgf_engine.figure.kites import kite_area, kite_sides
from pgf_engine.figure.labelling import Crowd, in_widest_angle
from pgf_engine.figure.looks import Looks, View
from pgf_engine.figure.paints import grey
from pgf_engine.figure.typeset import label_box
from pgf_engine.geometry.contacts import Meeting
from pgf_engine.geometry.vectors import Box, grown, union_of
from pgf_engine.partitioning.forest_keys import ForestKeys

ORIGIN = (0.0, 0.0)
_VIEWS_WITH_CROSSINGS = (View.BOTH, View.TREES, View.PLANARIZATION)
_LOCAL_VIEWS = (None, View.BOTH, View.FOREST, View.PLANAR, View.TREES)
PROBLEM_REACH = 12.0
_MOST_SPOTS = 20  # of one problem
_KITE_OPACITY = 0.25
_MOST_FOR_CAREFUL_LABELS = 500  # vertices and edges: it is done again after each edit
DASHES: tuple[tuple[float, ...], ...] = ((), (), (9, 7), (0.1, 7), (0.1, 7), (9, 7), (14, 7, 0.1, 7), (2, 7))
"""With black and grey by turns, these tell eight trees or forests apart in print."""


@dataclass(frozen=True)
class LegendEntry:
    sample: Stroke | Mark | None
    text: str


class Styler:
    """Good for one state of the drawing and one pane of a view."""

    works_without_partition = False
    origin: "Styler | None" = None
    """The one that this is `undecided` of."""

    def __init__(self, analysis: Analysis, looks: Looks) -> None:
        self._analysis, self._drawing, self._survey = analysis, analysis.drawing, analysis.survey
        self._palette, self._spread, style = looks.palette, looks.spread, analysis.drawing.style
        style = replace(style, forest_colour=None, planar_colour=None) if looks.palette.monochrome else style
        self._split, self._forest, self._problems = analysis.split, analysis.forest, analysis.problems
        # With no partition there is only one thing to show, and it has none of the parts' colours.
        self._view = looks.view if self._split or self.works_without_partition else None
        self._wants_crossings = looks.crossing_marks
        self.shows_crossings = looks.crossing_marks and self._view in (None, *_VIEWS_WITH_CROSSINGS)
        self.known_offsets: dict[str, Point] = {}
        """Of labels. A drag hands them on from step to step, except where it moves something."""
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
        self._plain_pen = Stroke((), self._palette.undecided, style.planar_width, role="edge")
        self._warning_pen = Stroke((), self._palette.warning, 2.6, (7, 5), role="faulty edge")
        self._kite_pen = Stroke((), self._palette.crossing, 1.2, (4, 4), role="kite edge")

    @property
    def is_undecided(self) -> bool:
        return self._view is None

    def undecided(self) -> "Styler":
        """As it would show the drawing if there were a problem elsewhere."""
        other = copy.copy(self)
        other.origin, other._view, other.shows_crossings = self, None, self._wants_crossings
        other._split, other._forest, other._pinned = None, ForestKeys(), set()
        vars(other).pop("appearance", None)
        return other

    @cached_property
    def appearance(self) -> Appearance | None:
        """None for a view in which a change may show anywhere."""
        if type(self) is not Styler or self._view not in _LOCAL_VIEWS:
            return None
        trees = self._forest.tree_by_key
        colours = len(self._palette.trees) if self._view is View.TREES else 1
        pens = np.where(trees < 0, -1, trees % colours) if colours > 1 else np.minimum(trees, 0)
        rules = self._view, self._palette, self._drawing.style, self.shows_crossings
        return Appearance(rules, pens, self._pinned, self._offending, self.spots, self._label_offsets)

    @cached_property
    def spots(self) -> set[Point]:
        """Where problems are marked."""
        return {point for problem in self._problems for point in problem.points[:_MOST_SPOTS]}

    def ink_box(self, v: str) -> Box:
        """Round a vertex's mark, its label and any problem's ring, in points from its centre."""
        box, label = grown(ORIGIN * 2, max(self.vertex_mark(v).reach, PROBLEM_REACH)), self.label(v)
        return union_of([box, grown(label_box(label), 3)]) if label else box

    def figure(self, vertices: Collection[str] | None = None, edges: Collection[int] | None = None) -> Figure:
        """The whole drawing, or some of it."""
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
            if self._view is View.SKELETON:
                self._add_kite(figure, crossing)
            elif self.shows_crossings:
                pinned = crossing.first in self._pinned or crossing.second in self._pinned
                figure.marks.append(self._crossing_mark(crossing.point, pinned))
        figure += self._overlay(ids, keys)
        figure.marks += map(self.vertex_mark, ids)
        problems = (p for p in self._problems if shown.intersection((*p.vertices, *edge_keys(p))))
        spots = dict.fromkeys(point for problem in problems for point in problem.points[:_MOST_SPOTS])
        figure.marks += map(self._problem_mark, spots)
        figure.labels += filter(None, map(self.label, ids))
        if self._view is View.PLANARIZATION and self._drawing.style.labels and self.shows_crossings:
            figure.labels += self._crossing_labels(set(keys))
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

    def pen(self, key: int) -> Stroke | None:
        """How an edge is drawn, or None if the view hides it."""
        in_forest = key in self._forest
        match self._view:
            case None:
                return self._warning_pen if key in self._offending else self._plain_pen
            case View.BOTH:  # the usual one, and each case costs time
                pass
            case View.PLANARIZATION:
                return self._plain_pen
            case View.SKELETON:
                return None if self._survey.crossings_on(key) else self._plain_pen
            case View.FOREST:
                return self._forest_pen if in_forest else None
            case View.PLANAR:
                return None if in_forest else self._planar_pen
            case View.TREES if in_forest:
                return self._tree_pen(self._forest[key])
        return self._forest_pen if in_forest else self._planar_pen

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
        """Looking at nothing but the vertex's own edges."""
        vertex = self._drawing.vertices[v]
        headings = (self._survey.heading(v, key) for key in self._drawing.incident[v])
        return vertex.label_offset or in_widest_angle(vertex.point, headings, self.vertex_mark(v).reach, text)

    @cached_property
    def _label_offsets(self) -> dict[str, Point]:
        """The same in every view, since hidden edges count too."""
        drawing, survey = self._drawing, self._survey
        if len(drawing.vertices) + len(drawing.edges) > _MOST_FOR_CAREFUL_LABELS or survey.truncated:
            return {}
        texts = {v: text for v in drawing.ids() if (text := self._label_text(v)).strip()}
        reach = {v: self.vertex_mark(v).reach for v in drawing.vertices}
        marks = [(drawing.point(v), reach[v]) for v in reach]
        crowd, offsets = Crowd(survey.lines.values(), marks, drawing.style.unit / self._spread), {}
        fixed = {
            v: at for v in texts if (at := drawing.vertices[v].label_offset or self.known_offsets.get(v))
        }
        for v, offset in fixed.items():
            crowd.occupy(drawing.point(v), offset, texts[v])
        for v in (v for v in texts if v not in fixed):
            offsets[v] = crowd.place(drawing.point(v), self._own_offset(v, texts[v]), reach[v], texts[v])
        self.known_offsets.update(offsets)
        return fixed | offsets

    def legend(self) -> list[LegendEntry]:
        crossings = len(self._analysis.graph.crossings)
        marked = LegendEntry(self._crossing_mark(ORIGIN, False), counted(crossings, "crossing"))
        if not self._split:
            problems = LegendEntry(
                self._warning_pen, f"No partition: {counted(len(self._problems), 'problem')}"
            )
            return [problems, marked]
        edges, trees = len(self._drawing.edges), counted(self._split.tree_count, "tree")
        forest = LegendEntry(self._forest_pen, f"Forest: {counted(crossings, 'edge')} in {trees}")
        planar = LegendEntry(self._planar_pen, f"Planar part: {counted(edges - crossings, 'edge')}")
        pins = [LegendEntry(self._crossing_mark(ORIGIN, True), f"{len(self._pinned):,} pinned")]
        marks = [marked, *pins] if self._pinned else [marked]
        if not crossings and self._view in (View.BOTH, View.TREES):
            return [replace(planar, text=f"Planar: {counted(edges, 'edge')}, no crossing")]
        match self._view:
            case View.FOREST:
                return [forest]
            case View.PLANAR:
                return [planar]
            case View.PLANARIZATION:
                pieces = f"Planarization: {counted(edges + 2 * crossings, 'edge')}"
                dummies = replace(marked, text=counted(crossings, "crossing vertex", "crossing vertices"))
                return [LegendEntry(self._plain_pen, pieces), dummies]
            case View.SKELETON:
                return self._skeleton_legend(edges, crossings)
            case View.TREES:
                return [*self._tree_legend(), planar, *marks]
        return [forest, planar, *marks]

    def _skeleton_legend(self, edges: int, crossings: int) -> list[LegendEntry]:
        shade = self._palette.tint(self._palette.kite, _KITE_OPACITY)
        sides = (side for c in self._survey.crossings() for side in kite_sides(self._survey, c))
        added = [LegendEntry(self._kite_pen, "Kite edge, where one is missing")]
        return [
            LegendEntry(self._plain_pen, f"Skeleton: {counted(edges - 2 * crossings, 'uncrossed edge')}"),
            *(() if all(drawn for _, drawn in sides) else added),
            LegendEntry(
                Mark(ORIGIN, "diamond", 11, shade, self._palette.planar, 0.6), counted(crossings, "kite")
            ),
        ]

    def _tree_legend(self) -> list[LegendEntry]:
        count, colours = len(self._forest.sizes), len(self._palette.trees)
        if count > colours:
            return [LegendEntry(self._tree_pen(0), f"{count:,} trees, in {colours} styles by turns")]
        sizes = (counted(size, "edge") for size in self._forest.sizes)
        return [
            LegendEntry(self._tree_pen(tree), f"Tree {tree + 1}: {size}") for tree, size in enumerate(sizes)
        ]

    def _tree_pen(self, tree: int) -> Stroke:
        return self._tree_pens[tree % len(self._tree_pens)]

    @cached_property
    def _tree_pens(self) -> list[Stroke]:
        dashed = self._palette.monochrome
        return [
            replace(
                self._forest_pen, colour=colour, dash=DASHES[tree] if dashed else (), role=f"tree {tree + 1}"
            )
            for tree, colour in enumerate(self._palette.trees)
        ]

    def _crossing_mark(self, point: Point, pinned: bool) -> Mark:
        colour = self._palette.crossing
        if self._view is View.PLANARIZATION:
            return Mark(point, "square", 10, self._palette.kite, colour, role="crossing")
        return Mark(
            point,
            "diamond",
            11 if pinned else 8,
            colour if pinned else self._palette.paper,
            colour,
            role="crossing",
        )

    def _crossing_labels(self, keys: Collection[int]) -> Iterator[Label]:
        graph = self._analysis.graph
        for name, (edge, _) in zip(graph.node_ids[len(graph.ids) :], graph.crossings):
            if (key := self._analysis.keys[edge]) in keys and self._survey.partners(key)[0] in keys:
                (crossing,) = self._survey.crossings_on(key)
                ends = (
                    self._survey.spoke(crossing, *corner)[-2] for corner in self._survey.corners(crossing)
                )
                offset = in_widest_angle(crossing.point, ends, 7, name)
                yield Label(crossing.point, offset, name, self._palette.crossing, role="crossing")

    def _problem_mark(self, point: Point) -> Mark:
        return Mark(point, "circle", 22, None, self._palette.warning, 1.8, role="problem")

    def _add_kite(self, figure: Figure, crossing: Meeting) -> None:
        sides = list(kite_sides(self._survey, crossing))
        figure.areas.append(
            Area(kite_area(self._survey, crossing, sides), self._palette.kite, _KITE_OPACITY, role="kite")
        )
        figure.strokes += (_along(self._kite_pen, list(pairwise(side))) for side, drawn in sides if not drawn)


def _along(pen: Stroke, pieces: Sequence[Piece], key: int | None = None) -> Stroke:
    return Stroke(pieces, pen.colour, pen.width, pen.dash, role=pen.role, edge=key)
