"""The low level of detail: paint thousands of edges and vertices at once, as hairlines and dots."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, pairwise

import numpy as np
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Stroke
from pgf_engine.figure.styler import Styler
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.flatten import Polyline
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.render.painting import THINNEST_LINE

_POINTS_OF_A_CURVE = 8
_LARGEST_SQUARE = 4.0  # pixels: a larger dot is seen to have corners


def paint_edges(
    painter: QPainter,
    viewport: Viewport,
    survey: Survey,
    pen_of: Callable[[int], Stroke | None],
    keys: Sequence[int],
) -> None:
    lines: dict[tuple[float, str], list[Polyline]] = defaultdict(list)
    for key, pen in zip(keys, map(pen_of, keys)):
        if pen:
            line = survey.lines[key]
            if len(line) == 2:
                lines[pen.width, pen.colour].append(line)
            elif survey.drawing.edges[key].route.curved:
                lines[pen.width, pen.colour] += pairwise(
                    (*line[:: 1 + len(line) // _POINTS_OF_A_CURVE], line[-1])
                )
            else:
                lines[pen.width, pen.colour] += pairwise(line)
    hair = 1 / painter.device().devicePixelRatioF()  # Qt is ten times slower with any wider line
    for width, colour in sorted(lines):
        painter.setPen(QPen(QColor(colour), hair * min(1.0, max(width * viewport.ink, THINNEST_LINE) / hair)))
        ends = _on_screen(viewport, as_rows(chain.from_iterable(lines[width, colour])))
        painter.drawLines(list(map(QLineF, *ends.reshape(-1, 4).T.tolist())))


def paint_vertices(
    painter: QPainter, viewport: Viewport, styler: Styler, ids: Sequence[str], paper: str
) -> None:
    points: dict[tuple[str, float], list[Point]] = defaultdict(list)
    for mark in map(styler.vertex_mark, ids):
        points[mark.fill if mark.fill and mark.fill != paper else mark.outline, mark.size].append(mark.point)
    for (colour, size), group in points.items():
        paint_dots(painter, viewport, as_rows(group), colour, size * viewport.ink + THINNEST_LINE)


def paint_dots(painter: QPainter, viewport: Viewport, points: Floats, colour: str, size: float) -> None:
    square = size <= _LARGEST_SQUARE
    cap = Qt.PenCapStyle.SquareCap if square else Qt.PenCapStyle.RoundCap
    painter.setPen(QPen(QColor(colour), 0.85 * size if square else size, Qt.PenStyle.SolidLine, cap))
    if len(places := _on_screen(viewport, points)):
        painter.drawPointsNp(*np.ascontiguousarray(places.T))


def as_rows(points: Iterable[Point]) -> Floats:
    return np.fromiter(chain.from_iterable(points), float).reshape(-1, 2)


def _on_screen(viewport: Viewport, places: Floats) -> Floats:
    return np.column_stack(viewport.to_screen((places[:, 0], places[:, 1])))  # type: ignore[arg-type]
