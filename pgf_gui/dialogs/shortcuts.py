"""The list of shortcuts, made from the menus themselves."""

from collections.abc import Mapping, Sequence

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from pgf_gui.model.keys import native_keys
from pgf_gui.widgets.factories import named

_ON_THE_CANVAS = (
    ("Cancel a gesture, or select nothing", "Esc"),
    ("Nudge the selection or the active handle", "Arrow keys, with Shift by a grid step"),
    ("Nudge a label", "Alt+arrow keys"),
    ("Pan", "Scroll, Space+drag, middle drag, Ctrl+arrow keys"),
    ("Zoom at the pointer", "Ctrl+scroll, pinch"),
    ("Add a vertex, add or remove a bend, edit a label", "Double-click"),
    ("Draw an edge with the Select tool", "Ctrl+drag"),
    ("Add to the selection", "Shift+click, Shift+drag"),
    ("Select the next thing that overlaps there", "Click again"),
    ("Move the selection", "Drag inside its frame"),
    ("Curve an edge", "Drag it"),
    ("Give an edge a corner", "Shift+drag it"),
    ("Add a parallel edge or a loop", "Hold Shift with the Edge or Pen tool"),
    ("Suspend snapping", "Hold Alt"),
    ("Pin a crossing", "Click it"),
)


class ShortcutList(QDialog):
    """The dialog that lists the canvas's gestures and the shortcuts of every menu."""

    def __init__(self, parent: QWidget, menus: Mapping[str, Sequence[QAction]]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Shortcuts")
        self.resize(720, 560)
        tree = named(QTreeWidget(), "Shortcuts")
        tree.setAlternatingRowColors(True)
        tree.setHeaderLabels(["Action", "Keys"])
        groups = {"On the canvas": [(action, native_keys(keys)) for action, keys in _ON_THE_CANVAS]}
        for title, actions in menus.items():
            groups[title] = [(action.iconText(), _keys(action)) for action in actions if action.shortcuts()]
        for title, rows in groups.items():
            if rows:
                QTreeWidgetItem(tree, [title]).addChildren([QTreeWidgetItem(list(row)) for row in rows])
        tree.expandAll()
        tree.resizeColumnToContents(0)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(tree)
        layout.addWidget(buttons)


def _keys(action: QAction) -> str:
    return ", ".join(keys.toString(QKeySequence.SequenceFormat.NativeText) for keys in action.shortcuts())
