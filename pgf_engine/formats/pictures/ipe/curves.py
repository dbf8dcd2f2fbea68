"""Each of Ipe's kinds of curve as straight and cubic pieces."""

import math
from collections.abc import Sequence
from itertools import pairwise

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.pictures.ipe.matrix import Matrix
from pgf_engine.geometry.vectors import between, minus, plus


def spline(points: Sequence[Point]) -> list[Piece]:
    """Ipe's spline with these control points.

    Two give a segment, three a parabola, and more a uniform cubic B-spline that is clamped at both ends.
    """
    first, last = points[0], points[-1]
    if len(points) == 2:
        return [(first, last)]
    if len(points) == 3:
        return [(first, between(first, points[1], 2 / 3), between(last, points[1], 2 / 3), last)]
    count, arms = len(points) - 3, []
    for i, (p, q) in enumerate(pairwise(points[1:-1])):
        # This leg of the control polygon spans the knots i - 1 to i + 2, as far as they exist.
        before, after = min(i, 1), min(count - 1 - i, 1)
        span = before + 1 + after
        arms.append((between(p, q, before / span), between(q, p, after / span)))
    joints = [first, *(between(a[1], b[0]) for a, b in pairwise(arms)), last]
    return [(start, *arm, end) for arm, (start, end) in zip(arms, pairwise(joints))]


def old_spline(points: Sequence[Point]) -> list[Piece]:
    """The B-spline of early versions of Ipe.

    Its ends are tripled, so its first and last pieces are straight.
    """
    head, *middle, tail = _uniform([points[0], points[0], *points, points[-1], points[-1]])
    return [(points[0], head[-1]), *middle, (tail[0], points[-1])]


def closed_spline(points: Sequence[Point]) -> list[Piece]:
    return _uniform([*points, *points[:3]])


def _uniform(points: Sequence[Point]) -> list[Piece]:
    """The uniform cubic B-spline with these control points, as Bézier pieces."""
    arms = [(between(p, q, 1 / 3), between(q, p, 1 / 3)) for p, q in pairwise(points)]
    joints = [between(a[1], b[0]) for a, b in pairwise(arms)]
    return [(start, *arm, end) for arm, (start, end) in zip(arms[1:], pairwise(joints))]


def cardinal_spline(points: Sequence[Point], tension: float) -> list[Piece]:
    if len(points) == 2:
        return [tuple(points)]
    padded = [points[0], *points, points[-1]]
    return [
        (p, plus(p, minus(q, before), tension / 3), plus(q, minus(p, after), tension / 3), q)
        for before, p, q, after in zip(padded, points, points[1:], padded[3:])
    ]


def ellipse(matrix: Matrix) -> list[Piece]:
    """The image of the unit circle under the matrix."""
    start = matrix((1, 0))
    return _swept(matrix, 0, math.tau, start, start)


def arc(matrix: Matrix, start: Point, end: Point) -> list[Piece]:
    """An elliptic arc from `start` to `end`: the image of a counterclockwise arc of the unit circle."""

    def angle(point: Point) -> float:
        (x, y), sign = minus(point, matrix[4:6]), math.copysign(1, matrix.determinant)
        return math.atan2(sign * (matrix.a * y - matrix.b * x), sign * (matrix.d * x - matrix.c * y))

    return _swept(matrix, angle(start), (angle(end) - angle(start)) % math.tau, start, end)


def _swept(matrix: Matrix, first: float, sweep: float, start: Point, end: Point) -> list[Piece]:
    """Approximate an elliptic arc by cubics of about a quarter turn at most.

    Angles are on the unit circle.
    """
    count = max(1, math.ceil(sweep / (math.pi / 2) - 0.05))
    angles = [first + sweep * i / count for i in range(count + 1)]
    joints = [start, *(matrix((math.cos(a), math.sin(a))) for a in angles[1:-1]), end]
    tangents = [matrix.turned((-math.sin(a), math.cos(a))) for a in angles]
    arm = 4 / 3 * math.tan(sweep / count / 4)
    return [
        (p, plus(p, leaving, arm), plus(q, arriving, -arm), q)
        for (p, q), (leaving, arriving) in zip(pairwise(joints), pairwise(tangents))
    ]
