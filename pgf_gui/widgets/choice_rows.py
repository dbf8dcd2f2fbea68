"""Rows of small buttons, on which one click picks a colour, a shape or another value."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QConicalGradient, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QButtonGroup, QColorDialog, QHBoxLayout, QToolButton, QWidget

from pgf_gui.widgets.assets import icon

SWATCHES = {
    "#000000": "Black",
    "#999999": "Grey",
    "#ffffff": "White",
    "#e69f00": "Orange",
    "#56b4e9": "Sky blue",
    "#009e73": "Bluish green",
    "#f0e442": "Yellow",
    "#0072b2": "Blue",
    "#d55e00": "Vermilion",
    "#cc79a7": "Reddish purple",
}
"""Okabe and Ito's colours, which colour-blind readers can tell apart, with grey and white."""
_HEIGHT, _SWATCH_WIDTH = 22, 19


class ChoiceRow(QWidget):
    """A button for each value of a setting. A click leaves the focus where it is."""

    picked = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.buttons: dict[Any, QToolButton] = {}
        self._mixed: list[QToolButton] = []
        self._group = QButtonGroup(self, exclusive=False)  # for the arrow keys
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(0)
        self._row.addStretch()

    @classmethod
    def of(cls, name: str, titles: Mapping[Any, str], icons: str = "") -> "ChoiceRow":
        """Make a row that shows the titles, or else the icons whose names are `icons` and the value."""
        row = cls(name)
        for value, title in titles.items():
            row._add(button := QToolButton(autoRaise=True), value, title)
            if icons:
                button.setIcon(icon(f"{icons}-{value or 'none'}"))
                button.setIconSize(QSize(20, 20))
                button.setFixedWidth(28)
            else:
                button.setText(title)
        return row

    def _add(self, button: QToolButton, value: Any, title: str) -> None:
        button.setCheckable(True)
        button.setFixedHeight(_HEIGHT)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setToolTip(title)
        button.setAccessibleName(f"{self.accessibleName()}: {title}")
        button.clicked.connect(lambda: self._click(value))
        self._group.addButton(button)
        self._row.insertWidget(len(self.buttons), button)
        self.buttons[value] = button
        self.setFocusProxy(next(iter(self.buttons.values())))

    def _click(self, value: Any) -> None:
        self.buttons[value].toggle()  # back again: only `show_values` says what the drawing has
        self.picked.emit(value)

    def show_values(self, values: Sequence[Any]) -> None:
        """Press the button for the one value. If there are several, each is underlined instead."""
        self.setAccessibleDescription("Mixed" if len(values) > 1 else "")
        for value, button in self.buttons.items():
            button.setChecked(len(values) == 1 and values[0] == value)
        self._mixed = [
            button for value, button in self.buttons.items() if len(values) > 1 and value in values
        ]
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for box in map(QToolButton.geometry, self._mixed):
                painter.fillRect(box.center().x() - 4, box.bottom() - 1, 10, 2, self.palette().windowText())


class _Swatch(QToolButton):
    """A button that is a patch of colour. It is struck through for none, and a rainbow for any other."""

    def __init__(self, colour: str | None) -> None:
        super().__init__()
        self.colour = colour
        self.setFixedWidth(_SWATCH_WIDTH)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, patch = self.palette(), QRectF(0, 0, 13, 13)
        patch.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.isChecked() or self.hasFocus():
                style = Qt.PenStyle.DotLine if self.hasFocus() else Qt.PenStyle.SolidLine
                painter.setPen(QPen(palette.windowText(), 1.6, style))
                painter.drawRoundedRect(patch.adjusted(-2.2, -2.2, 2.2, 2.2), 4, 4)
            painter.setPen(QPen(palette.placeholderText(), 0.8))
            if self.colour == ColourRow.OTHER:
                painter.setBrush(_rainbow(patch.center()))
            elif self.colour:
                painter.setBrush(QColor(self.colour))
            painter.drawRoundedRect(patch, 2.5, 2.5)
            if self.colour is None:
                painter.drawLine(patch.bottomLeft() + QPointF(1, -1), patch.topRight() + QPointF(-1, 1))


def _rainbow(centre: QPointF) -> QConicalGradient:
    gradient = QConicalGradient(centre, 0)
    for step in range(7):
        gradient.setColorAt(step / 6, QColor.fromHsvF(step % 6 / 6, 0.7, 1))
    return gradient


class ColourRow(ChoiceRow):
    """The palette, between a button for no colour of one's own and a button that asks for any other."""

    OTHER = "other"

    def __init__(self, name: str, none: str = "Automatic") -> None:
        super().__init__(name)
        self._present, self._other = "#000000", _Swatch(self.OTHER)
        for colour, title in [(None, none), *SWATCHES.items()]:
            self._add(_Swatch(colour), colour, title)
        self._add(self._other, self.OTHER, "Another colour…")

    def _click(self, value: Any) -> None:
        if value != self.OTHER:
            super()._click(value)
            return
        self._other.toggle()
        if (colour := QColorDialog.getColor(QColor(self._present), self, self.accessibleName())).isValid():
            self.picked.emit(colour.name())

    def show_values(self, values: Sequence[Any]) -> None:
        is_other = len(values) == 1 and values[0] not in self.buttons
        self._present = next(filter(None, values), "#000000")
        self._other.colour = self._present if is_other else self.OTHER
        self._other.update()
        super().show_values([value if value in self.buttons else self.OTHER for value in values])
