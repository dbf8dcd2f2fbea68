"""Sort the segments at each node by angle, which gives the rotations and finds the overlaps there."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.segments import Segments
from pgf_engine.geometry.predicates import clockwise
from pgf_engine.jit.allocation import new_floats, new_indices, with_room
from pgf_engine.jit.arrays import Floats, Indices
from pgf_engine.jit.kernels import Kernel

TOO_CLOSE = 1e-14  # some twenty times the error of a bearing
_FEW = 24


@dataclass(frozen=True)
class Fans:
    """The fan of each node: the ends of segments there, in clockwise order as far as floats can tell.

    Segment s has the ends 2s and 2s + 1. A segment that stands for a vertex is in no fan.
    """

    segments: Segments
    first: Indices
    """The ends at node v are ends[first[v]:first[v + 1]], from just after twelve o'clock."""
    ends: Indices
    ties: Indices
    """The start and stop in `ends` of each run whose directions floats could not tell apart."""

    def folded_pairs(self) -> Iterator[tuple[int, int]]:
        """Yield the pairs of segments that leave a common node in what may be the same direction.

        No other segments that share a node can meet again.
        """
        fresh = self.segments.fresh
        for start, stop in self.ties.tolist():
            for s, t in combinations(sorted((self.ends[start:stop] >> 1).tolist()), 2):
                if fresh is None or fresh[s] or fresh[t]:
                    yield s, t

    def tied_pairs(self) -> Indices:
        """The segments of each tie as a chain: a row for each of them, with the next."""
        starts, sizes = self.ties[:, 0], self.ties[:, 1] - self.ties[:, 0] - 1
        places = np.arange(sizes.sum()) + (starts - (np.cumsum(sizes) - sizes)).repeat(sizes)
        return np.column_stack([self.ends[places] >> 1, self.ends[places + 1] >> 1])

    def exact_ends(self) -> Indices:
        """Put the ties in `ends` in their true order, by exact tests and in place, and return it."""
        ends, points = self.ends, self.segments.places.reshape(-1, 2)

        def point(end: int) -> Point:
            return float(points[end, 0]), float(points[end, 1])

        for start, stop in self.ties.tolist():
            run = ends[start:stop].tolist()
            ends[start:stop] = clockwise(point(run[0]), run, lambda end: point(end ^ 1))
        return ends


def fans_of(segments: Segments) -> Fans:
    sort = _sort_ends.sized(len(segments.nodes))
    first, ends, ties = sort(segments.places, segments.nodes, segments.node_count)
    return Fans(segments, first, ends, ties.reshape(-1, 2))


def bearing(dx: float, dy: float) -> float:
    """A pseudo-angle: it grows from -1 to 3 as the direction turns clockwise from twelve o'clock."""
    rise = dy / (abs(dx) + abs(dy)) if dx != 0 or dy != 0 else 0.0
    return rise if dx > 0 or (dx == 0 and dy > 0) else 2 - rise


@Kernel
def _sort_ends(places: Floats, nodes: Indices, count: int) -> tuple[Indices, Indices, Indices]:
    """Bucket the ends by node and sort each bucket by bearing. Return the three arrays of `Fans`.

    first    | 0        | 3     | 5 ...      where each node's ends start
    ends     | a  b  c  | d  e  | ...        2 * segment + side
    ties     | 1  3 | ...                    start and stop: b and c have nearly the same bearing
    """
    first = new_indices(count + 2, 0)
    for s in range(len(nodes)):
        if nodes[s, 0] != nodes[s, 1] or places[s, 0] != places[s, 2] or places[s, 1] != places[s, 3]:
            first[nodes[s, 0] + 2] += 1
            first[nodes[s, 1] + 2] += 1
    for v in range(count):
        first[v + 2] += first[v + 1]
    ends, bearings = new_indices(first[count + 1], 0), new_floats(first[count + 1], 0.0)
    for s in range(len(nodes)):
        dx, dy = places[s, 2] - places[s, 0], places[s, 3] - places[s, 1]
        if nodes[s, 0] != nodes[s, 1] or dx != 0 or dy != 0:
            for side in range(2):
                slot = first[nodes[s, side] + 1]
                first[nodes[s, side] + 1] = slot + 1
                ends[slot], bearings[slot] = 2 * s + side, bearing(-dx, -dy) if side else bearing(dx, dy)
    ties, tied = new_indices(16, 0), 0
    for v in range(count):
        start, stop = first[v], first[v + 1]
        _sort_by(bearings, ends, start, stop)
        for i in range(start + 1, stop):
            if bearings[i] - bearings[i - 1] < TOO_CLOSE:
                if not tied or ties[tied - 1] != i:
                    ties, tied = with_room(ties, tied + 2), tied + 2
                    ties[tied - 2] = i - 1
                ties[tied - 1] = i + 1
    return first[: count + 1], ends, ties[:tied]


def _sort_by(keys: Floats, items: Indices, start: int, stop: int) -> None:
    """Sort a range of `keys` in place, and `items` along with it.

    Shellsort is plain insertion sort at the usual low degrees, and needs no extra memory at a hub.
    """
    gap = 1
    while gap * _FEW < stop - start:
        gap = gap * 9 // 4 + 1
    while gap:
        for i in range(start + gap, stop):
            key, item, j = keys[i], items[i], i
            while j >= start + gap and keys[j - gap] > key:
                keys[j], items[j] = keys[j - gap], items[j - gap]
                j -= gap
            keys[j], items[j] = key, item
        gap = 0 if gap == 1 else max(1, (gap * 4 - 1) // 9)
