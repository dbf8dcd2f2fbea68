"""The one column beside the canvas. It follows the selection."""

from importlib import import_module

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Changed
from pgf_gui.panels.base import Panel
from pgf_gui.panels.drawer import TIPS, Drawer
from pgf_gui.widgets.factories import heading

TITLES = ("Facts", "Problems", "Rotation", "Style", "History", "Lists")
"""The panels that a key leads to, in the order of those keys."""
_MARGIN = 10
_SWATCHES = 252  # pixels
_DRAWER_SHARE, _DRAWER_HEIGHTS = 0.36, (170, 340)


class Inspector(QFrame):
    """The style and the facts of the selection, or else of the drawing, above a `Drawer`.

    The controls come first, since words wrap and would push them about.
    """

    def __init__(self, parent: QWidget, canvas: Canvas) -> None:
        super().__init__(parent)
        self.setObjectName("inspector")
        self._canvas = canvas
        self._panels: dict[str, Panel] = {}
        self.scroller, self.drawer = QScrollArea(self, widgetResizable=True), Drawer(self.__getitem__)
        self._sheet = sheet = QWidget()
        column = QVBoxLayout(sheet)
        column.setContentsMargins(_MARGIN, _MARGIN - 2, 0, 2)
        column.setSpacing(4)
        self.scroller.setWidget(sheet)  # while it is empty, since each new parent styles all children anew
        column.addWidget(self._panel("Style"))
        column.addWidget(self._panel("Selected"))
        column.addSpacing(4)
        column.addWidget(heading("Graph"))
        column.addWidget(facts := self._panel("Facts"))
        column.addStretch(1)
        if grid := facts.layout():
            grid.setContentsMargins(0, 0, 0, 0)
        self.scroller.setFrameShape(QFrame.Shape.NoFrame)
        self.scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.scroller, 1)
        layout.addWidget(self.drawer)
        # A size of its own keeps what it holds from ever resizing the canvas.
        caption = self.fontMetrics().horizontalAdvance("Opacity")
        self.setMinimumSize(caption + _SWATCHES + 2 * _MARGIN, 260)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def __getitem__(self, title: str) -> Panel:
        """The panel with this title, up to date even if it is hidden."""
        (panel := self._panel(title)).catch_up()
        return panel

    def _panel(self, title: str) -> Panel:
        """Make a panel on its first use, so that the editor's start waits for none that is hidden."""
        if title not in self._panels:
            kind: type[Panel] = getattr(import_module(f"{__package__}.{title.lower()}"), f"{title}Panel")
            self._panels[title] = panel = kind()
            if title in TIPS:
                panel.setParent(self.drawer.page)
                panel.hide()
            panel.attach(self._canvas)
        return self._panels[title]

    def attach(self, canvas: Canvas) -> None:
        self._canvas = canvas
        for panel in self._panels.values():
            panel.attach(canvas)

    def follow(self, what: Changed) -> None:
        for panel in self._panels.values():
            panel.follow(what)
        if Changed.DRAWING in what:
            self._count_problems()

    def follow_view(self) -> None:
        self.drawer.lend("Lists" if self._canvas.view is View.COLOURING else None)
        self._panel("Facts").follow(Changed.DRAWING)
        if self._canvas.document.selection:  # the view may hide its style
            self.follow(Changed.SELECTION)
        self._count_problems()

    def _count_problems(self) -> None:
        document = self._canvas.document
        is_quiet = self._canvas.view is View.PLAIN or is_simultaneous(document.drawing)
        is_quiet |= bool(self._canvas.view.kind) and not self._canvas.styler().problems
        self.drawer.show_problems(len(document.analysis.problems), is_quiet)

    def go_to(self, title: str) -> None:
        """Bring a panel into view, and give it the keyboard if it has controls."""
        panel = self[title]
        if title in TIPS:
            self.drawer.open(title)
        else:
            self.scroller.ensureWidgetVisible(panel, 0, 0)
        if panel.focusProxy():
            panel.setFocus()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._sheet.setFixedWidth(
            self.width() - _MARGIN
        )  # a scroll bar comes in the margin, and moves nothing
        least, most = _DRAWER_HEIGHTS
        self.drawer.page.setFixedHeight(min(most, max(least, round(_DRAWER_SHARE * self.height()))))
