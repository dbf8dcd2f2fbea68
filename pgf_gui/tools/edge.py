"""The Edge tool."""

from pgf_engine.drawing.route import Piece, Point, Route
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.picking import Pointer
from pgf_gui.tools.base import Gesture, Tool
from pgf_gui.tools.edge_gesture import EdgeGesture, End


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
        self.follow(pointer)
        if self.has_dragged(pointer):
            self.show_draft(target := self.end_at(pointer), self._pieces(target))
            self.hint = self.hint.replace(DrawEdge.hint, self._CLICKING) if self._clicking else self.hint

    def release(self, pointer: Pointer) -> Gesture | None:
        if self._clicking:
            return self
        self.follow(pointer)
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
        self.follow(pointer)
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
    hint = "Drag from vertex to vertex · Or click a vertex, each corner, and the last vertex"

    def press(self, pointer: Pointer) -> Gesture:
        return DrawEdge(self.canvas, pointer)
