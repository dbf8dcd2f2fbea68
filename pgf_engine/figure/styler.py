"""Decide how each vertex, edge and crossing looks in a view."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.problem import InvalidError, counted, edge_keys
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.figure.items import Area, Figure, Label, Mark, Stroke
from pgf_engine.figure.kites import kite_area, kite_sides
from pgf_engine.figure.looks import Looks, View
from pgf_engine.figure.typeset import label_size
from pgf_engine.geometry.contacts import Meeting
from pgf_engine.geometry.vectors import minus

ORIGIN = (0.0, 0.0)
_VIEWS_WITH_CROSSINGS = (View.BOTH, View.TREES, View.PLANARIZATION)


@dataclass(frozen=True)
class LegendEntry:
    sample: Stroke | Mark
    text: str


class Styler:
    """Good for one state of the drawing and one pane of a view."""

    works_without_partition = False

    def __init__(self, analysis: Analysis, looks: Looks) -> None:
        self._analysis, self._drawing, self._survey = analysis, analysis.drawing, analysis.survey
        self._palette, style = looks.palette, analysis.drawing.style
        self._split, self._forest, self._problems = analysis.split, analysis.forest, analysis.problems
        # With no partition there is only one thing to show, and it has none of the parts' colours.
        self._view = looks.view if self._split or self.works_without_partition else None
        self.shows_crossings = looks.crossing_marks and self._view in (None, *_VIEWS_WITH_CROSSINGS)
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
        for crossing in (c for key in keys for c in self._survey.crossings_on(key) if c.first == key):
            if self._view is View.SKELETON:
                self._add_kite(figure, crossing)
            elif self.shows_crossings:
                pinned = crossing.first in self._pinned or crossing.second in self._pinned
                figure.marks.append(self._crossing_mark(crossing.point, pinned))
        figure += self._overlay(ids, keys)
        figure.marks += map(self.vertex_mark, ids)
        spots = dict.fromkeys(point for problem in self._problems for point in problem.points[:20])
        figure.marks += map(self._problem_mark, spots)
        figure.labels += filter(None, map(self.label, ids))
        if self._view is View.PLANARIZATION and self._drawing.style.labels:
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
        return Mark(
            vertex.point,
            vertex.style.shape,
            vertex.style.size,
            vertex.style.colour or ink,
            ink,
            1.0,
            role="vertex",
            vertex=v,
        )

    def label(self, v: str) -> Label | None:
        vertex = self._drawing.vertices[v]
        if not (text := self._label_text(v)).strip():
            return None
        headings = (self._survey.heading(v, key) for key in self._drawing.incident[v])
        offset = vertex.label_offset or _free_spot(vertex.point, headings, self.vertex_mark(v).reach, text)
        return Label(vertex.point, offset, text, self._palette.ink, role="label", vertex=v)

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
                kite = Mark(ORIGIN, "diamond", 11, self._palette.kite, self._palette.kite)
                return [
                    LegendEntry(
                        self._plain_pen, f"Skeleton: {counted(edges - 2 * crossings, 'uncrossed edge')}"
                    ),
                    LegendEntry(self._kite_pen, "Kite edge, where one is missing"),
                    LegendEntry(kite, counted(crossings, "kite")),
                ]
            case View.TREES:
                return [*self._tree_legend(), planar, *marks]
        return [forest, planar, *marks]

    def _tree_legend(self) -> list[LegendEntry]:
        trees, colours = list(self._forest.values()), len(self._palette.trees)
        count = max(trees, default=-1) + 1
        if count > colours:
            return [LegendEntry(self._tree_pen(0), f"{count:,} trees, in {colours} colours by turns")]
        sizes = (counted(trees.count(tree), "edge") for tree in range(count))
        return [
            LegendEntry(self._tree_pen(tree), f"Tree {tree + 1}: {size}") for tree, size in enumerate(sizes)
        ]

    def _tree_pen(self, tree: int) -> Stroke:
        return replace(
            self._forest_pen,
            colour=self._palette.trees[tree % len(self._palette.trees)],
            role=f"tree {tree % len(self._palette.trees) + 1}",
        )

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
            if (key := self._analysis.keys[edge]) in keys:
                (crossing,) = self._survey.crossings_on(key)
                ends = (
                    self._survey.spoke(crossing, *corner)[-2] for corner in self._survey.corners(crossing)
                )
                offset = _free_spot(crossing.point, ends, 7, name)
                yield Label(crossing.point, offset, name, self._palette.crossing, role="crossing")

    def _problem_mark(self, point: Point) -> Mark:
        return Mark(point, "circle", 22, None, self._palette.warning, 1.8, role="problem")

    def _add_kite(self, figure: Figure, crossing: Meeting) -> None:
        sides = list(kite_sides(self._survey, crossing))
        figure.areas.append(
            Area(kite_area(self._survey, crossing, sides), self._palette.kite, 0.25, role="kite")
        )
        figure.strokes += (_along(self._kite_pen, list(pairwise(side))) for side, drawn in sides if not drawn)


def _free_spot(centre: Point, headings: Iterable[Point], reach: float, text: str) -> Point:
    """The offset for a label: beside its mark, in the widest angle between the edges there."""
    rays = (minus(heading, centre) for heading in headings)
    angle, opening = _widest_gap(math.atan2(y, x) for x, y in rays)
    dx, dy = math.cos(angle), math.sin(angle)
    width, height = label_size(text)
    half_width, half_height = width / 2, 0.42 * height
    clear_of_mark = reach + 3 + abs(dx) * half_width + abs(dy) * half_height
    across = abs(dy) * half_width + abs(dx) * half_height + 2
    clear_of_edges = across / math.sin(min(opening, math.pi) / 2)
    distance = max(clear_of_mark, min(clear_of_edges, clear_of_mark + 12))
    return distance * dx, distance * dy


def _along(pen: Stroke, pieces: Sequence[Piece], key: int | None = None) -> Stroke:
    return Stroke(pieces, pen.colour, pen.width, pen.dash, role=pen.role, edge=key)


def _widest_gap(directions: Iterable[float]) -> tuple[float, float]:
    """The middle of the widest gap, and its width."""
    angles = sorted(directions)
    if not angles:
        return -math.pi / 4, math.tau
    start, stop = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: round(gap[1] - gap[0], 6))
    return (start + stop) / 2, stop - start
