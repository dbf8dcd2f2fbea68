"""Find a way for a new edge through the faces of a drawing, as a chain of triangles.

The drawing is triangulated with its edges as walls, and the way is a shortest path in the dual. An edge's
tag is its key where it runs toward its target, and ~key where it runs back.
"""

import heapq
import math
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple, TypeVar

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.flatten import Polyline
from pgf_engine.geometry.triangulation import Side, Triangulation, key_of
from pgf_engine.geometry.vectors import Box, between, box_of, corners_of, diagonal, grown, union_of

T = TypeVar("T")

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
    way: Way | None = None
    """The way that was asked for, if the corridor goes that way."""


class Mesher:
    """The triangulation of a drawing, good or not, which is kept while its edges change."""

    def __init__(self, survey: Survey, pulse: Pulse) -> None:
        self._survey, self._pulse = survey, pulse
        self._mesh: Triangulation | None = None
        self._lines: dict[int, Polyline] = {}
        self._box: Box = (0, 0, 0, 0)

    def mesh(self) -> Triangulation:
        """Triangulate the drawing as it is now, with a wide margin round it."""
        drawing, lines = self._survey.drawing, dict(sorted(self._survey.lines.items()))
        points = [*(point for line in lines.values() for point in line), *map(drawing.point, drawing.ids())]
        box = box_of(points)
        margin = 0.25 * diagonal(box) + 2 * CLEARANCE * drawing.style.unit
        mesh, self._mesh = self._mesh, None  # one that is left half done must not be used again
        if mesh and union_of([self._box, grown(box, 0.6 * margin)]) == self._box:
            kept = self._clear(mesh, {*points, *corners_of(self._box)})
        else:
            self._box, kept = grown(box, margin), set()
            mesh = Triangulation(self._box)
        fresh = [point for point in points if point not in mesh.apex]
        walls = ((side, key) for key, line in lines.items() if key not in kept for side in pairwise(line))
        mesh.extend(self._pulsing(_coarse_to_fine(fresh)), self._pulsing(walls))
        self._mesh, self._lines = mesh, lines
        return mesh

    def _clear(self, mesh: Triangulation, wanted: set[Point]) -> set[int]:
        """Take out the edges that have changed, and those that they cut. Return the edges that stay."""
        stale = {key for key, line in self._lines.items() if self._survey.lines.get(key) != line}
        spare = [point for point in mesh.apex if point not in wanted]
        meetings = [{key_of(tag) for q in mesh.apex[p] for tag in mesh.walls.get((p, q), ())} for p in spare]
        stale = stale.union(*(keys for keys in meetings if keys & stale))
        mesh.take_down(stale)
        for point in self._pulsing(reversed(spare)):
            mesh.remove(point)
        return self._lines.keys() - stale

    def _pulsing(self, items: Iterable[T]) -> Iterator[T]:
        for item in items:
            self._pulse()
            yield item


def _coarse_to_fine(points: list[Point]) -> Iterator[Point]:
    """Points in an order that is quick to insert. In order along a curve, each flips the fan of the last."""
    return (point for stride in (256, 64, 16, 4, 1) for point in points[::stride])


def find_corridor(
    survey: Survey, mesh: Triangulation, source: str, target: str, way: Way | None
) -> Corridor | None:
    """Find a corridor that goes the given way, if it can.

    Else find one that crosses no edge, or failing that, one uncrossed edge not at either end. The triangles
    fill every face, so None means that there is no room for the edge.
    """
    drawing = survey.drawing
    ends, width = (drawing.point(source), drawing.point(target)), CLEARANCE * drawing.style.unit
    keys = {key for key in drawing.edges if not survey.crossings_on(key)}
    keys -= drawing.incident[source] | drawing.incident[target]
    if way and (way.across is None or key_of(way.across) in keys):
        angles = _angle(mesh, ends[0], way.start), _angle(mesh, ends[1], way.end)
        if found := _search(mesh, () if way.across is None else [way.across], ends, angles, width):
            return replace(found, way=way)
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
