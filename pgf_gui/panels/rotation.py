"""The rotation system of the planarization: a row for each vertex and each crossing."""

from html import escape
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QVBoxLayout

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.embedding.model import CrossedGraph
from pgf_gui.model.descriptions import describe_rotation, node_name
from pgf_gui.model.document import Changed
from pgf_gui.model.selection import Selection
from pgf_gui.panels.base import Panel
from pgf_gui.panels.tables import ROOT, Index, TwoColumnModel, compact_table
from pgf_gui.widgets.factories import plain_label

_LONGEST_TIP = 1_000  # characters


class RotationModel(TwoColumnModel):
    """The table of the clockwise order at each vertex, and then at each crossing.

    A row is computed only when Qt asks for it, so that a drag stays quick.
    """

    headers = ("At", "Neighbours, clockwise")

    def __init__(self) -> None:
        super().__init__()
        self._analysis: DrawingAnalysis | None = None
        self._graph: CrossedGraph | None = None
        self.row_of: dict[str, int] = {}

    def show(self, analysis: DrawingAnalysis) -> None:
        graph = None if analysis.flaws else analysis.graph
        if graph is self._graph:
            self._analysis = analysis
            self.renew_cells()
            return
        self.beginResetModel()
        self._analysis, self._graph = analysis, graph
        self.row_of = analysis.numbering.of_vertex
        self.endResetModel()

    @property
    def _is_current(self) -> bool:
        return bool(self._analysis and self._analysis.whole.shown.graph is self._graph)

    def selection_for(self, row: int) -> Selection:
        """Return what a row stands for: its vertex, or the two edges of its crossing."""
        if not (self._is_current and self._graph and row < self.rowCount()):
            return Selection()
        if row < len(ids := self._graph.ids):
            return Selection.of([ids[row]])
        return Selection.of(edges=self._crossing_keys(row))

    def _crossing_keys(self, row: int) -> list[int]:
        assert self._analysis and self._graph
        pair = self._graph.crossing_array[row - len(self._graph.ids)]
        return list(self._analysis.numbering.key_array[pair].tolist())

    def order(self, row: int) -> str:
        """List the neighbours of a row's node clockwise. A crossed edge is given with its crossing."""
        assert self._analysis and self._graph
        analysis, graph, drawing = self._analysis, self._graph, self._analysis.drawing
        if row >= len(graph.ids):
            (crossing,) = analysis.survey.crossings_on(self._crossing_keys(row)[0])
            return ", ".join(drawing.name(v) for v, _ in analysis.survey.corners(crossing))
        return describe_rotation(analysis, graph.ids[row])

    def rowCount(self, parent: Index = ROOT) -> int:
        return (
            len(self._graph.ids) + len(self._graph.crossings) if self._graph and not parent.isValid() else 0
        )

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        # While the panel is hidden it is not told of edits, and Qt may still ask.
        is_tip = role == Qt.ItemDataRole.ToolTipRole
        if not ((is_tip or role == Qt.ItemDataRole.DisplayRole) and self._analysis and self._is_current):
            return None
        text = self.order(index.row()) if index.column() else node_name(self._analysis, index.row())
        return f"<p>{escape(text[:_LONGEST_TIP])}</p>" if is_tip else text


class RotationPanel(Panel):
    """The panel that shows the rotation system. Its current row follows the selection, and sets it."""

    title = "Rotation"
    follows = Changed.DRAWING | Changed.SELECTION

    def __init__(self) -> None:
        super().__init__()
        self.model, self.caption = RotationModel(), plain_label()
        self.table = compact_table(self.model, "Rotation system")
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.table.selectionModel().selectionChanged.connect(self._select_row)
        self._syncing = False
        self.setFocusProxy(self.table)
        layout = QVBoxLayout(self)
        layout.addWidget(self.caption)
        layout.addWidget(self.table)

    def refresh(self) -> None:
        analysis, selection = self.document.analysis.shown, self.document.selection
        self._syncing = True
        self.model.show(analysis)
        last = self.model.index(self.model.rowCount() - 1, 0).data() or ""  # a crossing, if there is any
        self.table.setColumnWidth(0, max(56, min(self.fontMetrics().horizontalAdvance(last) + 20, 130)))
        none = "There is no rotation system, since the drawing is far from 1-planar"
        self.caption.setText(none if analysis.flaws else analysis.caveat if analysis.aside else "")
        self.caption.setVisible(bool(self.caption.text()))
        if (v := selection.lone_vertex) is not None and not analysis.flaws:
            self.table.selectRow(self.model.row_of[v])
        elif selection != self.model.selection_for(max(0, self.table.currentIndex().row())):
            self.table.clearSelection()
        self._syncing = False

    def _select_row(self) -> None:
        if not self._syncing and (rows := self.table.selectionModel().selectedRows()):
            self.document.select(selection := self.model.selection_for(rows[0].row()))
            self.canvas.reveal(map(self.document.drawing.point, selection.with_ends(self.document.drawing)))
