"""Paint the contracted graph of one frame of the proof, in the colours that the drawing has there."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Area, Figure, Stroke
from pgf_engine.figure.palette import Palette
from pgf_engine.figure.views.proof import ProofStyler
from pgf_engine.geometry.vectors import corners_of, signed_area
from pgf_engine.layout.component import Points
from pgf_engine.layout.contracted import Contracted
from pgf_engine.layout.skeleton_map import SkeletonMap
from pgf_engine.partitioning.proof import CORNERS, Namer, quadrangle_name
from pgf_gui.render.painting import paint_figure

_MARGIN = 30
_LARGEST_ARC = 220.0  # pixels
_NAME_WIDTH = 70
_TAG_GRID = 24
_OUTER_OPACITY = 0.6  # as a share of an inner face's, since it fills so much more


def fitted(picture: Contracted, room: QRectF) -> Contracted:
    """The picture in pixels, centred in a rectangle."""
    points = np.concatenate([*picture.lines.values(), *picture.curve])
    low, size = (
        complex(points.real.min(), points.imag.min()),
        complex(np.ptp(points.real), np.ptp(points.imag)),
    )
    width, height = (max(side - 2 * _MARGIN, side / 2) for side in (room.width(), room.height()))
    scale = min(width / size.real, height / size.imag, _LARGEST_ARC)
    return picture.mapped(scale, complex(room.center().x(), room.center().y()) - scale * (low + size / 2))


class ContractedPicture:
    """One frame's contracted graph, in pixels, with what the frame says of its parts."""

    def __init__(
        self, picture: Contracted, skeleton: SkeletonMap, styler: ProofStyler, name: Namer, colours: Palette
    ) -> None:
        self._picture, self._skeleton, self._styler = picture, skeleton, styler
        self._name, self._colours, self._step = name, colours, styler.step

    def paint(self, painter: QPainter, room: QRectF, tagged: bool) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        sides, lines = self._skeleton.sides, self._picture.lines
        rings = {
            f: np.concatenate([lines[dart >> 1][:: -1 if dart & 1 else 1][1:] for dart in sides[f]])
            for f in self._styler.open_quadrangles
            if sides[f][0] >> 1 in lines
        }
        areas = [self._area(f, ring, room) for f, ring in rings.items()]
        paint_figure(painter, Figure(areas, self._strokes()))
        for (f, ring), area in zip(rings.items(), areas) if tagged else ():
            self._paint_tag(painter, room, f, ring, is_outer=len(area.rings) > 1)
        for members, place in self._picture.places.items():
            self._paint_vertex(painter, room, members, place)

    def _area(self, f: int, ring: Points, room: QRectF) -> Area:
        colour, opacity = self._styler.shade(f)
        if signed_area(points := _as_points(ring)) >= 0:
            return Area([points], colour, opacity)
        return Area(
            [points, corners_of((0, 0, room.right(), room.bottom()))], colour, opacity * _OUTER_OPACITY
        )

    def _strokes(self) -> list[Stroke]:
        step, styler, strokes = self._step, self._styler, []
        for arc, line in self._picture.lines.items():
            ends, pen = self._skeleton.ends[arc], styler.arc_pen(arc)
            if step and step.adjacent and set(ends) == set(step.adjacent):
                pen = styler.reason_pen
            strokes += [replace(pen, pieces=list(pairwise(_as_points(line))))] if pen else []
        # The skeleton's frame shares its layout with the first step, but not that step's curve.
        curve = (list(pairwise(_as_points(part))) for part in self._picture.curve if step)
        return strokes + [replace(styler.curve_pen, pieces=pieces) for pieces in curve]

    def _paint_tag(self, painter: QPainter, room: QRectF, f: int, ring: Points, is_outer: bool) -> None:
        painter.setPen(QColor(self._colours.crossing))
        if is_outer:
            corner = Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight
            painter.drawText(room.adjusted(0, 0, -8, -4), corner, f"{quadrangle_name(f)}, the outer face")
        elif (spot := self._roomiest_spot(ring)) is not None:
            box = QRectF(spot.real - 30, spot.imag - 15, 60, 30)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, quadrangle_name(f))

    def _roomiest_spot(self, ring: Points) -> complex | None:
        """The point of a face that is farthest from its sides, the chord, the curve and the vertices."""
        polygon = QPolygonF([QPointF(*point) for point in _as_points(ring)])
        xs, ys = (np.linspace(axis.min(), axis.max(), _TAG_GRID) for axis in (ring.real, ring.imag))
        spots = np.array(
            [
                complex(x, y)
                for x in xs
                for y in ys
                if polygon.containsPoint(QPointF(x, y), Qt.FillRule.OddEvenFill)
            ]
        )
        if not len(spots):
            return None
        chord = self._picture.lines.get(self._step.chord, ring) if self._step else ring
        ink = np.concatenate([ring, chord, *self._picture.curve])
        places = np.array(list(self._picture.places.values()))
        room = np.minimum(
            *(np.abs(spots[:, None] - these).min(axis=1) - r for these, r in ((ink, 0), (places, 16)))
        )
        return complex(spots[room.argmax()])

    def _paint_vertex(
        self, painter: QPainter, room: QRectF, members: tuple[int, ...], place: complex
    ) -> None:
        """A vertex is a box with the names of its members, under its role in the step if it has one."""
        colours, metrics, corners = (
            self._colours,
            painter.fontMetrics(),
            self._step.corners if self._step else (),
        )
        roles = [role for role, v in zip(("x", *CORNERS[1:]), corners) if v in members]
        names = [self._name(self._styler.proof.graph.ids[v]) for v in members]
        shown = len(names)
        while shown > 1 and metrics.horizontalAdvance(_joined(names, shown)) > _NAME_WIDTH:
            shown -= 1
        text = metrics.elidedText(_joined(names, shown), Qt.TextElideMode.ElideMiddle, _NAME_WIDTH + 1)
        text = f"{' = '.join(roles)}\n{text}" if roles else text
        size = metrics.size(0, text)
        box = QRectF(0, 0, max(size.width() + 8, metrics.height() + 2), size.height() + 2)
        box.moveCenter(QPointF(place.real, place.imag))
        box.moveLeft(max(1.0, min(box.left(), room.right() - box.width() - 1)))
        is_x = "x" in roles
        fill = self._styler.group_pen(is_x).colour if is_x or len(members) > 1 else colours.paper
        painter.setPen(QPen(QColor(colours.group if is_x else colours.ink), 1.0))
        painter.setBrush(QColor(fill))
        painter.drawRoundedRect(box, 8, 8)
        painter.setPen(QColor(colours.ink))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _joined(names: list[str], shown: int) -> str:
    return ",".join(names[:shown]) + (f" +{len(names) - shown}" if shown < len(names) else "")


def _as_points(line: Points) -> list[Point]:
    return list(zip(line.real.tolist(), line.imag.tolist()))
