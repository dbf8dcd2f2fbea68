"""The frame round a selection, with grips that scale and rotate it."""

from dataclasses import dataclass

from pgf_engine.drawing.annotations import PathAnnotation
from pgf_engine.drawing.route import STRAIGHT, Point
from pgf_engine.editing import paths
from pgf_engine.editing.structure import inner_edges
from pgf_engine.figure.styler import Styler
from pgf_engine.geometry.vectors import Box, between, box_of, corners_of, diagonal, grown, plus, union_of
from pgf_gui.canvas.annotation_index import AnnotationIndex
from pgf_gui.canvas.framing import box_round, marks_and_labels
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.model.document import Document

# In pixels.
_MARGIN, _STALK = 22.0, 22.0
_BESIDE_INK = 7.0
TEXT_MARGIN = 4.0

_MOST_IN_DETAIL = 60  # vertices: the frame of more leaves out curves and labels, to keep a drag quick


@dataclass(frozen=True)
class SelectionFrame:
    """The geometry of the frame round a selection. Its corners scale and its knob rotates."""

    inner: Box
    """The bounding box of the places that move. The corners lie a margin outside it."""
    corners: list[Point]
    knob: Point | None
    """A text alone has none, since text stays upright."""
    stretches: bool = False
    """Whether a corner moves freely unless Shift is held, as that of a box or an ellipse does."""

    def holds(self, point: Point) -> bool:
        left, top, right, bottom = box_of(self.corners)
        return left <= point[0] <= right and top <= point[1] <= bottom


def moving_box(document: Document, index: AnnotationIndex) -> Box | None:
    """Return the box round the vertices, curves, paths and texts' centres that move with the selection."""
    drawing, selection = document.drawing, document.selection
    ids, places = selection.moving_vertices(drawing), index.bounds(0.0, selection.free_annotations(drawing))
    points = [*map(drawing.point, ids), *((places[:2], places[2:]) if places else ())]
    if len(ids) <= _MOST_IN_DETAIL:
        lines = document.analysis.survey.lines
        shaped = (key for key in inner_edges(drawing, ids) if drawing.edges[key].route != STRAIGHT)
        points += (point for key in shaped for point in lines[key])
    return box_of(points) if points else None


def selection_frame(
    document: Document, viewport: Viewport, index: AnnotationIndex, styler: Styler
) -> SelectionFrame | None:
    """Return the frame of the selection. A single vertex, edge or line has none."""
    selection, pixel = document.selection, viewport.pixel
    if (len(selection.vertices) < 2 and not selection.annotations) or not (
        inner := moving_box(document, index)
    ):
        return None
    ink, key = index.bounds(viewport.point, selection.annotations), selection.lone_annotation
    lone = None if key is None else document.drawing.annotations[key]
    if ink and lone and not isinstance(lone, PathAnnotation):
        return SelectionFrame(inner, corners_of(grown(ink, TEXT_MARGIN * pixel)), None)
    runs = lone.subpaths if isinstance(lone, PathAnnotation) else ()
    if paths.is_line(runs) or (selection.annotations and not diagonal(inner)):
        return None
    stretches = paths.fills_its_box(runs)
    outer = grown(inner, (0 if stretches else _MARGIN) * pixel)
    if 0 < len(selection.vertices) <= _MOST_IN_DETAIL:
        labelled = box_round(inner, marks_and_labels(styler, selection.vertices), viewport.point)
        outer = union_of([outer, grown(labelled, _BESIDE_INK * pixel)])
    corners = corners_of(union_of([outer, grown(ink, _BESIDE_INK * pixel)]) if ink else outer)
    return SelectionFrame(
        inner, corners, plus(between(corners[0], corners[1]), (0, -_STALK), pixel), stretches
    )
