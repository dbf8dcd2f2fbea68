"""Choose the scale at which to show a drawing whose coordinates are in unknown units."""

import math

from pgf_engine.drawing.model import Drawing
from pgf_engine.geometry.vectors import box_of, diagonal

_SHORT_EDGE = 60.0
_SMALLEST_DIAGONAL = 500.0
_LARGEST_DIAGONAL_PER_VERTEX = 250.0


def natural_unit(drawing: Drawing) -> float:
    """The length, in the drawing's coordinates, to show as one typographic point.

    It makes the drawing and its shorter edges large enough to read, up to a limit on the size per vertex.
    """
    size = diagonal(box_of(vertex.point for vertex in drawing.vertices.values())) if drawing.vertices else 0
    if size < 1e-90:
        return 1.0
    spans = sorted(
        filter(None, (math.dist(*map(drawing.point, edge.ends)) for edge in drawing.edges.values()))
    )
    unit = size / _SMALLEST_DIAGONAL
    if spans:
        unit = min(unit, spans[len(spans) // 4] / _SHORT_EDGE)
    unit = max(unit, size / (_LARGEST_DIAGONAL_PER_VERTEX * len(drawing.vertices)))
    return float(f"{unit:.2g}")
