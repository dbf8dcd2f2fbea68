"""Settle, with floats, the crossings that fall on a bend.

A test of two segments must leave those in doubt. They are common all the same: a symmetric curve has a bend
at its middle, and a layout may bend both edges at their crossing. The neighbouring segments tell the answer.
"""

import numpy as np

from pgf_engine.geometry.crossings.fans import TOO_CLOSE, bearing
from pgf_engine.geometry.crossings.kd_subdivision import ANTICLOCKWISE, CLOCKWISE, DOUBTFUL
from pgf_engine.geometry.crossings.segments import Segments, sure_area
from pgf_engine.jit.arrays import Floats, Indices
from pgf_engine.jit.kernels import Kernel


def settled_at_bends(segments: Segments, vertex_count: int, rows: Indices) -> Indices:
    """The candidate pairs, with one sure crossing in place of the doubtful pairs around each such bend.

    The segments of a polyline must be consecutive, and the nodes from `vertex_count` on are its bends.
    """
    is_doubtful = rows[:, 2] == DOUBTFUL
    if segments.node_count == vertex_count or not is_doubtful.any():
        return rows
    doubtful = rows[is_doubtful]
    _settle.sized(len(doubtful))(segments.places, segments.nodes, vertex_count, doubtful)
    firsts = np.unique(doubtful[:, 0].astype(np.int64) << 32 | doubtful[:, 1], return_index=True)[1]
    return np.concatenate([rows[~is_doubtful], doubtful[firsts]])


@Kernel
def _settle(places: Floats, nodes: Indices, vertex_count: int, rows: Indices) -> None:
    """Rewrite each row that is part of a sure crossing, to name the segments that end at the bend."""
    for row in range(len(rows)):
        one, other = rows[row, 0], rows[row, 1]
        for back in range(4):
            s, t = one - back // 2, other - back % 2
            s_bends, t_bends = s >= 0 and nodes[s, 1] >= vertex_count, nodes[t, 1] >= vertex_count
            turn = _turn_at_common_bend(places, s, t) if s_bends and t_bends else 0
            if not turn and s_bends and t == other:
                turn = -_turn_across(places, t, s)
            if not turn and t_bends and s == one:
                turn = _turn_across(places, s, t)
            if turn:
                rows[row, 0], rows[row, 1], rows[row, 2] = s, t, CLOCKWISE if turn > 0 else ANTICLOCKWISE
                break


def _turn_across(places: Floats, s: int, t: int) -> int:
    """The turn from segment s to segments t and t + 1, if those surely cross it once, and otherwise 0."""
    if _sides(places, t, s, s) == 0 or _sides(places, t + 1, s, s) == 0:
        return 0
    return _sides(places, s, t, t + 1)


def _sides(places: Floats, line: int, first: int, last: int) -> int:
    """The side of a line on which segment `last` ends, if `first` surely starts on the other, or else 0."""
    ax, ay, bx, by = places[line, 0], places[line, 1], places[line, 2], places[line, 3]
    start = sure_area(ax, ay, bx, by, places[first, 0], places[first, 1])
    end = sure_area(ax, ay, bx, by, places[last, 2], places[last, 3])
    return 1 if start < 0 < end else -1 if end < 0 < start else 0


def _turn_at_common_bend(places: Floats, s: int, t: int) -> int:
    """The turn from one polyline to the other, if s and t end at one point and surely cross there, or 0."""
    x, y = places[s, 2], places[s, 3]
    if x != places[t, 2] or y != places[t, 3]:
        return 0
    ahead = bearing(places[s + 1, 2] - x, places[s + 1, 3] - y)
    back = (bearing(places[s, 0] - x, places[s, 1] - y) - ahead) % 4
    other_ahead = (bearing(places[t + 1, 2] - x, places[t + 1, 3] - y) - ahead) % 4
    other_back = (bearing(places[t, 0] - x, places[t, 1] - y) - ahead) % 4
    low, high = min(other_ahead, other_back), max(other_ahead, other_back)
    if min(low, back - low, high - back, 4 - high) < TOO_CLOSE:
        return 0
    return 1 if other_ahead < back else -1
