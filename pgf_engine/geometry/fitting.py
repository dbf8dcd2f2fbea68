"""Fit a smooth curve of few cubic pieces to a polyline."""

from collections.abc import Sequence

import numpy as np

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.geometry.vectors import distance_to_line, length_of
from pgf_engine.jit.arrays import Floats

_MOST_PIECES = 16


def resampled(points: Floats, count: int) -> Floats:
    """Points at equal distances along a polyline."""
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    stops = np.linspace(0, along[-1], count)
    return np.column_stack([np.interp(stops, along, points[:, axis]) for axis in (0, 1)])


def fit_curve(line: Sequence[Point], tolerance: float) -> list[Piece]:
    """Approximate a polyline by one segment if that will do, or else by as few cubics as will.

    The ends stay exact. If `_MOST_PIECES` cubics still exceed the tolerance, they are returned anyway.
    """
    start, end, length = line[0], line[-1], length_of(line)
    if not length or all(distance_to_line(point, (start, end)) <= tolerance for point in line):
        return [(start, end)]
    points = resampled((np.array(line) - start) / length, 160)
    for count in range(1, _MOST_PIECES + 1):
        knots, error = _fit_spline(points, count)
        if error * length <= tolerance:
            break
    stops, arms = knots[0::2] * length + start, knots[1::2] * length / 3
    joints = [start, *((x, y) for x, y in stops[1:-1].tolist()), end]
    out, back = (stops + arms).tolist(), (stops - arms).tolist()
    return [(joints[i], tuple(out[i]), tuple(back[i + 1]), joints[i + 1]) for i in range(count)]


def _fit_spline(points: Floats, count: int) -> tuple[Floats, float]:
    """Fit a Hermite spline of `count` pieces, by least squares, to points that start at the origin.

    Return the knots, as alternating rows of position and derivative, and the largest error.
    """
    parameters = np.linspace(0, count, len(points))
    free = [column for column in range(2 * count + 2) if column not in (0, 2 * count)]
    knots = np.zeros((2 * count + 2, 2))
    knots[2 * count] = points[-1]
    for _ in range(12):
        basis = _basis(parameters, count)
        wanted = points - np.outer(basis[:, 2 * count], points[-1])
        knots[free] = np.linalg.lstsq(basis[:, free], wanted, rcond=None)[0]
        # Slide each parameter toward the spot of the curve that is nearest to its point.
        miss = points - basis @ knots
        tangent = (_basis(parameters + 1e-6, count) - basis) @ knots / 1e-6
        slide = (miss * tangent).sum(axis=1) / ((tangent**2).sum(axis=1) + 1e-12)
        parameters = np.maximum.accumulate(np.clip(parameters + np.clip(slide, -0.05, 0.05), 0, count))
    return knots, float(np.hypot(*(points - _basis(parameters, count) @ knots).T).max())


def _basis(parameters: Floats, count: int) -> Floats:
    """The matrix that maps a Hermite spline's knots to its points at these parameters."""
    piece = np.minimum(parameters.astype(int), count - 1)
    t, basis = parameters - piece, np.zeros((len(parameters), 2 * count + 2))
    weights = (1 + 2 * t) * (1 - t) ** 2, t * (1 - t) ** 2, t * t * (3 - 2 * t), t * t * (t - 1)
    for offset, weight in enumerate(weights):
        basis[np.arange(len(t)), 2 * piece + offset] = weight
    return basis
