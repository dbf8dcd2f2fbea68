"""Arrow keys move the selection, the active handle or a label."""

from PySide6.QtCore import Qt

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.editing import groups, placement, shapes
from pgf_engine.editing.snapping import GRID_STEP
from pgf_engine.geometry.vectors import plus
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.tools.label_drags import placed_edge_label, shifted_vertex_label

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
        if change:
            self._document.edit(text, change, series=(text, self._presses))
        else:
            self._document.remarked.emit("The selection has no label that can be moved")

    def _selection(self, offset: Point) -> Change:
        drawing, selection = self._document.drawing, self._document.selection
        if (node := self._canvas.active_node) and (path := self._canvas.selected_path):
            return path.with_handle_at(node[1], plus(path.handles[node[1]], offset))
        if not self._canvas.active_handle:
            ids = selection.moving_vertices(drawing)
            return groups.transform(drawing, ids, selection.annotations, placement.shift(offset))
        key, handle = self._canvas.active_handle
        point = plus(shapes.handles(pieces := drawing.pieces(key))[handle], offset)
        return placement.reshape(drawing, key, shapes.move_handle(pieces, handle, point))

    def _labels(self, offset: Point) -> Change:
        canvas, styler, selection = self._canvas, self._canvas.styler(), self._document.selection
        changes = []
        for v in selection.vertices:
            if (label := styler.label(v)) and not self._document.drawing.vertices[v].style.label_inside:
                changes.append(shifted_vertex_label(canvas, styler, v, plus(label.offset, offset)))
        for key in selection.edges:
            if label := styler.labeller.of_edge(key):
                centre = plus(label.point, plus(label.offset, offset), canvas.viewport.point)
                changes.append(placed_edge_label(canvas, key, centre))
        return Change(
            {v: vertex for change in changes for v, vertex in change.vertices.items()},
            {key: edge for change in changes for key, edge in change.edges.items()},
        )
