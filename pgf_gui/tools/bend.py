"""The drag that curves an edge, or gives it a corner."""

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.editing import placement, pulling, shapes
from pgf_engine.editing.arcs import is_arc
from pgf_engine.geometry.vectors import between, direction, minus, nearest_on_segment, plus, point_on
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.selection import Selection
from pgf_gui.tools.drags import STRAIGHTENS, Drag


class Bend(Drag):
    """The drag of a spot on an edge. The edge curves through the pointer, or with Shift has a corner there.

    An arc snaps back to straight, and to being symmetric.
    """

    hint = "Shift makes a corner · Alt suspends snapping · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer, key: int) -> None:
        drawing = canvas.document.drawing
        self._key, self._pieces = key, drawing.pieces(key)
        self._is_arc = is_arc(self._pieces)
        self._place = (0, 1.0) if self._is_arc and start.handle else start.spot_on(key)
        piece = self._pieces[self._place[0]]
        super().__init__(canvas, start, point_on(piece, self._place[1]))
        self._chord = (self._pieces[0][0], self._pieces[1][-1]) if self._is_arc else (piece[0], piece[-1])
        self._holds_apex = self._place == (0, 1.0) if self._is_arc else shapes.is_straight(piece)
        self._makes_corner = start.shift
        self.text = f"Bend {drawing.edge_name(key)}"

    def aim(self, pointer: Pointer, point: Point) -> Point:
        self.document.select(Selection.of(edges=[self._key]))  # a press with Shift has not done so
        self._makes_corner, point = pointer.shift, pointer.point
        if pointer.shift:
            return super().aim(pointer, point)
        if pointer.alt or not (self._is_arc or self._holds_apex):
            return point
        reach, (ux, uy) = STRAIGHTENS * pointer.viewport.pixel, direction(*self._chord)
        distance, t = nearest_on_segment(point, *self._chord)
        if distance <= reach:
            return between(*self._chord, t)
        x, y = minus(point, between(*self._chord))
        aside = x * ux + y * uy
        return plus(point, (ux, uy), -aside) if self._holds_apex and abs(aside) <= reach else point

    def change_for(self, point: Point) -> Change:
        pieces, pixel = self._pieces, self.start.viewport.pixel
        if self._makes_corner:
            pieces = pulling.cornered(pieces, self._place, point)
        elif (self._is_arc or self._holds_apex) and nearest_on_segment(point, *self._chord)[0] < pixel / 100:
            pieces = [self._chord] if self._is_arc else pieces
        else:
            pieces = pulling.curved(pieces, self._place, point)
        return placement.reshape(self.document.drawing, self._key, pieces)
