"""The Pen tool: a freehand stroke becomes a smooth edge."""

import math
from itertools import pairwise

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.geometry.fitting import fit_curve
from pgf_engine.geometry.vectors import length_of
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.picking import Pointer
from pgf_gui.tools.base import Gesture, Tool
from pgf_gui.tools.edge_gesture import EdgeGesture, End

# In pixels.
_SAMPLE_GAP = 5.0
_END_ZONE = 20.0  # the hand wavers where it starts and stops


class PenStroke(EdgeGesture):
    """The gesture that records a freehand stroke and fits a smooth edge to it."""

    hint = "Release on a vertex, or on empty space for a new one · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer) -> None:
        super().__init__(canvas, start)
        self._trail: list[Point] = [start.point]

    def _line(self, target: End) -> list[Point]:
        """Return the stroke as a polyline between the edge's ends, without the samples close to them."""
        ends, zone = (
            (self.point_of(self.source), self.point_of(target)),
            _END_ZONE * self.canvas.viewport.pixel,
        )
        return [ends[0], *(p for p in self._trail if min(math.dist(p, end) for end in ends) > zone), ends[1]]

    def move(self, pointer: Pointer) -> None:
        self.follow(pointer)
        if pointer.pixels_to(self._trail[-1]) >= _SAMPLE_GAP:
            self._trail.append(pointer.point)
        if self.has_dragged(pointer):
            target = pointer.point if pointer.end is None else pointer.end
            self.show_draft(target, list(pairwise(self._line(target))))

    def release(self, pointer: Pointer) -> None:
        self.follow(pointer)
        target = self.end_at(pointer)
        self.finish(target, self._smoothest(target))

    def _smoothest(self, target: End) -> list[Piece]:
        """Fit a curve to the stroke, as loosely as still crosses the same edges.

        Smoothing should not change the embedding. If no fit keeps it, the tightest is returned.
        """
        line, pixel = self._line(target), self.canvas.viewport.pixel
        self.show_draft(target, list(pairwise(line)))
        crossed, flaw = self.crossed, self.flaw
        loosest = max(4 * pixel, 0.02 * length_of(line))
        for tolerance in (loosest, loosest / 2, loosest / 4, 0.7 * pixel):
            self.show_draft(target, pieces := fit_curve(line, tolerance))
            if flaw or (self.crossed, self.flaw) == (crossed, None):
                break
        return pieces


class PenTool(Tool):
    """The tool that draws an edge freehand."""

    name, key = "Pen", "P"
    hint = "Draw a stroke from vertex to vertex, and it becomes a smooth edge"

    def press(self, pointer: Pointer) -> Gesture:
        return PenStroke(self.canvas, pointer)
