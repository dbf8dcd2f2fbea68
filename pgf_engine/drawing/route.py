"""The way an edge takes between its two ends."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

Point = tuple[float, float]
Piece = tuple[Point, ...]
"""Two points for a straight piece, or the four control points of a cubic one."""


@dataclass(frozen=True, slots=True)
class Route:
    """The shape of an edge: its bends, and the curve between each two.

    It leaves out the two ends, which belong to the vertices.
    """

    bends: tuple[Point, ...] = ()
    controls: tuple[tuple[Point, Point] | None, ...] = (None,)
    """For each piece its two inner control points, or None if it is straight."""

    @classmethod
    def of(cls, pieces: Sequence[Piece]) -> Self:
        """The route along these pieces."""
        return cls(
            tuple(piece[-1] for piece in pieces[:-1]),
            tuple((piece[1], piece[2]) if len(piece) == 4 else None for piece in pieces),
        )

    @classmethod
    def through(cls, bends: Sequence[Point]) -> Self:
        """The polyline through these bends."""
        return cls(tuple(bends), (None,) * (len(bends) + 1))

    @property
    def curved(self) -> bool:
        return any(self.controls)

    def pieces(self, start: Point, end: Point) -> list[Piece]:
        stops = (start, *self.bends, end)
        return [(stops[i], *(inner or ()), stops[i + 1]) for i, inner in enumerate(self.controls)]

    def mapped(self, move: Callable[[Point], Point]) -> "Route":
        """The route with each bend and control point moved."""
        return Route(
            tuple(map(move, self.bends)),
            tuple((move(inner[0]), move(inner[1])) if inner else None for inner in self.controls),
        )


STRAIGHT = Route()


def reversed_pieces(pieces: Sequence[Piece]) -> list[Piece]:
    return [piece[::-1] for piece in reversed(pieces)]
