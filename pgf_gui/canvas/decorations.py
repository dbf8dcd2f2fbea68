"""What the canvas shows under and over the drawing, and never exports. Sizes are in pixels."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import pairwise

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.editing.arcs import is_arc
from pgf_engine.editing.paths import PathHandle, rectangle
from pgf_engine.editing.shapes import Handle, handles
from pgf_engine.figure.ink import item_box
from pgf_engine.figure.items import Area, Figure, Label, Mark, Shape, Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import Styler
from pgf_engine.figure.view_table import View
from pgf_engine.geometry.boxes import BoxTable, Key
from pgf_engine.geometry.vectors import Box, corners_of, diagonal, grown, length_of, point_along
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.drawing_ink import DrawingInk
from pgf_gui.canvas.framing import marks_and_labels
from pgf_gui.canvas.path_handles import SelectedPath
from pgf_gui.canvas.picking import edges_with_handles
from pgf_gui.canvas.selection_frame import TEXT_MARGIN, selection_frame
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.model.document import Document
from pgf_gui.widgets.theme import accent

_MOST_NUMBERED_EDGES = 40
_MOST_IN_DETAIL, _MOST_DOTS = 600, 8_000
_BADGE = 17
_LARGE_FILL = 90


def _holds(box: Box, point: Point) -> bool:
    return box[0] < point[0] < box[2] and box[1] < point[1] < box[3]


class Decorations:
    """The highlights, handles and guides of one frame, collected before it is painted.

    What is added to `under` is painted beneath the drawing, and what is added to `figure` over it. Rings,
    frames and grips go beneath, so that they hide nothing, unless they sit on the line that they shape.
    """

    def __init__(
        self, document: Document, viewport: Viewport, looks: Looks, styler: Styler, ink: DrawingInk
    ) -> None:
        self.under, self.figure = Figure(), Figure()
        self._beside = self.figure if document.is_large else self.under  # a thicket of edges would hide them
        self.dots: list[tuple[Floats, str, float]] = []
        """Cheap dots that replace glows or rings when there are too many: positions, colour and size."""
        self.palette, self.accent, self._view = looks.palette, accent(looks.palette), looks.view
        self._document, self._drawing, self._viewport = document, document.drawing, viewport
        self._styler, self._index = styler, ink.annotations

    def glow(self, keys: Iterable[int], colour: str, opacity: float = 0.3, with_hidden: bool = True) -> None:
        """Highlight edges with a wide translucent stroke beneath them."""
        boxes = self._document.analysis.survey.edge_boxes
        for key in self._few_in_view(boxes, list(keys), self.palette.tint(colour, min(1.0, 2 * opacity))):
            if (pen := self._styler.edge_pen(key)) or with_hidden:
                self.under.strokes.append(
                    Stroke(self._drawing.pieces(key), colour, self._around(pen), (), opacity, edge=key)
                )

    def _around(self, pen: Stroke | None) -> float:
        """Return the width of the glow that shows on both sides of a line."""
        return max(11.0, pen.width * self._viewport.ink + 6 if pen else 0)

    def outline(self, keys: Collection[int], width: float = 1.6) -> None:
        """Highlight annotations: a text with a box round it, and a path along its line or rim."""
        index, viewport = self._index, self._viewport
        for key in self._few_in_view(index.places, [key for key in keys if key in index.items], self.accent):
            if isinstance(item := index.items[key], Label):
                box = grown(
                    index.bounds(viewport.point, [key]) or item.point * 2, TEXT_MARGIN * viewport.pixel
                )
                self.figure.strokes.append(Stroke(rectangle(box), self.accent, width))
                continue
            for run in item.subpaths:
                self.under.strokes.append(Stroke(run, self.accent, self._around(item.pen), (), 0.16 * width))
                if not item.pen:
                    self.figure.strokes.append(Stroke(run, self.accent, width))

    def tint(self, keys: Collection[int], colour: str, opacity: float) -> None:
        """Lay a colour under annotations: behind a text, along a line, and around a small fill.

        A large fill gets none. It is plainly no vertex, and its rim often lies along edges.
        """
        index = self._index
        for key in self._few_in_view(index.places, index.items.keys() & keys, colour):
            if isinstance(item := index.items[key], Label):
                self.under.areas.append(Area([corners_of(self._box_of(item))], colour, opacity))
            elif item.pen or diagonal(self._box_of(item)) < _LARGE_FILL * self._viewport.pixel:
                width = self._around(item.pen) - 2
                self.under.strokes += (Stroke(run, colour, width, (), opacity) for run in item.subpaths)

    def tint_graph(self, ids: Collection[str], keys: Collection[int], colour: str, opacity: float) -> None:
        """Lay a colour under vertices and edges, and behind their labels."""
        survey, styler, solid = (
            self._document.analysis.survey,
            self._styler,
            self.palette.tint(colour, 2 * opacity),
        )
        labels = []
        for key in self._few_in_view(survey.edge_boxes, keys, solid):
            width = self._around(styler.edge_pen(key)) - 2
            self.under.strokes.append(Stroke(self._drawing.pieces(key), colour, width, (), opacity))
            labels.append(styler.labeller.of_edge(key))
        for v in self._few_in_view(survey.vertex_boxes, ids, solid):
            mark = styler.vertex_mark(v)
            size = mark.size * self._viewport.ink
            self.under.marks.append(
                replace(
                    mark,
                    size=size,
                    fill=solid,
                    outline=solid,
                    outline_width=mark.outline_width * self._viewport.ink + 9,
                    vertex=None,
                )
            )
            labels.append(None if self._drawing.vertices[v].style.label_inside else styler.label(v))
        self.under.areas += (
            Area([corners_of(self._box_of(label))], colour, opacity) for label in labels if label
        )

    def frame_label(self, owner: str | int) -> None:
        """Highlight the label of a vertex or an edge."""
        labeller = self._styler.labeller
        if label := labeller.of_vertex(owner) if isinstance(owner, str) else labeller.of_edge(owner):
            self.figure.strokes.append(Stroke(rectangle(self._box_of(label)), self.accent, 2))

    def _box_of(self, item: Label | Shape) -> Box:
        return item_box(item, self._viewport.point)

    def _few_in_view(self, boxes: BoxTable[Key], keys: Collection[Key], colour: str) -> Collection[Key]:
        """Return the things to highlight in full. If too many are in view, add dots instead."""
        if len(keys) <= _MOST_IN_DETAIL:
            return keys
        slots = boxes.slots_meeting(self._viewport.visible(20), keys)
        if len(slots) <= _MOST_IN_DETAIL:
            return boxes.keys_at(slots)
        sides = boxes.sides_at(slots[:: 1 + len(slots) // _MOST_DOTS])
        self.dots.append(((sides[:2] + sides[2:]).T / 2, colour, max(4.0, 16 * self._viewport.ink)))
        return ()

    def ring(self, v: str, width: float = 2.0) -> None:
        mark = self._styler.vertex_mark(v)
        size = mark.size * self._viewport.ink * (1 if mark.shape == "circle" or mark.contour else 1.3) + 6
        self._beside.marks.append(
            Mark(mark.point, "circle", size, None, self.accent, width, contour=mark.contour)
        )

    def guide_line(
        self, points: Iterable[Point], dash: tuple[float, ...] = (4, 4), over: bool = True
    ) -> None:
        layer = self.figure if over else self._beside
        layer.strokes.append(Stroke(list(pairwise(points)), self.accent, 1, dash))

    def grip(
        self, point: Point, shape: str, active: bool = False, size: float = 9, over: bool = True
    ) -> None:
        """Add a small mark that the user can drag, filled if it is the active one."""
        fill, layer = self.accent if active else self.palette.paper, self.figure if over else self._beside
        layer.marks.append(Mark(point, shape, size, fill, self.accent, 1.5))

    def selection(self, with_hidden: bool) -> None:
        selection, boxes = self._document.selection, self._document.analysis.survey.vertex_boxes
        self.glow(selection.edges, self.accent, with_hidden=with_hidden)
        self.outline(selection.annotations)
        for v in self._few_in_view(boxes, selection.vertices, self.accent):
            self.ring(v)

    def handles(self, active: tuple[int, Handle] | None) -> None:
        """Add grips for the selected edges' bends and control points, or the frame round the selection."""
        for key in edges_with_handles(self._document):
            pieces = self._drawing.pieces(key)
            self._arms(() if is_arc(pieces) else pieces, over=False)
            for handle, point in handles(pieces).items():
                shape = "square" if handle.is_bend else "circle"
                self.grip(point, shape, (key, handle) == active, over=handle.is_bend)
        if frame := selection_frame(self._document, self._viewport, self._index, self._styler):
            if frame.knob:
                self.guide_line([*frame.corners, frame.corners[0]], over=frame.stretches)
                self.guide_line([frame.knob, (frame.knob[0], frame.corners[0][1])], (), over=False)
                self.grip(frame.knob, "circle", over=False)
            for corner in frame.corners:
                self.grip(corner, "square", size=9 if frame.knob else 6, over=frame.stretches)

    def path_handles(self, path: SelectedPath, active: tuple[int, PathHandle] | None) -> None:
        for run in path.path.subpaths if path.handles else ():
            self._arms(run)
        for handle, point in path.handles.items():
            self.grip(point, "square" if handle.is_node else "circle", (path.key, handle) == active, size=8)

    def _arms(self, pieces: Iterable[Piece], over: bool = True) -> None:
        """Join each control point to its end of the curve."""
        for arm in (arm for piece in pieces if len(piece) == 4 for arm in (piece[:2], piece[2:])):
            self.guide_line(arm, (), over)

    def clockwise_order(self, v: str) -> None:
        """Number the edges at a vertex as the inspector lists them. A drag does without."""
        if not self._styler.shows_analysis or self._view is View.PROOF or self._document.is_previewing:
            return
        analysis, pixel = self._document.analysis.shown, self._viewport.pixel
        survey = analysis.survey
        rotation = survey.rotation(v)
        if analysis.flaws or not 1 < len(rotation) <= _MOST_NUMBERED_EDGES:
            return
        ends = {v, *(self._drawing.edges[key].other(v) for key in rotation)}
        items = marks_and_labels(self._styler, ends, rotation)
        taken = [item_box(item, self._viewport.point) for item in items]
        taken += [grown(c.point * 2, 4 * pixel) for key in rotation for c in survey.crossings_on(key)]
        taken = [grown(box, (_BADGE / 2 + 1) * pixel) for box in taken]
        for number, key in enumerate(rotation, 1):
            if len(self._view.panes) == 1 and not self._styler.pen(key):
                continue
            line = survey.line_from(v, key)
            # Go out along the edge until the badge hides nothing. On a short edge there may be no room.
            reach = min(200, int(0.8 * length_of(line) / pixel))
            spots = (point_along(line, far * pixel)[0] for far in range(min(44, reach // 2), reach, 8))
            if point := next((p for p in spots if not any(_holds(box, p) for box in taken)), None):
                taken.append(grown(point * 2, (_BADGE + 1) * pixel))
                self.figure.marks.append(
                    Mark(point, "circle", _BADGE, self.palette.paper, self.accent, edge=key)
                )
                self.figure.labels.append(Label(point, (0, 0), str(number), self.accent, edge=key))

    def partner_and_tree(self, key: int) -> None:
        """Highlight an edge, the edges that cross it, and the tree of the forest that holds one of them."""
        analysis = self._document.analysis
        if not self._styler.shows_analysis:
            self.glow([key], self.accent, 0.22)
            return
        partners = analysis.survey.partners(key)
        if self._view.kind:
            return
        forest = analysis.shown.forest
        if (tree := next((forest[k] for k in (key, *partners) if k in forest), None)) is not None:
            members = (k for k in forest.members(tree) if k != key and k not in partners)
            self.glow(members, self._drawing.style.forest_colour or self.palette.forest, 0.22)
        self.glow(partners, self.palette.kite, 0.45)
        self.glow([key], self.accent, 0.22)
