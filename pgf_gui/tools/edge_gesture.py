"""What every way of drawing an edge shares."""

import math
from dataclasses import replace
from functools import partial

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.problem import edge_keys
from pgf_engine.drawing.route import Piece, Point, Route, reversed_pieces
from pgf_engine.editing import multi_edges, placement, structure
from pgf_engine.figure.items import Mark, Stroke
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.vectors import distance_to_line, length_of, point_along, signed_area
from pgf_engine.wording import listed
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.selection import Selection
from pgf_gui.tools.base import Gesture

End = str | Point
"""An end of the edge being drawn: an existing vertex, or the position of a new one."""
_SHORTEST_EDGE = 14.0  # pixels: anything shorter was a slip of the hand
_SHORTEST_LOOP = 32.0  # pixels
_THINNEST_LOOP = 0.15  # its area, as a share of its length squared: a thinner one is a change of mind


class EdgeGesture(Gesture):
    """The base of the gestures that draw an edge.

    It shows a draft of the edge and highlights what that would cross. The document changes only in
    `finish`.
    """

    def __init__(self, canvas: Canvas, start: Pointer) -> None:
        super().__init__(canvas, start)
        self.source = self.end_at(start)
        self.crossed: set[int] = set()
        self.flaw: str | None = None
        self._draft: tuple[End, list[Piece]] | None = None
        self._adds = start.shift
        """Whether Shift is held, so that an edge which exists is not redrawn but gets a parallel one."""
        self._farthest = self.point_of(self.source)

    def follow(self, pointer: Pointer) -> None:
        """Note where the pointer has got to, and whether Shift is held."""
        self._adds = pointer.shift
        self._farthest = max(
            self._farthest, pointer.point, key=partial(math.dist, self.point_of(self.source))
        )

    def end_at(self, pointer: Pointer) -> End:
        return self.canvas.snapped(pointer) if pointer.end is None else pointer.end

    def point_of(self, end: End) -> Point:
        return self.document.drawing.point(end) if isinstance(end, str) else end

    def _meant(self, target: End, pieces: list[Piece]) -> list[Piece]:
        """Return the route that the user means by these pieces, or none if they were a slip of the hand."""
        source, pixel = self.source, self.canvas.viewport.pixel
        if not (isinstance(source, str) and isinstance(target, str)):
            return (
                pieces
                if math.dist(self.point_of(source), self.point_of(target)) >= _SHORTEST_EDGE * pixel
                else []
            )
        if source == target:
            return self._loop(pieces)
        if self._adds and len(pieces) == 1 and len(pieces[0]) == 2 and self._twin(target) is not None:
            return multi_edges.bowed(self.document.analysis.survey, source, target)
        return pieces

    def _loop(self, pieces: list[Piece]) -> list[Piece]:
        """A way out and back is a loop if it encloses some room. With Shift, any long one is."""
        line, home, least = (
            flatten(pieces),
            self.point_of(self.source),
            _SHORTEST_LOOP * self.canvas.viewport.pixel,
        )
        length = max(math.dist(home, point) for point in line)
        if length >= least and abs(signed_area(line)) >= _THINNEST_LOOP * length**2:
            return pieces
        is_meant = self._adds and math.dist(home, self._farthest) >= least
        return multi_edges.loop_to(home, self._farthest) if is_meant else []

    def _twin(self, target: End) -> int | None:
        """Return the edge that joins the source to another vertex already, if one does."""
        if isinstance(self.source, str) and isinstance(target, str) and target != self.source:
            return self.document.drawing.edge_between(self.source, target)
        return None

    def _change(self, target: End, pieces: list[Piece]) -> Change:
        """Return the change that adds the edge, or gives it the new route if it exists already."""
        drawing, source = self.document.drawing, self.source
        if self._adds or self._twin(target) is None:
            return structure.add_edge(drawing, source, target, Route.of(pieces))
        assert isinstance(source, str) and isinstance(target, str)
        lines, line = self.document.analysis.survey.lines, flatten(pieces)
        middle = point_along(line, length_of(line) / 2)[0]
        key = min(drawing.edges_between(source, target), key=lambda key: distance_to_line(middle, lines[key]))
        return placement.reshape(
            drawing, key, pieces if drawing.edges[key].source == source else reversed_pieces(pieces)
        )

    def show_draft(self, target: End, pieces: list[Piece]) -> None:
        """Try the edge out, and record what it would cross and the first flaw that it would cause."""
        meant = self._meant(target, pieces)
        self._draft, self.crossed, self.flaw, self.hint = (
            (target, meant or pieces),
            set(),
            None,
            type(self).hint,
        )
        if not meant:
            if target == self.source and isinstance(target, str):
                self.hint = f"For a loop, go round some room or hold Shift · {self.hint}"
            return
        if self._twin(target) is not None and not self._adds:
            self.hint = f"Redraws the edge; Shift adds a parallel one · {self.hint}"
        analysis, change = self.document.analysis, self._change(target, meant)
        (key,) = change.edges
        known = {(flaw.kind, edge_keys(flaw)) for flaw in analysis.flaws if key not in edge_keys(flaw)}
        with analysis.trying(change):
            self.crossed = set(analysis.survey.partners(key))
            flaws = [flaw for flaw in analysis.flaws if (flaw.kind, edge_keys(flaw)) not in known]
            self.crossed |= {k for flaw in flaws if flaw.kind != "crossed-twice" for k in edge_keys(flaw)} - {
                key
            }
        self.flaw = flaws[0].message if flaws else None
        if not self._warns:
            return
        if flaws:
            self.hint = f"This would not be 1-planar: {self.flaw}"
        elif self.crossed:
            self.hint = (
                f"Would cross {listed([analysis.drawing.edge_name(k) for k in self.crossed])} · {self.hint}"
            )

    @property
    def _warns(self) -> bool:
        """The Plain view shows no warning, unless Keep 1-planar is about to refuse the edge."""
        return self.canvas.styler().shows_analysis or self.document.keeps_one_planar

    def finish(self, target: End, pieces: list[Piece]) -> None:
        if not (pieces := self._meant(target, pieces)):
            return
        drawing, change = self.document.drawing, self._change(target, pieces)
        ((key, edge),) = change.edges.items()
        assert edge
        name = drawing.pair_name(*edge.ends)
        if edge == drawing.edges.get(key):
            self.document.remarked.emit(f"Edge {name} is there already")
        else:
            verb = "Redraw" if key in drawing.edges else "Add"
            change = multi_edges.as_lens(self.document.analysis.survey, change)
            self.document.edit(f"{verb} edge {name}", change, Selection.of(edges=[key]))

    def decorate(self, decorations: Decorations) -> None:
        palette, flaw = decorations.palette, self._warns and self.flaw
        decorations.glow(self.crossed if self._warns else (), palette.warning if flaw else palette.kite, 0.45)
        pen = Stroke((), palette.warning, 2.2, (7, 5)) if flaw else Stroke((), decorations.accent, 2.2)
        if self._draft:
            decorations.figure.strokes.append(replace(pen, pieces=self._draft[1]))
        for end in (self.source, *(self._draft[:1] if self._draft else ())):
            if isinstance(end, str):
                decorations.ring(end)
            else:
                decorations.figure.marks.append(Mark(end, "circle", 11, palette.paper, pen.colour, 1.6))
