"""What the canvas paints besides the drawing: the grid, and the hint on an empty canvas."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from pgf_engine.editing.snapping import GRID_STEP, ROW_HEIGHT, Grid
from pgf_engine.figure.palette import Palette
from pgf_engine.geometry.vectors import Box
from pgf_gui.canvas.viewport import Viewport

_CLOSEST_DOTS = 12.0  # pixels
_EMPTY_HINT = (
    "Double-click to place a vertex, or press V and click.\n"
    "Press E and drag from a vertex to draw an edge.\n"
    "Press X and click to write a text.\n"
    "The Examples menu has drawings to start from."
)


def grid_step(viewport: Viewport) -> float:
    """Return the grid's spacing in drawing coordinates, doubled until the dots are far enough apart."""
    doublings = max(0, math.ceil(math.log2(_CLOSEST_DOTS / (GRID_STEP * viewport.zoom))))
    return GRID_STEP * viewport.unit * 2.0**doublings


def paint_grid(painter: QPainter, viewport: Viewport, box: Box, grid: Grid, palette: Palette) -> None:
    if grid is Grid.NONE:
        return
    step = grid_step(viewport)
    rise, stagger = (step * ROW_HEIGHT, 0.5) if grid is Grid.TRIANGULAR else (step, 0.0)
    left, top, right, bottom = box
    dots = [
        QPointF(*viewport.to_screen(((column + row % 2 * stagger) * step, row * rise)))
        for row in range(math.floor(top / rise), math.ceil(bottom / rise))
        for column in range(math.floor(left / step), math.ceil(right / step))
    ]
    colour = QColor(palette.planar)
    colour.setAlphaF(0.55)
    painter.setPen(QPen(colour, 1.8, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
    painter.drawPoints(dots)


def paint_empty_hint(painter: QPainter, viewport: Viewport, palette: Palette) -> None:
    painter.setPen(QColor(palette.undecided))
    painter.drawText(QRectF(0, 0, *viewport.size), Qt.AlignmentFlag.AlignCenter, _EMPTY_HINT)
