"""A straight-line drawing as two arrays, which stays cheap at millions of vertices."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

SPACING = 80.0
"""The usual distance between neighbours, in points."""


class StraightLines(NamedTuple):
    """A straight-line drawing on vertices numbered from 0."""

    points: Floats
    """A row of x and y for each vertex."""
    edges: Integers
    """A row of two vertex numbers for each edge."""


def placed(points: Floats) -> Floats:
    """Convert points from units of `SPACING` to coordinates that start at 0 and have two decimals."""
    scaled: Floats = (points - points.min(axis=0)) * SPACING
    return scaled.round(2)


def on_circles(radii: Floats | float, angles: Floats) -> Floats:
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


def jitter(count: int, reach: float, chance: np.random.Generator) -> Floats:
    """Random offsets, uniform in a disc of radius `reach`."""
    return on_circles(reach * np.sqrt(chance.random(count)), chance.uniform(0, 2 * np.pi, count))
