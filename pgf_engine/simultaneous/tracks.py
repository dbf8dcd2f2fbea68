"""Coordinates for layers on one spine. Arcs are rectangles on whole numbers, so floats hold them exactly."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.embedding.model import Pair
from pgf_engine.simultaneous.layer import ABOVE, BELOW, Arc, Course, Layer

PITCH = 10
"""Between parallel pieces, in points."""
FAN_HEIGHT = 30
MARGIN = 15
"""On either side of a vertex's fan."""


def overlaid(order: list[int], layers: Sequence[Layer]) -> Layer:
    """All layers on one spine. An edge that is in two of them has the same course in both."""
    after: dict[int | None, list[int]] = defaultdict(list)
    courses: dict[Pair, Course] = {}
    for i, layer in enumerate(layers):
        names = {point: point if point >= 0 else point * len(layers) - i for point in layer.spine}
        vertex = None
        for point in layer.spine:
            if point >= 0:
                vertex = point
            else:
                after[vertex].append(names[point])
        for edge, course in layer.courses.items():
            courses[edge] = Course([names[point] for point in course.points], course.first_side)
    return Layer(after[None] + [point for v in order for point in (v, *after[v])], courses)


def coordinates(layer: Layer) -> tuple[dict[int, Point], dict[Pair, list[Point]]]:
    """The point of each vertex, and the bends of each edge along its course."""
    place = {point: i for i, point in enumerate(layer.spine)}
    straight: dict[Pair, list[Point]] = {
        (u, v): [] for u, v in layer.courses if abs(place[u] - place[v]) == 1
    }
    bent = {edge: course for edge, course in layer.courses.items() if edge not in straight}
    xs, columns = _columns(Layer(layer.spine, bent))
    ys = _rows([arc for course in bent.values() for arc in course.arcs()], columns)

    def fan_bends(p: int, q: int, side: int) -> list[Point]:
        x = columns[p, q, side]
        return [] if x == xs[p] else [(x, _signed(FAN_HEIGHT, side))]

    bends = straight
    for edge, course in bent.items():
        bends[edge] = []
        for p, q, side in course.arcs():
            top = [(columns[p, q, side], ys[p, q, side]), (columns[q, p, side], ys[p, q, side])]
            bends[edge] += [*fan_bends(p, q, side), *top, *fan_bends(q, p, side)]
    return {v: (x, 0.0) for v, x in xs.items() if v >= 0}, bends


def _signed(height: int, side: int) -> float:
    return float(-height if side == ABOVE else height)


def _columns(layer: Layer) -> tuple[dict[int, float], dict[Arc, float]]:
    """The abscissa of each point, and of each arc's upright at its first point."""
    fans, x = layer.fans(), 0.0
    xs: dict[int, float] = {}
    columns: dict[Arc, float] = {}
    for point in layer.spine:
        widest = max(len(fans[point, ABOVE]), len(fans[point, BELOW]), 1)
        half = PITCH * (widest // 2) + PITCH // 2 + (MARGIN if point >= 0 else 0)
        xs[point] = x + half
        x += 2 * half
        for side in (ABOVE, BELOW):
            for i, far in enumerate(fans[point, side], -(len(fans[point, side]) // 2)):
                columns[point, far, side] = xs[point] + PITCH * i
    return xs, columns


def _rows(arcs: list[Arc], columns: dict[Arc, float]) -> dict[Arc, float]:
    """The ordinate of each arc: past all narrower ones that it overlaps, so nested arcs never meet."""
    rank = {x: i for i, x in enumerate(sorted(set(columns.values())))}
    spans = {(p, q, side): sorted((columns[p, q, side], columns[q, p, side])) for p, q, side in arcs}
    skyline = np.full((2, len(rank)), FAN_HEIGHT)
    ys = {}
    for arc in sorted(arcs, key=lambda arc: spans[arc][1] - spans[arc][0]):
        (left, right), side = spans[arc], arc[2]
        covered = skyline[side, rank[left] : rank[right] + 1]
        covered[:] = height = int(covered.max()) + PITCH
        ys[arc] = _signed(height, side)
    return ys
