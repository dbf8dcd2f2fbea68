"""Find the points and sides of a mesh that come close, and the times at which they would collide.

Only pairs on a common face matter, as any others have an edge between them.
"""

from dataclasses import dataclass

import numpy as np

from pgf_engine.jit.arrays import Floats, Ints
from pgf_engine.layout.component import Points, cross
from pgf_engine.layout.mesh import Mesh

_MOST_PAIRS = 3_000_000


class CrowdedError(Exception):
    """So many points lie beside so many sides that listing the pairs would take too long."""


@dataclass(frozen=True)
class NearPairs:
    """Pairs of a side of a mesh and a point on the same face, other than that side's ends."""

    side: Ints
    corners: Ints
    """Three rows: the point, and the start and end of the side."""
    work: int
    """How many pairs were looked at to find these."""


def all_pairs(mesh: Mesh) -> NearPairs:
    first, last = np.searchsorted(mesh.face, mesh.face), np.searchsorted(mesh.face, mesh.face, "right")
    side, other = _ranges(first, last)
    return _foreign(mesh, side, mesh.start[other], len(side))


def near_pairs(mesh: Mesh, before: Points, after: Points, reach: float) -> NearPairs:
    """The pairs that may come within `reach` as the points move from `before` to `after`.

    Each face is swept along the drawing's longer axis.
    """
    lows, highs = [], []
    for at, to in ((before.real, after.real), (before.imag, after.imag)):
        lows.append(np.minimum(at, to))
        highs.append(np.maximum(at, to))
    if np.ptp(before.imag) > np.ptp(before.real):
        lows, highs = lows[::-1], highs[::-1]
    side_lows = [np.minimum(low[mesh.start], low[mesh.end]) - reach for low in lows]
    side_highs = [np.maximum(high[mesh.start], high[mesh.end]) + reach for high in highs]
    firsts = np.flatnonzero(np.diff(mesh.face, prepend=-1))
    longest_move = np.maximum.reduceat((highs[0] - lows[0])[mesh.start], firsts)[mesh.face]
    # Shifting each face into a range of its own lets one sort serve them all.
    lane = mesh.face * 3 * (side_highs[0].max() - side_lows[0].min())
    order = np.argsort(keys := lane + lows[0][mesh.start])
    keys = keys[order]
    side, other = _ranges(
        np.searchsorted(keys, lane + side_lows[0] - longest_move),
        np.searchsorted(keys, lane + side_highs[0], "right"),
    )
    point = mesh.start[order][other]
    near = (lows[1][point] <= side_highs[1][side]) & (highs[1][point] >= side_lows[1][side])
    return _foreign(mesh, side[near], point[near], len(side))


def _ranges(first: Ints, last: Ints) -> tuple[Ints, Ints]:
    """All pairs (i, j) with first[i] <= j < last[i], as two arrays. Raise CrowdedError for too many."""
    counts = last - first
    if (total := int(counts.sum())) > _MOST_PAIRS:
        raise CrowdedError
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(total) + (last - np.cumsum(counts))[owner]


def _foreign(mesh: Mesh, side: Ints, point: Ints, work: int) -> NearPairs:
    """Keep the pairs whose point is not an end of the side."""
    start, end = mesh.start[side], mesh.end[side]
    foreign = (point != start) & (point != end)
    return NearPairs(side[foreign], np.array([point[foreign], start[foreign], end[foreign]]), work)


def gaps(points: Points, corners: Ints) -> tuple[Points, Floats]:
    """For each pair, the vector to the point from the nearest spot of the side, and that spot's parameter."""
    point, start, end = points[corners]
    offset, side = point - start, end - start
    along = (offset / side).real.clip(0, 1)
    return offset - along * side, along


def collision_times(before: Points, after: Points, corners: Ints) -> Floats:
    """For each pair, the time at which the point first hits the side, or 2 if it never does.

    All points move linearly, from `before` at time 0 to `after` at time 1.
    """
    point, start, end = before[corners]
    offset, side = point - start, end - start
    point, start, end = after[corners]
    offset_change, side_change = point - start - offset, end - start - side
    # The three are in line at the roots of a quadratic.
    a, c = cross(side_change, offset_change), cross(side, offset)
    b = cross(side, offset_change) + cross(side_change, offset)
    with np.errstate(all="ignore"):
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        times = np.array([q / a, c / q])
        along = ((offset + times * offset_change) / (side + times * side_change)).real
        hits = (times > 0) & (times <= 1) & (along > -1e-6) & (along < 1 + 1e-6)
    earliest: Floats = np.where(hits, times, 2.0).min(axis=0)
    return earliest
