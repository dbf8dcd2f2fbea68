"""Fit a smooth curve of few cubic pieces to a polyline."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.geometry.vectors import distance_to_line, length_of
from pgf_engine.jit.arrays import Floats

_MOST_PIECES = 16
_HERMITE = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]], float)
"""For each power of t, its weights in a piece's first position and derivative, and in its second."""
_SLOPES = _HERMITE[1:] * [[1], [2], [3]]


Spots = NDArray[np.complex128]
"""Points or vectors as complex numbers, which numpy handles much faster than pairs."""


def resampled(spots: Spots, count: int) -> Spots:
    """Spots at equal distances along a polyline."""
    along = np.concatenate([[0], np.cumsum(abs(np.diff(spots)))])
    return np.asarray(np.interp(np.linspace(0, along[-1], count), along, spots))


def fit_curve(line: Sequence[Point], tolerance: float) -> list[Piece]:
    """Approximate a polyline by one segment if that will do, or else by as few cubics as will.

    The ends stay exact. If `_MOST_PIECES` cubics still exceed the tolerance, they are returned anyway.
    """
    return next(fit_curves(line, [tolerance]))


def fit_curves(line: Sequence[Point], tolerances: Iterable[float]) -> Iterator[list[Piece]]:
    """Yield the different curves that `fit_curve` gives for ever smaller tolerances, sharing the work."""
    start, end, length = line[0], line[-1], length_of(line)
    count, error = 0, max(distance_to_line(point, (start, end)) for point in line)
    for index, tolerance in enumerate(tolerances):
        if error <= tolerance or count == _MOST_PIECES:
            if not index:
                yield [(start, end)]
            continue
        spots = ((np.array(line) - start) / length).ravel().view(complex)
        points = resampled(spots, 160).view(float).reshape(-1, 2)
        while error > tolerance and count < _MOST_PIECES:
            knots, share = _fit_spline(points, count := count + 1)
            error = share * length
        stops, arms = knots[0::2] * length + start, knots[1::2] * length / 3
        joints = [start, *((x, y) for x, y in stops[1:-1].tolist()), end]
        out, back = (stops + arms).tolist(), (stops - arms).tolist()
        yield [(joints[i], tuple(out[i]), tuple(back[i + 1]), joints[i + 1]) for i in range(count)]


def _fit_spline(points: Floats, count: int) -> tuple[Floats, float]:
    """Fit a Hermite spline of `count` pieces, by least squares, to points that start at the origin.

    Return the knots, as alternating rows of position and derivative, and the largest error.
    """
    parameters = np.linspace(0, count, len(points))
    free = [column for column in range(2 * count + 2) if column not in (0, 2 * count)]
    knots = np.zeros((2 * count + 2, 2))
    knots[2 * count] = points[-1]
    for _ in range(12):
        basis, slopes = _basis(parameters, count)
        wanted = points - np.outer(basis[:, 2 * count], points[-1])
        knots[free] = np.linalg.lstsq(basis[:, free], wanted, rcond=None)[0]
        # Slide each parameter toward the spot of the curve that is nearest to its point.
        miss = points - basis @ knots
        tangent = slopes @ knots
        slide = (miss * tangent).sum(axis=1) / ((tangent**2).sum(axis=1) + 1e-12)
        parameters = np.maximum.accumulate(np.clip(parameters + np.clip(slide, -0.05, 0.05), 0, count))
    return knots, float(np.hypot(*(points - _basis(parameters, count)[0] @ knots).T).max())


def _basis(parameters: Floats, count: int) -> Floats:
    """The two matrices that map a Hermite spline's knots to its points and tangents at these parameters."""
    piece = np.minimum(parameters.astype(int), count - 1)
    powers = np.vander(parameters - piece, 4, increasing=True)
    basis = np.zeros((2, len(parameters), 2 * count + 2))
    rows, columns = np.arange(len(piece))[:, None], 2 * piece[:, None] + np.arange(4)
    basis[0][rows, columns], basis[1][rows, columns] = powers @ _HERMITE, powers[:, :3] @ _SLOPES
    return basis
