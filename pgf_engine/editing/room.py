"""The room that a route has: how clear it keeps of edges, vertices and labels, and how to widen that."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.fitting import resampled
from pgf_engine.geometry.vectors import Box, box_of, grown, length_of, nearest_on_segment
from pgf_engine.jit.arrays import Floats

_MOST_OBSTACLES = 500
_INK_MARGIN = 15.0  # points


class Ink(NamedTuple):
    """A label or a large mark. A route passes outside it, and not between it and its anchor."""

    anchor: Point
    box: Box
    """In points, from the anchor."""


def _coarse(line: Sequence[Point], tolerance: float) -> list[Point]:
    """A polyline with fewer points, by Douglas and Peucker's algorithm. A curve has very many."""
    gaps = [(nearest_on_segment(line[i], line[0], line[-1])[0], i) for i in range(1, len(line) - 1)]
    gap, farthest = max(gaps, default=(0.0, 0))
    if gap <= tolerance:
        return [line[0], line[-1]]
    return _coarse(line[: farthest + 1], tolerance)[:-1] + _coarse(line[farthest:], tolerance)


def _away(sides: Floats, points: Floats) -> Floats:
    """The vector from each side's nearest spot to each point."""
    start, step = sides[:, 0], sides[:, 1] - sides[:, 0]
    offset = points[:, None] - start
    t = np.clip((offset * step).sum(axis=2) / ((step**2).sum(axis=1) + 1e-30), 0, 1)
    return np.asarray(offset - t[..., None] * step)


class Room:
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
        inks: Sequence[Ink],
    ) -> None:
        self._origin, self._unit = np.array(line[0]), clearance
        self._beads = min(200, max(48, round(4 * length_of(line) / clearance)))
        box = grown(box_of(line), 2 * clearance)
        keys = (key for key in survey.edge_boxes.meeting(box) if key != crossed)
        sides = [side for key in keys for side in pairwise(_coarse(survey.lines[key], clearance / 40))]
        sides += [(survey.drawing.point(v),) * 2 for v in survey.vertex_boxes.meeting(box) if v not in ends]
        crossed_line = () if crossed is None else _coarse(survey.lines[crossed], clearance / 40)
        self._crossed = self._local(list(pairwise(crossed_line))).reshape(-1, 2, 2)
        near = [
            ink
            for ink in inks
            if box[0] <= ink.anchor[0] <= box[2] and box[1] <= ink.anchor[1] <= box[3]
            if ink.anchor not in (line[0], line[-1])
        ]
        self._sides = self._local([*sorted(sides), *((ink.anchor,) * 2 for ink in near)]).reshape(-1, 2, 2)
        boxes = np.array([grown(ink.box, _INK_MARGIN) for ink in near]).reshape(-1, 4)
        self._boxes = boxes * survey.drawing.style.unit / clearance
        """The ink round each of the last obstacles."""
        if len(self._sides) > _MOST_OBSTACLES:
            distance = np.hypot(*_away(self._sides, resampled(self._local(line), self._beads)).T).min(axis=1)
            kept = np.sort(np.argsort(distance)[:_MOST_OBSTACLES])
            self._sides, self._boxes = self._sides[kept], self._boxes[kept[kept >= len(sides)] - len(sides)]

    def _local(self, points: Sequence[object]) -> Floats:
        return np.asarray((np.array(points).reshape(-1, 2) - self._origin) / self._unit)

    def _gaps(self, beads: Floats) -> tuple[Floats, Floats, Floats]:
        """For each inner bead: the vectors from the obstacles, their lengths, and the gap that is wanted.

        The wanted gap shrinks toward the route's ends, where other edges must come close.
        """
        inner = beads[1:-1]
        away = _away(self._sides, inner)
        to_end = np.minimum(np.hypot(*(inner - beads[0]).T), np.hypot(*(inner - beads[-1]).T))
        distance = np.hypot(away[..., 0], away[..., 1]) + 1e-12
        wanted, first = np.ones_like(distance), len(self._sides) - len(self._boxes)
        toward = away[:, first:] / distance[:, first:, None]
        reach = np.maximum(toward * self._boxes[:, :2], toward * self._boxes[:, 2:]).sum(axis=2)
        wanted[:, first:] = np.maximum(1, reach)
        return away, distance, np.minimum(wanted, 0.4 * to_end[:, None]) + 1e-9

    def _squaring(self, beads: Floats) -> Floats:
        """For each inner bead, the push off the crossed edge that keeps the crossing from being shallow."""
        inner = beads[1:-1]
        if not len(self._crossed):
            return np.zeros_like(inner)
        away = _away(self._crossed, inner)
        nearest = away[np.arange(len(inner)), np.hypot(away[..., 0], away[..., 1]).argmin(axis=1)]
        distance = np.hypot(*nearest.T) + 1e-12
        from_crossing, *from_ends = (
            np.hypot(*(inner - p).T) for p in (inner[distance.argmin()], *beads[[0, -1]])
        )
        wanted = np.minimum(np.minimum(1, 0.7 * from_crossing), 0.4 * np.minimum(*from_ends))
        return np.asarray(nearest * (np.maximum(0, wanted - distance) / distance)[:, None])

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
            move += 0.3 * self._squaring(beads)
            longest = 0.3 * distance.min(axis=1, initial=1.0)
            beads[1:-1] += move * np.minimum(1, longest / (np.hypot(*move.T) + 1e-12))[:, None]
        inner = (beads[1:-1] * self._unit + self._origin).tolist()
        return [line[0], *((x, y) for x, y in inner), line[-1]]
