"""Select with a rubber band."""

from itertools import pairwise

from pgf_engine.figure.items import Area, Shape
from pgf_engine.geometry.vectors import Box, box_of, corners_of, union_of
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.path_picking import enters, sides_of
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.selection import Selection
from pgf_gui.tools.base import Gesture


class RubberBand(Gesture):
    """The gesture that selects by dragging out a rectangle.

    It takes the vertices and annotations inside, and the edges between those vertices. With nothing inside,
    it takes the edges, texts and lines that it touches.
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
        index = self.canvas.ink.annotations
        met = index.meeting(box, pointer.viewport.point)
        within = (
            key
            for key, place in zip(met, index.places.sides_of(met).T.tolist())
            if union_of([box, place]) == box
        )
        inside = Selection.of(survey.vertex_boxes.meeting(box), annotations=within)
        if inside:
            edges = [key for key in inside.with_inner_edges(self.document.drawing) if pointer.styler.pen(key)]
            self._caught = inside | Selection.of(edges=edges)
            return
        shown = (key for key in survey.edge_boxes.meeting(box) if pointer.styler.pen(key))
        self._caught = Selection.of(
            edges=(key for key in shown if any(enters(box, *side) for side in pairwise(survey.lines[key]))),
            annotations=(key for key in met if self._touches(box, key)),
        )

    def _touches(self, box: Box, key: int) -> bool:
        if not isinstance(item := self.canvas.ink.annotations.items[key], Shape):
            return True
        return not item.fill and any(enters(box, *side) for side in sides_of(item))

    def release(self, pointer: Pointer) -> None:
        self.move(pointer)
        before = self.document.selection if self.start.shift else Selection()
        if self._box:
            self.document.select(before | self._caught)
        elif self.on_click:
            self.on_click()

    def decorate(self, decorations: Decorations) -> None:
        if self._box:
            corners = corners_of(self._box)
            decorations.figure.areas.append(Area([corners], decorations.accent, 0.08))
            decorations.guide_line([*corners, corners[0]])
            decorations.glow(self._caught.edges, decorations.accent)
            decorations.outline(self._caught.annotations)
            for v in self._caught.vertices:
                decorations.ring(v)
