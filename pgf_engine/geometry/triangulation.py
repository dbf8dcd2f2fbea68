"""A constrained Delaunay triangulation inside a box.

Which triangles exist is decided by exact turns. The circle test only improves their shape, so it
uses floats.
"""

import random
from collections import deque
from collections.abc import Iterable

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.predicates import turn
from pgf_engine.geometry.vectors import Box, corners_of, minus

Side = tuple[Point, Point]


class CrossingWalls(Exception):
    """Two walls cross, so no triangulation has both."""


class Triangulation:
    """A triangulation of a box that has the given points as corners and the given walls as sides.

    The walls are the constraints: segments that are never flipped away.
    """

    def __init__(self, box: Box, points: Iterable[Point], walls: Iterable[Side]) -> None:
        """The points lie strictly inside the box, and each wall joins two of them."""
        self.apex: dict[Point, dict[Point, Point]] = {}
        """apex[a][b] is c for each clockwise triangle a, b, c."""
        self._walls: set[Side] = set()
        self._chance = random.Random(0)
        a, b, c, d = corners_of(box)
        self._add(a, b, c)
        self._add(a, c, d)
        for point in points:
            if point not in self.apex:
                self._insert(point, a)
            a = point
        for wall in walls:
            self._force(*wall)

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
            if c and d and (a, b) not in self._walls and _in_circle(a, b, c, d) and self._flip(a, b):
                sides += [(a, d), (d, b), (b, c), (c, a)]

    def _force(self, a: Point, b: Point) -> None:
        """Make ab a wall, by flipping the sides that cross it until none does."""
        in_the_way, made = deque(self._sides_across(a, b)), []
        while in_the_way:
            side = in_the_way.popleft()
            flipped = self._flip(*side)
            if flipped and turn(a, b, flipped[0]) * turn(a, b, flipped[1]) >= 0:
                made.append(flipped)
            else:
                in_the_way.append(flipped or side)
        self._walls |= {(a, b), (b, a)}
        self._improve(made)

    def _sides_across(self, a: Point, b: Point) -> list[Side]:
        """The sides that ab crosses, in order from a.

        Raise CrossingWalls if it crosses a wall or passes through a point.
        """
        if b in self.apex[a]:
            return []
        sides = [(p, q) for p, q in self.apex[a].items() if turn(a, b, p) < 0 < turn(a, b, q)]
        while sides and sides[-1] not in self._walls:
            left, right = sides[-1]
            ahead = self.apex[right][left]
            if ahead == b:
                return sides
            if not (side := turn(a, b, ahead)):
                break
            sides.append((left, ahead) if side > 0 else (ahead, right))
        raise CrossingWalls


def _in_circle(a: Point, b: Point, c: Point, d: Point) -> bool:
    """Whether d is inside the circle through a, b and c, by more than rounding could fake."""
    (ax, ay), (bx, by), (cx, cy) = minus(a, d), minus(b, d), minus(c, d)
    size = max(abs(ax), abs(ay), abs(bx), abs(by), abs(cx), abs(cy))
    ax, ay, bx, by, cx, cy = ax / size, ay / size, bx / size, by / size, cx / size, cy / size
    terms = (
        (ax * ax + ay * ay) * (bx * cy - by * cx),
        (bx * bx + by * by) * (cx * ay - cy * ax),
        (cx * cx + cy * cy) * (ax * by - ay * bx),
    )
    return sum(terms) > 1e-12
