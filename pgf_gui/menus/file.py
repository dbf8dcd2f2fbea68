"""The File, Examples and Help menus."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QApplication, QMessageBox

from pgf_engine import __version__
from pgf_engine.figure.looks import LIGHT
from pgf_engine.formats.row import Format
from pgf_engine.formats.table import NATIVE, all_formats
from pgf_gui.assets import EXAMPLES
from pgf_gui.dialogs.messages import ask, choose_files
from pgf_gui.dialogs.shortcuts import ShortcutList
from pgf_gui.menus.registry import Registry

_ABOUT = (
    f"PGF Editor {__version__}, under the MIT licence.\n\n"
    "It splits a 1-planar graph by the algorithm of Sam Barr and Therese Biedl, "
    "“Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph and a Forest”."
)


class FileMenu:
    def __init__(self, actions: Registry, new_window: Callable[[], object]) -> None:
        self._actions, self._tabs, self._preferences = actions, actions.tabs, actions.preferences
        menu, tabs = actions.menu("&File"), actions.tabs
        actions.add(menu, "&New", tabs.new, "Ctrl+N", icon="new")
        actions.add(menu, "New &Window", new_window, "Ctrl+Shift+N")
        actions.add(menu, "&Open…", self._open, "Ctrl+O", icon="open")
        self._recent = actions.submenu(menu, "Open &Recent")
        self._recent.aboutToShow.connect(self._list_recent)
        menu.addSeparator()
        actions.add(menu, "&Save", lambda: tabs.saver().save(), "Ctrl+S", icon="save")
        actions.add(menu, "Save &As…", lambda: tabs.saver().save_as(), "Ctrl+Shift+S")
        export = actions.submenu(menu, "&Export")
        for row in sorted((row for row in all_formats() if row.write), key=lambda row: row.read is not None):
            title = "JSON with the partition" if row is NATIVE else row.title
            actions.add(export, f"{title}…", partial(self._export, row))
        menu.addSeparator()
        actions.add(menu, "&Close Tab", lambda: tabs.close_tab(tabs.currentIndex()), "Ctrl+W")
        actions.add(menu, "&Quit", QApplication.closeAllWindows, "Ctrl+Q")

    def _open(self) -> None:
        readable = [row for row in all_formats() if row.read]
        self._tabs.open(choose_files(self._tabs, self._preferences.folder(), readable))

    def _export(self, row: Format) -> None:
        self._tabs.saver().export(row, replace(self._actions.canvas.looks, palette=LIGHT))

    def _list_recent(self) -> None:
        self._recent.clear()
        for number, path in enumerate(self._preferences.recent_files(), 1):
            text = f"{path.name}  –  {path.parent}".replace("&", "&&").replace("\t", " ")
            action = self._recent.addAction(f"&{number % 10}  {text}")
            action.triggered.connect(lambda _=False, path=path: self._tabs.open([path]))
        self._recent.addSeparator()
        clear = self._recent.addAction("&Clear List")
        clear.setEnabled(bool(self._preferences.recent_files()))
        clear.triggered.connect(self._preferences.clear_recent)


def add_examples_menu(actions: Registry) -> None:
    menu = actions.menu("E&xamples")
    for name, title in EXAMPLES.items():
        actions.add(menu, title, partial(actions.tabs.open_example, name))


def add_help_menu(actions: Registry) -> None:
    menu, window = actions.menu("&Help"), actions.window
    actions.add(menu, "&Shortcuts", lambda: ShortcutList(window, actions.by_menu).exec(), "F1")
    actions.add(menu, "&About", lambda: ask(window, "About", _ABOUT, ["OK"], QMessageBox.Icon.Information))
