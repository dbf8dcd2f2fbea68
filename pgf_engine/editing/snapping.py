"""Where a point goes when it snaps to a grid, or into line with vertices."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from itertools import count, product

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import distance_to_line, grown

GRID_STEP = 20.0  # points
ROW_HEIGHT = math.sqrt(3) / 2  # of a triangular grid, in steps


class Grid(Enum):
    """The kinds of grid to snap to, with their names on the screen."""

    NONE = "No grid"
    SQUARE = "Square grid"
    TRIANGULAR = "Triangular grid"


@dataclass(frozen=True)
class Snap:
    """A snapped point, and the positions of the vertices that it was aligned with."""

    point: Point
    in_line_with: tuple[Point, ...] = ()


def on_grid(point: Point, grid: Grid, step: float) -> Point:
    """The grid point nearest to a point, or the point itself if there is no grid."""
    x, y = point[0] / step, point[1] / step
    if grid is Grid.SQUARE:
        return round(x) * step, round(y) * step
    if grid is Grid.TRIANGULAR:
        rows = math.floor(y / ROW_HEIGHT), math.ceil(y / ROW_HEIGHT)
        near = (((round(x - row % 2 / 2) + row % 2 / 2) * step, row * ROW_HEIGHT * step) for row in rows)
        return min(near, key=lambda candidate: math.dist(candidate, point))
    return point


def snap(point: Point, grid: Grid, step: float, others: Iterable[Point], reach: float) -> Snap:
    """Snap to the grid, unless another vertex's horizontal or vertical line is within reach and nearer."""
    snapped, guides, near = list(on_grid(point, grid, step)), [], list(others)
    for axis in (0, 1):
        misses = [(abs(p[axis] - point[axis]), abs(p[1 - axis] - point[1 - axis]), p) for p in near]
        miss, _, guide = min(misses, default=(math.inf, 0, point))
        if miss <= reach and (grid is Grid.NONE or miss <= abs(snapped[axis] - point[axis])):
            snapped[axis] = guide[axis]
            guides.append(guide)
    return Snap((snapped[0], snapped[1]), tuple(guides))


def free_spot(survey: Survey, near: Point, step: float) -> Point:
    """Find a point of a square grid that is clear of vertices and edges, searching outward from `near`."""
    x, y = on_grid(near, Grid.SQUARE, step)
    for ring in count():
        offsets = (p for p in product(range(-ring, ring + 1), repeat=2) if ring in map(abs, p))
        for dx, dy in sorted(offsets, key=lambda p: (math.hypot(*p), -p[0], -p[1])):
            box = grown((point := (x + dx * step, y + dy * step)) * 2, step / 4)
            lines = (survey.lines[key] for key in survey.edge_boxes.meeting(box))
            if not survey.vertex_boxes.meeting(box) and all(
                distance_to_line(point, n) > step / 4 for n in lines
            ):
                return point
    raise AssertionError("the plane has no end")
