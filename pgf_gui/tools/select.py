"""The Select tool: pick things, move them and reshape them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt

from pgf_engine.analysis.of_drawing import is_pinned
from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.route import Point
from pgf_engine.editing import placement, shapes, structure
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.geometry.vectors import union_of
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import REACH, Pointer
from pgf_gui.canvas.selection_frame import selection_frame
from pgf_gui.model.descriptions import describe_annotation
from pgf_gui.model.selection import Selection
from pgf_gui.tools import drags, label_drags
from pgf_gui.tools.band import RubberBand
from pgf_gui.tools.base import Gesture, Tool
from pgf_gui.tools.edge import DrawEdge


class SelectTool(Tool):
    """The default tool. It selects, moves and reshapes, and pins the edges of a clicked crossing."""

    name, key = "Select", "S"
    hint = (
        "Drag a vertex to move it, an edge to bend it · Double-click adds a vertex · Ctrl+drag draws an edge"
    )
    cursor = Qt.CursorShape.ArrowCursor
    picks_annotations = True

    def press(self, pointer: Pointer) -> Gesture | None:
        self.canvas.active_handle = self.canvas.active_node = None
        if pointer.path_handle and (path := self.canvas.selected_path):
            drag = drags.MovePathHandle(self.canvas, pointer, path, pointer.path_handle)
            drag.on_click = partial(setattr, self.canvas, "active_node", (path.key, pointer.path_handle))
            return drag
        if pointer.handle:
            self.document.select(Selection.of(edges=[pointer.handle[0]]))
            self.canvas.active_handle = pointer.handle
            return drags.MoveHandle(self.canvas, pointer, *pointer.handle)
        if pointer.control:
            return DrawEdge(self.canvas, pointer)
        if pointer.vertex is None and (grip := self._grip(pointer)):
            return grip()
        hit = self._draggable(pointer)
        if not hit:
            return RubberBand(self.canvas, pointer)
        if pointer.shift:
            self.document.select(self.document.selection ^ hit)
            return None
        return self._drag(pointer, hit)

    def _draggable(self, pointer: Pointer) -> Selection:
        """Return what a drag from here would take. A fill counts only once it is selected."""
        is_held = not (pointer.hit or pointer.shift) and pointer.fill in self.document.selection.annotations
        return pointer.hit_or_fill if is_held else pointer.hit

    def _grip(self, pointer: Pointer) -> Callable[[], Gesture] | None:
        """If the pointer is on a grip of the selection frame, return a function that starts its drag."""
        if not (frame := selection_frame(self.document, pointer.viewport, pointer.ink.annotations)):
            return None
        for index, corner in enumerate(frame.corners):
            if pointer.pixels_to(corner) <= REACH:
                if frame.knob:
                    return partial(drags.Scale, self.canvas, pointer, frame, index)
                return partial(
                    label_drags.ResizeText, self.canvas, pointer, *self.document.selection.annotations
                )
        is_on_knob = frame.knob and pointer.pixels_to(frame.knob) <= REACH
        return partial(drags.Rotate, self.canvas, pointer, frame) if is_on_knob else None

    def _hold_on(self, key: int, pointer: Pointer) -> Point:
        """Return the point of an annotation that snaps in a drag: a text's centre, or the nearest corner."""
        drawing = self.document.drawing
        if isinstance(own := drawing.annotations[key], TextAnnotation):
            return own.point
        ends = (end for run in own.subpaths for piece in run for end in (piece[0], piece[-1]))
        return min([*map(drawing.point, sorted(own.anchors)), *ends], key=pointer.pixels_to)

    def _drag(self, pointer: Pointer, hit: Selection) -> drags.Drag:
        """Start the drag that suits what was pressed, and set what happens if it is only a click."""
        selection, key, v = self.document.selection, hit.lone_edge, hit.lone_vertex
        in_group = selection | hit == selection and bool(selection.vertices or selection.annotations)
        on_edge_label = key is not None and key == pointer.edge_label and not pointer.crossing
        on_label = on_edge_label or (v is not None and pointer.vertex is None)
        self.document.select(selection if in_group and not on_label else hit)
        drag: drags.Drag
        if v is not None:
            drag = (label_drags.MoveLabel if on_label else drags.Move)(self.canvas, pointer, v)
        elif key is None:
            drag = drags.Move(self.canvas, pointer, self._hold_on(min(hit.annotations), pointer))
        elif in_group and not on_label:
            drag = drags.Move(self.canvas, pointer, self.document.drawing.edges[key].source)
        else:
            drag = (label_drags.MoveEdgeLabel if on_label else drags.Bend)(self.canvas, pointer, key)
        crossing = pointer.crossing if key is not None else None
        drag.on_click = partial(self._cycle_pin, crossing) if crossing else partial(self.document.select, hit)
        return drag

    def _cycle_pin(self, crossing: Meeting) -> None:
        """Step through the choices of which edge of a crossing pair is pinned to the forest.

        First comes the edge that the method leaves out, then the one that it would take anyway, then
        neither.
        """
        document, drawing, pair = self.document, self.document.drawing, crossing[:2]
        release = structure.unpin(drawing, pair)
        with document.analysis.trying(release):
            natural, other = pair if pair[0] in document.analysis.forest else pair[::-1]
        if is_pinned(drawing.edges[natural], drawing.edges[other]):
            document.edit(f"Release {drawing.edge_name(natural)}", release, Selection())
            return
        key, partner = (
            (natural, other) if is_pinned(drawing.edges[other], drawing.edges[natural]) else (other, natural)
        )
        document.edit(f"Pin {drawing.edge_name(key)}", structure.pin(drawing, key, partner), Selection())

    def double_click(self, pointer: Pointer) -> Gesture | None:
        drawing, hit = self.document.drawing, pointer.hit
        path, words = self.canvas.selected_path, self.canvas.words_of(hit)
        if pointer.path_handle:
            self.canvas.remove_node(pointer.path_handle)
        elif pointer.handle and pointer.handle[1].is_bend:
            self.canvas.remove_bend(pointer.handle[0], pointer.handle[1].piece)
        elif pointer.handle or pointer.shift or pointer.control or (pointer.crossing and hit.edges):
            return self.press(pointer)
        elif words and hit.lone_edge in (None, pointer.edge_label):
            self.canvas.edit_label(words)
        elif path and path.key == hit.lone_annotation and path.path.subpaths:
            self.document.edit("Add a point", path.with_node_near(pointer.point))
        elif hit.lone_edge is not None:
            pieces = shapes.add_bend(drawing.pieces(hit.lone_edge), *pointer.spot_on(hit.lone_edge))
            self.document.edit("Add a bend", placement.reshape(drawing, hit.lone_edge, pieces), hit)
        else:
            self.place_vertex(pointer)
        return None

    def select_for_menu(self, pointer: Pointer) -> None:
        """Select what was right-clicked for the context menu, unless it is in or amid the selection."""
        hit = Selection.of(edges=[pointer.handle[0]]) if pointer.handle else pointer.hit_or_fill
        selection = self.document.selection
        frame = (
            None if pointer.hit else selection_frame(self.document, pointer.viewport, pointer.ink.annotations)
        )
        is_amid = (
            frame
            and len(selection.vertices) > 1
            and union_of([frame.inner, pointer.point * 2]) == frame.inner
        )
        if not is_amid and (not hit or selection | hit != selection):
            self.document.select(hit)
        self.canvas.active_handle, self.canvas.active_node = pointer.handle, None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        is_on_handle = pointer.handle or pointer.path_handle or self._grip(pointer)
        if is_on_handle or pointer.vertex is not None or self._draggable(pointer).annotations:
            return Qt.CursorShape.SizeAllCursor
        return Qt.CursorShape.PointingHandCursor if pointer.crossing else self.cursor

    def hover(self, pointer: Pointer) -> str:
        if pointer.crossing and pointer.hit.edges:
            return f"{super().hover(pointer)} · Click to pin the other edge, and again to change back"
        if (key := pointer.hit_or_fill.lone_annotation) is not None:
            return f"{describe_annotation(self.document.drawing, key)} · {self._advice(pointer)}"
        return super().hover(pointer)

    def _advice(self, pointer: Pointer) -> str:
        if not self._draggable(pointer):
            return "Click to select it, and then drag to move it"
        return "Drag to move it" if pointer.text is None else "Drag to move it · Double-click to edit it"

    def decorate(self, decorations: Decorations, hover: Pointer | None) -> None:
        super().decorate(decorations, hover)
        decorations.handles(self.canvas.active_handle)
        if path := self.canvas.selected_path:
            decorations.path_handles(path, self.canvas.active_node)
        if (v := self.document.selection.lone_vertex) is not None:
            decorations.clockwise_order(v)
