"""The Face tool: pick a face of the planarization to see its boundary."""

from PySide6.QtCore import Qt

from pgf_engine.embedding.regions import Regions
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.descriptions import describe_face
from pgf_gui.model.selection import Selection
from pgf_gui.tools.base import Tool


def regions_of(canvas: Canvas) -> Regions | None:
    """Return the faces of the planarization, or tell the user why there are none and return None."""
    analysis = canvas.document.analysis.shown
    if not analysis.embedding:
        canvas.document.remarked.emit("There are no faces to pick, since the drawing is far from 1-planar")
        return None
    return Regions(analysis.survey, analysis.keys, analysis.embedding)


class FaceTool(Tool):
    """The tool that highlights and describes the face that is clicked."""

    name, key = "Face", "B"
    hint = "Click inside a face of the planarization to see its boundary"
    cursor = Qt.CursorShape.PointingHandCursor

    def press(self, pointer: Pointer) -> None:
        if regions := regions_of(self.canvas):
            self.document.select(Selection())
            self.canvas.face = regions.at(pointer.point)
            self.canvas.described.emit(self.hover(pointer))

    def double_click(self, pointer: Pointer) -> None:
        self.press(pointer)

    def hover(self, pointer: Pointer) -> str:
        return describe_face(self.document.analysis, self.canvas.face) if self.canvas.face else ""
