"""What every panel has."""

from typing import ClassVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Changed, Document

_PAUSE_MS = 200


class Panel(QWidget):
    title: ClassVar[str]
    follows: ClassVar[Changed] = Changed.DRAWING
    canvas: Canvas
    document: Document

    def __init__(self) -> None:
        super().__init__()
        self._catch_up = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._catch_up.timeout.connect(self.refresh)

    def attach(self, canvas: Canvas) -> None:
        self.canvas, self.document = canvas, canvas.document
        self.follow(self.follows)

    def follow(self, what: Changed) -> None:
        """In a large drawing, it waits until a gesture pauses or ends."""
        if not (self.isVisible() and (what & self.follows or self._catch_up.isActive())):
            return
        if self.document.is_large and self.document.is_previewing:
            self._catch_up.start()
        else:
            self._catch_up.stop()
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        raise NotImplementedError
