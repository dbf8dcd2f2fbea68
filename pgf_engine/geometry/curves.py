"""Places on a run of straight and cubic pieces, and the part of it between two places."""

import math
from collections.abc import Sequence
from itertools import pairwise, product

from pgf_engine.drawing.route import Piece, Point, reversed_pieces
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.vectors import between, minus, point_on, split_piece

Place = tuple[int, float]
"""The index of a piece, and a parameter on it from 0 to 1."""


def part_between(pieces: Sequence[Piece], start: Place, stop: Place) -> list[Piece]:
    """The pieces from one place to another. They run backward if `stop` comes first."""
    if stop < start:
        return reversed_pieces(part_between(pieces, stop, start))
    part = list(pieces[start[0] : stop[0] + 1])
    if stop[1] < 1:
        part[-1] = split_piece(part[-1], stop[1])[0]
    if start[1] > 0:
        part[0] = split_piece(part[0], start[1] / stop[1] if len(part) == 1 else start[1])[1]
    return part


def place_leaving(pieces: Sequence[Piece], radius: float) -> Place:
    """Where a run first gets so far from its start. Its end, if it never does."""
    start, steps = pieces[0][0], 8
    for index, step in product(range(len(pieces)), range(1, steps + 1)):
        if math.dist(start, point_on(pieces[index], step / steps)) >= radius:
            near, far = (step - 1) / steps, step / steps
            for _ in range(16):
                middle = (near + far) / 2
                is_out = math.dist(start, point_on(pieces[index], middle)) >= radius
                near, far = (near, middle) if is_out else (middle, far)
            return index, near
    return len(pieces) - 1, 1.0


def crossing_point(first: Sequence[Piece], second: Sequence[Piece]) -> Point | None:
    """A point at which two runs cross, in floats. It is for pictures: the detector decides exactly."""
    for (a, b), (c, d) in product(pairwise(flatten(first)), pairwise(flatten(second))):
        (ux, uy), (vx, vy), (wx, wy) = minus(b, a), minus(d, c), minus(c, a)
        if area := ux * vy - uy * vx:
            s, t = (wx * vy - wy * vx) / area, (wx * uy - wy * ux) / area
            if 0 <= s <= 1 and 0 <= t <= 1:
                return between(a, b, s)
    return None
