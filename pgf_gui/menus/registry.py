"""Create the menus' actions, and keep them enabled and checked to match the editor's state."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from pgf_gui.canvas.canvas import Canvas
from pgf_gui.menus.answers import UnusedKeys, run_and_answer
from pgf_gui.model.document import Document
from pgf_gui.model.preferences import Preferences
from pgf_gui.tabs.tab_widget import Tabs
from pgf_gui.widgets.assets import icon as load_icon

T = TypeVar("T")
Test = Callable[[], object]


@dataclass(frozen=True)
class _Entry:
    """An action, with the tests for whether it is enabled and whether it is checked."""

    action: QAction
    when: Test | None
    checked: Test | None


class Registry:
    """All the actions of one window, by name. It also gives the menus the current canvas and document."""

    def __init__(self, window: QMainWindow, tabs: Tabs, preferences: Preferences) -> None:
        self.window, self.tabs, self.preferences = window, tabs, preferences
        self.by_menu: dict[str, list[QAction]] = {}
        self._entries: dict[str, _Entry] = {}
        UnusedKeys(window).pressed.connect(self._explain_key)

    @property
    def canvas(self) -> Canvas:
        return self.tabs.current.canvas

    @property
    def document(self) -> Document:
        return self.tabs.current.document

    def __getitem__(self, name: str) -> QAction:
        """Look up an action by its menu text, without the & and any final ellipsis."""
        return self._entries[name].action

    def menu(self, title: str) -> QMenu:
        """Add a menu to the menu bar. The list of shortcuts shows the actions added next under its title."""
        menu = QMenu(title, self.window)
        self.window.menuBar().addMenu(menu)
        self.by_menu[title.replace("&", "")] = []
        return menu

    def submenu(self, parent: QMenu, title: str) -> QMenu:
        menu = QMenu(title, parent)
        parent.addMenu(menu)
        return menu

    def add(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        keys: str = "",
        *,
        when: Test | None = None,
        needs: str = "",
        also: str = "",
        checked: Test | None = None,
        icon: str = "",
        settles: bool = True,
    ) -> QAction:
        """Add an action that calls `run` to a menu. It is enabled while `when` returns a true value.

        `keys` holds its shortcuts, separated by spaces. Unless `settles` is off, a gesture under way is
        cancelled before it runs. `needs` says what enables it, such as "a selected edge". `also` holds
        other words by which Find Command knows it.
        """

        def trigger() -> None:
            if settles:
                self.canvas.settle()
            run_and_answer(self.document, name, run)
            self.refresh()

        name = text.replace("&", "").removesuffix("…")
        action = QAction(text, self.window, checkable=checked is not None)
        action.setIconText(name)
        action.setProperty("needs", needs)
        action.setProperty("also", also)
        action.setShortcuts([QKeySequence(key) for key in keys.split()])
        shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(f"{name} ({shortcut})" if shortcut else name)
        if icon:
            action.setIcon(load_icon(icon))
            action.setIconVisibleInMenu(False)
        action.triggered.connect(trigger)
        menu.addAction(action)
        self._entries[name] = _Entry(action, when, checked)
        list(self.by_menu.values())[-1].append(action)
        return action

    def add_choices(
        self,
        menu: QMenu,
        options: Mapping[T, tuple[str, str]],
        get: Callable[[], T],
        put: Callable[[T], object],
    ) -> None:
        """Add a group of radio items. `options` maps each value to its text and shortcuts."""
        group = QActionGroup(self.window)
        group.setExclusionPolicy(QActionGroup.ExclusionPolicy.ExclusiveOptional)

        def add(value: T, text: str, keys: str) -> QAction:
            return self.add(menu, text, lambda: put(value), keys, checked=lambda: get() == value)

        for value, (text, keys) in options.items():
            group.addAction(add(value, text, keys))

    def _explain_key(self, keys: QKeySequence) -> None:
        """Say why a key did nothing, if it is that of a disabled command."""
        for name, entry in self._entries.items():
            if not entry.action.isEnabled() and keys in entry.action.shortcuts():
                needs = entry.action.property("needs")
                reason = f"needs {needs}" if needs else "has nothing to act on"
                self.document.remarked.emit(f"{name} {reason}")

    def refresh(self) -> None:
        for entry in self._entries.values():
            if entry.when:
                entry.action.setEnabled(bool(entry.when()))
            if entry.checked:
                entry.action.setChecked(bool(entry.checked()))
