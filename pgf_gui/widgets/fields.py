"""Fields for a number and for a line of text, which can show that several things differ."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QDoubleSpinBox, QLineEdit, QWidget

from pgf_gui.widgets.factories import named

MIXED = "Mixed"


class NumberField(QDoubleSpinBox):
    """A spin box that says "Mixed" for several values, and "None" for no value."""

    picked = Signal(object)

    def __init__(
        self, name: str, limits: tuple[float, float], step: float, unit: str = "pt", per_one: float = 1
    ) -> None:
        """The field shows `per_one` times the value, as for a percentage."""
        super().__init__(
            decimals=2 if per_one < 1 else 1 if per_one == 1 else 0, suffix=f" {unit}", singleStep=step
        )
        named(self, name, tip=True)
        self._least, self._per_one = limits[0], per_one
        self.start = limits[0]
        """The number that an arrow leads to while the field shows a word."""
        self.setRange(*limits)
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("00.0 cm") + 26)
        self.valueChanged.connect(lambda value: self.picked.emit(round(max(value, self._least) / per_one, 3)))

    def show_values(self, values: Sequence[Any]) -> None:
        word = MIXED if len(values) > 1 else "None" if values[0] is None else ""
        self.start = self.start if values[0] is None else values[0] * self._per_one
        # Qt shows a word in place of the least value, so we add one below the true least.
        self.blockSignals(True)
        self.setSpecialValueText(word)
        self.setMinimum(self._least - bool(word))
        self.setValue(self.minimum() if word else self.start)
        self.blockSignals(False)

    def textFromValue(self, value: float) -> str:
        text = super().textFromValue(value)
        return text.removesuffix("0") if self.decimals() == 2 else text

    def stepBy(self, steps: int) -> None:
        if self.specialValueText():
            self.setValue(self.start)
        else:
            super().stepBy(steps)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()  # the user is scrolling the panel


class TextField(QLineEdit):
    """A line of text that is applied when it is left. An empty one gives None."""

    picked = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__()
        named(self, name)
        self.setMaxLength(2**31 - 1)
        self.editingFinished.connect(self.apply)

    def show_values(self, values: Sequence[Any]) -> None:
        self.setPlaceholderText(MIXED if len(values) > 1 else "$math$")
        self.setText("" if len(values) > 1 else values[0] or "")

    def apply(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.picked.emit(self.text().strip() or None)


class FieldKeys(QObject):
    """An event filter for fields beside the canvas.

    Enter, Esc, Save and a click on a spin box's arrow end the typing. Undo and Redo go to the drawing's
    history unless text is being typed.
    """

    left = Signal(bool)
    """The user is done with a field, and wants to keep what was typed or not."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonRelease and isinstance(watched, NumberField):
            self.left.emit(True)
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() == QEvent.Type.ShortcutOverride:
            keys = QKeySequence.StandardKey
            if event.matches(keys.Save):
                self.left.emit(True)
            is_typing = isinstance(watched, QLineEdit) and watched.isModified()
            return not is_typing and (event.matches(keys.Undo) or event.matches(keys.Redo))
        leaves = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape)
        if leaves := leaves and event.type() == QEvent.Type.KeyPress:
            self.left.emit(event.key() != Qt.Key.Key_Escape)
        return leaves

    def watch(self, parent: QWidget) -> None:
        for field in (*parent.findChildren(NumberField), *parent.findChildren(TextField)):
            field.installEventFilter(self)
