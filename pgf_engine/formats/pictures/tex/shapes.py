"""Path annotations in the forms that TikZ and Ipe can draw as one object."""

import math
from collections.abc import Sequence
from dataclasses import replace

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.figure.items import Shape
from pgf_engine.geometry.vectors import between, minus, plus

ARM = 4 / 3 * math.tan(math.pi / 8)
"""From an end of the cubic for a quarter of the unit circle to its control point."""


def parts_of(shape: Shape) -> list[Shape]:
    """Split a shape that has arrowheads into its fill and its runs. Only a bare run can have them there."""
    if not (shape.pen and shape.pen.arrow):
        return [shape] if shape.subpaths else []
    runs = [replace(shape, subpaths=[s.pieces], fill=None, opacity=s.opacity) for s in shape.strokes()]
    return [replace(shape, pen=None), *runs] if shape.fill and runs else runs


def is_closed(run: Sequence[Piece]) -> bool:
    return run[0][0] == run[-1][-1] and len({point for piece in run for point in piece}) > 1


def as_ellipse(run: Sequence[Piece]) -> tuple[Point, Point, Point] | None:
    """If a run is an ellipse in four cubics: its centre, and the radii to its first two joints."""
    if len(run) != 4 or any(len(piece) != 4 for piece in run):
        return None
    centre = between(run[0][0], run[2][0])
    first, second = u, v = minus(run[0][0], centre), minus(run[1][0], centre)
    slack = 1e-3 * min(math.hypot(*u), math.hypot(*v))
    for piece in run:
        start, end = plus(centre, u), plus(centre, v)
        if max(map(math.dist, piece, (start, plus(start, v, ARM), plus(end, u, ARM), end))) >= slack:
            return None
        u, v = v, (-u[0], -u[1])
    return (centre, first, second) if abs(u[0] * v[1] - u[1] * v[0]) > 0.01 else None


def is_rectangle(run: Sequence[Piece]) -> bool:
    """Whether a run goes around an upright rectangle in four straight pieces."""
    if len(run) != 4 or not is_closed(run) or any(len(piece) != 2 for piece in run):
        return False
    corners = {piece[0] for piece in run}
    xs, ys = map(set, zip(*corners))
    return (len(corners), len(xs), len(ys)) == (4, 2, 2) and all(p[0] == q[0] or p[1] == q[1] for p, q in run)
