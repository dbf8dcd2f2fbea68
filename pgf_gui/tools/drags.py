"""Gestures that change the drawing as the pointer moves."""

import math
from collections.abc import Callable
from dataclasses import replace

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.editing import placement, shapes, structure
from pgf_engine.geometry.vectors import between, centre_of, corners_of, direction, minus, plus, point_on
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.picking import Pointer
from pgf_gui.canvas.selection_frame import SelectionFrame
from pgf_gui.tools.base import Gesture

_STOP_SHORT = 9.0  # pixels, so that a held-back drawing does not look broken either
_ROTATION_STEP = 15


class Drag(Gesture):
    """A gesture that moves an anchor point with the pointer, and previews the resulting edit.

    Each change is computed from the state at the start, so errors do not build up. The release commits one
    undo step, named `text`. A press and release without movement calls `on_click` instead.
    """

    text = ""
    hint = "Alt suspends snapping · Esc cancels"
    moving: frozenset[str] = frozenset()

    def __init__(self, canvas: Canvas, start: Pointer, anchor: Point) -> None:
        super().__init__(canvas, start)
        self.on_click: Callable[[], object] | None = None
        self.anchor = self._reached = anchor

    def change_for(self, point: Point) -> Change:
        """Return the change to the drawing that puts the anchor at this point."""
        raise NotImplementedError

    def aim(self, pointer: Pointer, point: Point) -> Point:
        """Constrain the point to which the anchor is dragged. By default it is snapped."""
        return self.canvas.snapped(pointer, point, self.moving)

    def move(self, pointer: Pointer) -> None:
        if not self.has_dragged(pointer):
            return
        point = self.aim(pointer, plus(self.anchor, minus(pointer.point, self.start.point)))
        self.hint = type(self).hint
        if self.document.keeps_one_planar and (flaw := self.document.flaw_after(self.change_for(point))):
            self.hint, self.canvas.last_snap = f"Held back by Keep 1-planar: {flaw}", None
            point = self._last_good_point(point)
            if point == self._reached:
                return
        self._reached = point
        self.document.preview(self.change_for(point))

    def _last_good_point(self, bad: Point) -> Point:
        """Bisect towards a bad position of the anchor for one just short of where 1-planarity is lost."""
        good, pixel = self._reached, self.canvas.viewport.pixel
        for _ in range(12):
            if math.dist(good, bad) < 2 * pixel:
                break
            middle = between(good, bad)
            good, bad = (good, middle) if self.document.flaw_after(self.change_for(middle)) else (middle, bad)
        if math.dist(good, self._reached) <= _STOP_SHORT * pixel:
            return self._reached
        short = plus(good, direction(good, self._reached), _STOP_SHORT * pixel)
        return good if self.document.flaw_after(self.change_for(short)) else short

    def release(self, pointer: Pointer) -> None:
        if self.has_dragged(pointer):
            self.move(pointer)
            self.document.commit(self.text)
        elif self.on_click:
            self.on_click()


class SelectionDrag(Drag):
    """A drag of the selected vertices. `before` holds them, their edges and neighbours at the start."""

    def __init__(self, canvas: Canvas, start: Pointer, anchor: Point) -> None:
        super().__init__(canvas, start, anchor)
        self.moving = self.document.selection.with_ends(self.document.drawing)
        self.before = structure.surroundings(self.document.drawing, self.moving)


class Move(SelectionDrag):
    """The drag that translates the selection, held by one of its vertices."""

    def __init__(self, canvas: Canvas, start: Pointer, grabbed: str) -> None:
        super().__init__(canvas, start, canvas.document.drawing.point(grabbed))
        self._grabbed = grabbed
        self.text = f"Move {self.before.name(grabbed) if len(self.moving) == 1 else 'selection'}"

    def change_for(self, point: Point) -> Change:
        shift = placement.shift(minus(point, self.anchor))
        # The grabbed vertex goes to the snapped point itself, which adding the shift could miss by rounding.
        points = {v: shift(self.before.point(v)) for v in self.moving} | {self._grabbed: point}
        return placement.place(self.before, points, shift)


class Scale(SelectionDrag):
    """The drag of a corner of the selection frame, which scales about the opposite corner."""

    text = "Scale selection"
    hint = "Shift stretches freely · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer, frame: SelectionFrame, corner: int) -> None:
        corners = corners_of(frame.inner)
        super().__init__(canvas, start, corners[corner])
        self._fixed = corners[corner - 2]

    def aim(self, pointer: Pointer, point: Point) -> Point:
        if pointer.shift:
            return super().aim(pointer, point)
        (ux, uy), (x, y) = direction(self._fixed, self.anchor), minus(point, self._fixed)
        return plus(self._fixed, (ux, uy), x * ux + y * uy)

    def change_for(self, point: Point) -> Change:
        old, new = minus(self.anchor, self._fixed), minus(point, self._fixed)
        factors = [now / was for now, was in zip(new, old) if was] or [1.0]
        return placement.transform(
            self.before, self.moving, placement.scaling(self._fixed, factors[0], factors[-1])
        )


class Rotate(SelectionDrag):
    """The drag of the selection frame's knob, which rotates about the frame's centre."""

    text = "Rotate selection"
    hint = f"Turns in steps of {_ROTATION_STEP}° · Alt turns freely · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer, frame: SelectionFrame) -> None:
        super().__init__(canvas, start, frame.knob)
        self._centre = centre_of(frame.inner)

    def _degrees(self, point: Point) -> float:
        x, y = minus(point, self._centre)
        return round(math.degrees(math.atan2(x, -y)), 6)

    def aim(self, pointer: Pointer, point: Point) -> Point:
        stepped = round(self._degrees(point) / _ROTATION_STEP) * _ROTATION_STEP
        return point if pointer.alt else placement.rotation(self._centre, stepped)(self.anchor)

    def change_for(self, point: Point) -> Change:
        return placement.transform(
            self.before, self.moving, placement.rotation(self._centre, self._degrees(point))
        )


class Bend(Drag):
    """The drag of a point on an edge. A straight piece gains a bend, and a curve flexes."""

    def __init__(self, canvas: Canvas, start: Pointer, key: int) -> None:
        drawing = canvas.document.drawing
        self._key, self._pieces, self._spot = key, drawing.pieces(key), start.spot_on(key)
        piece = self._pieces[self._spot[0]]
        super().__init__(canvas, start, point_on(piece, shapes.pulled_parameter(piece, self._spot[1])))
        self.text = f"Bend {drawing.edge_name(key)}"

    def change_for(self, point: Point) -> Change:
        return placement.reshape(
            self.document.drawing, self._key, shapes.pull(self._pieces, *self._spot, point)
        )


class MoveHandle(Drag):
    """The drag of an edge's bend or Bézier control point."""

    def __init__(self, canvas: Canvas, start: Pointer, key: int, handle: shapes.Handle) -> None:
        drawing = canvas.document.drawing
        self._key, self._handle, self._pieces = key, handle, drawing.pieces(key)
        super().__init__(canvas, start, shapes.handles(self._pieces)[handle])
        self.text = f"Reshape {drawing.edge_name(key)}"

    def change_for(self, point: Point) -> Change:
        return placement.reshape(
            self.document.drawing, self._key, shapes.move_handle(self._pieces, self._handle, point)
        )


class MoveLabel(Drag):
    """The drag of a vertex's label, which changes its offset from the vertex."""

    hint = "Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer, v: str) -> None:
        super().__init__(canvas, start, start.point)
        label = start.styler.label(v)
        self._v, self._offset = v, label.offset if label else (0.0, 0.0)
        self.text = f"Move the label of {v}"

    def aim(self, pointer: Pointer, point: Point) -> Point:
        return point

    def change_for(self, point: Point) -> Change:
        viewport = self.canvas.viewport
        x, y = plus(self._offset, minus(point, self.anchor), 1 / (viewport.pixel * viewport.ink))
        vertex = self.document.drawing.vertices[self._v]
        return Change({self._v: replace(vertex, label_offset=(round(x, 1), round(y, 1)))})
