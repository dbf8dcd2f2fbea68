"""Coordinates for layers on one spine. They are whole numbers, so floats hold them exactly."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.embedding.model import Pair
from pgf_engine.simultaneous.layer import ABOVE, BELOW, Arc, Course, Layer, edge_of

PITCH = 12
"""The distance between parallel pieces of edges, in points."""
FAN_HEIGHT = 24
MARGIN = 18
"""The space on either side of the arcs that leave a vertex."""
LEAST_ANGLE = math.radians(6)
"""Arcs that would leave a vertex closer together than this get a bend that spreads them."""


def overlaid(order: list[int], layers: Sequence[Layer]) -> Layer:
    """Merge layers onto one spine, leaving out the edges that can run straight along it.

    An edge that is in two layers has the same course in both.
    """
    after: dict[int | None, list[int]] = defaultdict(list)
    courses: dict[Pair, Course] = {}
    steps = {edge_of(*pair) for pair in pairwise(order)}
    for i, layer in enumerate(layers):
        names = {point: point if point >= 0 else point * len(layers) - i for point in layer.spine}
        vertex = None
        for point in layer.spine:
            if point >= 0:
                vertex = point
            else:
                after[vertex].append(names[point])
        straight = steps.intersection(edge_of(*pair) for pair in pairwise(layer.spine))
        for edge, course in layer.courses.items():
            if edge not in straight:
                courses[edge] = Course([names[point] for point in course.points], course.first_side)
    return Layer(after[None] + [point for v in order for point in (v, *after[v])], courses)


def coordinates(layer: Layer) -> tuple[dict[int, Point], dict[Pair, list[Point]]]:
    """The point of each vertex, and the bends of each edge along its course."""
    fans = layer.fans()
    xs, columns = _columns(layer.spine, fans)
    heights = _heights([arc for course in layer.courses.values() for arc in course.arcs()], columns)
    tight = set()
    for (p, side), ends in fans.items():
        angles = [math.atan2(columns[p, q, side] - xs[p], heights[p, q, side]) for q in ends]
        if any(b - a < LEAST_ANGLE for a, b in pairwise(angles)):
            tight.add((p, side))

    def rise(p: int, q: int, side: int) -> list[Point]:
        x, sign = columns[p, q, side], -1.0 if side == ABOVE else 1.0
        spread = [(x, sign * FAN_HEIGHT)] if (p, side) in tight and x != xs[p] else []
        return [*spread, (x, sign * heights[p, q, side])]

    bends = {
        edge: [bend for p, q, side in course.arcs() for bend in rise(p, q, side) + rise(q, p, side)[::-1]]
        for edge, course in layer.courses.items()
    }
    return {v: (x, 0.0) for v, x in xs.items() if v >= 0}, bends


def _columns(spine: list[int], fans: dict[Pair, list[int]]) -> tuple[dict[int, float], dict[Arc, float]]:
    """The x of each point of the spine, and the x at which each arc from it becomes horizontal."""
    xs: dict[int, float] = {}
    columns: dict[Arc, float] = {}
    x = 0.0
    for point in spine:
        offsets: dict[Arc, int] = {}
        for side in (ABOVE, BELOW):
            ends = fans[point, side]
            leftward = sum(far in xs for far in ends)
            # Each arc leans the way it goes, but for one upright in the larger half.
            upright = leftward - (2 * leftward > len(ends))
            offsets |= {(point, far, side): PITCH * i for i, far in enumerate(ends, -upright)}
        room = PITCH // 2 + (MARGIN if point >= 0 else 0)
        xs[point] = x + room - min(offsets.values(), default=0)
        x = xs[point] + max(offsets.values(), default=0) + room
        columns |= {arc: xs[point] + offset for arc, offset in offsets.items()}
    return xs, columns


def _heights(arcs: list[Arc], columns: dict[Arc, float]) -> dict[Arc, int]:
    """Give each arc a height above all narrower ones that it overlaps, so that nested arcs never meet."""
    rank = {x: i for i, x in enumerate(sorted(set(columns.values())))}
    spans = {(p, q, side): sorted((columns[p, q, side], columns[q, p, side])) for p, q, side in arcs}
    skyline = np.full((2, len(rank)), FAN_HEIGHT)
    heights = {}
    for p, q, side in sorted(arcs, key=lambda arc: spans[arc][1] - spans[arc][0]):
        left, right = spans[p, q, side]
        covered = skyline[side, rank[left] : rank[right] + 1]
        covered[:] = heights[p, q, side] = heights[q, p, side] = int(covered.max()) + PITCH
    return heights
