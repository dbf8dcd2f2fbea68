"""Routes for loops and parallel edges, which keep clear of the edges that are there."""

import cmath
import math
from dataclasses import replace
from itertools import count, pairwise

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import STRAIGHT, Piece, Point, Route, reversed_pieces
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import between, direction, distance_to_line, minus, plus

LOOP_LENGTH = 56.0  # points
_LOOP_OPENING = math.radians(76)
_LEAST_BOW = 16.0  # points
_BOW_SHARE = 0.14  # of the distance between the ends
_CONTROLS = (0.28, 0.72)  # how far along a bowed edge its control points lie


def loop_to(point: Point, tip: Point) -> list[Piece]:
    """A loop in the shape of a drop, from a point out to its tip and back."""
    arm = complex(*minus(tip, point)) / (0.75 * math.cos(_LOOP_OPENING / 2))
    arms = (arm * cmath.rect(1, sign * _LOOP_OPENING / 2) for sign in (-1, 1))
    return [(point, *(plus(point, (z.real, z.imag)) for z in arms), point)]


def free_loop(survey: Survey, v: str) -> list[Piece]:
    """A loop in the widest angle between a vertex's edges, and outside its other loops."""
    drawing, point = survey.drawing, survey.drawing.point(v)
    lines = [survey.line_from(v, key) for key in drawing.incident[v]]
    taken = [p for line in lines for p in (line if line[0] == line[-1] else line[1:2]) if p != point]
    angles = sorted(cmath.phase(complex(*minus(p, point))) for p in taken) or [math.pi / 2]
    start, stop = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: round(gap[1] - gap[0], 6))
    length = (LOOP_LENGTH + max(0.0, drawing.vertices[v].style.size - 12) / 2) * drawing.style.unit
    middle = (start + stop) / 2
    return loop_to(point, plus(point, (math.cos(middle), math.sin(middle)), length))


def bowed(survey: Survey, u: str, v: str) -> list[Piece]:
    """The flattest arc from u to v whose middle is clear of the edges between them."""
    drawing = survey.drawing
    start, end = drawing.point(u), drawing.point(v)
    dx, dy = direction(start, end) if start != end else (1.0, 0.0)
    step = max(_LEAST_BOW * drawing.style.unit, _BOW_SHARE * math.dist(start, end))
    lines = [survey.lines[key] for key in drawing.edges_between(u, v)]
    height = next(
        height
        for height in (sign * steps * step for steps in count(1) for sign in (1, -1))
        if all(
            distance_to_line(plus(between(start, end), (dy, -dx), height), line) > step / 2 for line in lines
        )
    )
    return [(start, *(plus(between(start, end, t), (dy, -dx), height / 0.75) for t in _CONTROLS), end)]


def as_lens(survey: Survey, addition: Change) -> Change:
    """Where an edge is bowed beside a lone straight one, bow the two to either side, each half as far."""
    ((key, edge),) = addition.edges.items()
    assert edge
    drawing, twins = survey.drawing, survey.drawing.edges_between(*edge.ends)
    if (
        len(twins) != 1
        or key in twins
        or edge.source == edge.target
        or drawing.edges[twins[0]].route != STRAIGHT
    ):
        return addition
    ((start, *controls, end),) = arc = bowed(survey, *edge.ends)
    if edge.route != Route.of(arc):
        return addition  # the user has drawn its way
    feet = [between(start, end, t) for t in _CONTROLS]
    ours, theirs = ([(start, *map(between, feet, controls, [share] * 2), end)] for share in (0.5, -0.5))
    twin = drawing.edges[twins[0]]
    theirs = theirs if twin.source == edge.source else reversed_pieces(theirs)
    return Change(
        edges={key: replace(edge, route=Route.of(ours)), twins[0]: replace(twin, route=Route.of(theirs))}
    )
