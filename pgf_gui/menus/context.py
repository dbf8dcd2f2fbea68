"""The canvas's context menu: those of the menus' actions that fit what was clicked."""

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QMenu

from pgf_gui.menus.registry import Registry

_ON_NOTHING = (("Add Vertex", "Paste"), ("Tidy Up", "Make This Face the Outer One"), ("Select All", "Fit"))
_ON_VERTICES = (("Edit Label", "Reset Label Position", "Join Two Vertices", "Route Between Two Vertices"),)
_ON_EDGES = (
    ("Smooth Curve", "Sharp Corners", "Straighten", "Reroute"),
    ("Add Bend", "Remove Bend", "Subdivide"),
    ("Pin to Forest", "Release Pins"),
)
_ON_ANYTHING = (("Cut", "Copy", "Duplicate", "Delete"),)


def show_context_menu(actions: Registry, arrange: QMenu, where: QPoint) -> None:
    selection = actions.document.selection
    groups = [
        *(_ON_VERTICES if selection.vertices else ()),
        *(_ON_EDGES if selection.edges else ()),
        *_ON_ANYTHING,
    ]
    menu = QMenu(actions.window)
    for group in groups if selection else _ON_NOTHING:
        menu.addActions([actions[name] for name in group if actions[name].isEnabled()])
        menu.addSeparator()
    if len(selection.vertices) > 1:
        menu.addMenu(arrange)
    menu.exec(where)
    menu.deleteLater()
