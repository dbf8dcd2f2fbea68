"""The list of problems. A click zooms to one, and the buttons fix it or mend them all."""

import math

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QListWidget,
    QPushButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
)

from pgf_engine.drawing.problem import Problem, edge_keys
from pgf_engine.geometry.vectors import box_of, grown
from pgf_engine.wording import counted
from pgf_gui.model.document import Changed
from pgf_gui.model.selection import Selection
from pgf_gui.panels.base import Panel
from pgf_gui.tools.mending import can_mend, fix, mend_everything, mend_title, problems_at_hand, repair_of
from pgf_gui.widgets.factories import named, plain_label

_CONTEXT = 60.0  # points round the spot
_MOST_EDGES = 8  # whose ends a jump keeps in view
_BESIDE_TEXT = 44  # pixels


class _WrappedRows(QStyledItemDelegate):
    """Gives each row the height of its wrapped text. Qt's guess ignores padding and the scroll bar."""

    def __init__(self, rows: QListWidget) -> None:
        super().__init__(rows)
        self._rows = rows

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        room = QRect(0, 0, max(1, self._rows.width() - _BESIDE_TEXT), 0)
        box = self._rows.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, index.data())
        return QSize(room.width(), box.height() + 4)


class ProblemsPanel(Panel):
    """The panel that lists the drawing's problems, and offers a repair for the current one and for all."""

    title = "Problems"
    follows = Changed.DRAWING | Changed.SELECTION

    def __init__(self) -> None:
        super().__init__()
        self._problems: list[Problem] = []
        self.summary = plain_label()
        self.list = named(QListWidget(), "Problems")
        self.list.setWordWrap(True)
        self.list.setItemDelegate(_WrappedRows(self.list))
        self.list.setSpacing(3)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setMinimumHeight(50)
        self.list.currentRowChanged.connect(self._show_current)
        self.list.itemClicked.connect(self._show_current)
        self.list.itemActivated.connect(self._show_current)
        self.button, self.mend_button = QPushButton("Fix"), QPushButton("Mend all")
        self.button.setToolTip("Fix the chosen problem")
        self.mend_button.setToolTip(
            "Reroute as few edges as possible. No vertex moves, and nothing is deleted"
        )
        self.button.clicked.connect(self._fix_current)
        self.mend_button.clicked.connect(self._mend_all)
        self.setFocusProxy(self.list)
        buttons, layout = QHBoxLayout(), QVBoxLayout(self)
        buttons.addWidget(self.button, 1)
        buttons.addWidget(self.mend_button)
        self.summary.setAlignment(Qt.AlignmentFlag.AlignTop)
        layout.addWidget(self.summary)
        layout.addWidget(self.list, 1)
        layout.addLayout(buttons)

    def refresh(self) -> None:
        analysis, messages = self.document.analysis, [problem.message for problem in self._problems]
        self._problems = problems_at_hand(self.document)
        if messages != (current := [problem.message for problem in self._problems]):
            with QSignalBlocker(self.list):
                self.list.clear()
                self.list.addItems(current)
                self.list.setCurrentRow(0)
        self.list.setVisible(bool(self._problems))
        if (count := len(self._problems)) < len(analysis.problems):
            self.summary.setText(
                f"The selected graph has {counted(count, 'problem') if count else 'no problem'}."
            )
        elif analysis.truncated:
            self.summary.setText("There are more than can be listed.")
        else:
            self.summary.setText("" if count else "None: this is a good 1-planar drawing.")
        self.summary.setVisible(bool(self.summary.text()))
        self.mend_button.setText(mend_title(self.document))
        self.mend_button.setVisible(bool(count) and can_mend(self.document))
        self._offer_fix()

    def _current(self) -> Problem | None:
        return self._problems[max(0, self.list.currentRow())] if self._problems else None

    def _offer_fix(self) -> None:
        problem = self._current()
        repair = repair_of(self.document, problem) if problem else None
        self.button.setVisible(repair is not None)
        self.button.setText(repair.title if repair else "Fix")

    def _show_current(self) -> None:
        self.canvas.settle()
        self._offer_fix()
        if (problem := self._current()) and problem.points:
            keys = edge_keys(problem)
            drawing, selection = self.document.drawing, self.document.selection
            # A subfigure's vertices stay selected, or the list would change under the pointer.
            kept = selection.vertices if selection.subfigure(drawing) else ()
            self.document.select(Selection.of(kept if keys else kept or problem.vertices, keys[:1]))
            named_ids = {
                *problem.vertices,
                *(v for key in keys[:_MOST_EDGES] for v in drawing.edges[key].ends),
            }
            self.canvas.jump_to(grown(box_of(problem.points), _CONTEXT * drawing.style.unit), named_ids)

    def _fix_current(self) -> None:
        self.canvas.settle()
        self.canvas.setFocus()
        if problem := self._current():
            fix(self.canvas, problem)
            self._go_on_near(problem)

    def _go_on_near(self, fixed: Problem) -> None:
        """Make the nearest problem the current one, so that the next fix is where the user is looking."""
        self.catch_up()
        spots = ((point, row) for row, problem in enumerate(self._problems) for point in problem.points)
        if fixed in self._problems or not fixed.points:
            return
        if distances := [(math.dist(fixed.points[0], point), row) for point, row in spots]:
            with QSignalBlocker(self.list):
                self.list.setCurrentRow(min(distances)[1])
            self._offer_fix()

    def _mend_all(self) -> None:
        self.canvas.settle()
        self.canvas.setFocus()
        mend_everything(self.canvas)
