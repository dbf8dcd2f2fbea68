"""The base class of the side panels."""

from typing import ClassVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Changed, Document

_PAUSE_MS = 200


class Panel(QWidget):
    """A side panel that shows the current document, and refreshes on the changes in `follows`."""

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
        """Refresh after a change, if visible. In a large drawing, wait until the gesture pauses or ends."""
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
