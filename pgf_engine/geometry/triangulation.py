"""A constrained Delaunay triangulation inside a box.

Which triangles exist is decided by exact turns. The circle test only improves their shape, so it
uses floats.
"""

import math
import random
from collections import deque
from collections.abc import Container, Iterable

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.predicates import crossing_point, turn
from pgf_engine.geometry.vectors import Box, corners_of, nearest_on_segment

Side = tuple[Point, Point]


_ROUNDING = 1e-12  # of the largest coordinate: points as close as this are taken to be one
_MOST_CUTS = 100_000  # of one wall


def key_of(tag: int) -> int:
    """What the tags of a wall's two directions have in common."""
    return max(tag, ~tag)


class TangledWalls(Exception):
    """Walls cross so close together that floats cannot tell where."""


class Triangulation:
    """A triangulation of a box that has the given points as corners and the given walls as sides.

    The walls are the constraints: segments that are never flipped away. They may cross, touch and overlap,
    and are cut where they do. Each has a tag t for its own direction, and ~t for the opposite one.
    """

    def __init__(self, box: Box) -> None:
        self.apex: dict[Point, dict[Point, Point]] = {}
        """apex[a][b] is c for each clockwise triangle a, b, c."""
        self.walls: dict[Side, tuple[int, ...]] = {}
        """The tags of the walls that run along a side."""
        self._chance, self._near = random.Random(0), _ROUNDING * max(map(abs, box))
        self._unbuilt: list[tuple[Point, Point, tuple[int, ...]]] = []
        a, b, c, d = corners_of(box)
        self._add(a, b, c)
        self._add(a, c, d)

    def extend(self, points: Iterable[Point], walls: Iterable[tuple[Side, int]]) -> None:
        """Add points that lie strictly inside the box, and then walls between corners."""
        near = next(iter(self.apex))
        for point in points:
            if point not in self.apex:
                self._insert(point, near)
            near = point
        for side, tag in walls:
            self._build(*side, tag)

    def take_down(self, tags: Container[int]) -> None:
        """Remove the walls that have these tags, either way round. Their points stay."""
        opened = []
        for side, own in list(self.walls.items()):
            if left := tuple(tag for tag in own if key_of(tag) not in tags):
                self.walls[side] = left
            else:
                del self.walls[side]
                opened.append(side)
        self._improve(opened)

    def remove(self, point: Point) -> None:
        """Remove an inner point, unless a wall ends at it. The hole is filled by clipping ears."""
        ring, made = self.around(point), []
        if any((point, p) in self.walls for p in ring):
            return
        del self.apex[point]
        for p in ring:
            del self.apex[p][point]
        while len(ring) > 2:
            a, b, c = ring[-3:]
            if turn(a, b, c) > 0 and not any(
                turn(c, a, p) >= 0 and turn(a, b, p) >= 0 and turn(b, c, p) >= 0 for p in ring[:-3]
            ):
                self._add(a, b, c)
                made += [(a, b), (b, c)]
                del ring[-2]
            ring.insert(0, ring.pop())
        self._improve([*made, (ring[0], ring[1])])

    def around(self, point: Point) -> list[Point]:
        """The neighbours of a point inside the box, clockwise."""
        ring = [next(iter(after := self.apex[point]))]
        while len(ring) < len(after):
            ring.append(after[ring[-1]])
        return ring

    def _add(self, a: Point, b: Point, c: Point) -> None:
        for p, q, r in ((a, b, c), (b, c, a), (c, a, b)):
            self.apex.setdefault(p, {})[q] = r

    def _insert(self, point: Point, near: Point) -> None:
        """Walk from `near` to the triangle that holds the point, and split it there.

        If the point lies on a side, the triangle beyond that side is split too.
        """
        a, (b, c) = near, next(iter(self.apex[near].items()))
        while beyond := [(p, q) for p, q in ((a, b), (b, c), (c, a)) if turn(p, q, point) < 0]:
            b, a = self._chance.choice(beyond)  # a fixed choice could walk in circles
            c = self.apex[a][b]
        rim = []
        for p, q in ((a, b), (b, c), (c, a)):
            if turn(p, q, point):
                rim.append((p, q))
            else:
                self._break(p, q, point)
                opposite = self.apex[q].pop(p)
                del self.apex[p][q]
                rim += [(p, opposite), (opposite, q)]
        for p, q in rim:
            self._add(p, q, point)
        self._improve(rim)

    def _flip(self, a: Point, b: Point) -> Side | None:
        """Swap a side for the other diagonal of its quadrilateral, if that is convex."""
        c, d = self.apex[a][b], self.apex[b][a]
        if turn(c, a, d) <= 0 or turn(d, b, c) <= 0:
            return None
        del self.apex[a][b], self.apex[b][a]
        self._add(c, a, d)
        self._add(d, b, c)
        return c, d

    def _improve(self, sides: list[Side]) -> None:
        """Restore the Delaunay property by flips, spreading from these sides and sparing walls."""
        while sides:
            a, b = sides.pop()
            c, d = self.apex[a].get(b), self.apex[b].get(a)
            if c and d and (a, b) not in self.walls and _in_circle(a, b, c, d) and self._flip(a, b):
                sides += [(a, d), (d, b), (b, c), (c, a)]

    def _build(self, start: Point, end: Point, tag: int) -> None:
        """Add a wall, cutting it at the points that it passes through and at the walls that it crosses."""
        self._unbuilt.append((start, end, (tag,)))
        for _ in range(_MOST_CUTS):
            if not self._unbuilt:
                return
            a, b, tags = self._unbuilt.pop()
            sides, stop = self._sides_across(a, b)
            if stop == b:
                self._force(a, b, sides, tags)
                continue
            if stop is None:
                p, q = sides[-1]
                cut = crossing_point(a, b, p, q)
                stop = next((end for end in (a, b, p, q) if math.dist(cut, end) <= self._near), cut)
            self._unbuilt += [(u, v, tags) for u, v in ((stop, b), (a, stop)) if u != v]
            if sides and sides[-1] in self.walls and stop not in sides[-1]:
                self._break(*sides[-1], stop)
                if stop not in self.apex:
                    self._insert(stop, sides[-1][0])
        raise TangledWalls

    def _break(self, a: Point, b: Point, at: Point) -> None:
        """Take down the wall ab, if it is one, to be built again by way of a point."""
        if tags := self.walls.pop((a, b), ()):
            del self.walls[b, a]
            self._unbuilt += [(a, at, tags), (at, b, tags)]

    def _force(self, a: Point, b: Point, across: list[Side], tags: tuple[int, ...]) -> None:
        """Make ab a wall, by flipping the sides that cross it until none does."""
        in_the_way, made = deque(across), []
        while in_the_way:
            side = in_the_way.popleft()
            flipped = self._flip(*side)
            if flipped and turn(a, b, flipped[0]) * turn(a, b, flipped[1]) >= 0:
                made.append(flipped)
            else:
                in_the_way.append(flipped or side)
        self.walls[a, b] = tags = self.walls.get((a, b), ()) + tags
        self.walls[b, a] = tuple(~tag for tag in tags)
        self._improve(made)

    def _sides_across(self, a: Point, b: Point) -> tuple[list[Side], Point | None]:
        """Walk from a toward b. Return the sides crossed, and the point at which the walk ran into a corner.

        That is None if it ran into a wall, which is then the last of the sides.
        """

        def is_passed(point: Point) -> bool:
            distance, t = nearest_on_segment(point, a, b)
            return point == b or (distance <= self._near and 0 < t < 1)

        if b in self.apex[a]:
            return [], b
        if passed := next(filter(is_passed, self.apex[a]), None):
            return [], passed
        sides = [(p, q) for p, q in self.apex[a].items() if turn(a, b, p) < 0 < turn(a, b, q)]
        while sides and sides[-1] not in self.walls:
            left, right = sides[-1]
            if is_passed(ahead := self.apex[right][left]):
                return sides, ahead
            if not (side := turn(a, b, ahead)):
                raise TangledWalls
            sides.append((left, ahead) if side > 0 else (ahead, right))
        if not sides:
            raise TangledWalls
        return sides, None


def _in_circle(a: Point, b: Point, c: Point, d: Point) -> bool:
    """Whether d is inside the circle through a, b and c, by more than rounding could fake."""
    x, y = d
    ax, ay, bx, by, cx, cy = a[0] - x, a[1] - y, b[0] - x, b[1] - y, c[0] - x, c[1] - y
    size = math.hypot(ax, ay, bx, by, cx, cy)
    ax, ay, bx, by, cx, cy = ax / size, ay / size, bx / size, by / size, cx / size, cy / size
    return (
        (ax * ax + ay * ay) * (bx * cy - by * cx)
        + (bx * bx + by * by) * (cx * ay - cy * ax)
        + (cx * cx + cy * cy) * (ax * by - ay * bx)
    ) > 1e-13
