"""A plane layer as a topological book embedding: points on a line, and arcs above and below it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from pgf_engine.embedding.model import Pair

ABOVE, BELOW = 0, 1

Rotation = dict[int, list[int]]
"""Each vertex's neighbours in clockwise order."""

Arc = tuple[int, int, int]
"""Two points and the side on which they are joined."""


def edge_of(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)


@dataclass(frozen=True)
class Course:
    """The way of an edge, as its points on the spine from end to end. It changes sides at each inner one."""

    points: list[int]
    first_side: int

    def arcs(self) -> Iterator[Arc]:
        for i, (p, q) in enumerate(pairwise(self.points)):
            yield p, q, (self.first_side + i) % 2


@dataclass(frozen=True)
class Layer:
    """The order of the points on the spine, and the course of each edge through them."""

    spine: list[int]
    """From left to right: vertices, and negative numbers where an edge crosses the spine."""
    courses: dict[Pair, Course]

    def fans(self) -> dict[Pair, list[int]]:
        """For a point and a side, the far ends of its arcs, from left to right as they leave it."""
        place = {point: i for i, point in enumerate(self.spine)}
        fans: dict[Pair, list[int]] = defaultdict(list)
        for course in self.courses.values():
            for p, q, side in course.arcs():
                fans[p, side].append(q)
                fans[q, side].append(p)
        for (p, _), ends in fans.items():
            ends.sort(key=lambda q: (place[q] > place[p], -place[q]))
        return fans
