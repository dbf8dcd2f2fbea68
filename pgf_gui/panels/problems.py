"""The list of problems. A click zooms to one, and its button fixes it."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget, QPushButton, QVBoxLayout

from pgf_engine.drawing.problem import Problem, edge_keys
from pgf_engine.geometry.vectors import box_of, grown
from pgf_gui.model.document import Document
from pgf_gui.model.selection import Selection
from pgf_gui.panels.base import Panel
from pgf_gui.tools.route_search import search_for
from pgf_gui.widgets.factories import named, plain_label

if TYPE_CHECKING:
    from pgf_engine.editing.repairs import Repair

_CONTEXT = 60.0  # points round the spot


def _repair_for(document: Document, problem: Problem) -> "Repair | None":
    from pgf_engine.editing.repairs import repair_for

    return repair_for(document.analysis, problem)


def fix(document: Document, problem: Problem) -> None:
    """Apply the automatic repair for a problem, if it has one."""
    repair = _repair_for(document, problem)
    if repair and (change := search_for(document, repair.make)):
        document.edit(repair.title, change, Selection())


class ProblemsPanel(Panel):
    """The panel that lists the drawing's problems, and offers a repair for the current one."""

    title = "Problems"

    def __init__(self) -> None:
        super().__init__()
        self._problems: list[Problem] = []
        self.summary = plain_label()
        self.list = named(QListWidget(), "Problems")
        self.list.setWordWrap(True)
        self.list.setAlternatingRowColors(True)
        self.list.setSpacing(2)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setMinimumHeight(50)
        self.list.currentRowChanged.connect(self._show_current)
        self.list.itemClicked.connect(self._show_current)
        self.list.itemActivated.connect(self._show_current)
        self.button = QPushButton("Fix")
        self.button.clicked.connect(self._fix_current)
        self.setFocusProxy(self.list)
        layout = QVBoxLayout(self)
        layout.setAlignment(Qt.AlignmentFlag.AlignTop)
        for widget in (self.summary, self.list, self.button):
            layout.addWidget(widget)

    def refresh(self) -> None:
        analysis, messages = self.document.analysis, [problem.message for problem in self._problems]
        self._problems = analysis.problems
        if messages != (current := [problem.message for problem in self._problems]):
            with QSignalBlocker(self.list):
                self.list.clear()
                self.list.addItems(current)
                self.list.setCurrentRow(0)
        self.list.setVisible(bool(self._problems))
        self.summary.setVisible(analysis.truncated or not self._problems)
        good = "None: this is a good 1-planar drawing."
        self.summary.setText("There are more than can be listed." if self._problems else good)
        self._offer_fix()

    def _current(self) -> Problem | None:
        return self._problems[max(0, self.list.currentRow())] if self._problems else None

    def _offer_fix(self) -> None:
        problem = self._current()
        repair = _repair_for(self.document, problem) if problem else None
        self.button.setVisible(repair is not None)
        self.button.setText(repair.title if repair else "Fix")

    def _show_current(self) -> None:
        self.canvas.settle()
        self._offer_fix()
        if (problem := self._current()) and problem.points:
            keys = edge_keys(problem)
            self.document.select(Selection.of(edges=keys[:1]) if keys else Selection.of(problem.vertices))
            self.canvas.zoom_to(grown(box_of(problem.points), _CONTEXT * self.document.drawing.style.unit))

    def _fix_current(self) -> None:
        self.canvas.settle()
        if problem := self._current():
            fix(self.document, problem)
            self.canvas.setFocus()
