"""The room that a route has: how clear it keeps of edges, vertices and labels, and how to widen that."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.fitting import resampled
from pgf_engine.geometry.vectors import Box, box_of, grown, length_of
from pgf_engine.jit.arrays import Floats

_MOST_OBSTACLES = 500
_INK_MARGIN = 9.0  # points


class Ink(NamedTuple):
    """A label or a large mark. A route passes outside it, and not between it and its anchor."""

    anchor: Point
    box: Box
    """In points, from the anchor."""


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
        sides = [
            s for key in survey.edge_boxes.meeting(box) if key != crossed for s in pairwise(survey.lines[key])
        ]
        sides += [(survey.drawing.point(v),) * 2 for v in survey.vertex_boxes.meeting(box) if v not in ends]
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
            distance = np.hypot(*self._away(resampled(self._local(line), self._beads)).T).min(axis=1)
            kept = np.sort(np.argsort(distance)[:_MOST_OBSTACLES])
            self._sides, self._boxes = self._sides[kept], self._boxes[kept[kept >= len(sides)] - len(sides)]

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
        distance = np.hypot(away[..., 0], away[..., 1]) + 1e-12
        wanted, first = np.ones_like(distance), len(self._sides) - len(self._boxes)
        toward = away[:, first:] / distance[:, first:, None]
        reach = np.maximum(toward * self._boxes[:, :2], toward * self._boxes[:, 2:]).sum(axis=2)
        wanted[:, first:] = np.maximum(1, reach)
        return away, distance, np.minimum(wanted, 0.4 * to_end[:, None]) + 1e-9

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
