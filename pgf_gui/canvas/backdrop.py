"""What the canvas paints besides the drawing: the grid, the legend and the hint on an empty canvas."""

import math
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from pgf_engine.editing.snapping import GRID_STEP, ROW_HEIGHT, Grid
from pgf_engine.figure.ink import ink_box
from pgf_engine.figure.items import Figure
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import legend_figure
from pgf_engine.figure.palette import Palette
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import Box, grown
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.render.painting import paint_figure

_CLOSEST_DOTS = 12.0  # pixels
_INSET, _LABEL_ROOM = 10.0, 18.0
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


@lru_cache(maxsize=64)
def _legend(entries: tuple[LegendEntry, ...], looks: Looks) -> tuple[Figure, tuple[float, float]]:
    figure = legend_figure(entries, looks)
    return figure, ink_box(figure)[2:]


def legend_size(styler: Styler, looks: Looks) -> tuple[float, float]:
    return _legend(tuple(styler.legend()), looks)[1]


def legend_card(viewport: Viewport, survey: Survey, width: float, height: float) -> QRectF:
    """Choose the legend's rectangle on the screen.

    It goes in the bottom left corner, unless it would hide a vertex there and none in a top corner.
    """
    card = QRectF(0, 0, width + 14, height + 14)
    right, bottom = viewport.size[0] - card.width() - _INSET, viewport.size[1] - card.height() - _INSET
    places = [card.translated(x, y) for x, y in ((_INSET, bottom), (_INSET, _INSET), (right, _INSET))]

    def hides_a_vertex(place: QRectF) -> bool:
        corners = viewport.to_drawing((place.left(), place.top())) + viewport.to_drawing(
            (place.right(), place.bottom())
        )
        return bool(len(survey.vertex_boxes.slots_meeting(grown(corners, _LABEL_ROOM * viewport.pixel))))

    return next((place for place in places if not hides_a_vertex(place)), places[0])


def paint_legend(painter: QPainter, viewport: Viewport, survey: Survey, styler: Styler, looks: Looks) -> None:
    legend, size = _legend(tuple(styler.legend()), looks)
    card = legend_card(viewport, survey, *size)
    paper, rim = QColor(looks.palette.paper), QColor(looks.palette.planar)
    paper.setAlphaF(0.9)
    rim.setAlphaF(0.35)
    painter.setPen(rim)
    painter.setBrush(paper)
    painter.drawRoundedRect(card, 6, 6)
    paint_figure(painter, legend, lambda point: (point[0] + card.left() + 8, point[1] + card.top() + 6))


def paint_empty_hint(painter: QPainter, viewport: Viewport, palette: Palette) -> None:
    painter.setPen(QColor(palette.undecided))
    painter.drawText(QRectF(0, 0, *viewport.size), Qt.AlignmentFlag.AlignCenter, _EMPTY_HINT)
