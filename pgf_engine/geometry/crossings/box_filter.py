"""A bounding-box filter that discards most segments before the search for intersecting pairs.

On a small drawing that search runs interpreted, so a first pass in numpy saves much of its time.
"""

import numpy as np

from pgf_engine.geometry.coarse_grid import CoarseGrid
from pgf_engine.jit.arrays import Flags, Floats, Ints

_CELLS = 128
_WORTH_CELLS = 300  # segments
_WORTH_SWEEPING = 30  # inner segments of polylines
_MOST_PAIRS = 400_000


def worth_searching(places: Floats, owner: Ints, fresh: Flags | None) -> Ints:
    """The indices of the segments that may take part in a contact that involves a fresh segment.

    `places` and `fresh` are as in `Segments`. `owner` numbers the polyline of each segment, and the segments
    of one polyline must be consecutive and in order.
    """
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
    # An inner segment turns by under 90 degrees at both ends, so it cannot overlap its two neighbours.
    meets = _meets_non_neighbour(boxes[:, kept], kept, None if fresh is None else fresh[kept])
    return np.compress(~inner | meets, kept)


def _near(boxes: Floats, fresh: Flags) -> Flags:
    """For each box, whether it may meet a fresh one, as far as a coarse grid can tell."""
    (left, top), (right, bottom) = boxes[:2, fresh].min(axis=1), boxes[2:, fresh].max(axis=1)
    side = max(right - left, bottom - top, 1e-200) / (_CELLS - 1)
    cells = CoarseGrid((left, top), side, (_CELLS + 1, _CELLS + 1))
    return cells.meeting(cells.covered_by(boxes[:, fresh]), boxes)


def _meets_non_neighbour(boxes: Floats, numbers: Ints, fresh: Flags | None) -> Flags:
    """For each box, whether it meets that of a segment other than the previous and the next.

    This is a sweep from the left, and only pairs with a fresh segment count. If there are too many pairs to
    test, every answer is yes.
    """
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
