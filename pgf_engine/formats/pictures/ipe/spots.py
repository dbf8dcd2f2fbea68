"""The marks and circles that are vertices, and which of them lie near a point or a curve."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.pictures.ipe.arrows import ROUNDING
from pgf_engine.formats.pictures.ipe.page_ink import IpePath, Spot
from pgf_engine.geometry.boxes import BoxTable
from pgf_engine.geometry.vectors import Box, box_of, grown, point_on

_STEPS_OF_A_CUBIC = 48


def shift_of(spot: Spot) -> Point | None:
    """The vector from a mark of ours to the exact point stored in it, in points; None for other marks.

    Marks that were moved together, or not at all, have the same one.
    """
    if not (own := spot.own):
        return None
    return own.point[0] / own.unit - spot.point[0], own.point[1] / own.unit - spot.point[1]


def moved_together(first: Spot, second: Spot) -> bool:
    """Whether both marks are ours, and lie to each other as they did when we wrote them."""
    one, other = shift_of(first), shift_of(second)
    return one is not None and other is not None and math.dist(one, other) <= ROUNDING


class Spots:
    """The vertices among a page's spots, with a spatial index.

    Spots stacked on each other become one vertex.
    """

    def __init__(self, found: Sequence[Spot]) -> None:
        self.vertices: dict[int, Spot] = {}
        """The spots that are vertices, by their index in `found`."""
        self.circles: list[IpePath] = []
        """The circles that run through or around vertices, and so are paths and not vertices."""
        self.stacked = 0
        self._boxes = BoxTable[int]()
        self._points = np.array([spot.point for spot in found]).reshape(-1, 2)
        self._radii = np.array([spot.radius for spot in found])
        # A curve that only clips a big circle does not run through it.
        self._cores = np.minimum(self._radii, np.maximum(2.0, self._radii / 2))
        # Our own marks come first, then the others from the top down, then circles from the smallest up.
        ranks = [(0, 0.0) if s.own else (2, s.radius) if s.rim else (1, -i) for i, s in enumerate(found)]
        for index in sorted(range(len(found)), key=ranks.__getitem__):
            self._add(index, found[index])
        self.vertices = dict(sorted(self.vertices.items()))
        self.originals = {spot.own.id: i for i, spot in reversed(self.vertices.items()) if spot.own}
        """For each of our ids the first mark with it. Ipe puts copies last."""

    def _add(self, index: int, spot: Spot) -> None:
        """Take a spot as a new vertex, as part of one that it lies on, or as a circle through others."""
        box = grown(spot.point * 2, spot.radius)
        gaps = sorted((math.dist(spot.point, self.vertices[i].point), i) for i in self._boxes.meeting(box))
        touched = [i for gap, i in gaps if gap <= spot.radius + self._cores[i] / 2]
        twin = next((i for i in touched if _same_vertex(spot, self.vertices[i])), None)
        if spot.rim and touched and (twin is None or len(touched) > 1):
            self.circles.append(spot.rim)
        elif twin is not None:
            self.stacked += 1
            self._radii[twin] = radius = max(self._radii[twin], spot.radius)
            self._boxes.put(twin, grown(self.vertices[twin].point * 2, radius))
        else:
            self.vertices[index] = spot
            self._boxes.put(index, box)

    def radius(self, index: int) -> float:
        """The radius of a vertex: that of the widest spot that was merged into it."""
        return float(self._radii[index])

    def nearest(self, box: Box, reach: float) -> list[tuple[float, int]]:
        """The two vertices nearest to a box, of those whose rims are within reach, as (distance, index).

        The distance is measured to the centre.
        """
        near = np.array(self._boxes.meeting(grown(box, reach)), dtype=int)
        points = self._points[near]
        distances = np.hypot(*(points - np.clip(points, box[:2], box[2:])).T)
        within = distances <= self._radii[near] + reach
        return sorted(zip(distances[within].tolist(), near[within].tolist()))[:2]

    def along(self, piece: Piece) -> Iterator[tuple[float, int]]:
        """Yield (t, index) for each vertex that the piece runs through, where t is the curve's parameter."""
        near = np.array(self._boxes.meeting(box_of(piece)), dtype=int)
        points, cores = self._points[near], self._cores[near]
        inner = np.ones(len(near), dtype=bool)
        for t, end in ((0.0, piece[0]), (1.0, piece[-1])):
            at_end = np.hypot(*(points - end).T) <= cores
            yield from ((t, index) for index in near[at_end].tolist())
            inner &= ~at_end
        if inner.any():
            steps = 1 if len(piece) == 2 else _STEPS_OF_A_CUBIC
            line = np.array([point_on(piece, step / steps) for step in range(steps + 1)])
            ways, offsets = np.diff(line, axis=0), points[inner, None] - line[:-1]
            squares = np.maximum((ways**2).sum(axis=1), 1e-12)
            shares = np.clip((offsets * ways).sum(axis=2) / squares, 0, 1)
            gaps = np.linalg.norm(offsets - shares[..., None] * ways, axis=2)
            for row in np.flatnonzero(gaps.min(axis=1) <= cores[inner]):
                step = gaps[row].argmin()
                yield float(step + shares[row, step]) / steps, int(near[inner][row])


def _same_vertex(first: Spot, second: Spot) -> bool:
    """Whether two spots overlap enough to be one vertex. Two that we wrote close together stay two."""
    if first.own and second.own and first.own.id != second.own.id and moved_together(first, second):
        return False
    return math.dist(first.point, second.point) <= max(first.radius, second.radius) / 2
