"""Arrow keys move the selection, the active handle or a label."""

from dataclasses import replace

from PySide6.QtCore import Qt

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.editing import placement, shapes
from pgf_engine.editing.snapping import GRID_STEP
from pgf_engine.geometry.vectors import plus
from pgf_gui.canvas.canvas import Canvas

_STEP = 2.0  # points


class Nudger:
    """The handler of the arrow keys, which makes a small move for each press."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas, self._document = canvas, canvas.document
        self._presses = 0

    def nudge(self, way: Point, modifiers: Qt.KeyboardModifier, held: bool) -> None:
        """Move one step in the direction `way`. The repeats of a held key merge into one undo step."""
        self._presses += not held
        step = GRID_STEP if modifiers & Qt.KeyboardModifier.ShiftModifier else _STEP
        points = plus((0, 0), way, step)
        if modifiers & Qt.KeyboardModifier.AltModifier:
            text, change = "Nudge label", self._labels(points)
        else:
            text, change = "Nudge", self._selection(plus((0, 0), points, self._document.drawing.style.unit))
        self._document.edit(text, change, series=(text, self._presses))

    def _selection(self, offset: Point) -> Change:
        drawing = self._document.drawing
        if not self._canvas.active_handle:
            return placement.transform(
                drawing, self._document.selection.with_ends(drawing), placement.shift(offset)
            )
        key, handle = self._canvas.active_handle
        point = plus(shapes.handles(pieces := drawing.pieces(key))[handle], offset)
        return placement.reshape(drawing, key, shapes.move_handle(pieces, handle, point))

    def _labels(self, offset: Point) -> Change:
        vertices = self._document.drawing.vertices
        labels = {
            v: label for v in self._document.selection.vertices if (label := self._canvas.styler().label(v))
        }
        return Change(
            {v: replace(vertices[v], label_offset=plus(label.offset, offset)) for v, label in labels.items()}
        )
