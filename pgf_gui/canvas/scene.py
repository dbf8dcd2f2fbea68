"""Find the vertices and edges in some cells of the screen, and paint them at a suitable level of detail."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

import numpy as np
from PySide6.QtGui import QPainter

from pgf_engine.editing.snapping import Grid
from pgf_engine.figure.appearance import Appearance
from pgf_engine.figure.items import Figure
from pgf_engine.figure.palette import Palette
from pgf_engine.figure.styler import PROBLEM_REACH
from pgf_engine.geometry.coarse_grid import CoarseGrid
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import Box, grown
from pgf_engine.jit.arrays import Flags, Ints
from pgf_gui.canvas import backdrop, low_detail
from pgf_gui.canvas.layer import CanvasLayer
from pgf_gui.canvas.lift import NOTHING, Lift
from pgf_gui.canvas.quick_painting import paint_graph
from pgf_gui.render.painting import paint_figure

_MOST_IN_DETAIL = 5_000  # edges and contacts in view
_MOST_AT_ONCE = 1_000  # vertices, edges and contacts in the whole drawing
_FEWEST_TO_PATCH = 25  # edges: up to here, repainting all is quicker than finding what changed
_MOST_TO_LIFT = 300  # vertices, edges and marks of problems
_DETAILED_PIECE, _LOW_DETAIL_PIECE = 100, 900  # so many edges take a few milliseconds
_MOST_ORNATE = 1_000  # edges whose width, dash, arrow or label shows even at the low level of detail
_OVERLAY_REACH = 150.0  # pixels from an edge or a vertex to what a view may add to it
_BLEED = 2.0  # pixels, for antialiasing


@dataclass
class Scene(CanvasLayer):
    """The layer of the grid and the graph."""

    survey: Survey
    grid: Grid
    palette: Palette
    moving: Lift
    """What the gesture under way has changed."""

    @property
    def is_small(self) -> bool:
        return (
            len(self.survey.drawing.vertices) + len(self.survey.lines) + len(self.survey.contacts)
            <= _MOST_AT_ONCE
        )

    @cached_property
    def lifted(self) -> Lift:
        if not self.moving or len(self.moving) + len(self.styler.spots) > _MOST_TO_LIFT:
            return NOTHING
        return self.moving if self._is_patched and not self.is_low_detail else NOTHING

    def paint_lifted(self, painter: QPainter) -> None:
        if self.lifted:
            drawing = self.survey.drawing
            ids = [v for v in self.lifted.ids if v in drawing.vertices]
            figure = self.styler.in_front(ids, {key for key in self.lifted.keys if key in drawing.edges})
            paint_graph(painter, figure, self.viewport, self.ratio)

    @cached_property
    def _in_view(self) -> Ints:
        return self.survey.edge_boxes.slots_meeting(self.viewport.visible())

    @cached_property
    def is_low_detail(self) -> bool:
        """Whether so much is in view that it is painted as hairlines and dots."""
        crowding = 1 + len(self.survey.contacts) / max(1, len(self.survey.lines))
        return len(self._in_view) * crowding > _MOST_IN_DETAIL

    @property
    def mode(self) -> object:
        return self.is_low_detail, self.grid, self.ink.fit, self.ink.reach.of_edges, self._shows_ornate

    @property
    def _shows_ornate(self) -> bool:
        return len(self.ink.reach.ornate) <= _MOST_ORNATE

    @property
    def _piece(self) -> int:
        return _LOW_DETAIL_PIECE if self.is_low_detail else _DETAILED_PIECE

    @property
    def _is_patched(self) -> bool:
        return len(self.survey.lines) > _FEWEST_TO_PATCH and self.styler.appearance is not None

    @property
    def appearance(self) -> Appearance | None:
        """The styling to compare with the next scene's, to find what changed. None means repaint all."""
        appearance = self.styler.appearance if self._is_patched else None
        return replace(appearance, spots=frozenset()) if appearance and self.lifted else appearance

    @property
    def is_local(self) -> bool:
        return self.is_low_detail or self._is_patched

    @cached_property
    def block(self) -> float:
        if self.is_small or not self.is_local or not len(edges := self._in_view):
            return math.inf
        sample = self.survey.edge_boxes.sides_at(edges[:: 1 + len(edges) // 200])
        return self._block_for(sample, len(edges) / self._piece)

    @property
    def reach(self) -> float:
        """How many pixels an edge's stroke, its label or a mark on it may extend beyond the edge's box."""
        return _BLEED + self.ink.reach.of_edges * self.viewport.ink + self._overlay_reach

    @property
    def _overlay_reach(self) -> float:
        return 0.0 if self.is_local else _OVERLAY_REACH * max(1.0, self.viewport.ink)

    @property
    def spot_reach(self) -> float:
        """How many pixels the mark of a problem may extend from the problem's location."""
        return _BLEED + max(PROBLEM_REACH * self.viewport.ink, 3.0)

    def vertex_box(self, v: str) -> Box:
        """Return the bounding box of a vertex's mark and label, in drawing coordinates."""
        (x, y), pixel = self.survey.drawing.point(v), self.viewport.pixel
        left, top, right, bottom = (side * self.viewport.ink * pixel for side in self.styler.ink_box(v))
        return grown((x + left, y + top, x + right, y + bottom), _BLEED * pixel)

    def paint(
        self, painter: QPainter, cells: CoarseGrid, chosen: Flags, boxes: dict[str, Box]
    ) -> Iterator[None]:
        survey, viewport, bounds = self.survey, self.viewport, self._bounds(cells, chosen)
        found = []
        reach = _BLEED + self.ink.reach.of_vertices * viewport.ink + self._overlay_reach
        for table, margin in (
            (survey.vertex_boxes, reach),
            (survey.edge_boxes, max(self.reach, self.spot_reach)),
        ):
            slots = table.slots_meeting(grown(bounds, margin * viewport.pixel))
            found.append(slots[cells.meeting(chosen, self.on_device(table.sides_at(slots), margin))])
        ids, keys = survey.vertex_boxes.keys_at(found[0]), survey.edge_boxes.keys_at(found[1])
        backdrop.paint_grid(
            painter, viewport, grown(bounds, _BLEED * viewport.pixel), self.grid, self.palette
        )
        if self.is_low_detail:
            yield from self._paint_low_detail(painter, ids, keys)
        else:
            yield from self._paint_in_detail(painter, self._showing(ids, cells, chosen, boxes), keys)

    def _showing(self, ids: list[str], cells: CoarseGrid, chosen: Flags, boxes: dict[str, Box]) -> list[str]:
        """Return those of the vertices whose mark or label shows in the chosen cells."""
        if self.is_local and ids:
            boxes.update((v, self.vertex_box(v)) for v in ids if v not in boxes)
            met = cells.meeting(chosen, self.on_device(np.array([boxes[v] for v in ids]).T, 0))
            ids = [v for v, shows in zip(ids, met.tolist()) if shows]
        return ids

    def _paint_in_detail(self, painter: QPainter, ids: list[str], keys: list[int]) -> Iterator[None]:
        lifted = self.lifted
        figure = self.styler.figure(set(ids) - lifted.ids, set(keys) - lifted.keys)
        if lifted:
            figure.marks = [mark for mark in figure.marks if mark.role != "problem"]
        for index, piece in enumerate(_pieces(figure, 6 * self._piece)):
            if index:
                yield
            paint_graph(painter, piece, self.viewport, self.ratio)

    def _paint_low_detail(self, painter: QPainter, ids: list[str], keys: list[int]) -> Iterator[None]:
        size, reach = 2 * self._piece, self.ink.reach
        pen_of = self.styler.edge_pen if reach.styled else self.styler.pen
        ornate = reach.ornate.intersection(keys) if reach.ornate and self._shows_ornate else set()
        keys = [key for key in keys if key not in ornate] if ornate else keys
        for start in range(0, len(keys), size):
            if start:
                yield
            low_detail.paint_edges(painter, self.viewport, self.survey, pen_of, keys[start : start + size])
        if ornate:
            own = self.styler.figure((), ornate).filtered(lambda item: item.edge is not None)
            paint_figure(painter, own, self.viewport.to_screen, self.viewport.ink)
        for start in range(0, len(ids), size):
            if start:
                yield
            low_detail.paint_vertices(
                painter, self.viewport, self.styler, ids[start : start + size], self.palette.paper
            )
        low_detail.paint_dots(
            painter, self.viewport, low_detail.as_rows(self.styler.spots), self.palette.warning, 3.0
        )


def _pieces(figure: Figure, size: int) -> Iterator[Figure]:
    """Cut a figure into figures of at most `size` items, in painting order."""
    starts = [0, *accumulate((len(figure.areas), len(figure.strokes), len(figure.marks), len(figure.labels)))]
    for at in range(0, starts[-1], size):
        cuts = [slice(max(0, at - start), max(0, at + size - start)) for start in starts]
        yield Figure(
            figure.areas[cuts[0]], figure.strokes[cuts[1]], figure.marks[cuts[2]], figure.labels[cuts[3]]
        )
