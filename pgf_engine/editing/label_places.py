"""Turn a spot beside an edge into the place of its label."""

from collections.abc import Sequence
from itertools import pairwise

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.vectors import between, direction, length_of, minus, nearest_on_segment

_FARTHEST = 1000.0  # points


def place_beside(line: Sequence[Point], spot: Point, point: float) -> tuple[float, float]:
    """The `Edge.label_at` that comes nearest to a spot. `point` is a point's length in these coordinates."""
    if not (length := length_of(line)):
        return 0.5, 0.0
    (_, t), index = min((nearest_on_segment(spot, a, b), i) for i, (a, b) in enumerate(pairwise(line)))
    a, b = line[index : index + 2]
    foot = between(a, b, t)
    (dx, dy), (x, y) = direction(a, b), minus(spot, foot)
    right = min(max((dx * y - dy * x) / point, -_FARTHEST), _FARTHEST)
    # Rounded down, so that a place at a bend stays with the side that it was measured from.
    return int(1e4 * min(1.0, length_of([*line[: index + 1], foot]) / length)) / 1e4, round(right, 1)
