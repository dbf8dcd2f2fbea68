"""What the panels' tables share."""

from typing import Any, ClassVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from pgf_gui.widgets.factories import named

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()


class TwoColumnModel(QAbstractTableModel):
    """The base of the panels' table models, with a column of names and a column of values."""

    headers: ClassVar[tuple[str, str]]

    def columnCount(self, parent: Index = ROOT) -> int:
        return 2

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        wanted = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self.headers[section] if wanted else None

    def renew_cells(self) -> None:
        if self.rowCount():
            self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, 1))


def compact_table(model: QAbstractTableModel, name: str) -> QTableView:
    """Make a table view with tight rows, a narrow column of names and a wide column of values."""
    table = named(QTableView(showGrid=False), name)
    table.setTabKeyNavigation(False)
    table.setModel(model)
    table.setWordWrap(False)
    table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
    table.verticalHeader().hide()
    table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 5)
    table.horizontalHeader().setStretchLastSection(True)
    table.horizontalHeader().setHighlightSections(False)
    table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
    table.setColumnWidth(0, 56)
    return table
