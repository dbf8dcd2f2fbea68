"""Segments in flat arrays, and the tests on them that floats can settle. Kernels call these."""

from dataclasses import dataclass

import numpy as np

from pgf_engine.geometry.predicates import RELATIVE_ERROR, UNDERFLOW
from pgf_engine.jit.arrays import Flags, Floats, Indices, Ints


@dataclass(frozen=True, slots=True)
class Segments:
    """The segments of a drawing's polylines, between numbered nodes.

    A node is a vertex or a bend. A vertex is also listed as a segment from its node to itself.
    """

    places: Floats
    """A row for each segment: x and y of its start, then of its end."""
    nodes: Indices
    """A row for each segment: its two nodes."""
    node_count: int
    fresh: Flags | None = None
    """Which segments are new or have moved. Only pairs that include one are wanted. None means all."""


def chained(ends: Indices, bend_counts: Indices | Ints, vertex_count: int) -> Indices:
    """The two nodes of each segment of some polylines. The bends are numbered after the vertices."""
    nodes, bends = ends.repeat(bend_counts + 1, axis=0), np.arange(bend_counts.sum(), dtype=np.int32)
    arriving = bends + np.arange(len(ends), dtype=np.int32).repeat(bend_counts)
    nodes[arriving, 1] = nodes[arriving + 1, 0] = vertex_count + bends
    return nodes


def sure_area(ax: float, ay: float, bx: float, by: float, cx: float, cy: float) -> float:
    """Twice the signed area of a triangle, or 0 where floats cannot tell its sign."""
    left, right = (bx - ax) * (cy - ay), (by - ay) * (cx - ax)
    return left - right if abs(left - right) > RELATIVE_ERROR * (abs(left) + abs(right)) + UNDERFLOW else 0.0


def sure_sides(segments: Floats, lines: Floats) -> Ints:
    """On which side of its partner's line each segment starts and ends: 1, -1, or 0 if floats cannot tell.

    Each argument has four rows: x and y of the starts, then of the ends. The result has two.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        left = (lines[2] - lines[0]) * (segments[1::2] - lines[1])
        right = (lines[3] - lines[1]) * (segments[0::2] - lines[0])
        area, error = left - right, RELATIVE_ERROR * (abs(left) + abs(right)) + UNDERFLOW
    sides: Ints = (area > error).astype(np.int64) - (area < -error)
    return sides


def may_enter(places: Floats, s: int, left: float, top: float, right: float, bottom: float) -> bool:
    """Whether segment s may meet the box. A no is certain."""
    ax, ay, bx, by = places[s, 0], places[s, 1], places[s, 2], places[s, 3]
    if min(ax, bx) > right or max(ax, bx) < left or min(ay, by) > bottom or max(ay, by) < top:
        return False
    # Over the box's corners, each term of the orientation determinant takes just two values.
    p, q = (bx - ax) * (top - ay), (bx - ax) * (bottom - ay)
    r, t = (by - ay) * (left - ax), (by - ay) * (right - ax)
    error = RELATIVE_ERROR * (abs(p) + abs(q) + abs(r) + abs(t)) + UNDERFLOW
    return bool(min(p, q) - max(r, t) <= error and max(p, q) - min(r, t) >= -error)


def side_within(
    places: Floats, s: int, line: int, left: float, top: float, right: float, bottom: float
) -> int:
    """On which side of the line through segment `line` lies the part of segment s that is in the box.

    It is 1 or -1 if floats are sure of the side, and otherwise 0.
    """
    ax, ay, bx, by = places[s, 0], places[s, 1], places[s, 2], places[s, 3]
    start, stop = 0.0, 1.0
    for origin, step, low, high in ((ax, bx - ax, left, right), (ay, by - ay, top, bottom)):
        if abs(step) > 1e-100:
            one, other = (low - origin) / step, (high - origin) / step
            start, stop = max(start, min(one, other) - 1e-14), min(stop, max(one, other) + 1e-14)
    cx, cy = places[line, 0], places[line, 1]
    dx, dy = places[line, 2] - cx, places[line, 3] - cy
    p, q, r, t = dx * (ay - cy), dy * (ax - cx), dx * (by - cy), dy * (bx - cx)
    error = 16 * RELATIVE_ERROR * (abs(p) + abs(q) + abs(r) + abs(t)) + UNDERFLOW
    start, stop = min(start, 1.0), max(stop, 0.0)
    first, last = (p - q) * (1 - start) + (r - t) * start, (p - q) * (1 - stop) + (r - t) * stop
    return 1 if min(first, last) > error else -1 if max(first, last) < -error else 0
