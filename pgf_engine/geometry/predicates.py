"""Exact geometric predicates. y points down, so a positive turn is clockwise on the screen."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cmp_to_key
from typing import TypeVar

from pgf_engine.drawing.route import Point

T = TypeVar("T")

# Barring underflow, a float determinant l - r errs by under (3 + 16u)u(|l| + |r|), where u = 2**-53.
RELATIVE_ERROR = 2.0**-51
UNDERFLOW = 1e-300


def turn(a: Point, b: Point, c: Point) -> int:
    """1 if a, b, c turn clockwise, -1 if anticlockwise, 0 if they lie on a line."""
    left = (b[0] - a[0]) * (c[1] - a[1])
    right = (b[1] - a[1]) * (c[0] - a[0])
    if abs(left - right) > RELATIVE_ERROR * (abs(left) + abs(right)) + UNDERFLOW:
        return 1 if left > right else -1
    if b == c or ((a[0] == b[0] or a[1] == c[1]) and (a[1] == b[1] or a[0] == c[0])):
        return 0
    area = _exact_area(a, b, c)
    return (area > 0) - (area < 0)


def _exact_area(a: Point, b: Point, c: Point) -> Fraction:
    ax, ay, bx, by, cx, cy = map(Fraction, (*a, *b, *c))
    return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)


def crossing_point(a: Point, b: Point, c: Point, d: Point) -> Point:
    """Where ab crosses cd, rounded. It is only shown, and nothing is decided from it."""
    dx, dy = d[0] - c[0], d[1] - c[1]
    left, right = (b[0] - a[0]) * dy, (b[1] - a[1]) * dx
    if abs(left - right) > 1e-6 * (abs(left) + abs(right)) + UNDERFLOW:
        t = ((c[0] - a[0]) * dy - (c[1] - a[1]) * dx) / (left - right)
    else:
        at_a = _exact_area(c, d, a)
        t = float(at_a / (at_a - _exact_area(c, d, b)))
    return a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])


def compare_directions(centre: Point, p: Point, q: Point) -> int:
    """Order the rays to p and q clockwise, from just after twelve o'clock. 0 if they coincide."""
    if (p > centre) != (q > centre):
        return -1 if p > centre else 1
    return -turn(centre, p, q)


def clockwise(centre: Point, items: Iterable[T], toward: Callable[[T], Point]) -> list[T]:
    """Sort items clockwise around a centre, by the ray to the point that `toward` gives for each."""

    def compare(first: T, second: T) -> int:
        return compare_directions(centre, toward(first), toward(second))

    return sorted(items, key=cmp_to_key(compare))


def within_sweep(centre: Point, start: Point, stop: Point, ray: Point) -> bool:
    """Whether a clockwise sweep from the ray to `start` meets `ray` before it meets `stop`."""
    after_start = compare_directions(centre, start, ray) < 0
    before_stop = compare_directions(centre, ray, stop) < 0
    if compare_directions(centre, start, stop) <= 0:
        return after_start and before_stop
    return after_start or before_stop
