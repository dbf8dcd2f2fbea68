"""Drawings with several problems."""

import itertools
import math

from tests.builders import drawing


def convex(count):
    """The complete graph on a regular polygon."""
    angles = {v: math.tau * i / count for i, v in enumerate("abcdefgh"[:count])}
    points = {v: (150 * math.sin(angle), -150 * math.cos(angle)) for v, angle in angles.items()}
    return drawing(points, " ".join(map("".join, itertools.combinations(points, 2))))


def two_ladders():
    """The edges a–b and g–h lie far apart, and each is crossed twice."""
    spots = [(0, 0), (240, 0), (80, -50), (80, 50), (160, -50), (160, 50)]
    points = dict(zip("abcdefghijkl", [*spots, *((x, y + 220) for x, y in spots)]))
    return drawing(points, "ab cd ef gh ij kl")
