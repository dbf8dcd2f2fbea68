"""Hit testing: find the vertex, edge, crossing, handle, label or annotation under the pointer."""

import math
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import Qt

from pgf_engine.drawing.route import Point
from pgf_engine.drawing.style import EDGE_WIDTHS
from pgf_engine.editing.paths import PathHandle
from pgf_engine.editing.shapes import Handle, handles
from pgf_engine.figure.items import Label, Shape
from pgf_engine.figure.styler import Styler
from pgf_engine.figure.typeset import label_box
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.geometry.vectors import Box, distance_to_line, grown, minus, nearest_on_pieces
from pgf_gui.canvas import path_picking
from pgf_gui.canvas.drawing_ink import DrawingInk
from pgf_gui.canvas.path_handles import SelectedPath
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.model.document import Document
from pgf_gui.model.selection import Selection

REACH = 7.0  # pixels
_MAGNET = 20.0  # pixels within which a vertex attracts the end of a new edge
_FARTHEST_MARK = 72.0  # points
_MOST_EDGES_WITH_HANDLES = 12


def edges_with_handles(document: Document) -> list[int]:
    """Return the edges that show handles: the selected ones, if they are few and nothing else is selected."""
    selection = document.selection
    return (
        []
        if selection.vertices or selection.annotations or len(selection.edges) > _MOST_EDGES_WITH_HANDLES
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
    ink: DrawingInk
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
    def _vertices(self) -> list[str]:
        return self._vertices_within(REACH)

    @property
    def vertex(self) -> str | None:
        return next(iter(self._vertices), None)

    @cached_property
    def end(self) -> str | None:
        """The vertex at which an edge drawn to here should end.

        It reaches farther than `vertex`, unless Alt is held: a new vertex so near would be a slip.
        """
        return self.vertex if self.alt else next(iter(self._vertices_within(_MAGNET)), None)

    def _vertices_within(self, reach: float) -> list[str]:
        drawing, hits = self.document.drawing, []
        around = self._around(_MAGNET + _FARTHEST_MARK * self.viewport.ink)
        for v in self.document.analysis.survey.vertex_boxes.meeting(around):
            distance = self.pixels_to(drawing.point(v))
            if distance <= max(reach, self.styler.vertex_mark(v).reach * self.viewport.ink + 5):
                hits.append((distance, v not in self.document.selection.vertices, v))
        return [v for _, _, v in sorted(hits)]

    @cached_property
    def _edges(self) -> list[int]:
        """The shown edges within reach of the pointer, the nearest first."""
        survey, pixel = self.document.analysis.survey, self.viewport.pixel
        found = []
        for key in survey.edge_boxes.meeting(self._around(self._reach_of(EDGE_WIDTHS[1]))):
            if pen := self.styler.edge_pen(key):
                distance = distance_to_line(self.point, survey.lines[key]) / pixel
                if distance <= self._reach_of(pen.width):
                    found.append((distance - self._head_start(key), key))
        return [key for _, key in sorted(found)]

    def _head_start(self, key: int) -> float:
        """The pixels by which an edge counts as nearer: a selected one wins, and then one marked in red."""
        if key in self.document.selection.edges:
            return 2.0
        return 0.5 if key in self.document.analysis.shown.aside else 0.0

    def _reach_of(self, width: float) -> float:
        """Return how many pixels from its middle a line of this width can be picked."""
        return max(REACH, width * self.viewport.ink / 2 + 2)

    @property
    def edge(self) -> int | None:
        return self._edges[0] if self._edges else None

    def spot_on(self, key: int) -> tuple[int, float]:
        """Return the edge's point nearest the pointer, as the index of a piece and a parameter on it."""
        return nearest_on_pieces(self.point, self.document.drawing.pieces(key))

    @cached_property
    def crossing(self) -> Meeting | None:
        analysis = self.document.analysis.shown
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
    def path_handle(self) -> PathHandle | None:
        """The handle of the selected path annotation that is here."""
        path = SelectedPath.of(self.document, self.ink)
        near = [(self.pixels_to(p), not h.is_node, h) for h, p in path.handles.items()] if path else []
        return min(near)[2] if near and min(near)[0] <= REACH else None

    def _is_on(self, label: Label | None) -> bool:
        if not label:
            return False
        (x, y), ink = minus(self.screen, self.viewport.to_screen(label.point)), self.viewport.ink
        left, top, right, bottom = grown(label_box(label), 1)
        return left <= x / ink <= right and top <= y / ink <= bottom

    @cached_property
    def label(self) -> str | None:
        """The vertex whose label is here, beside it."""
        around = self._around(self.ink.reach.of_vertices * self.viewport.ink)
        near, vertices = (
            self.document.analysis.survey.vertex_boxes.meeting(around),
            self.document.drawing.vertices,
        )
        beside = (v for v in sorted(near) if not vertices[v].style.label_inside)
        return next((v for v in beside if self._is_on(self.styler.label(v))), None)

    @cached_property
    def edge_label(self) -> int | None:
        """The edge whose label is here."""
        if not (reach := self.ink.reach).ornate:
            return None
        near = self.document.analysis.survey.edge_boxes.meeting(
            self._around(reach.of_edges * self.viewport.ink)
        )
        shown = (key for key in sorted(reach.ornate.intersection(near)) if self.styler.pen(key))
        return next((key for key in shown if self._is_on(self.styler.labeller.of_edge(key))), None)

    @cached_property
    def _annotations(self) -> list[tuple[int, Shape | Label]]:
        """The annotations whose boxes are within reach, the topmost first."""
        index, own = self.ink.annotations, self.document.drawing.annotations
        keys = index.meeting(self._around(REACH), self.viewport.point)
        return [(key, index.items[key]) for key in sorted(keys, key=lambda k: (own[k].is_under, -k))]

    @cached_property
    def texts(self) -> list[int]:
        return [key for key, item in self._annotations if isinstance(item, Label) and self._is_on(item)]

    @property
    def text(self) -> int | None:
        """The text annotation that is here."""
        return next(iter(self.texts), None)

    @cached_property
    def _paths(self) -> dict[int, float]:
        """The path annotations whose lines or rims are here, the nearest first, with their distances."""
        found = {}
        for key, item in self._annotations:
            if isinstance(item, Shape) and (item.pen or self.edge is None):
                distance = path_picking.distance_to(item, self.point) / self.viewport.pixel
                if distance <= self._reach_of(item.pen.width if item.pen else 0):
                    found[key] = distance
        return dict(sorted(found.items(), key=lambda pair: round(pair[1])))

    @cached_property
    def path(self) -> int | None:
        """The path annotation whose line or rim is here, unless an edge is as near."""
        pixel, lines = self.viewport.pixel, self.document.analysis.survey.lines
        to_edge = math.inf if self.edge is None else distance_to_line(self.point, lines[self.edge]) / pixel
        return next((key for key, distance in self._paths.items() if distance <= to_edge - 1), None)

    @cached_property
    def fills(self) -> list[int]:
        """The path annotations whose fills are here: the selected ones, and then from the top."""
        shapes = ((key, item) for key, item in self._annotations if isinstance(item, Shape))
        keys = [key for key, shape in shapes if path_picking.covers(shape, self.point)]
        return sorted(keys, key=lambda key: key not in self.document.selection.annotations)

    @cached_property
    def hit(self) -> Selection:
        """The vertex, edge, text or line that is here. A label stands for its owner. Fills are left out."""
        if self.vertex is not None:
            return Selection.of([self.vertex])
        if self.text is not None:
            return Selection.of(annotations=[self.text])
        if not self.crossing:
            if self.label is not None:
                return Selection.of([self.label])
            if self.edge_label is not None:
                return Selection.of(edges=[self.edge_label])
        if self.path is not None:
            return Selection.of(annotations=[self.path])
        return Selection.of(edges=[] if self.edge is None else [self.edge])

    @property
    def is_on_words(self) -> bool:
        return (self.text, self.label, self.edge_label) != (None, None, None)

    @property
    def hit_or_fill(self) -> Selection:
        return self.hit or Selection.of(annotations=self.fills[:1])

    @cached_property
    def hits(self) -> list[Selection]:
        """All that overlaps here, starting with `hit`. Fills and a vertex's own edges are left out."""
        edges, own = self.document.drawing.edges, set(self._vertices)
        found = [
            self.hit,
            *(Selection.of([v]) for v in self._vertices),
            *(Selection.of(annotations=[key]) for key in self.texts),
            *(Selection.of(edges=[key]) for key in self._edges if own.isdisjoint(edges[key].ends)),
            *(Selection.of(annotations=[key]) for key in self._paths),
        ]
        return [each for each in dict.fromkeys(found) if each]

    @property
    def hits_and_fills(self) -> list[Selection]:
        return list(dict.fromkeys([*self.hits, *(Selection.of(annotations=[key]) for key in self.fills)]))
