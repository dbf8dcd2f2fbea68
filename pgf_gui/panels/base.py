"""The base class of the inspector's panels."""

from typing import ClassVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Changed, Document


class Panel(QWidget):
    """A part of the inspector that shows the current document, and refreshes on the changes in `follows`."""

    title: ClassVar[str]
    follows: ClassVar[Changed] = Changed.DRAWING
    canvas: Canvas
    document: Document
    _is_stale = False

    def attach(self, canvas: Canvas) -> None:
        self.canvas, self.document = canvas, canvas.document
        self.follow(self.follows)

    def follow(self, what: Changed) -> None:
        """Refresh after a change. A hidden panel only notes that it must."""
        self._is_stale |= bool(what & self.follows)
        if self.isVisible():
            self.catch_up()

    def catch_up(self) -> None:
        if self._is_stale:
            self._is_stale = False
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.catch_up()

    def refresh(self) -> None:
        raise NotImplementedError
