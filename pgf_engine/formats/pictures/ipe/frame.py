"""The map from an Ipe page back to the coordinates of the drawing that we wrote on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median_low
from typing import Self

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.pictures.ipe.arrows import ROUNDING


@dataclass(frozen=True)
class Frame:
    """The map from the page to the drawing's coordinates: a shift, and then a scaling by `unit`."""

    shift: Point = (0.0, 0.0)
    unit: float = 1.0

    @classmethod
    def of(cls, objects: Sequence[tuple[Point, Point, float]]) -> Self:
        """The map that most of our objects agree on, as a median. With none of them, it is the identity.

        Each gives its place on the page, and the exact point and the unit that we stored with it.
        """
        if not objects:
            return cls()
        xs, ys = zip(*((x / unit - at[0], y / unit - at[1]) for at, (x, y), unit in objects))
        return cls((median_low(xs), median_low(ys)), median_low(unit for _, _, unit in objects))

    def point(self, on_page: Point, exact: Point | None = None) -> Point:
        """Map a point. The `exact` one that we stored is used instead if the two differ only by rounding."""
        point = (on_page[0] + self.shift[0]) * self.unit, (on_page[1] + self.shift[1]) * self.unit
        return exact if exact and math.dist(exact, point) <= ROUNDING * self.unit else point

    def pieces(self, on_page: Sequence[Piece], via: Sequence[Point] = ()) -> list[Piece]:
        """Map a curve. `via` holds the exact bends and control points that we stored."""
        exact, start, pieces = iter(via), self.point(on_page[0][0]), []
        for piece in on_page:
            pieces.append((start, *(self.point(point, next(exact, None)) for point in piece[1:])))
            start = pieces[-1][-1]
        return pieces
