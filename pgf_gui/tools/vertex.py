"""The Vertex tool."""

from pgf_engine.figure.items import Mark
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import Pointer
from pgf_gui.tools.base import Gesture, Tool
from pgf_gui.tools.edge import DrawEdge


class VertexTool(Tool):
    """The tool that places a vertex on a click, and draws an edge on a drag from a vertex."""

    name, key = "Vertex", "V"
    hint = "Click to place a vertex · Drag from one to draw an edge · Ctrl+A selects all"

    def press(self, pointer: Pointer) -> Gesture | None:
        if pointer.vertex is not None:
            return DrawEdge(self.canvas, pointer, may_click=False)
        self.place_vertex(pointer)
        return None

    def hover(self, pointer: Pointer) -> str:
        if pointer.vertex is None and pointer.edge is None:
            self.canvas.snapped(pointer)  # sets `last_snap`, which `decorate` shows
        return super().hover(pointer)

    def decorate(self, decorations: Decorations, hover: Pointer | None) -> None:
        super().decorate(decorations, hover)
        if hover and self.canvas.last_snap:
            decorations.figure.marks.append(
                Mark(self.canvas.last_snap.point, "circle", 12, None, decorations.accent)
            )
