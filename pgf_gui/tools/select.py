"""The Select tool: pick things, move them and reshape them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt

from pgf_engine.analysis.of_drawing import is_pinned
from pgf_engine.editing import placement, shapes, structure
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import REACH, Pointer
from pgf_gui.canvas.selection_frame import selection_frame
from pgf_gui.model.selection import Selection
from pgf_gui.tools import drags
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
        self.canvas.active_handle = None
        if pointer.handle:
            self.document.select(Selection.of(edges=[pointer.handle[0]]))
            self.canvas.active_handle = pointer.handle
            return drags.MoveHandle(self.canvas, pointer, *pointer.handle)
        if pointer.control:
            return DrawEdge(self.canvas, pointer)
        if pointer.vertex is None and (grip := self._grip(pointer)):
            return grip()
        hit = pointer.hit
        if not hit:
            return RubberBand(self.canvas, pointer)
        if pointer.shift or hit.annotations:
            self.document.select(self.document.selection ^ hit if pointer.shift else hit)
            return None
        return self._drag(pointer, hit)

    def _grip(self, pointer: Pointer) -> Callable[[], Gesture] | None:
        """If the pointer is on a grip of the selection frame, return a function that starts its drag."""
        if not (frame := selection_frame(self.document, pointer.viewport)):
            return None
        for index, corner in enumerate(frame.corners):
            if pointer.pixels_to(corner) <= REACH:
                return partial(drags.Scale, self.canvas, pointer, frame, index)
        return (
            partial(drags.Rotate, self.canvas, pointer, frame)
            if pointer.pixels_to(frame.knob) <= REACH
            else None
        )

    def _drag(self, pointer: Pointer, hit: Selection) -> drags.Drag:
        """Start the drag that suits what was pressed, and set what happens if it is only a click."""
        selection, key, v = self.document.selection, hit.lone_edge, hit.lone_vertex
        in_group = selection | hit == selection and bool(selection.vertices)
        drag: drags.Drag
        if key is not None and in_group:
            drag = drags.Move(self.canvas, pointer, self.document.drawing.edges[key].source)
        elif key is not None:
            self.document.select(hit)
            drag = drags.Bend(self.canvas, pointer, key)
        else:
            assert v is not None
            self.document.select(selection if in_group and pointer.vertex == v else hit)
            drag = (drags.Move if pointer.vertex == v else drags.MoveLabel)(self.canvas, pointer, v)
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
        if pointer.handle and pointer.handle[1].is_bend:
            self.canvas.remove_bend(pointer.handle[0], pointer.handle[1].piece)
        elif pointer.handle or pointer.shift or pointer.control or (pointer.crossing and not hit.vertices):
            return self.press(pointer)
        elif hit.lone_vertex is not None:
            self.canvas.edit_label(hit.lone_vertex)
        elif hit.lone_edge is not None:
            pieces = shapes.add_bend(drawing.pieces(hit.lone_edge), *pointer.spot_on(hit.lone_edge))
            self.document.edit("Add a bend", placement.reshape(drawing, hit.lone_edge, pieces), hit)
        else:
            self.place_vertex(pointer)
        return None

    def select_for_menu(self, pointer: Pointer) -> None:
        """Select what was right-clicked for the context menu, unless it is part of the selection already."""
        hit = Selection.of(edges=[pointer.handle[0]]) if pointer.handle else pointer.hit_or_fill
        if not hit or self.document.selection | hit != self.document.selection:
            self.document.select(hit)
        self.canvas.active_handle = pointer.handle

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        if pointer.handle or pointer.vertex is not None or self._grip(pointer):
            return Qt.CursorShape.SizeAllCursor
        return Qt.CursorShape.PointingHandCursor if pointer.crossing else self.cursor

    def hover(self, pointer: Pointer) -> str:
        if pointer.crossing and pointer.vertex is None:
            return f"{super().hover(pointer)} · Click to pin the other edge, and again to change back"
        return super().hover(pointer)

    def decorate(self, decorations: Decorations, hover: Pointer | None) -> None:
        super().decorate(decorations, hover)
        decorations.handles(self.canvas.active_handle)
        if (v := self.document.selection.lone_vertex) is not None:
            decorations.clockwise_order(v)
