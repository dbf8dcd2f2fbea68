"""Approximate curves by polylines, to a tolerance relative to their own size.

Crossings and rotations are both read from these polylines, so the two always agree.
"""

import math
from collections.abc import Sequence
from itertools import groupby

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.geometry.vectors import between, box_of, diagonal, minus, point_on

Polyline = tuple[Point, ...]

TOLERANCE = 2e-4  # of a cubic piece's own size
# Near a vertex the steps shrink in proportion, which keeps tangent curves in their true order.
_FINE_STEPS = tuple(0.125 / 1.3**i for i in range(15, -1, -1))


def flatten(pieces: Sequence[Piece]) -> Polyline:
    """The polyline for some pieces, with no point repeated next to itself."""
    points = [pieces[0][0]]
    for index, piece in enumerate(pieces):
        if len(piece) == 4:
            steps = _parameters(piece, at_start=index == 0, at_end=index == len(pieces) - 1)
            points.extend(point_on(piece, t) for t in steps)
        points.append(piece[-1])
    return tuple(point for point, _ in groupby(points))


def _parameters(cubic: Piece, at_start: bool, at_end: bool) -> list[float]:
    """The parameters between 0 and 1 at which to sample a cubic, more densely at an end of the edge."""
    size = diagonal(box_of(cubic))
    bend = max(math.dist(minus(cubic[i + 1], cubic[i]), minus(cubic[i + 2], cubic[i + 1])) for i in (0, 1))
    if not size:
        return []
    # With n equal steps a cubic strays from its polyline by at most 3/4 of `bend` over n squared.
    count = max(1, math.ceil(math.sqrt(0.75 * (bend / size) / TOLERANCE)))
    steps = [i / count for i in range(1, count)]
    if at_start:
        steps = [*_FINE_STEPS, *(t for t in steps if t > 0.13)]
    if at_end:
        steps = [*(t for t in steps if t < 0.87), *(1 - t for t in reversed(_FINE_STEPS))]
    return steps


def leave_discs_straight(line: Polyline, start_radius: float, end_radius: float) -> Polyline:
    """Straighten a polyline inside a disc around each end, so that it leaves along a radius.

    Radii of one disc cannot cross. So curves that graze each other very near their common vertex neither
    count as crossing nor disturb its rotation.
    """
    return _leave_straight(_leave_straight(line, start_radius)[::-1], end_radius)[::-1]


def _leave_straight(line: Polyline, radius: float) -> Polyline:
    centre = line[0]
    outside = next((i for i, point in enumerate(line) if math.dist(centre, point) > radius), 0)
    if outside < 2:
        return line
    inner, outer = line[outside - 1], line[outside]
    near, far = math.dist(centre, inner), math.dist(centre, outer)
    rim = between(inner, outer, (radius - near) / (far - near))
    return (centre, *line[outside:]) if rim in (centre, outer) else (centre, rim, *line[outside:])
