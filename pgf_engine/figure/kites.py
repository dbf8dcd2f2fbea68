"""The kite of a crossing: its quadrangle in the skeleton."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Area
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.predicates import turn
from pgf_engine.geometry.vectors import (
    between,
    box_of,
    direction,
    length_of,
    plus,
    signed_area,
)

_FADE, _FADE_LAYERS = 60.0, 20  # how many points the outer face's shade reaches, and in how many steps
_BOW, _BOW_PIECES = 0.4, 12
_WAYS = [(math.cos(math.tau * i / 64), math.sin(math.tau * i / 64)) for i in range(64)]


def kite_sides(survey: Survey, crossing: Meeting) -> Iterator[tuple[Sequence[Point], bool]]:
    """The four sides of a crossing's kite in order, each with whether it is an edge of the graph."""
    corners = survey.corners(crossing)
    for (u, first), (v, second) in pairwise([*corners, corners[0]]):
        inward, outward = survey.spoke(crossing, u, first), survey.spoke(crossing, v, second)[::-1]
        key = survey.drawing.edge_between(u, v)
        if key is not None and _closes_a_face(survey, key, (u, first), (v, second)):
            yield survey.line_from(u, key), True
        elif len(inward) == len(outward) == 2 and _is_empty_corner(survey, *inward, outward[1]):
            shared = _faces_a_kite(survey, crossing, (u, first), v)
            yield _bowed(*inward, outward[1]) if shared else (inward[0], outward[1]), False
        else:
            yield _beside(inward, outward, 9 * survey.drawing.style.unit), False


def is_outer(sides: Sequence[tuple[Sequence[Point], bool]]) -> bool:
    """Whether the quadrangle lies outside its sides, and so is the outer face of its component."""
    return signed_area([point for side, _ in sides for point in side]) < 0


def kite_shading(
    survey: Survey,
    crossing: Meeting,
    sides: Sequence[tuple[Sequence[Point], bool]],
    colour: str,
    opacity: float,
) -> list[Area]:
    """The areas that shade the quadrangle. The outer face has no rim, so its shade fades away outward."""
    ring = [point for side, _ in sides for point in side]
    if not is_outer(sides):
        return [Area([ring], colour, opacity, role="kite")]
    points = [*ring, *survey.lines[crossing.first], *survey.lines[crossing.second]]
    extremes = [(max(points, key=lambda p: p[0] * way[0] + p[1] * way[1]), way) for way in _WAYS]
    step, thin = _FADE * survey.drawing.style.unit / _FADE_LAYERS, 1 - (1 - opacity) ** (1 / _FADE_LAYERS)
    return [
        Area([ring, [plus(point, way, layer * step) for point, way in extremes]], colour, thin, role="kite")
        for layer in range(1, _FADE_LAYERS + 1)
    ]


def _is_empty_corner(survey: Survey, start: Point, crossing: Point, end: Point) -> bool:
    """Whether a straight kite edge fits. Nothing crosses the spokes, so an intruder has a point inside."""
    box, sides = box_of([start, crossing, end]), ((start, end), (end, crossing), (crossing, start))
    points = [survey.drawing.point(v) for v in survey.vertex_boxes.meeting(box)]
    points += (point for key in survey.edge_boxes.meeting(box) for point in survey.lines[key])
    return not any(p not in (start, end) and all(turn(a, b, p) >= 0 for a, b in sides) for p in points)


def _faces_a_kite(survey: Survey, crossing: Meeting, start: tuple[str, int], end: str) -> bool:
    """Whether the next crossing around `start` has the corner `end` too, and so adds an edge of its own."""
    rotation = survey.rotation(start[0])
    others = survey.crossings_on(rotation[rotation.index(start[1]) - 1])
    return any(other != crossing and end in dict(survey.corners(other)) for other in others)


def _bowed(start: Point, crossing: Point, end: Point) -> list[Point]:
    """A parabola that leans towards the crossing, so that two added edges with the same ends lie apart."""
    control = between(between(start, end), crossing, _BOW)
    shares = (i / _BOW_PIECES for i in range(1, _BOW_PIECES))
    return [start, *(between(between(start, control, t), between(control, end, t), t) for t in shares), end]


def _closes_a_face(survey: Survey, key: int, start: tuple[str, int], end: tuple[str, int]) -> bool:
    """Whether an edge is uncrossed, and bounds a triangle with these two spokes of a crossing."""
    uncrossed = not survey.crossings_on(key)
    return uncrossed and _follows(survey, start[0], key, start[1]) and _follows(survey, *end, key)


def _follows(survey: Survey, v: str, earlier: int, later: int) -> bool:
    rotation = survey.rotation(v)
    return rotation[rotation.index(later) - 1] == earlier


def _beside(inward: Sequence[Point], outward: Sequence[Point], gap: float) -> list[Point]:
    """The line for a missing kite edge, which hugs two spokes on their left.

    A spoke is the part of a crossed edge between the crossing and one of its ends.
    """
    centre = outward[0]
    back = direction(centre, next(p for p in reversed(inward) if p != centre or p is inward[0]))
    ahead = direction(centre, next(p for p in outward if p != centre or p is outward[-1]))
    opening = (math.atan2(ahead[1], ahead[0]) - math.atan2(back[1], back[0])) % math.tau
    middle = math.atan2(back[1], back[0]) + opening / 2
    depth = min(gap / max(0.3, math.sin(opening / 2)), 0.25 * min(length_of(inward), length_of(outward)))
    shift = depth * math.cos(middle), depth * math.sin(middle)
    return [*_pushed(inward, shift), *_pushed(outward[::-1], shift)[-2::-1]]


def _pushed(spoke: Sequence[Point], shift: Point) -> list[Point]:
    """Move the spoke's far end by `shift`, and the rest in proportion, turning with the spoke."""
    spoke = [p for p, q in pairwise(spoke) if p != q] + [spoke[-1]]
    if len(spoke) < 2:
        return list(spoke)
    along = [0.0, *accumulate(math.dist(p, q) for p, q in pairwise(spoke))]
    tangents = [direction(p, q) for p, q in pairwise(spoke)]
    tangents = [tangents[0], *(between(s, t) for s, t in pairwise(tangents)), tangents[-1]]
    local = complex(*shift) / complex(*tangents[-1])
    turned = [local * complex(*tangent) for tangent in tangents]
    return [plus(p, (z.real, z.imag), s / along[-1]) for p, z, s in zip(spoke, turned, along)]
