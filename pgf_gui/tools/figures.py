"""The tools that draw a path annotation: Line, Arrow, Box, Ellipse and Freehand."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import ClassVar

from pgf_engine.drawing.annotations import PathAnnotation
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.drawing.style import PLAIN_LINE, LineStyle
from pgf_engine.editing import paths
from pgf_engine.geometry.fitting import fit_curve
from pgf_engine.geometry.vectors import Box, box_of, diagonal, length_of, minus, plus
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.selection import Selection
from pgf_gui.tools.base import Gesture, Tool
from pgf_gui.tools.drags import in_steps

# In pixels.
_SMALLEST = 8.0  # anything smaller was a slip of the hand
_SAMPLE_GAP = 4.0
_CLOSES_WITHIN = 16.0


class DrawPath(Gesture):
    """The gesture that drags out a new path. The drawing previews it, so it looks as it will."""

    def __init__(self, tool: "PathTool", start: Pointer) -> None:
        super().__init__(tool.canvas, start)
        self._tool, self._key, self.hint = tool, self.document.drawing.next_annotation, tool.drag_hint
        self._first = self.canvas.snapped(start)
        self.document.select(Selection())

    def run_to(self, pointer: Pointer, final: bool) -> Sequence[Piece]:
        """Return the path as drawn up to the pointer, or nothing if it is too small."""
        last = (
            self._tool.constrained(self._first, pointer.point)
            if pointer.shift
            else self.canvas.snapped(pointer)
        )
        is_slip = math.dist(self._first, last) < _SMALLEST * pointer.viewport.pixel
        return () if is_slip else self._tool.between(self._first, last)

    def _show(self, run: Sequence[Piece]) -> None:
        path = PathAnnotation((tuple(run),), self._tool.line) if run else None
        self.document.preview(Change(annotations={self._key: path}))

    def move(self, pointer: Pointer) -> None:
        if self.has_dragged(pointer):
            self._show(self.run_to(pointer, final=False))

    def release(self, pointer: Pointer) -> None:
        self._show(self.run_to(pointer, final=True) if self.has_dragged(pointer) else ())
        is_drawn = self.document.commit(f"Draw {self._tool.noun}", Selection.of(annotations=[self._key]))
        if is_drawn and not self._tool.stays:
            self.canvas.tool_done.emit()


class DrawFreehand(DrawPath):
    """The gesture that records a stroke and smooths it. A stroke that ends near its start is closed."""

    def __init__(self, tool: "PathTool", start: Pointer) -> None:
        super().__init__(tool, start)
        self._trail, self._closes = [start.point], False

    def run_to(self, pointer: Pointer, final: bool) -> Sequence[Piece]:
        trail, pixel = self._trail, pointer.viewport.pixel
        if pointer.pixels_to(trail[-1]) >= (1 if final else _SAMPLE_GAP):
            trail.append(pointer.point)
        size = diagonal(box_of(trail)) / pixel
        if size < _SMALLEST:
            return ()
        self._closes = size > 2.5 * _CLOSES_WITHIN and pointer.pixels_to(trail[0]) <= _CLOSES_WITHIN
        line = list(trail)
        if self._closes:
            while math.dist(line[-1], line[0]) <= _CLOSES_WITHIN * pixel:
                line.pop()
            line.append(line[0])
        if not final:
            return list(pairwise(line))
        run = fit_curve(line, min(8 * pixel, max(2.5 * pixel, 0.014 * length_of(line))))
        return paths.with_smooth_seam(run) if self._closes else run

    def decorate(self, decorations: Decorations) -> None:
        if self._closes:
            decorations.grip(self._trail[0], "circle", active=True)


class PathTool(Tool):
    """The base of the tools that draw a path by one drag. By default the path is a straight line."""

    noun: ClassVar[str]
    drag_hint: ClassVar[str] = "Shift turns it in steps of 15° · Alt suspends snapping · Esc cancels"
    line: ClassVar[LineStyle] = PLAIN_LINE
    stays: ClassVar[bool] = False
    """Whether it is still the tool afterwards. If not, Select takes over, to adjust what was drawn."""

    def between(self, first: Point, last: Point) -> Sequence[Piece]:
        return [(first, last)]

    def constrained(self, first: Point, last: Point) -> Point:
        """Return where the drag ends while Shift is held."""
        return in_steps(first, last)

    def press(self, pointer: Pointer) -> Gesture:
        return DrawPath(self, pointer)

    def double_click(self, pointer: Pointer) -> Gesture:
        return self.press(pointer)

    def hover(self, pointer: Pointer) -> str:
        if not self.stays:
            self.canvas.snapped(pointer)  # for its guide lines
        return ""

    def decorate(self, decorations: Decorations, hover: Pointer | None) -> None:
        """Highlight nothing, since a path has no ties to what it is drawn over."""


class LineTool(PathTool):
    """The tool that draws a line."""

    name, key, noun = "Line", "Shift+L", "a line"
    hint = "Drag to draw a line · Then drag its middle to curve it"


class ArrowTool(PathTool):
    """The tool that draws a line with an arrowhead."""

    name, key, noun = "Arrow", "Y", "an arrow"
    hint = "Drag from the tail to the head · Then drag its middle to curve it"
    line = LineStyle(arrow="forward")


class BoxTool(PathTool):
    """The tool that draws a rectangle."""

    name, key, noun = "Box", "Shift+X", "a box"
    hint = "Drag from corner to corner · Shift makes a square"
    drag_hint = "Shift makes it as high as wide · Alt suspends snapping · Esc cancels"

    def filling(self, box: Box) -> Sequence[Piece]:
        return paths.rectangle(box)

    def between(self, first: Point, last: Point) -> Sequence[Piece]:
        return self.filling(box_of([first, last])) if all(minus(first, last)) else ()

    def constrained(self, first: Point, last: Point) -> Point:
        x, y = minus(last, first)
        return plus(first, (math.copysign(1, x), math.copysign(1, y)), max(abs(x), abs(y)))


class EllipseTool(BoxTool):
    """The tool that draws an ellipse."""

    name, key, noun = "Ellipse", "Shift+E", "an ellipse"
    hint = "Drag across the ellipse, from corner to corner of its box · Shift makes a circle"

    def filling(self, box: Box) -> Sequence[Piece]:
        return paths.ellipse(box)


class FreehandTool(PathTool):
    """The tool that draws a smooth line or closed shape by hand."""

    name, key, noun = "Freehand", "Shift+P", "freehand"
    hint = "Draw a stroke, and it becomes a smooth line · End near its start to close it"
    drag_hint = "End near the start to close the shape · Esc cancels"
    stays = True

    def press(self, pointer: Pointer) -> Gesture:
        return DrawFreehand(self, pointer)
