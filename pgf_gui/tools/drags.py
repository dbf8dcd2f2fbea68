"""Gestures that change the drawing as the pointer moves."""

import cmath
import math

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.editing import groups, paths, placement, shapes
from pgf_engine.geometry.vectors import between, centre_of, corners_of, direction, minus, plus
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.path_handles import SelectedPath
from pgf_gui.canvas.picking import Pointer
from pgf_gui.canvas.selection_frame import SelectionFrame
from pgf_gui.model.descriptions import annotation_kind
from pgf_gui.tools.base import Gesture

_STOP_SHORT = 9.0  # pixels, so that a held-back drawing does not look broken either
STRAIGHTENS = 5.0  # pixels within which the middle of a line snaps back to straight
_ROTATION_STEP = 15


def in_steps(centre: Point, point: Point) -> Point:
    """Return the point turned about the centre to the nearest multiple of 15°."""
    length, angle = cmath.polar(complex(*minus(point, centre)))
    degrees = round(math.degrees(angle) / _ROTATION_STEP) * _ROTATION_STEP
    return placement.rotation(centre, degrees)(plus(centre, (length, 0)))


class Drag(Gesture):
    """A gesture that moves an anchor point with the pointer, and previews the resulting edit.

    Each change is computed from the state at the start, so errors do not build up. The release commits one
    undo step, named `text`. A press and release without movement calls `on_click` instead.
    """

    text = ""
    hint = "Alt suspends snapping · Esc cancels"
    moving: frozenset[str | int] = frozenset()
    """The vertices and annotations that move, and so are not snapped to."""

    def __init__(self, canvas: Canvas, start: Pointer, anchor: Point) -> None:
        super().__init__(canvas, start)
        self.anchor = self._reached = anchor
        self._usual_hint = ""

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
        self.hint = self._usual_hint = self._usual_hint or self.hint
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
    """A drag of all that is selected. `before` holds that, with its edges and neighbours, at the start."""

    def __init__(self, canvas: Canvas, start: Pointer, anchor: Point) -> None:
        super().__init__(canvas, start, anchor)
        selection, drawing = self.document.selection, self.document.drawing
        self.ids, self.keys = selection.moving_vertices(drawing), selection.free_annotations(drawing)
        self.moving = frozenset([*self.ids, *self.keys])
        self.before = groups.snapshot(drawing, self.ids, self.keys)

    def transformed(self, motion: placement.Motion) -> Change:
        return groups.transform(self.before, self.ids, self.keys, motion)


class Move(SelectionDrag):
    """The drag that translates the selection, held by one of its vertices or by a point of an annotation."""

    def __init__(self, canvas: Canvas, start: Pointer, grabbed: Point) -> None:
        drawing, key = canvas.document.drawing, canvas.document.selection.lone_annotation
        super().__init__(canvas, start, grabbed)
        if key is not None:
            self.text = f"Move {annotation_kind(drawing.annotations[key])}"
        else:
            self.text = (
                f"Move {drawing.name(min(self.ids)) if self.ids and len(self.moving) == 1 else 'selection'}"
            )

    def change_for(self, point: Point) -> Change:
        offset = minus(point, self.anchor)

        def shift(place: Point) -> Point:
            # What was grabbed goes to the snapped point itself, which adding could miss by rounding.
            return point if place == self.anchor else plus(place, offset)

        return self.transformed(shift)


class Scale(SelectionDrag):
    """The drag of a corner of the selection frame, which scales about the opposite corner."""

    text = "Scale selection"
    hint = "Shift stretches freely · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer, frame: SelectionFrame, corner: int) -> None:
        corners = corners_of(frame.inner)
        super().__init__(canvas, start, corners[corner])
        self._fixed, self._stretches = corners[corner - 2], frame.stretches
        if frame.stretches:
            self.hint = "Shift keeps the proportions · Alt suspends snapping · Esc cancels"

    def aim(self, pointer: Pointer, point: Point) -> Point:
        if pointer.shift != self._stretches:
            return super().aim(pointer, point)
        (ux, uy), (x, y) = direction(self._fixed, self.anchor), minus(point, self._fixed)
        return plus(self._fixed, (ux, uy), x * ux + y * uy)

    def change_for(self, point: Point) -> Change:
        old, new = minus(self.anchor, self._fixed), minus(point, self._fixed)
        factors = [now / was for now, was in zip(new, old) if was] or [1.0]
        return self.transformed(placement.scaling(self._fixed, factors[0], factors[-1]))


class Rotate(SelectionDrag):
    """The drag of the selection frame's knob, which rotates about the frame's centre."""

    text = "Rotate selection"
    hint = f"Turns in steps of {_ROTATION_STEP}° · Alt turns freely · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer, frame: SelectionFrame) -> None:
        self._centre = centre_of(frame.inner)
        # Straight above the centre, which the knob is not if a text widens the frame on one side.
        super().__init__(canvas, start, (self._centre[0], (frame.knob or start.point)[1]))

    def _degrees(self, point: Point) -> float:
        x, y = minus(point, self._centre)
        return round(math.degrees(math.atan2(x, -y)), 6)

    def aim(self, pointer: Pointer, point: Point) -> Point:
        stepped = round(self._degrees(point) / _ROTATION_STEP) * _ROTATION_STEP
        return point if pointer.alt else placement.rotation(self._centre, stepped)(self.anchor)

    def change_for(self, point: Point) -> Change:
        return self.transformed(placement.rotation(self._centre, self._degrees(point)))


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


class MovePathHandle(Drag):
    """The drag of a handle of a path annotation. At the middle of a line, it curves the line."""

    def __init__(self, canvas: Canvas, start: Pointer, path: SelectedPath, handle: paths.PathHandle) -> None:
        super().__init__(canvas, start, path.handles[handle])
        self._path, self._handle = path, handle
        self.text = f"Reshape {annotation_kind(path.path)}"

    def aim(self, pointer: Pointer, point: Point) -> Point:
        runs, slot = self._path.path.subpaths, self._handle.slot
        if not paths.is_line(runs):
            return point if self._path.path.around else super().aim(pointer, point)
        start, end = runs[0][0][0], runs[0][0][-1]
        if slot == paths.MIDDLE:
            is_straight = math.dist(point, between(start, end)) <= STRAIGHTENS * pointer.viewport.pixel
            return between(start, end) if is_straight and not pointer.alt else point
        if pointer.shift and self._handle.is_node:
            return in_steps(end if slot == paths.START else start, point)
        return super().aim(pointer, point)

    def change_for(self, point: Point) -> Change:
        return self._path.with_handle_at(self._handle, point)
