"""Each vertex's list of colours, for the list colouring."""

import random
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QVBoxLayout

from pgf_engine.drawing.model import LIST_LENGTH, Change
from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Document
from pgf_gui.panels.base import Panel
from pgf_gui.panels.tables import ROOT, Index, TwoColumnModel, compact_table

_POOL = "ABCDEF"


def _set_lists(document: Document, text: str, lists: Mapping[str, tuple[str, ...] | None]) -> None:
    vertices = document.drawing.vertices
    document.edit(text, Change({v: replace(vertices[v], colour_list=lists[v]) for v in lists}))


def draw_random_lists(canvas: Canvas) -> None:
    lists = {v: tuple(sorted(random.sample(_POOL, LIST_LENGTH))) for v in canvas.document.drawing.vertices}
    _set_lists(canvas.document, "Draw random lists", lists)
    canvas.set_view(View.COLOURING)


class ListsModel(TwoColumnModel):
    """The table of the vertices and their lists of colours. Editing a list edits the document."""

    headers = ("Vertex", f"At least {LIST_LENGTH} colours")

    def __init__(self) -> None:
        super().__init__()
        self._document: Document | None = None
        self._ids: list[str] = []

    def show(self, document: Document) -> None:
        ids = list(document.analysis.graph.ids)
        if (document, ids) != (self._document, self._ids):
            self.beginResetModel()
            self._document, self._ids = document, ids
            self.endResetModel()
        else:
            self.renew_cells()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._ids)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return (
            super().flags(index) | Qt.ItemFlag.ItemIsEditable if index.column() else Qt.ItemFlag.ItemIsEnabled
        )

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        v, wanted = self._ids[index.row()], role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole)
        if not (wanted and self._document and v in self._document.drawing.vertices):
            return None
        drawing = self._document.drawing
        return ", ".join(drawing.vertices[v].colour_list or ()) if index.column() else drawing.name(v)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        v, text = self._ids[index.row()], str(value)
        if self._document and v in self._document.drawing.vertices and text != self.data(index):
            names = tuple(filter(None, map(str.strip, text.split("," if "," in text else None))))
            _set_lists(
                self._document, f"Change the list of {self._document.drawing.name(v)}", {v: names or None}
            )
        return True


class ListsPanel(Panel):
    """The panel in which the lists of colours are typed in or chosen at random."""

    title = "Lists"

    def __init__(self) -> None:
        super().__init__()
        self.model = ListsModel()
        self.table = compact_table(self.model, "Lists of colours")
        self.table.setToolTip("Click a list and type, such as: red, green, blue, yellow")
        self.button = QPushButton("Draw Random Lists")
        self.button.clicked.connect(self._draw)
        self.table.installEventFilter(self)
        self.setFocusProxy(self.table)
        layout = QVBoxLayout(self)
        layout.addWidget(self.table)
        layout.addWidget(self.button)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keep the editor's one-key shortcuts from taking the keys that are typed into the table."""
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride):
            return False
        plain = not event.modifiers() & (
            Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
        )
        typed = plain and event.key() < Qt.Key.Key_Escape  # the keys from there on are not characters
        event.setAccepted(typed or event.key() in (Qt.Key.Key_F2, Qt.Key.Key_Delete, Qt.Key.Key_Backspace))
        return event.isAccepted()

    def refresh(self) -> None:
        self.model.show(self.document)

    def _draw(self) -> None:
        self.canvas.settle()
        draw_random_lists(self.canvas)
