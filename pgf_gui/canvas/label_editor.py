"""The text field in which labels and free text are edited in place."""

import math
from dataclasses import replace

from PySide6.QtCore import QMimeData, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QTextOption
from PySide6.QtWidgets import QLabel, QTextEdit, QWidget

from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.plain_text import plain_text
from pgf_engine.drawing.route import Point
from pgf_engine.editing import annotating
from pgf_engine.editing.styling import relabelled
from pgf_gui.canvas.label_targets import AnnotationText, EdgeLabel, NewText, Target, VertexLabel
from pgf_gui.model.document import Document
from pgf_gui.model.math_complaints import math_complaint
from pgf_gui.model.selection import Selection

_LEAST_WIDTH, _SLACK = 110, 14  # pixels
_COMPLAINT_LOOKS = "background: #fff4d6; color: #5c3b00; border: 1px solid #d9a520; padding: 2px 5px"


class LabelEditor(QTextEdit):
    """A text field over the canvas, which grows with its text. Enter or leaving applies it; Esc drops it."""

    advanced = Signal(object)
    """Tab or Shift+Tab has finished a label. The field should be opened again on this `Target`."""

    def __init__(self, document: Document, canvas: QWidget) -> None:
        super().__init__(canvas)
        self._document, self._canvas = document, canvas
        self.target: Target | None = None
        """What is being edited, while the field is open."""
        self._centre: Point = (0.0, 0.0)
        self.complaint = QLabel(canvas, textFormat=Qt.TextFormat.PlainText)
        self.complaint.setStyleSheet(_COMPLAINT_LOOKS)
        self.complaint.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setStyleSheet("QTextEdit { border: 2px solid palette(highlight); border-radius: 3px }")
        self.setPlaceholderText("text or $math$")
        self.setLineWrapMode(QTextEdit.LineWrapMode.NoWrap)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDefaultTextOption(QTextOption(Qt.AlignmentFlag.AlignHCenter))
        self.textChanged.connect(self._follow_typing)
        self.complaint.hide()
        self.hide()

    def text(self) -> str:
        # `toPlainText` would turn no-break spaces into common ones.
        return self.document().toRawText().replace("\N{PARAGRAPH SEPARATOR}", "\n")

    def open(self, target: Target, centre_on_screen: Point) -> None:
        self.finish()
        if (text := self._present_text(target)) is None:
            return
        self.target, self._centre = target, centre_on_screen
        names = {VertexLabel: "Vertex label", EdgeLabel: "Edge label"}
        self.setAccessibleName(names.get(type(target), "Text"))
        self.setPlainText(text)
        self.document().setModified(False)
        self.selectAll()
        self.show()
        self._follow_typing()
        self.setFocus()

    def finish(self, keep: bool = True) -> None:
        """Close the field, and make what was typed one step of the history."""
        target, self.target = self.target, None
        if target is None:
            return
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()
        self.complaint.hide()
        if keep and self.document().isModified() and self._present_text(target) is not None:
            self._apply(target, self.text())
            if complaint := math_complaint(self.text()):
                self._document.remarked.emit(complaint)

    def _present_text(self, target: Target) -> str | None:
        """Return the text that the drawing has for a target, or None if the target is gone."""
        drawing = self._document.drawing
        match target:
            case VertexLabel(v) if v in drawing.vertices:
                return v if (label := drawing.vertices[v].label) is None else label
            case EdgeLabel(key) if key in drawing.edges:
                return drawing.edges[key].label or ""
            case AnnotationText(key) if isinstance(own := drawing.annotations.get(key), TextAnnotation):
                return own.text
        return "" if isinstance(target, NewText) else None

    def _apply(self, target: Target, text: str) -> None:
        drawing, edit, words = self._document.drawing, self._document.edit, text.strip()
        match target:
            case VertexLabel(v):
                step = (
                    f"Label {drawing.name(v)} as {plain_text(words)}"
                    if words
                    else f"Unlabel {drawing.name(v)}"
                )
                edit(step, relabelled(drawing, {v: None if text == v else text}))
            case EdgeLabel(key):
                edge = drawing.edges[key]
                edge = replace(edge, label=text) if words else replace(edge, label=None, label_at=None)
                edit(f"Label {drawing.edge_name(key)}", Change(edges={key: edge}))
            case AnnotationText(key) if not words:
                edit("Delete a text", Change(annotations={key: None}))
            case AnnotationText(key) if isinstance(own := drawing.annotations[key], TextAnnotation):
                edit("Edit a text", Change(annotations={key: replace(own, text=words)}))
            case NewText(point) if words:
                change = annotating.add(drawing, TextAnnotation(words, point))
                edit("Add a text", change, Selection.of(annotations=change.annotations))

    def _advance(self, step: int) -> None:
        """Finish, and go on to the next or previous vertex or edge, within a selection of several."""
        target, drawing, selection = self.target, self._document.drawing, self._document.selection
        self.finish()
        ring: list[VertexLabel | EdgeLabel]
        if isinstance(target, VertexLabel):
            within = len(selection.vertices) > 1 and target.v in selection.vertices
            ring = list(map(VertexLabel, drawing.in_order(selection.vertices) if within else drawing.ids()))
        elif isinstance(target, EdgeLabel):
            within = len(selection.edges) > 1 and target.key in selection.edges
            ring = list(map(EdgeLabel, sorted(selection.edges if within else drawing.edges)))
        else:
            return
        if target in ring:
            after = ring[(ring.index(target) + step) % len(ring)]
            if not within:
                self._document.select(
                    Selection.of([after.v])
                    if isinstance(after, VertexLabel)
                    else Selection.of(edges=[after.key])
                )
            self.advanced.emit(after)

    def _follow_typing(self) -> None:
        """Fit the field to its text, and put any complaint under it, or over it if there is no room."""
        if self.target is None:
            return
        room, frame = self._canvas.size(), 2 * self.frameWidth()
        width = min(room.width(), max(_LEAST_WIDTH, math.ceil(self.document().idealWidth()) + frame + _SLACK))
        height = min(room.height(), math.ceil(self.document().size().height()) + frame)
        x = min(max(0, round(self._centre[0] - width / 2)), room.width() - width)
        y = min(max(0, round(self._centre[1] - height / 2)), room.height() - height)
        self.setGeometry(x, y, width, height)

        self.complaint.setText(complaint := math_complaint(self.text()))
        self.setAccessibleDescription(complaint)
        self.complaint.adjustSize()
        size, below = self.complaint.size(), y + height + 2
        self.complaint.move(
            max(0, min(x, room.width() - size.width())),
            below if below + size.height() <= room.height() else y - size.height() - 2,
        )
        self.complaint.setVisible(bool(complaint))

    @property
    def _takes_lines(self) -> bool:
        return isinstance(self.target, AnnotationText | NewText)

    def insertFromMimeData(self, source: QMimeData) -> None:
        self.insertPlainText(("\n" if self._takes_lines else " ").join(source.text().splitlines()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, shift = event.key(), bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        is_enter = key in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and shift and self._takes_lines:
            self.insertPlainText("\n")
        elif is_enter or key == Qt.Key.Key_Escape:
            self.finish(keep=is_enter)
        elif key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
            self._advance(-1 if shift or key == Qt.Key.Key_Backtab else 1)
        else:
            super().keyPressEvent(event)
        event.accept()  # or the canvas would take the keys that the field has no use for

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.finish()
