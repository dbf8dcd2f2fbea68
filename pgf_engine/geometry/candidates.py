"""The pairs of segments that may meet. Floats only ever rule a pair out, and only when it is certain.

The plane is halved until each cell holds few pairs. A segment goes only to the cells that it
passes through, so long edges stay cheap. Segments of one group are not paired, so the spokes of
a hub stay cheap too.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pgf_engine.geometry.predicates import RELATIVE_ERROR, UNDERFLOW

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

_PAIRS_PER_SEGMENT = 8  # a cell with fewer is not worth halving
_FEW_PAIRS = 4_000  # fewer than this in all cost less to test than to halve again
_BATCH = 200_000
_DEEPEST = 200


@dataclass(frozen=True, slots=True)
class Segments:
    """Segments between numbered nodes. A vertex is a segment from its node to itself."""

    start: Floats
    end: Floats
    start_node: Ints
    end_node: Ints
    fresh: Flags
    """Only pairs with at least one fresh segment are wanted."""


@dataclass(frozen=True, slots=True)
class _Cells:
    """Boxes, and the segments in each, sorted by cell and then by group."""

    low: Floats
    high: Floats
    cell: Ints
    segment: Ints
    depth: int

    def only(self, wanted: Flags) -> "_Cells":
        kept = wanted[self.cell]
        number = np.cumsum(wanted) - 1
        return _Cells(
            self.low[wanted], self.high[wanted], number[self.cell[kept]], self.segment[kept], self.depth
        )


def candidate_pairs(segments: Segments) -> Iterator[tuple[int, int]]:
    """Yield index pairs, the smaller first, that include all that meet other than in a shared node.

    Pairs come in bounded batches, so a caller that has seen enough can stop. A pair may repeat.
    """
    if not len(segments.start):
        return
    yield from _folded_pairs(segments)
    for first, second in _neighbouring_pairs(segments):
        yield from _distinct(*_not_apart(segments, first, second))


def _distinct(first: Ints, second: Ints) -> Iterator[tuple[int, int]]:
    codes = np.unique(np.minimum(first, second) << 32 | np.maximum(first, second))
    return zip((codes >> 32).tolist(), (codes & 0xFFFFFFFF).tolist())


def _folded_pairs(segments: Segments) -> Iterator[tuple[int, int]]:
    """Segments that share a node meet again only if they leave it in the same direction."""
    real = np.flatnonzero(segments.start_node != segments.end_node)
    start, end = segments.start[real], segments.end[real]
    ray = np.concatenate([end - start, start - end]) + 0.0  # -0.0 would put west at -pi
    node = np.concatenate([segments.start_node[real], segments.end_node[real]])
    angle = np.arctan2(ray[:, 1], ray[:, 0])
    order = np.lexsort((angle, node))
    node, angle, owner = node[order], angle[order], np.concatenate([real, real])[order]
    here, gap = np.arange(len(node)), 1
    while len(here := here[here + gap < len(node)]):
        here = here[(node[here] == node[here + gap]) & (angle[here + gap] - angle[here] < 1e-14)]
        first, second = owner[here], owner[here + gap]
        wanted = segments.fresh[first] | segments.fresh[second]
        yield from _distinct(first[wanted], second[wanted])
        gap += 1


def _neighbouring_pairs(segments: Segments) -> Iterator[tuple[Ints, Ints]]:
    degree = np.bincount(np.concatenate([segments.start_node, segments.end_node]))
    hub_at_start = degree[segments.start_node] >= degree[segments.end_node]
    group = np.where(segments.fresh, np.where(hub_at_start, segments.start_node, segments.end_node), -1)
    order = np.argsort(group, kind="stable")
    fresh_points = np.concatenate([segments.start[segments.fresh], segments.end[segments.fresh]])
    if not len(fresh_points):
        return
    low, high = fresh_points.min(axis=0, keepdims=True), fresh_points.max(axis=0, keepdims=True)
    pending = [_Cells(low, high, np.zeros_like(order), order, 0)]
    while pending:
        cells = pending.pop()
        count = len(cells.low)
        if len(cells.cell) > _BATCH and count > 1:
            first_half = np.arange(count) < count // 2
            pending += [cells.only(first_half), cells.only(~first_half)]
            continue
        group_end, cell_end = _run_ends(cells.cell, group[cells.segment]), _run_ends(cells.cell)
        partners = cell_end - group_end
        crowded = _worth_halving(segments, cells, partners)
        partners[crowded[cells.cell]] = 0
        for first, second in _ranges(group_end, partners):
            yield cells.segment[first], cells.segment[second]
        if crowded.any():
            pending.append(_halved(segments, cells.only(crowded)))


def _run_ends(*columns: Ints) -> Ints:
    """For each row, the index after the run of equal rows that it is in."""
    size = len(columns[0])
    last = np.ones(size, dtype=bool)
    last[:-1] = np.any([column[1:] != column[:-1] for column in columns], axis=0)
    ends = np.flatnonzero(last) + 1
    return np.repeat(ends, np.diff(ends, prepend=0))


def _worth_halving(segments: Segments, cells: _Cells, partners: Ints) -> Flags:
    count = len(cells.low)
    if cells.depth >= _DEEPEST or partners.sum() < _FEW_PAIRS:
        return np.zeros(count, dtype=bool)
    pairs = np.bincount(cells.cell, partners, count)
    low, high = cells.low[cells.cell], cells.high[cells.cell]
    ends_inside = np.zeros(count)
    for points in (segments.start[cells.segment], segments.end[cells.segment]):
        inside = (low <= points) & (points <= high)
        ends_inside += np.bincount(cells.cell, inside[:, 0] & inside[:, 1], count)
    # Halving a cell that segments only pass through copies them and saves nothing.
    crowded = (pairs > _PAIRS_PER_SEGMENT * np.bincount(cells.cell, minlength=count)) & (ends_inside > 4)
    size, reach = (cells.high - cells.low).max(axis=1), np.abs(cells.low).max(axis=1)
    return np.asarray(crowded & (size > 1e-12 * reach))


def _halved(segments: Segments, cells: _Cells) -> _Cells:
    count = len(cells.low)
    rows, axis = np.arange(count), np.argmax(cells.high - cells.low, axis=1)
    middle = (cells.low[rows, axis] + cells.high[rows, axis]) / 2
    low, high = np.concatenate([cells.low] * 2), np.concatenate([cells.high] * 2)
    high[rows, axis] = low[rows + count, axis] = middle
    cell, segment = np.concatenate([cells.cell, cells.cell + count]), np.concatenate([cells.segment] * 2)
    kept = _may_enter(segments.start[segment], segments.end[segment], low[cell], high[cell])
    return _Cells(low, high, cell[kept], segment[kept], cells.depth + 1)


def _may_enter(start: Floats, end: Floats, low: Floats, high: Floats) -> Flags:
    overlap = (np.minimum(start, end) <= high) & (np.maximum(start, end) >= low)
    step, to_low, to_high = end - start, low - start, high - start
    # Over the box's corners, each term of the orientation determinant takes just two values.
    left = step[:, 0] * to_low[:, 1], step[:, 0] * to_high[:, 1]
    right = step[:, 1] * to_low[:, 0], step[:, 1] * to_high[:, 0]
    error = RELATIVE_ERROR * (abs(left[0]) + abs(left[1]) + abs(right[0]) + abs(right[1])) + UNDERFLOW
    straddles = (np.minimum(*left) - np.maximum(*right) <= error) & (
        np.maximum(*left) - np.minimum(*right) >= -error
    )
    return np.asarray(overlap[:, 0] & overlap[:, 1] & straddles)


def _ranges(begin: Ints, length: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Pair each row i with begin[i], begin[i] + 1 and so on, length[i] in all, a batch at a time."""
    total = np.cumsum(length)
    row = 0
    while row < len(length):
        stop = max(row + 1, int(np.searchsorted(total, total[row] - length[row] + _BATCH)))
        lengths = length[row:stop]
        first = np.repeat(np.arange(row, stop), lengths)
        yield first, begin[first] + np.arange(len(first)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        row = stop


def _not_apart(segments: Segments, first: Ints, second: Ints) -> tuple[Ints, Ints]:
    a, b, c, d = segments.start[first], segments.end[first], segments.start[second], segments.end[second]
    overlap = (np.minimum(a, b) <= np.maximum(c, d)) & (np.maximum(a, b) >= np.minimum(c, d))
    kept = overlap[:, 0] & overlap[:, 1]
    for one in (segments.start_node[first], segments.end_node[first]):
        kept &= (one != segments.start_node[second]) & (one != segments.end_node[second])
    a, b, c, d, first, second = a[kept], b[kept], c[kept], d[kept], first[kept], second[kept]
    kept = (_sure_turn(a, b, c) * _sure_turn(a, b, d) <= 0) & (_sure_turn(c, d, a) * _sure_turn(c, d, b) <= 0)
    return first[kept], second[kept]


def _sure_turn(a: Floats, b: Floats, c: Floats) -> Floats:
    """The sign of each turn, or 0 where floats cannot tell."""
    left = (b[:, 0] - a[:, 0]) * (c[:, 1] - a[:, 1])
    right = (b[:, 1] - a[:, 1]) * (c[:, 0] - a[:, 0])
    sure = abs(left - right) > RELATIVE_ERROR * (abs(left) + abs(right)) + UNDERFLOW
    return np.asarray(np.sign(left - right) * sure)
