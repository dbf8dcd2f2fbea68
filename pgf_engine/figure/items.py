"""Styled paths, marks and labels. Places are in the figure's coordinates; sizes are always in points."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from pgf_engine.drawing.route import Piece, Point

LABEL_SIZE = 13.0


@dataclass(frozen=True, slots=True, kw_only=True)
class _Tagged:
    """The base of all items: what one stands for, so that TikZ and Ipe can name their styles and layers."""

    role: str = "other"
    """In words, such as "forest", "planar", "tree 2", "vertex", "crossing", "label" or "legend"."""
    vertex: str | None = None
    """The vertex of which this is the mark or the label."""
    edge: int | None = None
    """The key of the edge that this stroke is, from its source to its target."""


@dataclass(frozen=True, slots=True)
class Area(_Tagged):
    """A region, filled by the even-odd rule."""

    rings: Sequence[Sequence[Point]]
    colour: str
    opacity: float = 1.0


@dataclass(frozen=True, slots=True)
class Stroke(_Tagged):
    """A line of straight and cubic pieces. With no pieces it serves as a pen."""

    pieces: Sequence[Piece]
    colour: str
    width: float
    dash: tuple[float, ...] = ()
    opacity: float = 1.0


@dataclass(frozen=True, slots=True)
class Mark(_Tagged):
    """A small shape of fixed size, such as a vertex or the sign of a crossing."""

    point: Point
    shape: str
    size: float
    fill: str | None
    outline: str
    outline_width: float = 1.3
    angle: float = 0.0
    """Of an arrow, in degrees clockwise from pointing right."""
    offset: Point = (0.0, 0.0)
    """From the point to the centre."""

    def corners(self) -> list[Point]:
        """Offsets of the corners from the centre. A circle has none."""
        if self.shape == "arrow":
            turned = (cmath.rect(self.size, math.radians(self.angle)) * corner for corner in _ARROW)
            return [(z.real, z.imag) for z in turned]
        return list(_polygon(self.shape, self.size))

    @property
    def reach(self) -> float:
        """How far its ink extends from its centre."""
        return self.size * _POLYGONS.get(self.shape, (0, 0.0, 0.5))[2] + self.outline_width / 2


# Sides, the first corner's angle, and the corners' distance at size 1: all look about as heavy as a disc.
_POLYGONS = {"square": (4, 45.0, 0.64), "diamond": (4, 0.0, 0.64), "triangle": (3, -90.0, 0.7)}
_ARROW = (0.5, -0.5 + 0.33j, -0.28, -0.5 - 0.33j)


@lru_cache(maxsize=256)
def _polygon(shape: str, size: float) -> tuple[Point, ...]:
    sides, start, reach = _POLYGONS.get(shape, (0, 0.0, 0.0))
    angles = [math.radians(start + 360 * i / sides) for i in range(sides)]
    return tuple((reach * size * math.cos(a), reach * size * math.sin(a)) for a in angles)


@dataclass(frozen=True, slots=True)
class Label(_Tagged):
    """A line of text, with math between dollar signs, beside a point."""

    point: Point
    offset: Point
    """From the point to the centre of the text."""
    text: str
    colour: str
    flush_left: bool = False
    """The offset leads to the left end of the text, not to its centre."""


Item = Area | Stroke | Mark | Label


@dataclass(slots=True)
class Figure:
    """All the items of a picture. They are painted in the order of these lists."""

    areas: list[Area] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def __iter__(self) -> Iterator[Item]:
        for items in (self.areas, self.strokes, self.marks, self.labels):
            yield from items

    def __add__(self, other: "Figure") -> "Figure":
        return Figure(
            self.areas + other.areas,
            self.strokes + other.strokes,
            self.marks + other.marks,
            self.labels + other.labels,
        )

    def restyled(self, change: Callable[[Any], Any]) -> "Figure":
        """A copy with each item replaced by another of its kind."""
        return Figure(
            *(list(map(change, items)) for items in (self.areas, self.strokes, self.marks, self.labels))
        )

    def mapped(self, move: Callable[[Point], Point]) -> "Figure":
        """A copy with each place moved. Sizes and offsets stay as they are."""
        return Figure(
            [replace(area, rings=[list(map(move, ring)) for ring in area.rings]) for area in self.areas],
            [replace(s, pieces=[tuple(map(move, piece)) for piece in s.pieces]) for s in self.strokes],
            [replace(mark, point=move(mark.point)) for mark in self.marks],
            [replace(label, point=move(label.point)) for label in self.labels],
        )
