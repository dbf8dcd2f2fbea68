"""Make sure that a command which changes nothing says so."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from pgf_gui.model.document import Changed, Document


def run_and_answer(document: Document, name: str, run: Callable[[], object]) -> None:
    """Run a command. If it sets out to edit, but neither makes a step nor says why not, tell the user."""
    announced: list[Changed] = []
    answers: list[object] = []
    links = [
        document.changed.connect(lambda what: announced.append(what)),
        document.remarked.connect(lambda text: answers.append(text)),
        document.history.indexChanged.connect(lambda index: answers.append(index)),
    ]
    try:
        run()
    finally:
        for link in links:
            QObject.disconnect(link)
    if Changed.INTERRUPTED in announced and not answers and isValid(document):
        document.remarked.emit(f"{name} changed nothing")


class UnusedKeys(QObject):
    """A watcher for the keys that reach a window, because no shortcut and no widget in it took them."""

    pressed = Signal(QKeySequence)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        window.installEventFilter(self)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            self.pressed.emit(QKeySequence(event.keyCombination()))
        return False
