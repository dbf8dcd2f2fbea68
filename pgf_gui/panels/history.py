"""The undo history. A click goes back or forward to that state."""

from PySide6.QtWidgets import QUndoView, QVBoxLayout

from pgf_gui.model.document import Changed
from pgf_gui.panels.base import Panel


class HistoryPanel(Panel):
    """The panel that lists the steps of the undo history."""

    title = "History"
    follows = Changed.FILE

    def __init__(self) -> None:
        super().__init__()
        self.view = QUndoView()
        self.view.setAccessibleName("Undo history")
        self.view.setEmptyLabel("At the start")
        self.setFocusProxy(self.view)
        QVBoxLayout(self).addWidget(self.view)

    def refresh(self) -> None:
        self.view.setStack(self.document.history)
