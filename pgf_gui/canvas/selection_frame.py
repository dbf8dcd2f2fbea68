"""The frame round a selection, with grips that scale and rotate it."""

from dataclasses import dataclass

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.vectors import Box, between, box_of, corners_of, grown, plus
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.model.document import Document

_MARGIN, _STALK = 22.0, 22.0  # pixels


@dataclass(frozen=True)
class SelectionFrame:
    """The geometry of the frame round a selection. Its corners scale and its knob rotates."""

    inner: Box
    """The bounding box of the vertices' centres. The corners lie a margin outside it."""
    corners: list[Point]
    knob: Point


def selection_frame(document: Document, viewport: Viewport) -> SelectionFrame | None:
    if len(document.selection.vertices) < 2:
        return None
    inner = box_of(map(document.drawing.point, document.selection.with_ends(document.drawing)))
    corners = corners_of(grown(inner, _MARGIN * viewport.pixel))
    return SelectionFrame(inner, corners, plus(between(corners[0], corners[1]), (0, -_STALK), viewport.pixel))
