"""One tab: a canvas, with notices above it and the first problem over it."""

from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from pgf_engine.drawing.problem import InvalidError
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Changed, Document
from pgf_gui.model.keys import native_keys
from pgf_gui.model.preferences import Preferences
from pgf_gui.tabs.proof_bar import ProofBar
from pgf_gui.tabs.simultaneous_bar import SimultaneousBar
from pgf_gui.tools.controller import ToolController
from pgf_gui.widgets.factories import plain_label

_INSET = 10
_LEGEND_ROOM = 300
_REMARK_MS = 7000


class Notice(QFrame):
    """A line of text that stays until it is dismissed, perhaps with one thing to do about it."""

    def __init__(self) -> None:
        super().__init__()
        self.label, self.action, self.dismiss = plain_label(), QPushButton(), QPushButton("Dismiss")
        self._act: Callable[[], object] | None = None
        self.passing = False
        self.action.clicked.connect(self._take_action)
        self.dismiss.clicked.connect(self.hide)
        layout = QHBoxLayout(self)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.action)
        layout.addWidget(self.dismiss)
        self.hide()

    def say(self, text: str, title: str = "", act: Callable[[], object] | None = None) -> None:
        self.passing = False
        self.label.setText(native_keys(text))
        self._act = act
        self.action.setText(title)
        self.action.setVisible(act is not None)
        self.show()

    def say_until_changed(self, text: str) -> None:
        """Show a notice about the drawing as it is now. The next edit, undo or redo hides it."""
        self.say(text)
        self.passing = True

    def paintEvent(self, event: QPaintEvent) -> None:
        # Not a style sheet, which would keep the labels from following a change of theme.
        tint = self.palette().highlight().color()
        tint.setAlphaF(0.2)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), tint)

    def _take_action(self) -> None:
        if self._act:
            self._act()


class Banner(QLabel):
    """A short message that floats over the canvas.

    A bar that came and went would shift the drawing in mid-drag.
    """

    def __init__(self, canvas: QWidget, background: str) -> None:
        super().__init__(canvas, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setStyleSheet(f"background: {background}; color: white; border-radius: 6px; padding: 6px 10px;")
        self.hide()

    def say(self, text: str) -> None:
        self.setText(native_keys(text[:400]))
        self.setVisible(bool(text))

    def place(self, room: int, bottom: int) -> int:
        """Place it at the right of a canvas `room` wide, above `bottom`. Return the next banner's bottom."""
        if self.isHidden():
            return bottom
        width = min(
            self.fontMetrics().horizontalAdvance(self.text()) + 36, max(room - _LEGEND_ROOM, room // 2)
        )
        height = self.heightForWidth(width)
        self.setGeometry(room - width - _INSET, bottom - height, width, height)
        return bottom - height - _INSET


class Tab(QWidget):
    """The widget for one open document: its canvas and tools, with their bars and banners."""

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self.document, self.canvas, self.notice = document, Canvas(document, preferences), Notice()
        self.tools = ToolController(self.canvas)
        self.own_width_at_export: float | None = None
        """The drawing's width in print at its last export. Export Again takes up a change of it."""
        document.setParent(self)
        self.proof_bar, self.pair_bar = ProofBar(self.canvas), SimultaneousBar(self.canvas)
        self.problem, self.remark = Banner(self.canvas, "#c9222d"), Banner(self.canvas, "#444c56")
        self._remark_timer = QTimer(self, singleShot=True, interval=_REMARK_MS)
        self._remark_timer.timeout.connect(self.remark.hide)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.notice)
        layout.addWidget(self.proof_bar)
        layout.addWidget(self.pair_bar)
        pictures = QHBoxLayout()
        pictures.addWidget(self.canvas, 1)
        pictures.addWidget(self.proof_bar.side, 1)
        layout.addLayout(pictures, 1)
        self.setFocusProxy(self.canvas)
        self.notice.dismiss.clicked.connect(self.canvas.setFocus)
        self.canvas.resized.connect(self._place_banners)
        document.changed.connect(self._follow)
        document.history.indexChanged.connect(self._drop_passing_notice)
        document.remarked.connect(self._show_remark)
        self.canvas.restyled.connect(self._show_problem)
        self._show_problem()

    def _follow(self, what: Changed) -> None:
        if Changed.DRAWING in what and self.remark.text():
            self._show_remark("")

    def _drop_passing_notice(self) -> None:
        if self.notice.passing:
            self.notice.hide()

    def _show_problem(self) -> None:
        is_quiet = self.canvas.view is View.PLAIN or is_simultaneous(self.document.drawing)
        problems = [] if is_quiet else self.document.analysis.problems
        self.problem.say(str(InvalidError(problems) if problems else self.canvas.styler().refusal or ""))
        self._place_banners()

    def _show_remark(self, text: str) -> None:
        self.remark.say(text)
        self._remark_timer.start()
        self._place_banners()

    def _place_banners(self) -> None:
        width, height = self.canvas.width(), self.canvas.height()
        self.remark.place(width, self.problem.place(width, height - _INSET))
