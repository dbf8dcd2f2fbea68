"""The Select tool: pick things, move them and reshape them."""

import math
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt

from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.route import Point
from pgf_engine.editing import placement, shapes
from pgf_engine.editing.arcs import is_arc
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import REACH, Pointer
from pgf_gui.canvas.selection_frame import SelectionFrame, selection_frame
from pgf_gui.model.descriptions import describe_annotation
from pgf_gui.model.selection import Selection
from pgf_gui.tools import drags, label_drags
from pgf_gui.tools.band import RubberBand
from pgf_gui.tools.base import Gesture, Tool
from pgf_gui.tools.bend import Bend
from pgf_gui.tools.clicks import ClickCycle, is_contested
from pgf_gui.tools.edge import DrawEdge


class SelectTool(Tool):
    """The default tool. It selects, moves and reshapes, and pins the edges of a clicked crossing."""

    name, key = "Select", "S"
    hint = "Drag an edge to curve it · Double-click adds a vertex · Ctrl+drag draws an edge"
    cursor = Qt.CursorShape.ArrowCursor
    picks_annotations = True

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._clicks = ClickCycle(canvas)

    def press(self, pointer: Pointer) -> Gesture | None:
        self.canvas.active_handle = self.canvas.active_node = None
        if pointer.path_handle and (path := self.canvas.selected_path):
            drag = drags.MovePathHandle(self.canvas, pointer, path, pointer.path_handle)
            drag.on_click = partial(setattr, self.canvas, "active_node", (path.key, pointer.path_handle))
            return drag
        if pointer.handle:
            key = pointer.handle[0]
            self.document.select(Selection.of(edges=[key]))
            self.canvas.active_handle = pointer.handle
            if is_arc(self.document.drawing.pieces(key)):
                return Bend(self.canvas, pointer, key)
            return drags.MoveHandle(self.canvas, pointer, *pointer.handle)
        if pointer.control:
            return DrawEdge(self.canvas, pointer)
        if pointer.vertex is None and (grip := self._grip(pointer)):
            return grip()
        if pointer.shift:
            return self._press_with_shift(pointer)
        on_click = self._clicks.click_at(pointer)
        held = self._draggable(pointer)
        gesture = self._drag(pointer, held) if held else RubberBand(self.canvas, pointer)
        gesture.on_click = on_click
        return gesture

    def _press_with_shift(self, pointer: Pointer) -> Gesture | None:
        """A click adds to the selection or takes from it. A drag gives an edge a corner."""
        toggle = partial(self.document.select, self.document.selection ^ pointer.hit_or_fill)
        gesture: Gesture
        if not pointer.hit:
            gesture = RubberBand(self.canvas, pointer)
        elif (key := self._preferred(pointer).lone_edge) is not None and key != pointer.edge_label:
            gesture = Bend(self.canvas, pointer, key)
        else:
            toggle()
            return None
        gesture.on_click = toggle
        return gesture

    def _preferred(self, pointer: Pointer) -> Selection:
        """Of the things that overlap here, return a selected one, or else the topmost."""
        return next((each for each in pointer.hits if each in self.document.selection), pointer.hit)

    def _draggable(self, pointer: Pointer) -> Selection:
        """Return what a drag from here would take.

        Inside the selection's frame that is the selection, unless a vertex or some words are aimed at.
        """
        held, selection = self._preferred(pointer), self.document.selection
        if held and (held in selection or held.vertices or pointer.is_on_words):
            return held
        return selection if (frame := self._frame(pointer)) and frame.holds(pointer.point) else held

    def _frame(self, pointer: Pointer) -> SelectionFrame | None:
        return selection_frame(self.document, pointer.viewport, pointer.ink.annotations, pointer.styler)

    def _grip(self, pointer: Pointer) -> Callable[[], Gesture] | None:
        """If the pointer is on a grip of the selection frame, return a function that starts its drag."""
        if not (frame := self._frame(pointer)):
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

    def _hold_on(self, held: Selection, pointer: Pointer) -> Point:
        """Return the point that snaps in a drag: the nearest vertex, corner or centre of a text."""
        drawing = self.document.drawing
        points = list(map(drawing.point, held.moving_vertices(drawing)))
        for own in map(drawing.annotations.__getitem__, held.annotations):
            if isinstance(own, TextAnnotation):
                points.append(own.point)
            else:
                points += (end for run in own.subpaths for piece in run for end in (piece[0], piece[-1]))
        return min(points, key=partial(math.dist, pointer.point))

    def _drag(self, pointer: Pointer, held: Selection) -> Gesture:
        """Select what was pressed, and start the drag that suits it."""
        selection, key, v = self.document.selection, held.lone_edge, held.lone_vertex
        in_group = held in selection and bool(selection.vertices or selection.annotations)
        on_edge_label = key is not None and key == pointer.edge_label and not pointer.crossing
        on_label = on_edge_label or (v is not None and pointer.vertex is None)
        self.document.select(selection if in_group and not on_label else held)
        if v is not None and on_label:
            return label_drags.MoveLabel(self.canvas, pointer, v)
        if key is not None and (on_label or not in_group):
            return (label_drags.MoveEdgeLabel if on_label else Bend)(self.canvas, pointer, key)
        return drags.Move(self.canvas, pointer, self._hold_on(held, pointer))

    def double_click(self, pointer: Pointer) -> Gesture | None:
        drawing, hit = self.document.drawing, pointer.hit
        path, words = self.canvas.selected_path, self.canvas.words_of(hit)
        if pointer.path_handle:
            self.canvas.remove_node(pointer.path_handle)
        elif pointer.handle and pointer.handle[1].is_bend:
            self.canvas.remove_bend(pointer.handle[0], pointer.handle[1].piece)
        elif pointer.handle or pointer.shift or pointer.control or is_contested(pointer):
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
        hit = Selection.of(edges=[pointer.handle[0]]) if pointer.handle else self._preferred(pointer)
        selection, frame = self.document.selection, None if hit else self._frame(pointer)
        is_amid = frame and len(selection.vertices) > 1 and frame.holds(pointer.point)
        hit = hit or pointer.hit_or_fill
        if not is_amid and (not hit or hit not in selection):
            self.document.select(hit)
        self.canvas.active_handle, self.canvas.active_node = pointer.handle, None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        is_on_handle = pointer.handle or pointer.path_handle or self._grip(pointer)
        held = self._draggable(pointer)
        if is_on_handle or pointer.vertex is not None or held.annotations or len(held.vertices) > 1:
            return Qt.CursorShape.SizeAllCursor
        return Qt.CursorShape.PointingHandCursor if pointer.crossing else self.cursor

    def hover(self, pointer: Pointer) -> str:
        if pointer.crossing and pointer.hit.edges:
            name = self.document.drawing.crossing_name(*pointer.crossing[:2])
            return f"Crossing {name} · Click to swap the two and pin them, or to release their pin"
        words = super().hover(pointer)
        if (key := pointer.hit_or_fill.lone_annotation) is not None:
            words = f"{describe_annotation(self.document.drawing, key)} · {self._advice(pointer)}"
        if is_contested(pointer):
            return " · ".join(filter(None, [words, "Click again for what else is here"]))
        return words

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
