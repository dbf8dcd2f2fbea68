"""Read the SVG paths of many edges at once, if they are of the usual kind.

That is absolute M, L and C commands, from one end of the edge to the other. Any other path is only marked.
"""

import math

from pgf_engine.drawing.packed import PackedRoutes
from pgf_engine.formats.common.attributes import PATH_ROUNDING
from pgf_engine.formats.json.packed.batches import Values
from pgf_engine.formats.json.packed.columns import as_coordinates
from pgf_engine.formats.json.packed.tokenizer import (
    COMMA,
    MINUS,
    NINE,
    POINT,
    QUOTE,
    SPACE,
    ZERO,
    Bytes,
    after_number,
)
from pgf_engine.jit.allocation import new_flags, new_indices, with_room
from pgf_engine.jit.arrays import Flags, Floats, Indices
from pgf_engine.jit.kernels import Kernel

_MOVE, _LINE, _CURVE, _NULL = b"MLCn"
_FIELDS = 5  # of a point: the start and stop of x, the same of y, and whether it is a control point


def as_routes(paths: Values, ends: Floats, work: int) -> tuple[PackedRoutes, Flags]:
    """The route of each edge, and which paths are unusual, and so left straight here.

    `ends` has a row for each edge: x and y of its source, then of its target.
    """
    first, found, is_unusual = _scan_paths.sized(work)(paths.text, paths.starts, paths.stops, ends)
    found = found.reshape(-1, _FIELDS)
    numbers = Values(paths.text, found[:, 0:4:2].ravel(), found[:, 1:4:2].ravel())
    return PackedRoutes(
        first, as_coordinates(numbers, pairs=False).reshape(-1, 2), found[:, 4] > 0
    ), is_unusual


@Kernel
def _scan_paths(text: Bytes, starts: Indices, stops: Indices, ends: Floats) -> tuple[Indices, Indices, Flags]:
    """Find where the inner points of each path stand in the text, in order from the edge's source."""
    first, is_unusual = new_indices(len(starts) + 1, 0), new_flags(len(starts), False)
    found, path, filled = new_indices(64, 0), new_indices(64, 0), 0
    for row in range(len(starts)):
        at = starts[row]
        if stops[row] and text[at] != _NULL and not (text[at] == QUOTE and text[at + 1] == QUOTE):
            path = with_room(path, 2 * (stops[row] - at) + _FIELDS)
            count = _scan_points(text, at + 1, path) if text[at] == QUOTE else 0
            way = _way(text, path, _FIELDS * (count - 1), ends, row) if count > 1 else 0
            is_unusual[row] = not way
            found = with_room(found, filled + _FIELDS * count)
            for point in range(1, count - 1 if way else 0):
                for i in range(_FIELDS):
                    found[filled + i] = path[_FIELDS * (point if way > 0 else count - 1 - point) + i]
                filled += _FIELDS
        first[row + 1] = filled // _FIELDS
    return first, found[:filled], is_unusual


def _scan_points(text: Bytes, at: int, path: Indices) -> int:
    """Note each point of a path in `path`, and return their number, or 0 if the path is unusual."""
    if text[at] != _MOVE:
        return 0
    at, count, size, missing = at + 1, 0, 1, 1  # `size` is the number of points in a piece of the latest kind
    while missing:
        for i in range(_FIELDS * count, _FIELDS * count + 4, 2):
            start = _after_gap(text, at)
            stop = after_number(text, start)
            if stop < 0 or (start == at and text[at - 1] <= NINE):  # it runs on from the last number
                return 0
            path[i], path[i + 1], at = start, stop, stop
        missing -= 1
        path[_FIELDS * count + 4], count = missing, count + 1
        following = _after_gap(text, at)
        if not missing and text[following] != QUOTE:
            if text[following] == _LINE or text[following] == _CURVE:
                at, size = following + 1, 1 if text[following] == _LINE else 3
            missing = size
    return count


def _after_gap(text: Bytes, at: int) -> int:
    """The position after some spaces, with at most one comma among them, which must stand between numbers."""
    start = at
    while text[at] == SPACE:
        at += 1
    if text[at] != COMMA or text[start - 1] > NINE:
        return at
    after = at + 1
    while text[after] == SPACE:
        after += 1
    return after if MINUS <= text[after] <= NINE else at


def _way(text: Bytes, path: Indices, last: int, ends: Floats, row: int) -> int:
    """1 if a path clearly runs from the edge's source to its target, -1 if the other way, and otherwise 0.

    The general reader moves an end that nearly meets its vertex, so rough numbers will do here.
    """
    forward = backward = size = span = 0.0
    for axis in range(2):
        start = _roughly(text, path[2 * axis], path[2 * axis + 1])
        stop = _roughly(text, path[last + 2 * axis], path[last + 2 * axis + 1])
        forward += abs(start - ends[row, axis]) + abs(stop - ends[row, axis + 2])
        backward += abs(stop - ends[row, axis]) + abs(start - ends[row, axis + 2])
        size, span = size + abs(start) + abs(stop), max(span, abs(stop - start))
    if not min(forward, backward) + 1e-13 * size + 1e-100 < PATH_ROUNDING * span / 2:
        return 0
    return 1 if forward < backward else -1


def _roughly(text: Bytes, start: int, stop: int) -> float:
    """Parse a number whose syntax is already checked, to about 14 digits."""
    at, digits, divisor, behind_point = start + (text[start] == MINUS), 0.0, 1.0, False
    while at < stop and text[at] <= NINE:
        if text[at] == POINT:
            behind_point = True
        else:
            digits, divisor = 10 * digits + (text[at] - ZERO), 10 * divisor if behind_point else divisor
        at += 1
    value, exponent = -digits / divisor if text[start] == MINUS else digits / divisor, 0.0
    for i in range(at + 1, stop):
        exponent = 10 * exponent + (text[i] - ZERO) if text[i] >= ZERO else 0.0
    return value * math.pow(10.0, -exponent if text[at + 1] == MINUS else exponent) if at < stop else value
