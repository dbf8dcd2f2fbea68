"""Select with a rubber band."""

from itertools import pairwise

from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Area
from pgf_engine.geometry.predicates import turn
from pgf_engine.geometry.vectors import Box, box_of, corners_of
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.selection import Selection
from pgf_gui.tools.base import Gesture


class RubberBand(Gesture):
    """The gesture that selects by dragging out a rectangle.

    It takes the vertices inside and the edges between them. With no vertex inside, it takes the edges that
    it touches.
    """

    hint = "Shift adds to the selection · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer) -> None:
        super().__init__(canvas, start)
        self._box: Box | None = None
        self._caught = Selection()

    def move(self, pointer: Pointer) -> None:
        if not self.has_dragged(pointer):
            return
        self._box = box = box_of([self.start.point, pointer.point])
        survey = self.document.analysis.survey
        inside = Selection.of(survey.vertex_boxes.meeting(box))
        edges = inside.with_inner_edges(self.document.drawing) if inside else survey.edge_boxes.meeting(box)
        shown = (key for key in edges if pointer.styler.pen(key))
        kept = (
            key for key in shown if inside or any(_enters(box, *side) for side in pairwise(survey.lines[key]))
        )
        self._caught = Selection.of(inside.vertices, kept)

    def release(self, pointer: Pointer) -> None:
        self.move(pointer)
        self.document.select(self.document.selection | self._caught if self.start.shift else self._caught)

    def decorate(self, decorations: Decorations) -> None:
        if self._box:
            corners = corners_of(self._box)
            decorations.figure.areas.append(Area([corners], decorations.accent, 0.08))
            decorations.guide_line([*corners, corners[0]])
            decorations.glow(self._caught.edges, decorations.accent)
            for v in self._caught.vertices:
                decorations.ring(v)


def _enters(box: Box, a: Point, b: Point) -> bool:
    """Whether the segment from a to b meets the box."""
    left, top, right, bottom = box_of([a, b])
    near = left <= box[2] and right >= box[0] and top <= box[3] and bottom >= box[1]
    return near and abs(sum(turn(a, b, corner) for corner in corners_of(box))) < 4
