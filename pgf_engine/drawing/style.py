"""Looks and choices saved with a drawing. Sizes are in points; a colour of None follows the theme."""

from dataclasses import dataclass

SHAPES = ("circle", "square", "diamond", "triangle")
VERTEX_SIZES = (2.0, 100.0)
EDGE_WIDTHS = (0.1, 20.0)


@dataclass(frozen=True, slots=True)
class VertexStyle:
    """How a vertex looks: its shape, its fill and its diameter."""

    shape: str = "circle"
    colour: str | None = None
    size: float = 12.0


@dataclass(frozen=True, slots=True)
class DrawingStyle:
    """The settings of a whole drawing: its scale, the pens of the two parts, and the partition method."""

    unit: float = 1.0
    """The length of a point in the drawing's coordinates, so that an import need not be rescaled."""
    forest_colour: str | None = None
    forest_width: float = 4.0
    planar_colour: str | None = None
    planar_width: float = 1.4
    labels: bool = True
    method: str | None = None
    """The partition method, if one was chosen."""
    forbidden: tuple[str, str] | None = None
    """The pair that Ackerman's method keeps apart."""


PLAIN_VERTEX = VertexStyle()
