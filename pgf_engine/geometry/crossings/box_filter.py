"""Rule out most segments with numpy, since on a small drawing the search for pairs runs interpreted."""

import numpy as np

from pgf_engine.geometry.coarse_grid import CoarseGrid
from pgf_engine.jit.arrays import Flags, Floats, Ints

_CELLS = 128
_WORTH_CELLS, _WORTH_SWEEPING = 300, 30  # segments, and inner segments of polylines
_MOST_PAIRS = 400_000


def worth_searching(places: Floats, owner: Ints, fresh: Flags | None) -> Ints:
    """The segments that may be part of a contact with a fresh one. Each polyline's come in order."""
    if len(places) <= _WORTH_CELLS and len(places) - owner[-1] < _WORTH_SWEEPING:
        return np.arange(len(places))
    starts, ends = places.T[:2], places.T[2:]
    boxes, kept = np.vstack([np.minimum(starts, ends), np.maximum(starts, ends)]), np.arange(len(places))
    if fresh is not None and len(places) > _WORTH_CELLS and fresh.any():
        kept = np.flatnonzero(_near(boxes, fresh))
    steps = ends - starts
    goes_on = (owner[1:] == owner[:-1]) & ((steps[:, 1:] * steps[:, :-1]).sum(axis=0) > 0)
    inner = np.concatenate([[False], goes_on[1:] & goes_on[:-1], [False]])[kept]
    if inner.sum() < _WORTH_SWEEPING:
        return kept
    # Such a segment cannot fold back on its two neighbours, so only another one matters.
    meets = _meets_a_stranger(boxes[:, kept], kept, None if fresh is None else fresh[kept])
    return np.compress(~inner | meets, kept)


def _near(boxes: Floats, fresh: Flags) -> Flags:
    (left, top), (right, bottom) = boxes[:2, fresh].min(axis=1), boxes[2:, fresh].max(axis=1)
    side = max(right - left, bottom - top, 1e-200) / (_CELLS - 1)
    cells = CoarseGrid((left, top), side, (_CELLS + 1, _CELLS + 1))
    return cells.meeting(cells.covered_by(boxes[:, fresh]), boxes)


def _meets_a_stranger(boxes: Floats, numbers: Ints, fresh: Flags | None) -> Flags:
    """By a sweep from the left. Segments with consecutive numbers are no strangers."""
    order, places = np.argsort(boxes[0]), np.arange(len(numbers))
    left, top, right, bottom = boxes[:, order]
    counts = np.searchsorted(left, right, side="right") - places - 1
    met = np.full(len(numbers), counts.sum() > _MOST_PAIRS)
    if not met.any():
        one = np.repeat(places, counts)
        other = np.arange(len(one)) + np.repeat(places + 1 - (np.cumsum(counts) - counts), counts)
        level = (top[one] <= bottom[other]) & (top[other] <= bottom[one])
        one, other = order[one[level]], order[other[level]]
        wanted = (abs(numbers[one] - numbers[other]) > 1) & (fresh is None or fresh[one] | fresh[other])
        met[one[wanted]] = met[other[wanted]] = True
    return met
