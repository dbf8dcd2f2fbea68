"""Route a new edge through the faces of a drawing, as a tidy curve.

The way through a corridor is pulled taut, pushed clear of obstacles and fitted with a curve. The crossing
detector checks the result.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Edge
from pgf_engine.drawing.route import Piece, Point, Route
from pgf_engine.editing.corridor import Corridor, find_corridor
from pgf_engine.errors import PGFError
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.fitting import fit_curve, resampled
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.triangulation import CrossingWalls
from pgf_engine.geometry.vectors import between, box_of, grown, length_of
from pgf_engine.jit.arrays import Floats

_CLEARANCE = 30.0  # points
_MOST_OBSTACLES = 500


class NoRoute(PGFError):
    """An edge cannot be routed. The message tells the user why."""


def route_edge(analysis: DrawingAnalysis, source: str, target: str) -> Route:
    """Find a route with no crossing if there is one, and else across one uncrossed edge."""
    drawing = analysis.drawing
    name = drawing.pair_name(source, target)
    if drawing.edge_between(source, target) is not None:
        raise NoRoute(f"Edge {name} is there already")
    if analysis.flaws:
        raise NoRoute(f"Edge {name} cannot be routed while there is a problem: {analysis.flaws[0].message}")
    too_tight = NoRoute(f"Edges lie too close together to route {name} between them; spread them out")
    clearance = _CLEARANCE * drawing.style.unit
    try:
        corridor = find_corridor(analysis.survey, source, target, clearance)
    except CrossingWalls:
        raise too_tight from None
    if not corridor:
        raise NoRoute(
            f"This embedding has no room for {name}: its ends share no face, "
            "and no uncrossed edge that it may cross lies between their faces"
        )
    key = drawing.next_key
    for pieces in _proposals(analysis.survey, (source, target), corridor, clearance):
        with analysis.trying(Change(edges={key: Edge(source, target, Route.of(pieces))})):
            if not analysis.flaws and len(analysis.survey.crossings_on(key)) <= (
                corridor.crossed is not None
            ):
                return Route.of(pieces)
    raise too_tight


def _proposals(
    survey: Survey, ends: tuple[str, str], corridor: Corridor, clearance: float
) -> Iterator[Sequence[Piece]]:
    """Yield shapes for the edge, the prettiest first.

    The last is ugly, but inside the corridor by construction.
    """
    start, goal = map(survey.drawing.point, ends)
    safe = [start, *(between(*gate) for gate in corridor.gates), goal]
    # A long edge sweeps wide of what it passes; a short one cannot afford to.
    length = length_of(_taut(safe, corridor, clearance))
    clearance = min(length / 4, 2.5 * clearance, max(clearance, length / 12))
    taut = _taut(safe, corridor, clearance)
    room = _Room(survey, ends, corridor.crossed, taut, clearance)
    band = room.relaxed(taut)
    possible = room.ease(band)
    for tolerance in (math.inf, clearance / 2, clearance / 4, clearance / 10):
        pieces = fit_curve(band, tolerance)
        if (room.ease(flatten(pieces)) >= possible * (0.4 if len(pieces[0]) == 2 else 0.6)).all():
            yield pieces
    for line, share in product((band, taut, safe), (1 / 4, 1 / 15, 1 / 60)):
        yield fit_curve(line, share * clearance)
    yield list(pairwise(safe))


def _taut(line: Sequence[Point], corridor: Corridor, clearance: float) -> list[Point]:
    """Shorten a polyline by sliding its points along their gates, keeping clear of the gates' ends."""
    points = list(line)
    for _ in range(40):
        for i, (a, b) in enumerate(corridor.gates, 1):
            span, along = complex(*points[i + 1]) - complex(*points[i - 1]), complex(*b) - complex(*a)
            if span and (slant := (along / span).imag):
                t = ((complex(*points[i - 1]) - complex(*a)) / span).imag / slant
                margin = min(0.5, max(0.04, clearance / abs(along)))
                points[i] = between(a, b, min(1 - margin, max(margin, t)))
    return points


class _Room:
    """The obstacles near a route, which measure its clearance and push it away.

    Coordinates are relative to the route's start, in units of the clearance. The route is sampled at points
    called beads.
    """

    def __init__(
        self,
        survey: Survey,
        ends: tuple[str, str],
        crossed: int | None,
        line: Sequence[Point],
        clearance: float,
    ) -> None:
        self._origin, self._unit = np.array(line[0]), clearance
        self._beads = min(200, max(48, round(4 * length_of(line) / clearance)))
        box = grown(box_of(line), 2 * clearance)
        sides = [
            s for key in survey.edge_boxes.meeting(box) if key != crossed for s in pairwise(survey.lines[key])
        ]
        sides += [(survey.drawing.point(v),) * 2 for v in survey.vertex_boxes.meeting(box) if v not in ends]
        self._sides = self._local(sorted(sides)).reshape(-1, 2, 2)
        if len(self._sides) > _MOST_OBSTACLES:
            distance = np.hypot(*self._away(resampled(self._local(line), self._beads)).T).min(axis=1)
            self._sides = self._sides[np.argsort(distance)[:_MOST_OBSTACLES]]

    def _local(self, points: Sequence[object]) -> Floats:
        return np.asarray((np.array(points).reshape(-1, 2) - self._origin) / self._unit)

    def _away(self, points: Floats) -> Floats:
        """The vector from each obstacle's nearest spot to each point."""
        start, step = self._sides[:, 0], self._sides[:, 1] - self._sides[:, 0]
        offset = points[:, None] - start
        t = np.clip((offset * step).sum(axis=2) / ((step**2).sum(axis=1) + 1e-30), 0, 1)
        return np.asarray(offset - t[..., None] * step)

    def _gaps(self, beads: Floats) -> tuple[Floats, Floats, Floats]:
        """For each inner bead: the vectors from the obstacles, their lengths, and the gap that is wanted.

        The wanted gap shrinks toward the route's ends, where other edges must come close.
        """
        inner = beads[1:-1]
        away = self._away(inner)
        to_end = np.minimum(np.hypot(*(inner - beads[0]).T), np.hypot(*(inner - beads[-1]).T))
        return away, np.hypot(away[..., 0], away[..., 1]) + 1e-12, np.minimum(1, 0.4 * to_end)[:, None] + 1e-9

    def ease(self, line: Sequence[Point]) -> Floats:
        """For each obstacle, the share of the wanted gap that the line keeps, up to 1."""
        _, distance, wanted = self._gaps(resampled(self._local(line), 4 * self._beads))
        return np.asarray((distance / wanted).min(axis=0, initial=1.0))

    def relaxed(self, line: Sequence[Point]) -> list[Point]:
        """Relax a polyline as an elastic band that obstacles repel. No step is long enough to jump one."""
        # Even spacing cuts corners, so it waits until the band has moved off them.
        corners = self._local(line)
        parts = np.ceil(np.hypot(*np.diff(corners, axis=0).T) * self._beads * self._unit / length_of(line))
        runs = (
            np.linspace(p, q, int(count), endpoint=False) for p, q, count in zip(corners, corners[1:], parts)
        )
        beads = np.concatenate([*runs, corners[-1:]])
        for step in range(90):
            if step in (30, 60):
                beads = resampled(beads, self._beads)
            away, distance, wanted = self._gaps(beads)
            weight = np.maximum(0, wanted / distance - 1) ** 2
            pushes = away * (weight * (wanted / distance - 1))[..., None]
            push = pushes.sum(axis=1) / (weight.sum(axis=1, keepdims=True) + 1e-12)
            move = 0.5 * ((beads[:-2] + beads[2:]) / 2 - beads[1:-1]) + 0.35 * push
            longest = 0.3 * distance.min(axis=1, initial=1.0)
            beads[1:-1] += move * np.minimum(1, longest / (np.hypot(*move.T) + 1e-12))[:, None]
        inner = (beads[1:-1] * self._unit + self._origin).tolist()
        return [line[0], *((x, y) for x, y in inner), line[-1]]
