"""The Edge tool, and what every way of drawing an edge shares."""

import math
from dataclasses import replace

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.problem import edge_keys
from pgf_engine.drawing.route import Piece, Point, Route, reversed_pieces
from pgf_engine.editing import placement, structure
from pgf_engine.figure.items import Mark, Stroke
from pgf_engine.wording import listed
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.selection import Selection
from pgf_gui.tools.base import Gesture, Tool

End = str | Point
"""An end of the edge being drawn: an existing vertex, or the position of a new one."""
_SHORTEST_EDGE = 14.0  # pixels: anything shorter was a slip of the hand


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

    def end_at(self, pointer: Pointer) -> End:
        return self.canvas.snapped(pointer) if pointer.end is None else pointer.end

    def point_of(self, end: End) -> Point:
        return self.document.drawing.point(end) if isinstance(end, str) else end

    def _too_short(self, target: End) -> bool:
        span = math.dist(self.point_of(self.source), self.point_of(target)) / self.canvas.viewport.pixel
        both_exist = isinstance(self.source, str) and isinstance(target, str)
        return target == self.source or (span < _SHORTEST_EDGE and not both_exist)

    def _change(self, target: End, pieces: list[Piece]) -> Change:
        """Return the change that adds the edge, or gives it the new route if it exists already."""
        drawing, source = self.document.drawing, self.source
        key = (
            drawing.edge_between(source, target)
            if isinstance(source, str) and isinstance(target, str)
            else None
        )
        if key is None:
            return structure.add_edge(drawing, source, target, Route.of(pieces))
        return placement.reshape(
            drawing, key, pieces if drawing.edges[key].source == source else reversed_pieces(pieces)
        )

    def show_draft(self, target: End, pieces: list[Piece]) -> None:
        """Try the edge out, and record what it would cross and the first flaw that it would cause."""
        self._draft, self.crossed, self.flaw, self.hint = (target, pieces), set(), None, type(self).hint
        if self._too_short(target):
            return
        analysis, change = self.document.analysis, self._change(target, pieces)
        (key,) = change.edges
        known = {(flaw.kind, edge_keys(flaw)) for flaw in analysis.flaws if key not in edge_keys(flaw)}
        with analysis.trying(change):
            self.crossed = set(analysis.survey.partners(key))
            flaws = [flaw for flaw in analysis.flaws if (flaw.kind, edge_keys(flaw)) not in known]
            self.crossed |= {k for flaw in flaws if flaw.kind != "crossed-twice" for k in edge_keys(flaw)} - {
                key
            }
        if flaws:
            self.flaw = flaws[0].message
            self.hint = f"This would not be 1-planar: {self.flaw}"
        elif self.crossed:
            self.hint = (
                f"Would cross {listed([analysis.drawing.edge_name(k) for k in self.crossed])} · {self.hint}"
            )

    def finish(self, target: End, pieces: list[Piece]) -> None:
        if self._too_short(target):
            return
        drawing, change = self.document.drawing, self._change(target, pieces)
        ((key, edge),) = change.edges.items()
        assert edge
        name = drawing.pair_name(*edge.ends)
        if edge == drawing.edges.get(key):
            self.document.remarked.emit(f"Edge {name} is there already")
        else:
            verb = "Redraw" if key in drawing.edges else "Add"
            self.document.edit(f"{verb} edge {name}", change, Selection.of(edges=[key]))

    def decorate(self, decorations: Decorations) -> None:
        palette = decorations.palette
        decorations.glow(self.crossed, palette.warning if self.flaw else palette.kite, 0.45)
        pen = Stroke((), palette.warning, 2.2, (7, 5)) if self.flaw else Stroke((), decorations.accent, 2.2)
        if self._draft:
            decorations.figure.strokes.append(replace(pen, pieces=self._draft[1]))
        for end in (self.source, *(self._draft[:1] if self._draft else ())):
            if isinstance(end, str):
                decorations.ring(end)
            else:
                decorations.figure.marks.append(Mark(end, "circle", 11, palette.paper, pen.colour, 1.6))


class DrawEdge(EdgeGesture):
    """The gesture that draws a polyline edge: by a drag, or by clicks on its ends and each bend."""

    hint = "Release on a vertex, or on empty space for a new one · Right-click adds a bend · Esc cancels"
    _CLICKING = "Click to add a bend · Click a vertex to finish, or double-click for a new one · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer, may_click: bool = True) -> None:
        super().__init__(canvas, start)
        self._bends: list[Point] = []
        self._may_click, self._clicking = may_click, False

    def _pieces(self, target: End) -> list[Piece]:
        return Route.through(self._bends).pieces(self.point_of(self.source), self.point_of(target))

    def move(self, pointer: Pointer) -> None:
        if self.has_dragged(pointer):
            self.show_draft(target := self.end_at(pointer), self._pieces(target))
            self.hint = self.hint.replace(DrawEdge.hint, self._CLICKING) if self._clicking else self.hint

    def release(self, pointer: Pointer) -> Gesture | None:
        if self._clicking:
            return self
        target = self.end_at(pointer)
        if (
            self._may_click
            and target == self.source
            and not self.has_dragged(pointer)
            and isinstance(target, str)
        ):
            self._clicking, self.hint = True, self._CLICKING
            return self
        self.finish(target, self._pieces(target))
        return None

    def press(self, pointer: Pointer, double: bool) -> Gesture | None:
        if pointer.end is None and not (double and self._bends):
            self.right_click(pointer)
            return self
        # The first half of a double-click has added a bend where the new vertex is to go.
        target = self._bends.pop() if pointer.end is None else pointer.end
        if target == self.source and not self._bends:
            return DrawEdge(self.canvas, pointer, may_click=False)
        self.finish(target, self._pieces(target))
        return None

    def right_click(self, pointer: Pointer) -> None:
        if pointer.end is None:
            self._bends.append(self.canvas.snapped(pointer))


class EdgeTool(Tool):
    """The tool that draws straight edges and edges with bends."""

    name, key = "Edge", "E"
    hint = (
        "Drag from a vertex to another or to empty space · Or click a vertex, each bend, and the last vertex"
    )

    def press(self, pointer: Pointer) -> Gesture:
        return DrawEdge(self.canvas, pointer)
