"""Paint a Figure with Qt: on the canvas and into PNG and PDF files alike."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.figure.fonts import FONT_FAMILIES, LABEL_SIZE, SERIF_FAMILIES, SERIF_SIZE, serif_file
from pgf_engine.figure.items import Area, Figure, Label, Mark, Shape, Stroke, moved_pieces
from pgf_engine.figure.lines import with_heads
from pgf_engine.figure.typeset import BASELINE, label_box, single_lines, typeset
from pgf_engine.geometry.vectors import plus

Mapping = Callable[[Point], Point]

_SMALLEST_LEGIBLE_INK = 0.4
THINNEST_LINE = 0.5
_SERIF_PIXELS = 50  # Qt takes only whole sizes, so serif text is scaled down from this one


def unmoved(point: Point) -> Point:
    return point


def paint_figure(painter: QPainter, figure: Figure, place: Mapping = unmoved, ink: float = 1.0) -> None:
    """Paint a figure's items in their order.

    `place` maps the figure's coordinates to the painter's, and `ink` scales widths and sizes.
    """
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _paint_in_turn(painter, figure.under, place, ink)
    for area in figure.areas:
        _paint_area(painter, area, place)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for stroke in figure.strokes:
        _paint_stroke(painter, stroke, place, ink)
    for mark in figure.marks:
        _paint_mark(painter, mark, place, ink)
    _paint_in_turn(painter, figure.labels, place, ink)
    _paint_in_turn(painter, figure.over, place, ink)
    painter.restore()


def _paint_in_turn(painter: QPainter, items: Sequence[Shape | Label], place: Mapping, ink: float) -> None:
    upright = painter.worldTransform()
    for item in items:
        if isinstance(item, Shape):
            _paint_shape(painter, item, place, ink)
        elif ink * item.font.scale >= _SMALLEST_LEGIBLE_INK or item.annotation is not None:
            for line in single_lines(item):
                _paint_label(painter, line, place, ink)
                painter.setWorldTransform(upright)


@lru_cache(maxsize=1024)
def _colour(name: str, opacity: float = 1.0) -> QColor:
    colour = QColor(name)
    colour.setAlphaF(opacity)
    return colour


@lru_cache(maxsize=1024)
def pen_of(
    colour: str, width: float, dash: tuple[float, ...] = (), opacity: float = 1.0, flat: bool = False
) -> QPen:
    pen = QPen(_colour(colour, opacity), max(width, THINNEST_LINE))
    pen.setCapStyle(Qt.PenCapStyle.FlatCap if flat else Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dash:
        pen.setDashPattern(list(dash))
    return pen


def _path(runs: Iterable[Sequence[Piece]], place: Mapping) -> QPainterPath:
    path = QPainterPath()
    for pieces in runs:
        path.moveTo(*place(pieces[0][0]))
        for piece in pieces:
            if len(piece) == 2:
                path.lineTo(*place(piece[1]))
            else:
                path.cubicTo(*place(piece[1]), *place(piece[2]), *place(piece[3]))
    return path


def _paint_area(painter: QPainter, area: Area, place: Mapping) -> None:
    path = QPainterPath()
    for ring in area.rings:
        path.addPolygon(QPolygonF([QPointF(*place(point)) for point in ring]))
        path.closeSubpath()
    painter.fillPath(path, _colour(area.colour, area.opacity))


def _paint_shape(painter: QPainter, shape: Shape, place: Mapping, ink: float) -> None:
    if shape.fill:
        painter.fillPath(_path(shape.subpaths, place), _colour(shape.fill, shape.opacity))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for stroke in shape.strokes():
        _paint_stroke(painter, stroke, place, ink)


def _paint_stroke(painter: QPainter, stroke: Stroke, place: Mapping, ink: float) -> None:
    if stroke.arrow:
        line, heads = with_heads(stroke, moved_pieces(stroke.pieces, place), ink)
        _paint_stroke(painter, replace(stroke, pieces=line, arrow=None), unmoved, ink)
        for head in heads:
            _paint_area(painter, Area([head], stroke.colour, stroke.opacity), unmoved)
        return
    dash = stroke.dash and tuple(
        length / stroke.width for length in stroke.dash
    )  # Qt counts dashes in widths
    painter.setPen(pen_of(stroke.colour, stroke.width * ink, dash, stroke.opacity))
    if len(stroke.pieces) == 1 and len(piece := stroke.pieces[0]) == 2:
        start, end = QPointF(*place(piece[0])), QPointF(*place(piece[1]))
        if start == end:
            painter.drawPoint(start)  # SVG and PDF paint the caps of an empty line, but Qt does not
        else:
            painter.drawLine(start, end)
    else:
        painter.drawPath(_path([stroke.pieces], place))


def _paint_mark(painter: QPainter, mark: Mark, place: Mapping, ink: float) -> None:
    x, y = plus(place(mark.point), mark.offset, ink)
    painter.setPen(pen_of(mark.outline, mark.outline_width * ink))
    painter.setBrush(_colour(mark.fill) if mark.fill else Qt.BrushStyle.NoBrush)
    if corners := mark.corners():
        painter.drawPolygon(QPolygonF([QPointF(x + ink * dx, y + ink * dy) for dx, dy in corners]))
    else:
        painter.drawEllipse(QPointF(x, y), ink * mark.size / 2, ink * mark.size / 2)


@lru_cache(maxsize=2)
def _label_font(serif: bool) -> QFont:
    font = QFont()
    if serif:
        QFontDatabase.addApplicationFont(str(serif_file()))
        font.setKerning(False)  # as the engine measures it
        font.setFeature(QFont.Tag("liga"), 0)
    font.setFamilies(SERIF_FAMILIES if serif else FONT_FAMILIES)
    font.setPixelSize(_SERIF_PIXELS if serif else round(LABEL_SIZE))
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return font


@lru_cache(maxsize=4096)
def _advance(text: str) -> float:
    return QFontMetricsF(_label_font(False)).horizontalAdvance(text)


def _paint_label(painter: QPainter, label: Label, place: Mapping, ink: float) -> None:
    painter.translate(*place(label.point))
    painter.scale(ink, ink)
    painter.translate(label_box(label)[0], label.offset[1])
    painter.scale(label.font.scale, label.font.scale)
    painter.translate(0, BASELINE)
    painter.setPen(_colour(label.colour))
    painter.setFont(_label_font(serif := label.font.is_serif))
    for run in typeset(label.text, serif):
        if run.glyphs:
            outlines = _path((ring for glyph in run.glyphs for ring in glyph), unmoved)
            outlines.setFillRule(Qt.FillRule.WindingFill)
            painter.fillPath(outlines, _colour(label.colour))
        elif serif:
            painter.scale(shrink := SERIF_SIZE / _SERIF_PIXELS, shrink)
            painter.drawText(QPointF(), run.text)
            painter.scale(1 / shrink, 1 / shrink)
        else:
            spare = 0 if label.flush_left else run.width - _advance(run.text)
            painter.drawText(QPointF(spare / 2, 0), run.text)
        painter.translate(run.width, 0)
