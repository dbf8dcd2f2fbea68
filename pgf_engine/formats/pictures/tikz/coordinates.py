"""Numbers, lengths and coordinate systems. A place is a complex number, in centimetres with y up."""

import cmath
import math
import re
from dataclasses import dataclass, replace

from pgf_engine.drawing.route import Point
from pgf_engine.formats.pictures.tikz.scanner import excerpt, unbraced

UNITS_PER_CM = 100
"""The scale of the drawing that a picture is read as."""
POINTS_PER_CM = 72.27 / 2.54
_POINTS = {"pt": 1, "cm": POINTS_PER_CM, "mm": POINTS_PER_CM / 10, "in": 72.27, "bp": 72.27 / 72, "pc": 12}
_POINTS |= {"em": 10, "ex": 4.3}  # in LaTeX's default font
_QUANTITY = re.compile(
    rf"([-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?)\s*({'|'.join(_POINTS)})?"
)
_LARGEST = 1e15
DIRECTIONS = ("right", "above right", "above", "above left", "left", "below left", "below", "below right")
_COMPASS = ("east", "north east", "north", "north west", "west", "south west", "south", "south east")
_ANGLES = {name: 45 * i for names in (DIRECTIONS, _COMPASS) for i, name in enumerate(names)}
_ANGLES |= {"up": 90, "down": 270}


class NotUnderstoodError(Exception):
    """TikZ that we cannot read. Its one argument is the cause; the caller adds the line."""


def needs_tex(what: str) -> NotUnderstoodError:
    return NotUnderstoodError(f"{what} cannot be read, since TeX is not run; write out the nodes and edges")


def _quantity(text: str) -> tuple[float, float | None]:
    """The number, and its unit in centimetres if it has one."""
    if not (match := _QUANTITY.fullmatch(unbraced(text).strip())):
        raise NotUnderstoodError(
            f"expected a plain number, found {excerpt(text.strip())}; macros and formulas are not worked out"
        )
    if abs(value := float(match[1])) > _LARGEST:
        raise NotUnderstoodError(f"the number {excerpt(match[1])} is too large")
    return value, _POINTS[match[2]] / POINTS_PER_CM if match[2] else None


def number(text: str) -> float:
    return _quantity(text)[0]


def length(text: str, bare: float = 1 / POINTS_PER_CM) -> float:
    """Parse a length into centimetres. `bare` is the unit of a number that has none."""
    value, unit = _quantity(text)
    return value * (unit or bare)


def drawing_point(place: complex) -> Point:
    """A place on the page as a point of the drawing.

    It is rounded, so that points that are collinear in the file's decimals stay so.
    """
    return round(place.real * UNITS_PER_CM, 10) + 0.0, round(-place.imag * UNITS_PER_CM, 10) + 0.0


def rotation_by(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


@dataclass(frozen=True)
class CoordinateSystem:
    """TikZ's current transformation, from the coordinates in the source to places on the page.

    `x_unit` and `y_unit` are what the numbers 1 in (1,0) and (0,1) stand for, when they have no unit. The
    result is then mapped by the affine map that takes 0 to `origin`, and the unit vectors to `right` and
    `up`.
    """

    origin: complex = 0j
    right: complex = 1 + 0j
    up: complex = 1j
    x_unit: complex = 1 + 0j
    y_unit: complex = 1j

    def to_page(self, vector: complex) -> complex:
        """Scale and rotate a vector. The origin is not added."""
        return vector.real * self.right + vector.imag * self.up

    def from_page(self, vector: complex) -> complex:
        """The inverse of `to_page`."""
        if not (area := (self.right.conjugate() * self.up).imag):
            raise NotUnderstoodError("the picture is scaled by zero")
        return complex((vector.conjugate() * self.up).imag, (self.right.conjugate() * vector).imag) / area

    def vector(self, text: str) -> complex:
        """Parse a coordinate such as "1,2cm" or the polar "30:2". `to_page` is not yet applied."""
        if ":" in text:
            angle, _, radii = text.partition(":")
            heading = rotation_by(_ANGLES[angle.strip()] if angle.strip() in _ANGLES else number(angle))
            x, _, y = radii.partition("and")
            return heading.real * self._along_x(x) + heading.imag * self._along_y(y or x)
        x, _, y = text.partition(",")
        return self._along_x(x) + self._along_y(y)

    def _along_x(self, text: str) -> complex:
        value, unit = _quantity(text)
        return value * (unit or self.x_unit)

    def _along_y(self, text: str) -> complex:
        value, unit = _quantity(text)
        return value * (unit * 1j if unit else self.y_unit)

    def changed(self, key: str, value: str) -> "CoordinateSystem":
        """The system after one of the options in TRANSFORMS."""
        if key in ("x", "y"):
            axis = 1 if key == "x" else 1j
            unit = CoordinateSystem().vector(value.strip("() ")) if "(" in value else length(value) * axis
            return replace(self, x_unit=unit) if key == "x" else replace(self, y_unit=unit)
        if key.endswith("shift"):
            axis = 1 if key == "xshift" else 1j
            step = self.vector(value.strip("() ")) if key == "shift" else length(value) * axis
            return replace(self, origin=self.origin + self.to_page(step))
        by = number(value)
        right, up = {
            "scale": (by, by * 1j),
            "xscale": (by, 1j),
            "yscale": (1, by * 1j),
            "rotate": (rotation_by(by), rotation_by(by) * 1j),
        }[key]
        system = replace(self, right=self.to_page(right), up=self.to_page(up))
        if max(abs(system.right), abs(system.up)) > _LARGEST:
            raise NotUnderstoodError("the scale is too large")
        return system


TRANSFORMS = {"x", "y", "shift", "xshift", "yshift", "scale", "xscale", "yscale", "rotate"}
