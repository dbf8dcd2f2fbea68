"""Find a way for a new edge through the faces of a drawing, as a chain of triangles.

The planarization is triangulated with its edges as walls, and the way is a shortest path in the dual.
"""

import heapq
import math
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.flatten import Polyline
from pgf_engine.geometry.triangulation import Side, Triangulation
from pgf_engine.geometry.vectors import between, box_of, diagonal, grown

_Step = tuple[Side, int | None]
"""A side that the way passes through, and the edge that it has crossed so far."""


@dataclass(frozen=True)
class Corridor:
    """A chain of triangles that leads from one vertex to another."""

    gates: list[Side]
    """The sides between consecutive triangles. A polyline with a point on each stays inside the corridor."""
    crossed: int | None
    """The edge that the corridor crosses, if any."""


def find_corridor(survey: Survey, source: str, target: str, width: float) -> Corridor | None:
    """Find a corridor that crosses no edge, or failing that, one uncrossed edge not at either end.

    Gates narrower than `width` cost extra. The drawing must be good. The triangles fill every face, so None
    means that the embedding has no room for the edge.
    """
    drawing = survey.drawing
    lines = {key: _planarized(survey, key) for key in sorted(drawing.edges)}
    walls = {side: key for key, line in lines.items() for side in pairwise(line)}
    points = [*(point for line in lines.values() for point in line), *map(drawing.point, drawing.ids())]
    box = box_of(points)
    mesh = Triangulation(grown(box, 0.25 * diagonal(box) + 2 * width), points, walls)
    walls |= {(b, a): key for (a, b), key in walls.items()}
    crossable = {key for key in lines if not survey.crossings_on(key)}
    crossable -= drawing.incident[source] | drawing.incident[target]
    ends = drawing.point(source), drawing.point(target)
    return _search(mesh, walls, (), ends, width) or _search(mesh, walls, crossable, ends, width)


def _planarized(survey: Survey, key: int) -> Polyline:
    """The edge's polyline, with its crossing as one of the points."""
    line = survey.lines[key]
    for crossing in survey.crossings_on(key):
        # The crossing is rounded, so a bend right beside it could fall on the wrong side.
        near = 1e-9 * diagonal(box_of(line))
        start, end = (
            [spoke[0], *(point for point in spoke[1:] if math.dist(point, crossing.point) > near)]
            for spoke in (survey.spoke(crossing, v, key) for v in survey.drawing.edges[key].ends)
        )
        line = (*start, crossing.point, *end[::-1])
    return line


def _search(
    mesh: Triangulation, walls: dict[Side, int], crossable: Collection[int], ends: Side, width: float
) -> Corridor | None:
    """Run Dijkstra's algorithm over the midpoints of sides, crossing at most one edge of `crossable`.

    A side can be reached twice: once before the crossing has been used, and once after.
    """
    start, goal = ends
    came_from: dict[tuple[Side, bool], _Step | None] = {}
    pending: list[tuple[float, int, Point, _Step, _Step | None]] = []
    offers = 0

    def offer(gate: Side, before: _Step | None, here: Point, cost: float) -> None:
        nonlocal offers
        crossed = before[1] if before else None
        if gate[1] not in mesh.apex[gate[0]]:
            return  # the side is on the enclosing box
        if gate in walls:
            if crossed is not None or walls[gate] not in crossable:
                return
            crossed = walls[gate]
        middle = between(*gate)
        squeeze = 0 if gate in walls else max(0.0, width / math.dist(*gate) - 1) * width
        offers += 1
        heapq.heappush(
            pending, (cost + math.dist(here, middle) + squeeze, offers, middle, (gate, crossed), before)
        )

    for b, c in mesh.apex[start].items():
        offer((c, b), None, start, 0.0)
    best: tuple[float, _Step | None] | None = None
    if goal in mesh.apex[start] and ends not in walls:
        best = math.dist(start, goal), None
    while pending and not (best and best[0] <= pending[0][0]):
        cost, _, here, step, before = heapq.heappop(pending)
        (a, b), crossed = step
        if ((a, b), crossed is None) in came_from:
            continue
        came_from[(a, b), crossed is None] = before
        c = mesh.apex[a][b]
        if c == goal:
            if not best or cost + math.dist(here, goal) < best[0]:
                best = cost + math.dist(here, goal), step
        elif c != start:
            offer((c, b), step, here, cost)
            offer((a, c), step, here, cost)
    if not best:
        return None
    gates, last = [], best[1]
    while last:
        gates.append(last[0])
        last = came_from[last[0], last[1] is None]
    return Corridor(gates[::-1], best[1][1] if best[1] else None)
