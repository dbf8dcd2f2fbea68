"""The segments of a packed drawing, made for one slab of the plane at a time.

A curve is some twenty segments, so all at once they would take many times the memory of their file.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pgf_engine.drawing.packed import PackedDrawing
from pgf_engine.geometry.crossings.segments import Segments, chained
from pgf_engine.geometry.flatten import bends_of
from pgf_engine.jit.arrays import Flags, Floats, Indices

_BENDS_OF_A_CONTROL = 10  # about
_LEAST_BUDGET = 1 << 19  # bends in a slab
_MOST_REPEATED = 1.5  # how many times the slabs together may hold the drawing


@dataclass(frozen=True)
class Slab:
    """The segments of all that may meet one slab. An edge comes whole, so it may be in several slabs."""

    segments: Segments
    owner: Indices
    """The row of `strokes` that each segment is part of."""
    is_new: Flags
    """For each row of `strokes`, whether it was in no earlier slab."""


def strokes_of(drawing: PackedDrawing) -> Indices:
    """The edges of a drawing, and after them a loop of no length for each vertex that has no edge."""
    is_lone = np.ones(len(drawing.points), bool)
    is_lone[drawing.edges] = False
    lone = np.flatnonzero(is_lone).astype(np.int32)
    return np.concatenate([drawing.edges, np.column_stack([lone, lone])]) if len(lone) else drawing.edges


def slabs(drawing: PackedDrawing, strokes: Indices, radii: Floats, keys: Indices) -> Iterator[Slab]:
    """Yield slabs such that any two strokes that meet are together in one, and new there in just one.

    The edges come in the order of `keys`. The search is quicker if those at one vertex come together.
    """
    first, last = _slabs_met(drawing, strokes)
    order = np.append(keys, np.arange(len(keys), len(strokes), dtype=np.int32))
    for slab in range(last.max(initial=0) + 1):
        rows = order.compress(((first <= slab) & (slab <= last)).take(order)) if last.any() else order
        if len(rows):
            yield Slab(*_segments(drawing, strokes, radii, rows), first == slab)


def _segments(
    drawing: PackedDrawing, strokes: Indices, radii: Floats, rows: Indices
) -> tuple[Segments, Indices]:
    points, nodes, owner = drawing.points, strokes.take(rows, axis=0), rows
    if len(drawing.routes.points):
        keys, counts = rows[rows < len(drawing.edges)], np.zeros(len(rows), np.int32)
        first, bends = bends_of(points, drawing.edges, drawing.routes, radii, keys, len(strokes))
        counts[: len(keys)] = np.diff(first)
        nodes, owner = chained(nodes, counts, len(points)), rows.repeat(counts + 1)
        points = np.concatenate([points, bends])
    return Segments(points.take(nodes.ravel(), axis=0).reshape(-1, 4), nodes, len(points)), owner


def _slabs_met(drawing: PackedDrawing, strokes: Indices) -> tuple[Indices, Indices]:
    """The first and last slab of each stroke. There are fewer slabs if many strokes would span several."""
    routes = drawing.routes
    budget = max(_LEAST_BUDGET, (len(strokes) + len(routes.points)) // 4)
    count = -(-_BENDS_OF_A_CONTROL * np.count_nonzero(routes.is_control) // budget)
    if count > 1:
        routed = np.flatnonzero(sizes := np.diff(routes.first))
        weights = np.append(1 + _BENDS_OF_A_CONTROL * sizes, np.ones(len(strokes) - len(sizes), np.int32))
    while count > 1:
        for axis in range(2):
            along = routes.points[:, axis]
            one, other = drawing.points[:, axis].take(strokes.T)
            low, high = np.minimum(one, other), np.maximum(one, other, out=other)
            low[routed] = np.minimum(low[routed], np.minimum.reduceat(along, routes.first[routed]))
            high[routed] = np.maximum(high[routed], np.maximum.reduceat(along, routes.first[routed]))
            # A curve lies among its control points, but for rounding.
            rounding = 1e-12 * (abs(low[routed]) + abs(high[routed])) + 1e-300
            low[routed] -= rounding
            high[routed] += rounding
            cuts = np.quantile(along[:: 1 + len(along) // 10_000], np.arange(1, count) / count)
            first, last = (cuts.searchsorted(side).astype(np.int32) for side in (low, high))
            if (weights * (last - first + 1)).sum() <= _MOST_REPEATED * weights.sum():
                return first, last
        count //= 2
    return np.zeros(len(strokes), np.int32), np.zeros(len(strokes), np.int32)
