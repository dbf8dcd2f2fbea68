"""The main window. It only puts the tabs, inspector, menus and bars together."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QPoint, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QComboBox, QDockWidget, QMainWindow, QToolBar, QToolButton, QWidget

from pgf_engine.figure.view_table import View
from pgf_gui.menus.arrange import ArrangeMenu
from pgf_gui.menus.context import show_context_menu
from pgf_gui.menus.draw import DrawMenu
from pgf_gui.menus.edit import EditMenu
from pgf_gui.menus.figure import FigureMenu
from pgf_gui.menus.file import FileMenu, add_examples_menu, add_help_menu
from pgf_gui.menus.paper import PaperMenu
from pgf_gui.menus.registry import Registry
from pgf_gui.menus.select import SelectMenu
from pgf_gui.menus.view import add_view_menu
from pgf_gui.model.document import Changed
from pgf_gui.model.keys import native_keys
from pgf_gui.model.preferences import Preferences
from pgf_gui.panels.inspector import Inspector
from pgf_gui.storage.recovery import Recovery
from pgf_gui.tabs.tab_widget import Tabs
from pgf_gui.tools.partitions import show_view
from pgf_gui.tools.table import FIGURE_TOOLS, TOOLS
from pgf_gui.widgets.factories import named
from pgf_gui.window.hover import HoverKeeper
from pgf_gui.window.status_bar import StatusBar

_PAUSE_MS = 200
_LAYOUT_VERSION = 2  # Qt ignores a stored layout of another version
_WINDOW_FRAME = QSize(4, 36)
_UNREPORTED_PANELS = QSize(0, 54)  # Wayland calls the whole screen available


class Window(QMainWindow):
    """A main window: the tabs of open drawings, with the inspector, menus, toolbar and status bar."""

    closed = Signal()

    def __init__(
        self, preferences: Preferences, recovery: Recovery, new_window: Callable[[], object]
    ) -> None:
        super().__init__()
        self._settings = preferences.settings
        self.tabs, self.status = Tabs(preferences, recovery), StatusBar()
        self.setCentralWidget(self.tabs)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)  # Qt's own would hide the toolbars
        self._dock = dock = self._add_dock()
        self._had_inspector: bool | None = None
        """While the proof is shown, whether the inspector was shown before it."""
        self.panels = Inspector(dock, self.tabs.current.canvas)
        dock.setWidget(self.panels)
        self._put_off = Changed(0)
        """What has changed under a gesture and is not shown yet."""
        self._graph_shown: object = None
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._catch_up)

        self.commands = commands = Registry(self, self.tabs, preferences)
        self._menus = FileMenu(commands, new_window), EditMenu(commands), SelectMenu(commands)
        self._draw, self._arrange = DrawMenu(commands), ArrangeMenu(commands)
        self._figure = FigureMenu(commands)
        add_view_menu(commands, dock, self.panels)
        self._paper = PaperMenu(commands)
        add_examples_menu(commands)
        add_help_menu(commands)
        self.view_box = named(QComboBox(), "View", tip=True)
        self._add_toolbar()
        self._add_figure_tools()
        self._hover = HoverKeeper(self, self.tabs)

        self.tabs.switched.connect(self._attach)
        self.tabs.changed.connect(self._follow)
        self.tabs.described.connect(self._describe)
        self.tabs.viewport_changed.connect(self._show_counts)
        self.tabs.view_changed.connect(self._show_view)
        self.tabs.tool_changed.connect(commands.refresh)
        self.tabs.menu_requested.connect(self._show_context_menu)
        preferences.changed.connect(self._follow_preferences)
        self._restore_layout()
        self._attach()

    def _add_dock(self) -> QDockWidget:
        """Add the inspector's dock, which has no title bar. Its width can be dragged and is remembered."""
        dock = QDockWidget("Inspector", self)
        dock.setObjectName("Inspector")
        dock.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        dock.setTitleBarWidget(QWidget())
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, dock)
        return dock

    def _add_toolbar(self) -> None:
        bar = self.addToolBar("Toolbar")
        bar.setObjectName("Toolbar")
        bar.setMovable(False)
        bar.setIconSize(QSize(20, 20))
        captioned = [*(tool.name for tool in TOOLS), "Keep 1-planar"]
        for group in (["New", "Open", "Save"], ["Undo", "Redo"], captioned[:-1], captioned[-1:], ["Fit"]):
            bar.addActions([self.commands[name] for name in group])
            bar.addSeparator()
        for name in captioned:
            if isinstance(button := bar.widgetForAction(self.commands[name]), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for view in View:
            self.view_box.addItem(view.title)
        self.view_box.setMaxVisibleItems(len(View))
        self.view_box.activated.connect(self._choose_view)
        bar.addWidget(self.view_box)

    def _add_figure_tools(self) -> None:
        bar = QToolBar("Figure tools", self, movable=False, iconSize=QSize(20, 20))
        bar.setObjectName("Figure tools")
        bar.addActions([self.commands[tool.name] for tool in FIGURE_TOOLS])
        self.addToolBar(Qt.ToolBarArea.LeftToolBarArea, bar)

    def _restore_layout(self) -> None:
        is_wayland = QGuiApplication.platformName().startswith("wayland")
        room = (
            self.screen().availableSize()
            - _WINDOW_FRAME
            - (_UNREPORTED_PANELS if is_wayland else QSize(0, 0))
        )
        self.resize(QSize(1280, 820).boundedTo(room))
        if isinstance(stored := self._settings.value("geometry"), QByteArray):
            self.restoreGeometry(stored)
        if isinstance(stored := self._settings.value("layout"), QByteArray):
            self.restoreState(stored, _LAYOUT_VERSION)

    def _attach(self) -> None:
        """Point the inspector, the tool and the bars at the tab that has become current."""
        self.panels.attach(self.tabs.current.canvas)
        if not self.tabs.current.tools.tool.is_review:
            self._draw.use(self._draw.tool)
        self._follow(Changed.FILE)
        self._show_view()
        self._describe("")

    def _follow(self, what: Changed) -> None:
        """Show a change. The steps of a gesture wait until it pauses or ends.

        Only a small drawing's inspector follows at once, and only a step that changes what crosses what.
        """
        if what == Changed.INTERRUPTED:
            return
        self._put_off |= what
        document = self.tabs.current.document
        if not document.is_previewing:
            self._catch_up()
            return
        self._pause.start()
        is_watched = self.tabs.current.canvas.has_gesture and not document.is_large
        if is_watched and (graph := document.analysis.graph) is not self._graph_shown:
            self._graph_shown = graph
            self.panels.follow(what)

    def _catch_up(self) -> None:
        what, self._put_off = self._put_off, Changed(0)
        self._pause.stop()
        self.panels.follow(what)
        document = self.tabs.current.document
        self._graph_shown = None if document.is_large else document.analysis.graph
        self.setWindowTitle(f"{document.title.replace('[*]', '[*][*]')}[*] – PGF Editor")
        self.setWindowModified(document.modified)
        self.commands.refresh()
        self._show_counts()

    def _follow_preferences(self) -> None:
        self._follow(Changed.SELECTION)

    def _describe(self, text: str) -> None:
        self.status.hint.setText(native_keys(text or self.tabs.current.tools.tool.hint))

    def _show_counts(self) -> None:
        self.status.show_counts(self.tabs.current.canvas)

    def _make_room(self, for_proof: bool) -> None:
        """Hide the inspector for the proof, whose two pictures need the width, and bring it back after."""
        if for_proof and self._had_inspector is None:
            self._had_inspector = not self._dock.isHidden()
            if self._dock.isAncestorOf(self.focusWidget() or self):
                self.tabs.current.canvas.setFocus()
            self._dock.hide()
        elif not for_proof:
            if self._had_inspector:
                self._dock.show()
            self._had_inspector = None

    def _show_view(self) -> None:
        self._make_room(self.tabs.current.canvas.view is View.PROOF)
        self.view_box.setCurrentIndex(list(View).index(self.tabs.current.canvas.view))
        self.commands.refresh()
        self.panels.follow_view()
        self._show_counts()

    def _choose_view(self, index: int) -> None:
        canvas = self.tabs.current.canvas
        show_view(canvas, list(View)[index])
        self._show_view()  # the user may have cancelled
        canvas.setFocus()

    def _show_context_menu(self, where: QPoint) -> None:
        self._hover.put_out()
        show_context_menu(self.commands, self._arrange.menu, where)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self.tabs.open([Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()])

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ActivationChange:
            if self.isActiveWindow():
                self.tabs.look_for_outside_change()
            else:
                self._hover.put_out()
        super().changeEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.tabs.close_all():
            event.ignore()
            return
        self._make_room(for_proof=False)
        self._settings.setValue("geometry", self.saveGeometry())
        self._settings.setValue("layout", self.saveState(_LAYOUT_VERSION))
        self.closed.emit()
