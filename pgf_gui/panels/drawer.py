"""The drawer at the foot of the inspector, for the problems and for the long lists."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from pgf_engine.wording import counted
from pgf_gui.panels.base import Panel

PROBLEMS = "Problems"
TIPS = {
    "Rotation": "The clockwise order at every vertex and crossing",
    "History": "The steps that can be undone",
    "Lists": "Each vertex's list of colours, for the list colouring",
    PROBLEMS: "What keeps this from being a good 1-planar drawing",
}
_RETRY_MS = 150


class Drawer(QFrame):
    """A row of buttons, each of which opens its panel above the row.

    It grows upwards, over the end of the inspector, so neither the canvas nor any control moves.
    """

    def __init__(self, panel_for: Callable[[str], Panel]) -> None:
        super().__init__()
        self.setObjectName("drawer")
        self._panel_for = panel_for
        self.shown: str | None = None
        self._lent_to: str | None = None
        self._is_alarmed = False
        self._problems = (0, False)
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._retry.timeout.connect(lambda: self.show_problems(*self._problems))
        self.page = QWidget()
        self._pages = QVBoxLayout(self.page)
        self._pages.setContentsMargins(0, 0, 0, 0)
        self.buttons = {title: QToolButton(autoRaise=True) for title in TIPS}
        row, column = QHBoxLayout(), QVBoxLayout(self)
        for title, button in self.buttons.items():
            button.setCheckable(True)
            button.setText(title)
            button.setToolTip(TIPS[title])
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(partial(self._toggle, title))
            row.addWidget(button)
        row.insertStretch(len(TIPS) - 1)
        row.setContentsMargins(6, 4, 6, 4)
        row.setSpacing(0)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.page)
        column.addLayout(row)
        self.open(None)

    def open(self, title: str | None) -> None:
        """Show this panel, or with None only the buttons."""
        if self.shown and title != self.shown:
            old = self._panel_for(self.shown)
            if (focus := self.window().focusWidget()) and old.isAncestorOf(focus):
                old.canvas.setFocus()  # else Qt would hand it to a button, which the next Space would press
            old.hide()
        self.shown = title
        if title:
            self._pages.addWidget(panel := self._panel_for(title))
            panel.show()
        self.page.setVisible(bool(title))
        for name, button in self.buttons.items():
            button.setChecked(name == title)
        self._label_problems()

    def lend(self, title: str | None) -> None:
        """Open a panel that the present view needs. With None, close it again if it is still open."""
        if title and title != self.shown:
            self._lent_to = title
            self.open(title)
        elif not title and self._lent_to:
            if self.shown == self._lent_to:
                self._is_alarmed = False
                self.open(None)
            self._lent_to = None

    def _toggle(self, title: str, *_: object) -> None:
        self.open(None if title == self.shown else title)

    def show_problems(self, count: int, is_quiet: bool) -> None:
        """Open on the problems when the first comes, unless another panel is open, and close after the last.

        Quiet problems, such as the loops of a plain figure, only get their button.
        """
        self._problems, is_alarmed = (count, is_quiet), bool(count) and not is_quiet
        if is_alarmed != self._is_alarmed:
            if self.shown != (None if is_alarmed else PROBLEMS):
                self._is_alarmed = is_alarmed
            elif self._is_pointed_at():
                self._retry.start()  # a click that is on its way must land on what it was meant for
            else:
                self._is_alarmed = is_alarmed
                self.open(PROBLEMS if is_alarmed else None)
        self._label_problems()

    def _is_pointed_at(self) -> bool:
        """Whether the pointer is where the open panel is, or would be."""
        parent = self.parentWidget()
        top = 0 if self.shown else -self.page.maximumHeight()
        bottom = top + self.page.maximumHeight()
        return bool(parent and parent.underMouse() and top <= self.mapFromGlobal(QCursor.pos()).y() < bottom)

    def _label_problems(self) -> None:
        (count, is_quiet), button = self._problems, self.buttons[PROBLEMS]
        button.setVisible(bool(count) or self.shown == PROBLEMS)
        button.setText(
            f"Checks ({count:,})" if is_quiet else counted(count, "problem") if count else "No problems"
        )
        if button.property("alarming") != (alarming := bool(count) and not is_quiet):
            button.setProperty("alarming", alarming)
            button.style().unpolish(button)
            button.style().polish(button)
