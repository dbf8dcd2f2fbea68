"""Ipe's numbers and affine maps."""

from typing import NamedTuple

from pgf_engine.drawing.route import Point
from pgf_engine.formats.common.builder import number_in
from pgf_engine.formats.common.values import wrong


def numbers_in(text: str, count: int, place: str) -> list[float]:
    words = text.split()
    if len(words) != count:
        raise wrong(text, place, f"{count} numbers")
    return [number_in(word, place) for word in words]


class Matrix(NamedTuple):
    """An affine map: the images (a, b) and (c, d) of the unit vectors, and the shift (s, t)."""

    a: float
    b: float
    c: float
    d: float
    s: float = 0.0
    t: float = 0.0

    def __call__(self, point: Point) -> Point:
        x, y = self.turned(point)
        return x + self.s, y + self.t

    def turned(self, vector: Point) -> Point:
        """Apply only the linear part."""
        return self.a * vector[0] + self.c * vector[1], self.b * vector[0] + self.d * vector[1]

    def after(self, inner: "Matrix") -> "Matrix":
        """The composition that applies `inner` first."""
        return Matrix(*self.turned(inner[0:2]), *self.turned(inner[2:4]), *self(inner[4:6]))

    @property
    def determinant(self) -> float:
        return self.a * self.d - self.b * self.c
