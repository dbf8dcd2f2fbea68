"""The panel for the style that is saved with the drawing."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QColorDialog,
    QComboBox,
    QDoubleSpinBox,
    QGridLayout,
    QLabel,
    QMenu,
    QToolButton,
)

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.style import EDGE_WIDTHS, PLAIN_VERTEX, SHAPES, VERTEX_SIZES
from pgf_gui.model.document import Changed
from pgf_gui.panels.base import Panel
from pgf_gui.widgets.factories import named

_SWATCHES = {
    "White": "#ffffff",
    "Grey": "#8c959f",
    "Red": "#cf222e",
    "Orange": "#e8820c",
    "Yellow": "#f2cc60",
    "Green": "#1a7f37",
    "Blue": "#0a66c2",
    "Pink": "#bf3989",
}


def _swatch(colour: str) -> QPixmap:
    pixmap = QPixmap(32, 32)
    pixmap.fill(QColor(colour))
    return pixmap


class ColourButton(QToolButton):
    """A button that shows a colour, with a menu to pick another."""

    picked = Signal(object)
    """A colour, or None to follow the theme."""

    def __init__(self, name: str) -> None:
        super().__init__(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        named(self, name, tip=True)
        self._colour = "#000000"
        menu = QMenu(self)
        menu.addAction("Default").triggered.connect(lambda: self.picked.emit(None))
        for title, colour in _SWATCHES.items():
            menu.addAction(_swatch(colour), title).triggered.connect(
                lambda _=False, c=colour: self.picked.emit(c)
            )
        menu.addAction("Other…").triggered.connect(self._ask)
        self.setMenu(menu)

    def show_colour(self, colour: str) -> None:
        self._colour = colour
        self.setIcon(_swatch(colour))

    def _ask(self) -> None:
        if (colour := QColorDialog.getColor(QColor(self._colour), self, self.accessibleName())).isValid():
            self.picked.emit(colour.name())


class StylePanel(Panel):
    """The panel that sets the shape, colour and size of vertices, and the pens of the two parts."""

    title = "Style"
    follows = Changed.DRAWING | Changed.SELECTION

    def __init__(self) -> None:
        super().__init__()
        self._syncing = False
        self.scope = QLabel()
        self.shape = named(QComboBox(), "Vertex shape")
        self.shape.addItems([shape.capitalize() for shape in SHAPES])
        self.shape.activated.connect(lambda index: self._set("vertex_shape", SHAPES[index]))
        self.labels = QCheckBox("Show labels")
        self.labels.clicked.connect(lambda shown: self._set("labels", shown))
        self.colours = {
            part: self._colour_button(f"{part}_colour") for part in ("vertex", "forest", "planar")
        }
        self.sizes = {
            "vertex": self._spin_box("vertex_size", VERTEX_SIZES, 1.0),
            "forest": self._spin_box("forest_width", EDGE_WIDTHS, 0.5),
            "planar": self._spin_box("planar_width", EDGE_WIDTHS, 0.2),
        }
        self.setFocusProxy(self.shape)
        grid = QGridLayout(self)
        grid.addWidget(self.scope, 0, 0, 1, 3)
        for row, (part, lead) in enumerate(
            zip(self.colours, (self.shape, QLabel("Forest"), QLabel("Planar part"))), 1
        ):
            for column, widget in enumerate((lead, self.colours[part], self.sizes[part])):
                grid.addWidget(widget, row, column)
        grid.addWidget(self.labels, 4, 0, 1, 3)
        grid.setAlignment(Qt.AlignmentFlag.AlignTop)

    def _colour_button(self, setting: str) -> ColourButton:
        button = ColourButton(_in_words(setting).capitalize())
        button.picked.connect(lambda colour: self._set(setting, colour))
        return button

    def _spin_box(self, setting: str, limits: tuple[float, float], step: float) -> QDoubleSpinBox:
        name = _in_words(setting).capitalize()
        box = named(QDoubleSpinBox(decimals=1, suffix=" pt"), name, tip=True)
        box.setKeyboardTracking(False)
        box.setRange(*limits)
        box.setSingleStep(step)
        box.valueChanged.connect(lambda value: self._set(setting, value, merge=True))
        box.installEventFilter(self)
        return box

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Apply a number on Enter, and send Undo and Redo to the drawing's history, not the field's."""
        keys = QKeySequence.StandardKey
        entered = isinstance(event, QKeyEvent) and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if entered and event.type() == QEvent.Type.KeyPress:
            self.canvas.setFocus()  # leaving the field applies the number
            return True
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride):
            return False
        return event.matches(keys.Undo) or event.matches(keys.Redo)

    def _targets(self) -> list[str]:
        drawing = self.document.drawing
        return drawing.in_order(self.document.selection.vertices or drawing.vertices)

    def _set(self, setting: str, value: Any, merge: bool = False) -> None:
        """Change one setting as an undoable edit. With `merge`, repeated changes make one undo step."""
        if self._syncing:
            return
        self.canvas.settle()
        drawing = self.document.drawing
        if setting.startswith("vertex_"):
            update = {setting.removeprefix("vertex_"): value}
            targets = {v: drawing.vertices[v] for v in self._targets()}
            change = Change({v: replace(x, style=replace(x.style, **update)) for v, x in targets.items()})
        else:
            change = Change(style=replace(drawing.style, **{setting: value}))
        series = (setting, self.document.selection) if merge else None
        self.document.edit(f"Change {_in_words(setting)}", change, series=series)

    def refresh(self) -> None:
        drawing, palette, selected = (
            self.document.drawing,
            self.canvas.colours,
            self.document.selection.vertices,
        )
        first = min(selected) if selected else next(iter(drawing.vertices), None)
        vertex, style = PLAIN_VERTEX if first is None else drawing.vertices[first].style, drawing.style
        self._syncing = True
        self.scope.setText("Selected vertices" if selected else "All vertices")
        self.shape.setCurrentIndex(SHAPES.index(vertex.shape))
        self.labels.setChecked(style.labels)
        for part, colour, size in (
            ("vertex", vertex.colour or palette.ink, vertex.size),
            ("forest", style.forest_colour or palette.forest, style.forest_width),
            ("planar", style.planar_colour or palette.planar, style.planar_width),
        ):
            self.colours[part].show_colour(colour)
            self.sizes[part].setValue(size)
        self._syncing = False


def _in_words(setting: str) -> str:
    return setting.replace("_", " ").replace("planar", "planar part")
