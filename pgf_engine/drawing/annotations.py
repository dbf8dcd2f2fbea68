"""Texts and paths that belong to a figure and not to its graph. They never count or cross."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.drawing.style import PLAIN_LINE, LineStyle

LAYERS = UNDER, OVER = "under", "over"
PADDING, PADDINGS = 14.0, (1.0, 1000.0)

Subpaths = tuple[tuple[Piece, ...], ...]
"""The connected runs of a path. A run that ends where it starts is closed."""


class Side(NamedTuple):
    """An edge along the boundary of a shaded face, in the direction of the walk around it."""

    tail: str
    head: str
    among_parallel: int = 0
    """Which of the edges between these two it is, from 0."""


@dataclass(frozen=True, slots=True)
class TextAnnotation:
    """Free text, centred on a point. It may have several lines, and math between dollar signs."""

    text: str
    point: Point
    size: float | None = None
    """In TeX's points. None takes the size of the drawing's labels."""
    colour: str | None = None
    layer: str | None = None
    """Whether it lies under the graph or over it, if the user has chosen."""
    extra: Mapping[str, Any] | None = None

    @property
    def is_under(self) -> bool:
        return self.layer == UNDER

    @property
    def anchors(self) -> frozenset[str]:
        """The vertices that it follows: none."""
        return frozenset()

    def moved(self, motion: Callable[[Point], Point]) -> "TextAnnotation":
        return replace(self, point=motion(self.point))


@dataclass(frozen=True, slots=True)
class PathAnnotation:
    """A line or a filled shape. It stays where it is, or follows vertices as a blob or a shaded face.

    `geometry.outlines.outline_of` gives its present shape.
    """

    subpaths: Subpaths = ()
    """Its shape, unless it follows vertices."""
    line: LineStyle = PLAIN_LINE
    fill: str | None = None
    opacity: float = 1.0
    around: tuple[str, ...] = ()
    """For a blob, the vertices that it encloses."""
    padding: float = PADDING
    """For a blob, how far it reaches beyond their centres, in points."""
    face: tuple[Side, ...] = ()
    """For a shaded face, its boundary. Two successive sides share a vertex, or else they cross."""
    layer: str | None = None
    extra: Mapping[str, Any] | None = None

    @property
    def has_line(self) -> bool:
        return self.fill is None or self.line.colour is not None

    @property
    def is_under(self) -> bool:
        """Unless the user has chosen, a fill lies under the graph, and a bare line over it."""
        return self.layer == UNDER if self.layer else self.fill is not None

    @property
    def anchors(self) -> frozenset[str]:
        """The vertices that it follows."""
        return frozenset(self.around).union(*(side[:2] for side in self.face))

    def moved(self, motion: Callable[[Point], Point]) -> "PathAnnotation":
        runs = (tuple(tuple(map(motion, piece)) for piece in run) for run in self.subpaths)
        return replace(self, subpaths=tuple(runs))


Annotation = TextAnnotation | PathAnnotation
