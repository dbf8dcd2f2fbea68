"""Dialogs whose effect shows on the canvas while they are open."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QPoint, QTimer, SignalInstance
from PySide6.QtWidgets import QDialog, QInputDialog, QWidget

from pgf_engine.drawing.model import Change
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.dialogs.messages import accepted

_MOST_PREVIEWED = 20_000  # selected things: with more, each key would stall the dialog
_INSET = 12


class AmountForm(QInputDialog):
    """The dialog that asks for one number, which the arrow keys and the wheel change in steps."""

    def __init__(
        self, parent: QWidget, title: str, prompt: str, value: float, limits: tuple[float, float], step: float
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setLabelText(prompt)
        self.setDoubleRange(*limits)
        self.setDoubleStep(step)
        self.setDoubleValue(value)
        self.setOkButtonText(title)


def accepted_with_preview(
    dialog: QDialog, canvas: Canvas, signals: Iterable[SignalInstance], change: Callable[[], Change]
) -> bool:
    """Run a dialog, and preview `change` at first and after each signal. Return whether it was accepted.

    The preview is taken back either way, and the caller makes the edit.
    """
    document = canvas.document
    soon = QTimer(dialog, singleShot=True)  # a burst of signals makes one preview
    soon.timeout.connect(lambda: document.preview(change()))
    if sum(map(len, document.selection.parts)) <= _MOST_PREVIEWED:
        for signal in signals:
            signal.connect(lambda *_: soon.start())
        document.preview(change())
    dialog.adjustSize()
    # In the middle of the window it would cover what it changes.
    window = canvas.window()
    corner = canvas.mapTo(window, QPoint(canvas.width(), _INSET))
    corner.setX(min(corner.x(), window.width() - dialog.width() - _INSET))
    dialog.move(window.mapToGlobal(corner))
    try:
        is_accepted = accepted(dialog)
    finally:
        soon.stop()
        document.interrupt()
    if not is_accepted:
        document.remarked.emit(f"{dialog.windowTitle()} was cancelled")
    return is_accepted
