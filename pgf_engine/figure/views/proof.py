"""One frame of the proof: the drawing, its kites, its skeleton, each quadrangle in turn, and the result."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.consequences.verified import proof_of
from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Area, Figure, Label, Mark, Stroke
from pgf_engine.figure.kites import kite_area, kite_sides
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import ORIGIN, LegendEntry, Styler
from pgf_engine.partitioning.proof import Step, quadrangle_name
from pgf_engine.wording import counted

DRAWING, KITES, SKELETON, FIRST_STEP = range(4)
_GROUP_WIDTH = 28.0
_OPENING = (
    ["The drawing", "One edge of each crossing pair must go to the forest, without closing a cycle."],
    ["The kites", "Four uncrossed edges surround each crossing. A missing one can be drawn beside it."],
    [
        "The skeleton",
        "Without the crossing pairs, each kite is a quadrangle, and needs one chord.",
        "We contract each chord that we choose. If its ends are still distinct, it closes no cycle. "
        "If they are not adjacent, no loop appears, and that keeps Lemmas 4 and 5 true for the next step.",
    ],
)
_RESULT = [
    "The partition",
    "No quadrangle is left. Each chord joined two different trees, so the chords form a forest, "
    "and without them no crossing remains.",
]


def frame_count(analysis: DrawingAnalysis) -> int:
    steps = 0 if analysis.flaws else len(analysis.graph.crossings)
    return FIRST_STEP + steps + 1 if steps else 1


class ProofStyler(Styler):
    """Shows the frame of the proof that the looks name, with its caption."""

    needs_partition = shows_own_lines = False

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        self._problems, self._offending = [], set()  # the proof knows nothing of pins
        self._proof = proof = proof_of(analysis, looks.method_for(analysis.drawing.style))
        self._graph, self._keys, self._marks_crossings = analysis.graph, analysis.keys, looks.crossing_marks
        self._frame = min(looks.frame, frame_count(analysis) - 1)
        done = max(0, self._frame - FIRST_STEP)
        self._finished = self._frame == FIRST_STEP + len(proof)
        self._step = proof.step(done) if self._frame >= FIRST_STEP and not self._finished else None
        self._chords = {self._keys[edge] for edge in proof.chords[:done]}
        self._open = [f for f, pair in enumerate(self._graph.crossings) if not self._any_chord(pair)]
        self._new_pen = replace(
            self._forest_pen, colour=self._palette.chord, width=self._forest_pen.width + 1, role="chord"
        )
        self._reason_pen = Stroke((), self._palette.warning, 3.5, role="reason")

    def _any_chord(self, pair: Sequence[int]) -> bool:
        return any(self._keys[edge] in self._chords for edge in pair)

    def pen(self, key: int) -> Stroke | None:
        if key in self._chords:
            return self._forest_pen
        if self._step and key == self._keys[self._step.chord]:
            return self._new_pen
        if self._finished:
            return self._planar_pen
        return None if self._frame >= SKELETON and self._survey.crossings_on(key) else self.plain_pen

    def _label_text(self, v: str) -> str:
        corners = [self._graph.ids[z] for z in self._step.corners] if self._step else []
        text = super()._label_text(v)
        return f"{text} = z{'₀₁₂₃'[corners.index(v)]}".removeprefix(" = ") if v in corners else text

    def _tint(self, f: int) -> tuple[str, float]:
        """The colour and opacity of an open quadrangle."""
        step, palette = self._step, self._palette
        if not step:
            return palette.kite, 0.25
        if f == step.second:
            return palette.warning, 0.25
        return (
            (palette.kite, 0.6 if f == step.crossing else 0.2)
            if f in step.worklist
            else (palette.planar, 0.08)
        )

    def _underlay(self, keys: Collection[int]) -> Figure:
        figure, shown, open_ones = Figure(), set(keys), set(self._open)
        if self._frame == DRAWING or self._finished:
            return figure
        if self._step:
            figure.strokes += self._groups(self._step)
        adjacent = (
            {self._graph.ids[v] for v in self._step.adjacent} if self._step and self._step.adjacent else None
        )
        key = self._drawing.edge_between(*adjacent) if adjacent else None
        if key is not None and not self._survey.crossings_on(key):
            figure.strokes.append(replace(self._reason_pen, pieces=self._drawing.pieces(key), width=6))
            adjacent = None
        for f, pair in enumerate(self._graph.crossings):
            if not shown.intersection(self._keys[edge] for edge in pair):
                continue
            (crossing,) = self._survey.crossings_on(self._keys[pair[0]])
            sides = list(kite_sides(self._survey, crossing))
            if f in open_ones:
                figure.areas.append(
                    Area(kite_area(self._survey, crossing, sides), *self._tint(f), role="kite")
                )
            corners = [v for v, _ in self._survey.corners(crossing)]
            for (side, drawn), ends in zip(sides, pairwise([*corners, corners[0]])):
                pen = self._reason_pen if set(ends) == adjacent else self._kite_pen
                figure.strokes += [] if drawn else [replace(pen, pieces=list(pairwise(side)))]
        return figure

    def _group_pen(self, is_x: bool) -> Stroke:
        colour = self._palette.group if is_x else self._palette.planar
        return Stroke((), self._palette.tint(colour, 0.38 if is_x else 0.3), _GROUP_WIDTH, role="group")

    def _groups(self, step: Step) -> list[Stroke]:
        """A class is connected by its chords, so wide strokes along them cover it. x is painted last."""
        x = {self._graph.ids[v] for v in step.x}
        in_x = {key: self._drawing.edges[key].source in x for key in sorted(self._chords)}
        strokes = [
            replace(self._group_pen(in_x[k]), pieces=self._drawing.pieces(k))
            for k in sorted(in_x, key=in_x.__getitem__)
        ]
        return [*strokes, replace(self._group_pen(True), pieces=[(self._drawing.point(min(x)),) * 2])]

    def _overlay(self, ids: Sequence[str], keys: Collection[int]) -> Figure:
        figure, shown = Figure(), set(keys)
        for f in [] if self._finished else self._open:
            if (key := self._keys[self._graph.crossings[f][0]]) not in shown:
                continue
            point = self._survey.crossings_on(key)[0].point
            if self._frame >= SKELETON:
                figure += self._name_tag(point, quadrangle_name(f))
            elif self._marks_crossings:
                figure.marks.append(self._crossing_mark(point, False))
        return figure

    def _name_tag(self, point: Point, name: str) -> Figure:
        colour = self._palette.crossing
        disc = Mark(point, "circle", 7 + 7 * len(name), self._palette.paper, colour, 0.8, role="crossing")
        return Figure(marks=[disc], labels=[Label(point, ORIGIN, name, colour, role="crossing")])

    def legend(self) -> list[LegendEntry]:
        def patch(colour: str, share: float) -> Mark:
            return Mark(ORIGIN, "square", 13, self._palette.tint(colour, share), self._palette.planar, 0.6)

        step, kite = self._step, self._palette.kite
        if self._finished:
            planar = counted(len(self._drawing.edges) - len(self._chords), "edge")
            forest = LegendEntry(self._forest_pen, f"Forest: {counted(len(self._chords), 'edge')}")
            return [forest, LegendEntry(self._planar_pen, f"Planar part: {planar}")]
        if self._frame == DRAWING:
            return [LegendEntry(self._crossing_mark(ORIGIN, False), counted(len(self._open), "crossing"))]
        if not step:
            face = LegendEntry(patch(kite, 0.25), "Kite" if self._frame == KITES else "Quadrangle")
            return [face, LegendEntry(self._kite_pen, "Kite edge, where one is missing")]
        entries = [
            LegendEntry(self._group_pen(True), "x"),
            LegendEntry(self._group_pen(False), "Other contracted vertices"),
            LegendEntry(patch(kite, 0.6), "This quadrangle"),
            LegendEntry(patch(kite, 0.2), "The rest of the worklist"),
            LegendEntry(patch(self._palette.planar, 0.08), "Quadrangles not at x"),
            LegendEntry(self._new_pen, "The chord chosen"),
            LegendEntry(self._forest_pen, "Earlier chords"),
        ]
        if step.adjacent:
            entries.append(LegendEntry(self._reason_pen, "The edge from x to z₂"))
        if step.second is not None:
            entries.append(LegendEntry(patch(self._palette.warning, 0.25), "The second quadrangle"))
        return entries

    def caption(self) -> list[str]:
        proof, step = self._proof, self._step
        if step:
            title = f"Step {self._frame - FIRST_STEP + 1} of {len(proof)}: Case {step.case}"
            return [title, proof.situation(step, self._drawing.name), proof.reason(step, self._drawing.name)]
        if not proof:
            return [
                "No crossing",
                "The drawing is planar, so its forest is empty and there is nothing to prove.",
            ]
        return _RESULT if self._finished else _OPENING[self._frame]
