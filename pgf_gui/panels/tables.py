"""The look that the panels' tables share."""

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from pgf_gui.widgets import named

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()


def compact_table(model: QAbstractTableModel, name: str) -> QTableView:
    """A narrow column of names, and a wide one."""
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
