"""Floating-point geometry, for what is shown or proposed. Exact decisions are in `predicates`."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from pgf_engine.drawing.route import Piece, Point

Box = tuple[float, float, float, float]
"""Left, top, right, bottom."""


def plus(p: Point, q: Point, times: float = 1.0) -> Point:
    return p[0] + times * q[0], p[1] + times * q[1]


def minus(p: Point, q: Point) -> Point:
    return p[0] - q[0], p[1] - q[1]


def between(p: Point, q: Point, t: float = 0.5) -> Point:
    return p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])


def direction(p: Point, q: Point) -> Point:
    """The unit vector from p to q, or zero if they coincide."""
    length = math.dist(p, q) or 1.0
    return (q[0] - p[0]) / length, (q[1] - p[1]) / length


def box_of(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points)
    return min(xs), min(ys), max(xs), max(ys)


def union_of(boxes: Iterable[Box]) -> Box:
    return box_of(corner for box in boxes for corner in (box[:2], box[2:]))


def corners_of(box: Box) -> list[Point]:
    """Clockwise from the top left."""
    left, top, right, bottom = box
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def centre_of(box: Box) -> Point:
    return between(box[:2], box[2:])


def diagonal(box: Box) -> float:
    return math.dist(box[:2], box[2:])


def length_of(line: Sequence[Point]) -> float:
    return sum(math.dist(p, q) for p, q in pairwise(line))


def nearest_on_segment(point: Point, a: Point, b: Point) -> tuple[float, float]:
    """The distance from the point to ab, and the parameter of the nearest spot."""
    ux, uy = direction(a, b)
    along = (point[0] - a[0]) * ux + (point[1] - a[1]) * uy
    t = min(1.0, max(0.0, along / (math.dist(a, b) or 1.0)))
    return math.dist(point, between(a, b, t)), t


def distance_to_line(point: Point, line: Sequence[Point]) -> float:
    """The distance from a point to a polyline."""
    return min(
        (nearest_on_segment(point, a, b)[0] for a, b in pairwise(line)), default=math.dist(point, line[0])
    )


def split_piece(piece: Piece, t: float) -> tuple[Piece, Piece]:
    """Cut a piece at a parameter, by de Casteljau's construction."""
    before, after = [], []
    level = piece
    while level:
        before.append(level[0])
        after.append(level[-1])
        level = tuple(between(p, q, t) for p, q in pairwise(level))
    return tuple(before), tuple(after[::-1])


def point_on(piece: Piece, t: float) -> Point:
    """The point of a straight or cubic piece at a parameter from 0 to 1."""
    if len(piece) == 2:
        return between(piece[0], piece[1], t)
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = piece
    w1, w2, w3 = 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t * t, t**3
    # Offsets from the first point keep a level curve exactly level.
    return (
        x0 + (w1 * (x1 - x0) + w2 * (x2 - x0) + w3 * (x3 - x0)),
        y0 + (w1 * (y1 - y0) + w2 * (y2 - y0) + w3 * (y3 - y0)),
    )


def nearest_on_pieces(point: Point, pieces: Sequence[Piece]) -> tuple[int, float]:
    """The index of the piece nearest to the point, and the parameter on it."""
    found = []
    for index, piece in enumerate(pieces):
        steps = 1 if len(piece) == 2 else 64
        for step in range(steps):
            distance, t = nearest_on_segment(
                point, point_on(piece, step / steps), point_on(piece, (step + 1) / steps)
            )
            found.append((distance, index, (step + t) / steps))
    return min(found)[1:]


def signed_area(ring: Sequence[Point]) -> float:
    """The area of a polygon, positive if it runs clockwise on the screen."""
    offsets = [minus(point, ring[0]) for point in ring]
    return sum(p[0] * q[1] - p[1] * q[0] for p, q in pairwise(offsets)) / 2


def point_along(line: Sequence[Point], distance: float) -> tuple[Point, Point]:
    """The point at a distance along a polyline, and the polyline's direction there."""
    for p, q in pairwise(line):
        if distance <= math.dist(p, q):
            return plus(p, direction(p, q), distance), direction(p, q)
        distance -= math.dist(p, q)
    return line[-1], direction(line[0], line[-1])
