"""The Text tool."""

from PySide6.QtCore import Qt

from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.label_targets import AnnotationText, NewText
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.selection import Selection
from pgf_gui.tools.base import Tool


class TextTool(Tool):
    """The tool that starts a text where it is clicked, or edits the one that is there."""

    name, key = "Text", "X"
    hint = "Click and type, with math between dollar signs · Click a text to edit it"
    cursor = Qt.CursorShape.IBeamCursor

    def press(self, pointer: Pointer) -> None:
        key = pointer.text
        target = NewText(self.canvas.snapped(pointer)) if key is None else AnnotationText(key)
        self.canvas.tool_done.emit()
        self.document.select(Selection.of(annotations=[] if key is None else [key]))
        self.canvas.edit_label(target)

    def double_click(self, pointer: Pointer) -> None:
        self.press(pointer)

    def hover(self, pointer: Pointer) -> str:
        if pointer.text is None:
            self.canvas.snapped(pointer)  # for its guide lines
        return ""

    def decorate(self, decorations: Decorations, hover: Pointer | None) -> None:
        if hover and hover.text is not None:
            decorations.outline([hover.text], 0.8)
