"""The text field in which a label is edited in place."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.figure.typeset import bad_math
from pgf_gui.model.document import Document

_WIDTH = 130


class LabelEditor(QLineEdit):
    """A text field over the canvas for a vertex's label. Enter or leaving applies it; Esc drops it."""

    def __init__(self, document: Document, canvas: QWidget) -> None:
        super().__init__(canvas)
        self._document, self._canvas = document, canvas
        self._vertex: str | None = None
        self.setAccessibleName("Vertex label")
        self.setPlaceholderText("text or $math$")
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hide()

    def open(self, v: str, centre: Point) -> None:
        label = self._document.drawing.vertices[v].label
        self._vertex = v
        self.setText(v if label is None else label)
        self.selectAll()
        height = self.sizeHint().height()
        x = min(max(0, round(centre[0] - _WIDTH / 2)), self._canvas.width() - _WIDTH)
        y = min(max(0, round(centre[1] - height / 2)), self._canvas.height() - height)
        self.setGeometry(x, y, _WIDTH, height)
        self.show()
        self.setFocus()

    def finish(self, keep: bool = True) -> None:
        v, self._vertex = self._vertex, None
        if v is None:
            return
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()
        drawing = self._document.drawing
        if keep and self.isModified() and v in drawing.vertices:
            vertex = replace(drawing.vertices[v], label=None if self.text() == v else self.text())
            shown = None if drawing.style.labels else replace(drawing.style, labels=True)
            self._document.edit(f"Label {v}", Change({v: vertex}, style=shown))
            for formula in bad_math(self.text())[:1]:
                self._document.remarked.emit(f"{formula} cannot be set as math, so it is shown as text")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            self.finish(keep=event.key() != Qt.Key.Key_Escape)
        else:
            super().keyPressEvent(event)
        event.accept()  # or the canvas would take the keys that the field has no use for

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.finish()
