"""The View menu."""

from functools import partial

from PySide6.QtWidgets import QDockWidget

from pgf_engine.editing.snapping import Grid
from pgf_engine.figure.view_table import View
from pgf_gui.menus.registry import Registry
from pgf_gui.model.preferences import Theme
from pgf_gui.panels.inspector import TITLES, Inspector

_ZOOM_STEP = 1.25


def add_view_menu(actions: Registry, dock: QDockWidget, inspector: Inspector) -> None:
    menu, preferences = actions.menu("&View"), actions.preferences
    views = {view: (view.title, view.key) for view in View if view.menu == "View"}
    actions.add_choices(menu, views, lambda: actions.canvas.view, lambda view: actions.canvas.set_view(view))
    menu.addSeparator()
    zoom = partial(actions.add, menu, settles=False)
    zoom("&Fit", lambda: actions.canvas.fit(), "F Ctrl+0", icon="fit")
    zoom("Zoom &In", lambda: actions.canvas.zoom_by(_ZOOM_STEP), "Ctrl++ Ctrl+= +")
    zoom("Zoom &Out", lambda: actions.canvas.zoom_by(1 / _ZOOM_STEP), "Ctrl+- -")
    zoom("&Actual Size", lambda: actions.canvas.zoom_by(1 / actions.canvas.viewport.zoom), "Ctrl+1")
    menu.addSeparator()
    snapping = actions.submenu(menu, "&Snapping")
    grids = {grid: (grid.value, keys) for grid, keys in zip(Grid, ("Shift+G", "G", "T"))}
    actions.add_choices(
        snapping, grids, lambda: preferences.choices.grid, lambda grid: preferences.choose(grid=grid)
    )
    snapping.addSeparator()
    actions.add(
        snapping,
        "Snap into &Line with Vertices",
        lambda: preferences.choose(snap_to_vertices=not preferences.choices.snap_to_vertices),
        "Shift+S",
        checked=lambda: preferences.choices.snap_to_vertices,
    )
    actions.add_choices(
        actions.submenu(menu, "&Theme"),
        {theme: (f"&{theme.value}", "") for theme in Theme},
        lambda: preferences.choices.theme,
        lambda theme: preferences.choose(theme=theme),
    )
    panels = actions.submenu(menu, "&Panels")
    actions.add(
        panels,
        "Show the &Inspector",
        lambda: dock.setVisible(dock.isHidden()),
        "Ctrl+\\",
        checked=lambda: not dock.isHidden(),
    )
    for number, title in enumerate(TITLES, 1):
        actions.add(panels, f"&{title}", partial(_go_to, dock, inspector, title), f"Alt+{number}")
    actions.add(panels, "Back to the &Drawing", lambda: actions.canvas.setFocus(), "F6")
    menu.addSeparator()
    tabs = actions.tabs
    for text, step, keys in (("&Next Tab", 1, "Ctrl+PgDown"), ("P&revious Tab", -1, "Ctrl+PgUp")):
        actions.add(menu, text, partial(tabs.step, step), keys)


def _go_to(dock: QDockWidget, inspector: Inspector, title: str) -> None:
    dock.show()
    inspector.go_to(title)
