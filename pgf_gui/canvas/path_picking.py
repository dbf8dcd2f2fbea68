"""Hit tests on the shape of a path annotation."""

from collections.abc import Iterator
from itertools import pairwise

from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Shape
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.predicates import turn
from pgf_engine.geometry.vectors import Box, box_of, corners_of, distance_to_line


def distance_to(shape: Shape, point: Point) -> float:
    return min(distance_to_line(point, flatten(run)) for run in shape.subpaths)


def sides_of(shape: Shape) -> Iterator[tuple[Point, Point]]:
    return (side for run in shape.subpaths for side in pairwise(flatten(run)))


def covers(shape: Shape, point: Point) -> bool:
    """Whether a point lies in the shape's fill, by the even-odd rule."""
    rings = (pairwise((*flatten(run), run[0][0])) for run in (shape.subpaths if shape.fill else ()))
    sides = ((a, b) if a[1] < b[1] else (b, a) for ring in rings for a, b in ring)
    return sum(top[1] <= point[1] < low[1] and turn(top, low, point) > 0 for top, low in sides) % 2 == 1


def enters(box: Box, a: Point, b: Point) -> bool:
    """Whether the segment from a to b meets the box."""
    left, top, right, bottom = box_of([a, b])
    near = left <= box[2] and right >= box[0] and top <= box[3] and bottom >= box[1]
    return near and abs(sum(turn(a, b, corner) for corner in corners_of(box))) < 4
