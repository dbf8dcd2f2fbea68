"""Find a way for a new edge through the faces of a drawing, as a chain of triangles.

The drawing is triangulated with its edges as walls, and the way is a shortest path in the dual. An edge's
tag is its key where it runs toward its target, and ~key where it runs back.
"""

import heapq
import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.triangulation import Side, Triangulation
from pgf_engine.geometry.vectors import between, box_of, diagonal, grown

CLEARANCE = 30.0  # points that a route likes to keep from everything else

Pulse = Callable[[], object]
"""A callback that long work calls often. It may raise to stop the work."""

_Step = tuple[Side, int | None]
"""A side that the way passes through, and the edge that it has crossed so far."""


class Way(NamedTuple):
    """Where an edge goes among the others, whatever its shape."""

    start: int | None
    """It leaves its source just clockwise of the edge that leaves with this tag. None if there is no edge."""
    across: int | None
    """It crosses the edge with this tag from right to left."""
    end: int | None
    """As `start`, at its target."""


@dataclass(frozen=True)
class Corridor:
    """A chain of triangles that leads from one vertex to another."""

    gates: list[Side]
    """The sides between consecutive triangles. A polyline with a point on each stays inside the corridor."""
    crossed: int | None
    """The edge that the corridor crosses, if any."""


def key_of(tag: int) -> int:
    return max(tag, ~tag)


def mesh_of(survey: Survey, pulse: Pulse) -> Triangulation:
    """Triangulate a drawing, good or not, with a wide margin round it."""
    drawing = survey.drawing
    lines = sorted(survey.lines.items())
    points = [*(point for _, line in lines for point in line), *map(drawing.point, drawing.ids())]
    box = box_of(points)

    def corners() -> Iterator[Point]:
        # Coarse to fine, since each next point along a curve would flip the whole fan of the last.
        for stride in (256, 64, 16, 4, 1):
            for point in points[::stride]:
                pulse()
                yield point

    def walls() -> Iterator[tuple[Side, int]]:
        for key, line in lines:
            pulse()
            yield from ((side, key) for side in pairwise(line))

    margin = 0.25 * diagonal(box) + 2 * CLEARANCE * drawing.style.unit
    return Triangulation(grown(box, margin), corners(), walls())


def find_corridor(survey: Survey, source: str, target: str, way: Way | None, pulse: Pulse) -> Corridor | None:
    """Find a corridor that goes the given way, if it can.

    Else find one that crosses no edge, or failing that, one uncrossed edge not at either end. The triangles
    fill every face, so None means that there is no room for the edge.
    """
    drawing, mesh = survey.drawing, mesh_of(survey, pulse)
    ends, width = (drawing.point(source), drawing.point(target)), CLEARANCE * drawing.style.unit
    keys = {key for key in drawing.edges if not survey.crossings_on(key)}
    keys -= drawing.incident[source] | drawing.incident[target]
    if way and (way.across is None or key_of(way.across) in keys):
        angles = _angle(mesh, ends[0], way.start), _angle(mesh, ends[1], way.end)
        if found := _search(mesh, () if way.across is None else [way.across], ends, angles, width):
            return found
    angles, tags = (mesh.apex[ends[0]], mesh.apex[ends[1]]), keys | {~key for key in keys}
    return _search(mesh, (), ends, angles, width) or _search(mesh, tags, ends, angles, width)


def _angle(mesh: Triangulation, point: Point, tag: int | None) -> Collection[Point]:
    """The triangles at a point from the wall with this tag clockwise to the next, by their first corners."""
    ring = mesh.around(point)
    first = next((i for i, p in enumerate(ring) if tag in mesh.walls.get((point, p), ())), None)
    if first is None:
        return ring
    ring = ring[first:] + ring[:first]
    return ring[: next((i for i, p in enumerate(ring) if i and (point, p) in mesh.walls), None)]


def _search(
    mesh: Triangulation,
    crossable: Collection[int],
    ends: Side,
    angles: tuple[Collection[Point], Collection[Point]],
    width: float,
) -> Corridor | None:
    """Run Dijkstra's algorithm over the midpoints of sides, from one angle to the other.

    It crosses exactly one wall with a tag in `crossable`, or none if that is empty. So a side can be reached
    twice: once before the crossing, and once after. Gates narrower than `width` cost extra.
    """
    (start, goal), walls = ends, mesh.walls
    came_from: dict[tuple[Side, bool], _Step | None] = {}
    pending: list[tuple[float, int, Point, _Step, _Step | None]] = []
    offers = 0

    def offer(gate: Side, before: _Step | None, here: Point, cost: float) -> None:
        nonlocal offers
        crossed = before[1] if before else None
        if gate[1] not in mesh.apex[gate[0]]:
            return  # the side is on the enclosing box
        if tags := walls.get(gate):
            if crossed is not None or len(tags) > 1 or ~tags[0] not in crossable:
                return
            crossed = key_of(tags[0])
        middle = between(*gate)
        squeeze = 0 if tags else max(0.0, width / math.dist(*gate) - 1) * width
        offers += 1
        heapq.heappush(
            pending, (cost + math.dist(here, middle) + squeeze, offers, middle, (gate, crossed), before)
        )

    if ends in walls and not crossable:  # the way runs beside a straight edge with the same ends
        right, left, middle = mesh.apex[start][goal], mesh.apex[goal][start], between(start, goal)
        if goal in angles[0] and right in angles[1]:
            return Corridor([(right, middle)], None)
        if left in angles[0] and start in angles[1]:
            return Corridor([(middle, left)], None)
    for b in angles[0]:
        offer((mesh.apex[start][b], b), None, start, 0.0)
    best: tuple[float, _Step | None] | None = None
    if goal in angles[0] and start in angles[1] and ends not in walls and not crossable:
        best = math.dist(start, goal), None
    while pending and not (best and best[0] <= pending[0][0]):
        cost, _, here, step, before = heapq.heappop(pending)
        (a, b), crossed = step
        if ((a, b), crossed is None) in came_from:
            continue
        came_from[(a, b), crossed is None] = before
        c = mesh.apex[a][b]
        if c == goal and a in angles[1] and (crossed is not None or not crossable):
            if not best or cost + math.dist(here, goal) < best[0]:
                best = cost + math.dist(here, goal), step
        else:
            offer((c, b), step, here, cost)
            offer((a, c), step, here, cost)
    if not best:
        return None
    gates, last = [], best[1]
    while last:
        gates.append(last[0])
        last = came_from[last[0], last[1] is None]
    return Corridor(gates[::-1], best[1][1] if best[1] else None)
