"""Arcs: the smooth curves that two ends and one point between them, the apex, determine."""

import cmath
import math
from collections.abc import Sequence

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.geometry.vectors import length_of, minus, plus

_WIDEST_START = math.radians(62)  # a short edge that is pulled far becomes a drop, and not a balloon


def arc_through(start: Point, apex: Point, end: Point) -> list[Piece]:
    """Two cubics that join smoothly at the apex.

    Over the middle of the ends they follow a circle. Elsewhere the circle would swell far past the apex,
    so the shorter half takes most of the turn instead, and the curve leans like an egg.
    """
    first, second = complex(*minus(apex, start)), complex(*minus(end, apex))
    if not (first and second):
        return [(start, end)]
    turn = cmath.phase(second / first)
    share = abs(turn) * abs(second) / (abs(first) + abs(second))
    before = math.copysign(min(max(share, abs(turn) - math.pi / 2), math.pi / 2), turn)
    return [_half(start, apex, before), _half(end, apex, before - turn)[::-1]]


def is_arc(pieces: Sequence[Piece]) -> bool:
    """Whether these pieces are what `arc_through` gives, up to rounding."""
    if [len(piece) for piece in pieces[:3]] != [4, 4]:
        return False
    stops = pieces[0][0], pieces[0][-1], pieces[1][-1]
    model, near = arc_through(*stops), 1e-4 * length_of(stops)
    return all(math.dist(p, q) <= near for own, other in zip(pieces, model) for p, q in zip(own, other))


def _half(end: Point, apex: Point, angle: float) -> Piece:
    """The cubic from an end that arrives at the apex turned by this angle from its chord."""
    chord = complex(*minus(apex, end))

    def arm(turned: float) -> Point:
        way = chord * cmath.rect(2 / 3 / (1 + math.cos(turned)), turned)  # the length that draws a circle
        return way.real, way.imag

    leaving = -math.copysign(min(abs(angle), _WIDEST_START), angle)
    return end, plus(end, arm(leaving)), minus(apex, arm(angle)), apex
