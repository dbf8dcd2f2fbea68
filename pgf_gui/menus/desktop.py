"""The commands that put the editor in the desktop's menu of applications, and take it out."""

from collections.abc import Callable

from PySide6.QtWidgets import QMenu

from pgf_gui.dialogs.messages import ask
from pgf_gui.menus.registry import Registry
from pgf_gui.startup import menu_entry


def add_desktop_commands(actions: Registry, menu: QMenu) -> None:
    def run(change: Callable[[], str]) -> None:
        try:
            actions.document.remarked.emit(change())
        except menu_entry.MenuEntryError as error:
            ask(actions.window, "Applications menu", str(error), ["OK"])

    if menu_entry.is_offered():
        actions.add(menu, "&Install Menu Entry", lambda: run(menu_entry.install))
        actions.add(menu, "&Remove Menu Entry", lambda: run(menu_entry.remove))
