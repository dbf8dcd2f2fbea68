"""What every panel has."""

from typing import ClassVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from pgf_gui.canvas.canvas import Canvas
from pgf_gui.document import Changed, Document


class Panel(QWidget):
    title: ClassVar[str]
    follows: ClassVar[Changed] = Changed.DRAWING
    canvas: Canvas
    document: Document

    def attach(self, canvas: Canvas) -> None:
        self.canvas, self.document = canvas, canvas.document
        self.follow(self.follows)

    def follow(self, what: Changed) -> None:
        if what & self.follows and self.isVisible():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        raise NotImplementedError
