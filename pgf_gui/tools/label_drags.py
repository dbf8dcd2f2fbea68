"""Drags that move the label of a vertex or an edge, and the one that resizes a text."""

import math
from dataclasses import replace

from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.drawing.style import FONT_SIZES
from pgf_engine.editing.label_places import place_beside
from pgf_engine.figure.fonts import Font
from pgf_engine.figure.styler import Styler
from pgf_engine.geometry.vectors import minus, plus
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.picking import Pointer
from pgf_gui.tools.drags import Drag


def shifted_vertex_label(canvas: Canvas, styler: Styler, v: str, shown: Point) -> Change:
    """Return the change that shows a vertex's label at this offset, in points."""
    x, y = styler.labeller.offset_to_save(v, shown)
    return Change({v: replace(canvas.document.drawing.vertices[v], label_offset=(round(x, 1), round(y, 1)))})


def placed_edge_label(canvas: Canvas, key: int, centre: Point) -> Change:
    """Return the change that centres an edge's label on a point of the drawing."""
    document = canvas.document
    at = place_beside(document.analysis.survey.lines[key], centre, canvas.viewport.point)
    return Change(edges={key: replace(document.drawing.edges[key], label_at=at)})


class FreeDrag(Drag):
    """A drag that does not snap."""

    hint = "Esc cancels"

    def aim(self, pointer: Pointer, point: Point) -> Point:
        return point


class MoveLabel(FreeDrag):
    """The drag of a vertex's label, which changes its offset from the vertex."""

    def __init__(self, canvas: Canvas, start: Pointer, v: str) -> None:
        super().__init__(canvas, start, start.point)
        label = start.styler.label(v)
        self._v, self._offset = v, label.offset if label else (0.0, 0.0)
        self.text = f"Move the label of {canvas.document.drawing.name(v)}"

    def change_for(self, point: Point) -> Change:
        shown = plus(self._offset, minus(point, self.anchor), 1 / self.canvas.viewport.point)
        return shifted_vertex_label(self.canvas, self.start.styler, self._v, shown)


class MoveEdgeLabel(FreeDrag):
    """The drag of an edge's label, along the edge and away from it."""

    def __init__(self, canvas: Canvas, start: Pointer, key: int) -> None:
        label = start.styler.labeller.of_edge(key)
        super().__init__(
            canvas, start, plus(label.point, label.offset, canvas.viewport.point) if label else start.point
        )
        self._key, self.text = key, f"Move the label of {canvas.document.drawing.edge_name(key)}"

    def change_for(self, point: Point) -> Change:
        return placed_edge_label(self.canvas, self._key, point)


class ResizeText(FreeDrag):
    """The drag of a corner of a text's frame, which sets the size of its letters in half points."""

    text = "Resize text"

    def __init__(self, canvas: Canvas, start: Pointer, key: int) -> None:
        super().__init__(canvas, start, start.point)
        text = canvas.document.drawing.annotations[key]
        assert isinstance(text, TextAnnotation)
        self._key, self._before = key, text

    def change_for(self, point: Point) -> Change:
        text, style = self._before, self.document.drawing.style
        factor = math.dist(point, text.point) / (math.dist(self.anchor, text.point) or 1.0)
        size = min(max(round(2 * factor * Font.of(style, text.size).size) / 2, FONT_SIZES[0]), FONT_SIZES[1])
        self.hint = f"{size:g} pt · Esc cancels"
        return Change(
            annotations={self._key: replace(text, size=None if size == Font.of(style).size else size)}
        )
