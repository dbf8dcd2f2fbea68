"""What becomes of an edge when a spot of it is dragged: a smooth curve through the pointer, or a corner."""

import math
from collections.abc import Sequence
from itertools import accumulate

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.editing import shapes
from pgf_engine.editing.arcs import arc_through, is_arc
from pgf_engine.geometry.curves import Place
from pgf_engine.geometry.vectors import between, length_of, minus, nearest_on_pieces, plus, point_on

_LEAST_SHARE = 0.7  # of the curve's largest movement that the grabbed spot must have, or it gets a bend
_MOST_WEIGHT = 1.5  # how much farther than the pointer a control point may move
_FLANK = 0.35  # of each half of an arc: so near an end, no arc follows the pointer without swelling


def cornered(pieces: Sequence[Piece], place: Place, point: Point) -> list[Piece]:
    """Replace the grabbed piece, or a whole arc, by two straight ones that meet at the point."""
    first, last = (0, 1) if is_arc(pieces) else (place[0], place[0])
    return [*pieces[:first], (pieces[first][0], point), (point, pieces[last][-1]), *pieces[last + 1 :]]


def curved(pieces: Sequence[Piece], place: Place, point: Point) -> list[Piece]:
    """Take a spot of the edge to a point, with no new corner. Corners that it has stay where they are."""
    index, t = place
    if shapes.is_straight(piece := pieces[index]):
        return [*pieces[:index], *arc_through(piece[0], point, piece[-1]), *pieces[index + 1 :]]
    if is_arc(pieces):
        return _steered(pieces, place, point)
    first = last = index
    while first and shapes.joins_smoothly(*pieces[first - 1 : first + 1]):
        first -= 1
    while last + 1 < len(pieces) and shapes.joins_smoothly(*pieces[last : last + 2]):
        last += 1
    return [*pieces[:first], *_flexed(pieces[first : last + 1], index - first, t, point), *pieces[last + 1 :]]


def _steered(arc: Sequence[Piece], place: Place, point: Point) -> list[Piece]:
    """Lead an arc through a point.

    The grip slides from the grabbed spot to the apex as the drag grows. So a short drag adjusts the arc
    with no jump, and a long one gives the arc that a straight edge would.
    """
    start, apex, end, (index, t) = arc[0][0], arc[0][-1], arc[1][-1], place
    grabbed = point_on(arc[index], t)
    if (dragged := math.dist(grabbed, point)) >= (to_apex := math.dist(grabbed, apex)):
        return arc_through(start, point, end)
    is_on_flank, slid = abs(t - index) < _FLANK, dragged / to_apex
    t += (1 - index - t) * slid
    trial = apex
    for _ in range(0 if is_on_flank else 60):
        if len(arc := arc_through(start, trial, end)) < 2:
            break
        miss = minus(point, point_on(arc[index], t))
        if math.hypot(*miss) <= 1e-4 * length_of((start, trial, end)):
            return list(arc)
        trial = plus(trial, miss)
    arc = [shapes.as_cubic(piece) for piece in arc_through(start, between(apex, point, slid), end)]
    return _flexed(arc, *nearest_on_pieces(point, arc), point)


def _flexed(run: Sequence[Piece], index: int, t: float, point: Point) -> list[Piece]:
    """Shift a smooth run of cubics: most at the grabbed spot, and ever less towards its two ends."""
    t = min(0.98 if index == len(run) - 1 else 1.0, max(t, 0.0 if index else 0.02))
    shift, weights = minus(point, point_on(run[index], t)), _weights(run, index, t)
    share = point_on(tuple((weight, 0.0) for weight in weights[index]), t)[0]
    if share < _LEAST_SHARE and 0 < t < 1:
        return _flexed(shapes.add_bend(run, index, t), index, 1.0, point)
    return [
        tuple(plus(p, shift, weight / share) for p, weight in zip(piece, own))
        for piece, own in zip(run, weights)
    ]


def _weights(run: Sequence[Piece], index: int, t: float) -> list[list[float]]:
    """How far each point of each cubic follows the grabbed spot.

    The weights trace two half parabolas with their top at that spot. The controls on both sides of a
    joint lie on one tangent of those, which keeps the joint smooth.
    """
    marks = [0.0, *accumulate(map(length_of, run))]
    top = marks[index] + t * (marks[index + 1] - marks[index])

    def weight(mark: float, arm: float = 0.0) -> float:
        side = top if mark < top else marks[-1] - top
        away = (mark - top) / side
        return 1 - away**2 - 2 * away * arm / side

    def of_control(mark: float, arm: float) -> float:
        return min(weight(mark, arm), _MOST_WEIGHT) if mark in (0, marks[-1]) else weight(mark, arm)

    return [
        [weight(near), of_control(near, math.dist(a, b)), of_control(far, -math.dist(c, d)), weight(far)]
        for (a, b, c, d), near, far in zip(run, marks, marks[1:])
    ]
