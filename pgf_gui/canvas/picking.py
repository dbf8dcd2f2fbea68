"""Hit testing: find the vertex, edge, crossing, handle or label under the pointer."""

import math
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import Qt

from pgf_engine.drawing.route import Point
from pgf_engine.editing.shapes import Handle, handles
from pgf_engine.figure.styler import Styler
from pgf_engine.figure.typeset import label_box
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.geometry.vectors import Box, distance_to_line, grown, minus, nearest_on_pieces
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.model.document import Document

REACH = 7.0  # pixels
_MAGNET = 20.0  # pixels within which a vertex attracts the end of a new edge
_FARTHEST_MARK, _FARTHEST_LABEL = 72.0, 300.0
_MOST_EDGES_WITH_HANDLES = 12


def edges_with_handles(document: Document) -> list[int]:
    """Return the edges that show handles: the selected ones, if they are few and no vertex is selected."""
    selection = document.selection
    return (
        []
        if selection.vertices or len(selection.edges) > _MOST_EDGES_WITH_HANDLES
        else sorted(selection.edges)
    )


@dataclass(frozen=True)
class Pointer:
    """The position and modifier keys of one mouse event, and what lies under it.

    The hit tests are lazy and cached, so ask for them before the drawing changes.
    """

    document: Document
    viewport: Viewport
    styler: Styler
    screen: Point
    modifiers: Qt.KeyboardModifier

    @property
    def point(self) -> Point:
        return self.viewport.to_drawing(self.screen)

    @property
    def shift(self) -> bool:
        return bool(self.modifiers & Qt.KeyboardModifier.ShiftModifier)

    @property
    def control(self) -> bool:
        return bool(self.modifiers & Qt.KeyboardModifier.ControlModifier)

    @property
    def alt(self) -> bool:
        return bool(self.modifiers & Qt.KeyboardModifier.AltModifier)

    def pixels_to(self, point: Point) -> float:
        return math.dist(self.screen, self.viewport.to_screen(point))

    def _around(self, pixels: float) -> Box:
        return grown(self.point * 2, pixels * self.viewport.pixel)

    @cached_property
    def vertex(self) -> str | None:
        return self._vertex_within(REACH)

    @cached_property
    def end(self) -> str | None:
        """The vertex at which an edge drawn to here should end.

        It reaches farther than `vertex`, unless Alt is held: a new vertex so near would be a slip.
        """
        return self.vertex if self.alt else self._vertex_within(_MAGNET)

    def _vertex_within(self, reach: float) -> str | None:
        drawing, hits = self.document.drawing, []
        around = self._around(_MAGNET + _FARTHEST_MARK * self.viewport.ink)
        for v in self.document.analysis.survey.vertex_boxes.meeting(around):
            distance = self.pixels_to(drawing.point(v))
            if distance <= max(reach, self.styler.vertex_mark(v).reach * self.viewport.ink + 5):
                hits.append((distance, v not in self.document.selection.vertices, v))
        return min(hits)[2] if hits else None

    @cached_property
    def _edges(self) -> list[int]:
        """The shown edges within reach of the pointer, the nearest first."""
        survey, pixel = self.document.analysis.survey, self.viewport.pixel
        near = (key for key in survey.edge_boxes.meeting(self._around(REACH)) if self.styler.pen(key))
        distances = sorted((distance_to_line(self.point, survey.lines[key]) / pixel, key) for key in near)
        return [key for distance, key in distances if distance <= REACH]

    @property
    def edge(self) -> int | None:
        return self._edges[0] if self._edges else None

    def spot_on(self, key: int) -> tuple[int, float]:
        """Return the edge's point nearest the pointer, as the index of a piece and a parameter on it."""
        return nearest_on_pieces(self.point, self.document.drawing.pieces(key))

    @cached_property
    def crossing(self) -> Meeting | None:
        analysis = self.document.analysis
        if analysis.flaws or not self.styler.shows_crossings:
            return None
        crossings = [crossing for key in self._edges for crossing in analysis.survey.crossings_on(key)]
        near = [(distance, c) for c in crossings if (distance := self.pixels_to(c.point)) <= REACH + 1]
        return min(near)[1] if near else None

    @cached_property
    def handle(self) -> tuple[int, Handle] | None:
        drawing = self.document.drawing
        near = [
            (self.pixels_to(point), not handle.is_bend, key, handle)
            for key in edges_with_handles(self.document)
            for handle, point in handles(drawing.pieces(key)).items()
        ]
        return min(near)[2:] if near and min(near)[0] <= REACH else None

    @cached_property
    def label(self) -> str | None:
        """The vertex whose label is here."""
        ink = self.viewport.ink
        for v in sorted(
            self.document.analysis.survey.vertex_boxes.meeting(self._around(_FARTHEST_LABEL * ink))
        ):
            if label := self.styler.label(v):
                x, y = minus(self.screen, self.viewport.to_screen(label.point))
                left, top, right, bottom = grown(label_box(label), 1)
                if left <= x / ink <= right and top <= y / ink <= bottom:
                    return v
        return None
