"""Tell a real move from one that only rounding makes, as when a circle is arranged on a circle again."""

import math
from dataclasses import replace

from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point

_UNSEEN = 1e-6  # of a point


def unless_rounding(drawing: Drawing, change: Change) -> Change:
    """The change, or the empty one if it does no more than shift points by rounding errors."""
    near, before = _UNSEEN * drawing.style.unit, drawing.present_values(change)
    for v, vertex in change.vertices.items():
        old = before.vertices[v]
        if not (vertex and old and math.dist(vertex.point, old.point) <= near):
            return change
    (rest, points), (old_rest, old_points) = _taken_apart(change), _taken_apart(before)
    is_same = rest == old_rest and all(math.dist(p, q) <= near for p, q in zip(points, old_points))
    return Change() if is_same else change


def _taken_apart(change: Change) -> tuple[Change, list[Point]]:
    """The change with all its points at the origin, and those points."""
    points: list[Point] = []

    def take(point: Point) -> Point:
        points.append(point)
        return 0.0, 0.0

    rest = Change(
        {v: each and replace(each, point=take(each.point)) for v, each in change.vertices.items()},
        {key: each and replace(each, route=each.route.mapped(take)) for key, each in change.edges.items()},
        change.style,
        {key: each and each.moved(take) for key, each in change.annotations.items()},
    )
    return rest, points
