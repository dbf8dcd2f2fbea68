"""One frame of the proof: the drawing, its kites, its skeleton, each quadrangle in turn, and the result."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.consequences.verified import proof_of
from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Figure, Label, Mark, Stroke
from pgf_engine.figure.kites import is_outer, kite_shading, kite_sides
from pgf_engine.figure.label_placement import LabelPlacer, half_size
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import ORIGIN, LegendEntry, Styler
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.geometry.vectors import centre_of
from pgf_engine.partitioning import lesson
from pgf_engine.partitioning.proof import CORNERS, Step, quadrangle_name
from pgf_engine.wording import counted

DRAWING, KITES, SKELETON, FIRST_STEP = range(4)
_GROUP_WIDTH, _CORNER_SIZE = 28.0, 21.0
_MOST_TO_PLACE = 200  # vertices and edges, for labels that are placed anew in each frame
_SMALL_PANE = 0.45  # the zoom at which labels must still be clear, since they do not shrink with the drawing


def frame_count(analysis: DrawingAnalysis) -> int:
    steps = 0 if analysis.shown.flaws else len(analysis.shown.graph.crossings)
    return FIRST_STEP + steps + 1 if steps else 1


class ProofStyler(Styler):
    """Shows the frame of the proof that the looks name, with its caption."""

    needs_partition = shows_own_lines = False

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        self.problems, self._offending = [], set()  # the proof knows nothing of pins
        self._method = looks.method_for(analysis.drawing.style)
        self.proof = proof = proof_of(analysis, self._method)
        self._graph, self._keys, self._marks_crossings = analysis.graph, analysis.keys, looks.crossing_marks
        self.frame = min(looks.frame, frame_count(analysis) - 1)
        self.done = done = max(0, self.frame - FIRST_STEP)
        """How many chords have been contracted before this frame."""
        self._finished = self.frame == FIRST_STEP + len(proof)
        self.step = proof.step(done) if self.frame >= FIRST_STEP and not self._finished else None
        self._chords = {self._keys[edge] for edge in proof.chords[:done]}
        self.open_quadrangles = [
            f for f, pair in enumerate(self._graph.crossings) if not self._any_chord(pair)
        ]
        self._new_pen = replace(
            self._forest_pen, colour=self._palette.chord, width=self._forest_pen.width + 1, role="chord"
        )
        self.reason_pen = Stroke((), self._palette.warning, 3.5, role="reason")
        self.curve_pen = Stroke((), self._palette.ink, 3.0, (0.1, 6), role="separating curve")
        corners = [self._graph.ids[z] for z in self.step.corners] if self.step else []
        self._roles = dict(zip(corners, CORNERS))

    def _any_chord(self, pair: Sequence[int]) -> bool:
        return any(self._keys[edge] in self._chords for edge in pair)

    def pen(self, key: int) -> Stroke | None:
        if key in self._chords:
            return self._forest_pen
        if self.step and key == self._keys[self.step.chord]:
            return self._new_pen
        if self._finished:
            return self._planar_pen
        return None if self.frame >= SKELETON and self._survey.crossings_on(key) else self.plain_pen

    def arc_pen(self, arc: int) -> Stroke | None:
        """The pen for an edge in the contracted graph. Numbers past the graph's own are added kite edges."""
        if arc >= len(self._keys):
            return self._kite_pen
        if arc not in self.proof.chords:
            return self.plain_pen
        return self._new_pen if self.step else None

    def _label_text(self, v: str) -> str:
        text = super()._label_text(v)
        is_shared = v in self._roles and not self._holds_role(v)
        return f"{text} = {self._roles[v]}".removeprefix(" = ") if is_shared else text

    def _holds_role(self, v: str) -> bool:
        """Whether a vertex is a corner with room for its role inside it, which keeps its label short."""
        return v in self._roles and not self._drawing.vertices[v].style.label_inside

    def vertex_mark(self, v: str) -> Mark:
        mark, colours = super().vertex_mark(v), self._palette
        if not self._holds_role(v):
            return mark
        is_x = self.step and any(self._graph.ids[member] == v for member in self.step.x)
        fill = self.group_pen(True).colour if is_x else colours.paper
        return replace(mark, shape="circle", size=_CORNER_SIZE, fill=fill, outline=colours.ink)

    def label(self, v: str) -> Label | None:
        return self._clear_labels.get(v) or super().label(v)

    @cached_property
    def _clear_labels(self) -> dict[str, Label]:
        """The labels beside vertices, moved clear of what this frame shows: edges, kite edges and tags."""
        drawing, survey = self._drawing, self._survey
        if len(drawing.vertices) + len(drawing.edges) > _MOST_TO_PLACE:
            return {}
        lines: list[Sequence[Point]] = [survey.lines[key] for key in drawing.edges if self.pen(key)]
        chords = self.proof.chords[: self.done + bool(self.step)]
        lines += 3 * [survey.lines[self._keys[edge]] for edge in chords]  # bold lines hide more of a letter
        if self.frame != DRAWING and not self._finished:
            kites = (kite_sides(survey, self._crossing(f)) for f in range(len(self._graph.crossings)))
            lines += [side for sides in kites for side, drawn in sides if not drawn]
        tags, marks = self._overlay((), drawing.edges), {v: self.vertex_mark(v) for v in drawing.ids()}
        placer = LabelPlacer(
            lines,
            [(mark.point, 1.3 * mark.reach) for mark in (*marks.values(), *tags.marks)],
            drawing.style.unit / min(_SMALL_PANE, self._looks.fit.placing_spread),
            len(marks) + len(tags.labels),
        )
        for tag in tags.labels:
            placer.occupy(tag.point, tag.offset, half_size(tag))
        labels = {}
        for v, mark in marks.items():
            if not (label := super().label(v)) or drawing.vertices[v].style.label_inside:
                continue
            if drawing.vertices[v].label_offset and v not in self._roles:  # a corner's disc could cover it
                placer.occupy(label.point, label.offset, half_size(label))
            else:
                offset = placer.place(label.point, label.offset, mark.reach, half_size(label), strict=True)
                labels[v] = replace(label, offset=offset)
        return labels

    def shade(self, f: int) -> tuple[str, float]:
        """The colour and opacity of an open quadrangle."""
        step, palette = self.step, self._palette
        if not step:
            return palette.kite, 0.25
        if f == step.second:
            return palette.warning, 0.25
        return (
            (palette.kite, 0.55 if f == step.crossing else 0.2)
            if f in step.worklist
            else (palette.planar, 0.12)
        )

    def _underlay(self, keys: Collection[int]) -> Figure:
        figure, shown, open_ones = Figure(), set(keys), set(self.open_quadrangles)
        if self.frame == DRAWING or self._finished:
            return figure
        if self.step:
            figure.strokes += self._groups(self.step)
        adjacent = (
            {self._graph.ids[v] for v in self.step.adjacent} if self.step and self.step.adjacent else None
        )
        key = self._drawing.edge_between(*adjacent) if adjacent else None
        if key is not None and not self._survey.crossings_on(key):
            figure.strokes.append(replace(self.reason_pen, pieces=self._drawing.pieces(key), width=6))
            adjacent = None
        for f, pair in enumerate(self._graph.crossings):
            if not shown.intersection(self._keys[edge] for edge in pair):
                continue
            crossing = self._crossing(f)
            sides = list(kite_sides(self._survey, crossing))
            if f in open_ones:
                figure.areas += kite_shading(self._survey, crossing, sides, *self.shade(f))
            corners = [v for v, _ in self._survey.corners(crossing)]
            for (side, drawn), ends in zip(sides, pairwise([*corners, corners[0]])):
                pen = self.reason_pen if set(ends) == adjacent else self._kite_pen
                figure.strokes += [] if drawn else [replace(pen, pieces=list(pairwise(side)))]
        return figure

    def _crossing(self, f: int) -> Meeting:
        return self._survey.crossings_on(self._keys[self._graph.crossings[f][0]])[0]

    def _is_outer(self, f: int) -> bool:
        return is_outer(list(kite_sides(self._survey, self._crossing(f))))

    def group_pen(self, is_x: bool) -> Stroke:
        """The pen that shades a merged vertex."""
        colour = self._palette.group if is_x else self._palette.planar
        return Stroke((), self._palette.tint(colour, 0.38 if is_x else 0.3), _GROUP_WIDTH, role="group")

    def _groups(self, step: Step) -> list[Stroke]:
        """A class is connected by its chords, so wide strokes along them cover it. x is painted last."""
        x = {self._graph.ids[v] for v in step.x}
        in_x = {key: self._drawing.edges[key].source in x for key in sorted(self._chords)}
        strokes = [
            replace(self.group_pen(in_x[k]), pieces=self._drawing.pieces(k))
            for k in sorted(in_x, key=in_x.__getitem__)
        ]
        return [*strokes, replace(self.group_pen(True), pieces=[(self._drawing.point(min(x)),) * 2])]

    def _overlay(self, ids: Sequence[str], keys: Collection[int]) -> Figure:
        figure, shown = Figure(), set(keys)
        for f in [] if self._finished else self.open_quadrangles:
            if self._keys[self._graph.crossings[f][0]] not in shown:
                continue
            point = self._crossing(f).point
            if self.frame >= SKELETON:
                figure += self._name_tag(point, quadrangle_name(f), self._is_outer(f))
            elif self._marks_crossings:
                figure.marks.append(self._crossing_mark(point, False))
        for v in filter(self._holds_role, ids):
            figure.labels.append(
                Label(self._drawing.point(v), ORIGIN, self._roles[v], self._palette.ink, role="corner")
            )
        return figure

    def _name_tag(self, point: Point, name: str, is_outside: bool) -> Figure:
        colour = self._palette.crossing
        disc = Mark(point, "circle", 7 + 7 * len(name), self._palette.paper, colour, 0.8, role="crossing")
        labels = [Label(point, ORIGIN, name, colour, role="crossing")]
        if is_outside:
            bounds = self._survey.bounds() or point * 2
            away = math.copysign(disc.size / 2 + 9, point[1] - centre_of(bounds)[1])
            labels.append(Label(point, (0, away), "outer face", colour, role="crossing"))
        return Figure(marks=[disc], labels=labels)

    def legend(self) -> list[LegendEntry]:
        def patch(colour: str, share: float) -> Mark:
            return Mark(ORIGIN, "square", 13, self._palette.tint(colour, share), self._palette.planar, 0.6)

        step, kite = self.step, self._palette.kite
        if self._finished:
            planar = counted(len(self._keys) - len(self._chords), "edge")
            forest = LegendEntry(self._forest_pen, f"Forest: {counted(len(self._chords), 'edge')}")
            return [forest, LegendEntry(self._planar_pen, f"Planar part: {planar}")]
        if self.frame == DRAWING:
            return [
                LegendEntry(
                    self._crossing_mark(ORIGIN, False), counted(len(self.open_quadrangles), "crossing")
                )
            ]
        if not step:
            face = LegendEntry(patch(kite, 0.25), "Kite" if self.frame == KITES else "Quadrangle")
            return [face, LegendEntry(self._kite_pen, "Added kite edge")]
        entries = [
            LegendEntry(self.group_pen(True), "x"),
            LegendEntry(self.group_pen(False), "Merged, not x"),
            LegendEntry(patch(kite, 0.55), "This quadrangle"),
            LegendEntry(patch(kite, 0.2), "Worklist"),
            LegendEntry(patch(self._palette.planar, 0.12), "Not at x"),
            LegendEntry(self._new_pen, "New chord"),
            LegendEntry(self._forest_pen, "Earlier chords"),
        ]
        if step.adjacent:
            entries.append(LegendEntry(self.reason_pen, "Edge from x to z₂"))
        if step.second is not None:
            entries.append(LegendEntry(patch(self._palette.warning, 0.25), "Second quadrangle"))
        return entries

    def curve_legend(self) -> list[LegendEntry]:
        """What the contracted graph adds to the legend."""
        return (
            [LegendEntry(self.curve_pen, "Separating curve")] if self.step and self.step.case != "2" else []
        )

    def caption(self) -> list[str]:
        proof, step = self.proof, self.step
        if step:
            title = f"Step {self.done + 1} of {len(proof)}: Case {step.case}"
            crossing = self._drawing.crossing_name(*self._crossing(step.crossing)[:2])
            is_outside = self._is_outer(step.crossing)
            return [title, *lesson.of_step(proof, step, self._drawing.name, crossing, is_outside)]
        if not proof:
            return lesson.NO_CROSSING
        if self._finished:
            differing = sum(key not in self._forest for key in self._chords) if self._split else 0
            return lesson.result(self._method, differing)
        return (lesson.goal(self._method, self._analysis.method.name), lesson.KITES, lesson.SKELETON)[
            self.frame
        ]
