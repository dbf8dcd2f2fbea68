"""Approximate curves by polylines, to a tolerance relative to their own size.

Crossings and rotations are both read from these polylines, so the two always agree. One kernel makes them
for drawings of every size, with only operations that Python and compiled code round alike.
"""

import math
from collections.abc import Sequence

import numpy as np

from pgf_engine.drawing.packed import PackedRoutes
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.jit.allocation import new_floats, new_indices, with_float_room
from pgf_engine.jit.arrays import Flags, Floats, Indices
from pgf_engine.jit.kernels import Kernel

Polyline = tuple[Point, ...]

TOLERANCE = 2e-4  # of a cubic piece's own size
# Near a vertex the steps shrink in proportion, which keeps tangent curves in their true order.
_FINE_STEPS = tuple(0.125 / 1.3**i for i in range(15, -1, -1))
_MOST_STEPS = 130  # of one cubic: 87 for the sharpest bend, and the fine ones
_WORK_OF_A_POINT = 4  # of a route, in edges


def flatten(pieces: Sequence[Piece]) -> Polyline:
    """The polyline for some pieces, with no point repeated next to itself."""
    return flatten_all([pieces], [0.0, 0.0])[0]


def flatten_all(runs: Sequence[Sequence[Piece]], radii: Sequence[float], work: int = 0) -> list[Polyline]:
    """The polyline for each run of pieces. `radii` has two for each run, as in `bends_of`."""
    tips = [point for pieces in runs for point in (pieces[0][0], pieces[-1][-1])]
    numbers = np.arange(len(tips), dtype=np.int32)
    given = np.array(tips, float).reshape(-1, 2), numbers.reshape(-1, 2), PackedRoutes.along(runs)
    first, points = bends_of(*given, np.array(radii, float), numbers[: len(runs)], work)
    bends, starts = list(zip(*points.T.tolist())), first.tolist()
    lines = ((tips[2 * i], *bends[starts[i] : starts[i + 1]], tips[2 * i + 1]) for i in range(len(runs)))
    return [line[:1] if line[0] == line[1] else line for line in lines]


def bends_of(
    points: Floats, edges: Indices, routes: PackedRoutes, radii: Floats, keys: Indices, work: int = 0
) -> tuple[Indices, Floats]:
    """Find the inner points of some edges' polylines. Edge keys[i] gets bends[first[i]:first[i + 1]].

    A curved edge is straightened inside a disc around each end, of that vertex's radius, so that it leaves
    along a radius. Radii of one disc cannot cross. So curves that graze each other very near their common
    vertex neither count as crossing nor disturb its rotation.

    `work` is the size of the whole job in edges, if this is a part of one.
    """
    run = _bends.sized(max(work, _WORK_OF_A_POINT * len(routes.points)))
    first, bends = run(points, edges, radii, routes.first, routes.points, routes.is_control, keys)
    return first, bends.reshape(-1, 2)


def length(dx: float, dy: float) -> float:
    """The length of a vector. Python's `hypot` is not that of compiled code."""
    scale = max(abs(dx), abs(dy))
    if scale > 1e-140 or not scale:
        return math.sqrt(dx * dx + dy * dy)
    return scale * math.sqrt((dx / scale) * (dx / scale) + (dy / scale) * (dy / scale))


@Kernel
def _bends(
    points: Floats, edges: Indices, radii: Floats,
    first: Indices, inner: Floats, is_control: Flags, keys: Indices,
) -> tuple[Indices, Floats]:  # fmt: skip
    """Do the work of `bends_of`. Each polyline is made in `line`, as x and y in turn, up to `last`."""
    starts, bends, filled = new_indices(len(keys) + 1, 0), new_floats(64, 0.0), 0
    line, steps = new_floats(4 * _MOST_STEPS, 0.0), new_floats(_MOST_STEPS, 0.0)
    for row in range(len(keys)):
        at, stop = first[keys[row]], first[keys[row] + 1]
        if at < stop:
            u, v = edges[keys[row], 0], edges[keys[row], 1]
            line[0], line[1], last, is_first, is_curved = points[u, 0], points[u, 1], 0, True, False
            while at <= stop:
                line = with_float_room(line, last + 2 * _MOST_STEPS + 4)
                end = at + 2 if at < stop and is_control[at] else at
                x, y = (inner[end, 0], inner[end, 1]) if end < stop else (points[v, 0], points[v, 1])
                if end > at:
                    last, is_curved = (
                        _add_cubic(line, last, inner, at, x, y, steps, is_first, end == stop),
                        True,
                    )
                last, at, is_first = _add_point(line, last, x, y), end + 1, False
            start = 0
            if is_curved:
                start = _leave_straight(line, 0, last, 2, radii[u])
                last = _leave_straight(line, last, start, -2, radii[v])
            bends = with_float_room(bends, filled + last)
            for i in range(start + 2, last):
                bends[filled], filled = line[i], filled + 1
        starts[row + 1] = filled // 2
    return starts, bends[:filled]


def _add_point(line: Floats, last: int, x: float, y: float) -> int:
    if x == line[last] and y == line[last + 1]:
        return last
    line[last + 2], line[last + 3] = x, y
    return last + 2


def _add_cubic(
    line: Floats, last: int, inner: Floats, at: int, x3: float, y3: float,
    steps: Floats, at_start: bool, at_end: bool,
) -> int:  # fmt: skip
    """Add the inner samples of the cubic from the line's last point, by inner[at] and inner[at + 1]."""
    x0, y0 = line[last], line[last + 1]
    x1, y1, x2, y2 = inner[at, 0], inner[at, 1], inner[at + 1, 0], inner[at + 1, 1]
    size = length(max(x0, x1, x2, x3) - min(x0, x1, x2, x3), max(y0, y1, y2, y3) - min(y0, y1, y2, y3))
    if not size:
        return last
    bend = max(
        length((x1 - x0) - (x2 - x1), (y1 - y0) - (y2 - y1)),
        length((x2 - x1) - (x3 - x2), (y2 - y1) - (y3 - y2)),
    )
    # With n equal steps a cubic strays from its polyline by at most 3/4 of `bend` over n squared.
    count = max(1, math.ceil(math.sqrt(0.75 * (bend / size) / TOLERANCE)))
    # Offsets from the first point keep a level curve exactly level.
    x1, y1, x2, y2, x3, y3 = x1 - x0, y1 - y0, x2 - x0, y2 - y0, x3 - x0, y3 - y0
    for i in range(_parameters(steps, count, at_start, at_end)):
        t = steps[i]
        # The powers round as in `point_on`. With a constant 2, the compiler would multiply instead.
        w1, w2, w3 = 3 * math.pow(1 - t, 2 + 0 * t) * t, 3 * (1 - t) * t * t, math.pow(t, 3.0)
        last = _add_point(line, last, x0 + (w1 * x1 + w2 * x2 + w3 * x3), y0 + (w1 * y1 + w2 * y2 + w3 * y3))
    return last


def _parameters(steps: Floats, count: int, at_start: bool, at_end: bool) -> int:
    """Fill in `count` equal steps between 0 and 1, but finer ones at an end of the edge. Return how many."""
    fine = len(_FINE_STEPS)
    filled = fine if at_start else 0
    for i in range(filled):
        steps[i] = _FINE_STEPS[i]
    for i in range(1, count):
        if (i / count > 0.13 or not at_start) and (i / count < 0.87 or not at_end):
            steps[filled], filled = i / count, filled + 1
    for i in range(fine if at_end else 0):
        steps[filled], filled = 1 - _FINE_STEPS[fine - 1 - i], filled + 1
    return filled


def _leave_straight(line: Floats, centre: int, other_end: int, step: int, radius: float) -> int:
    """Straighten the line within a radius of the end at `centre`, in place. Return that end's new index."""
    x, y, near, far, outer = line[centre], line[centre + 1], 0.0, 0.0, centre
    while radius and far <= radius and outer != other_end:
        outer += step
        near, far = far, length(line[outer] - x, line[outer + 1] - y)
    inner = outer - step
    if far <= radius or inner == centre:
        return centre
    share = (radius - near) / (far - near)
    rim_x = line[inner] + share * (line[outer] - line[inner])
    rim_y = line[inner + 1] + share * (line[outer + 1] - line[inner + 1])
    if (rim_x != x or rim_y != y) and (rim_x != line[outer] or rim_y != line[outer + 1]):
        line[inner], line[inner + 1], inner = rim_x, rim_y, inner - step
    line[inner], line[inner + 1] = x, y
    return inner
