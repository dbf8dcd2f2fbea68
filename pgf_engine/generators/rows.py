"""Drawings whose vertices stand in rows, with crossings between each row and the next."""

import math
from itertools import pairwise

import numpy as np

from pgf_engine.generators.straight_lines import Integers, StraightLines, jitter, placed

# Small enough that the most slanted cell stays convex.
JITTER = 0.1


def kings_graph(count: int) -> StraightLines:
    """A grid that is as square as it can be, with both diagonals in each cell."""
    rows = math.isqrt(count)
    columns = round(count / rows)
    grid = np.arange(rows * columns).reshape(rows, columns)
    y, x = np.divmod(grid.ravel(), columns)
    edges = [_joined(grid[:, :-1], grid[:, 1:]), _crossed_strip(grid[:-1], grid[1:])]
    return StraightLines(placed(np.column_stack([x, y]).astype(float)), np.concatenate(edges))


def bipartite(count: int, chance: np.random.Generator) -> StraightLines:
    """A king's graph without its horizontal edges, so that the rows alternate in colour.

    The rows differ in length by at most one.
    """
    height = round(math.sqrt(count))
    if height > 3 and count % height == 0:
        # Rows of one length would leave the seed nothing to choose.
        height -= 1
    lengths = count // height + (chance.permutation(height) < count % height)
    rows = np.split(np.arange(count), np.cumsum(lengths)[:-1])
    x = np.concatenate([np.linspace(0, lengths.max() - 1, length) for length in lengths])
    points = np.column_stack([x, np.repeat(np.arange(height), lengths)]) + jitter(count, JITTER, chance)
    edges = []
    for pair in pairwise(rows):
        short, long = sorted(pair, key=len)
        if len(short) == len(long):
            edges.append(_crossed_strip(short, long))
        else:
            # Two strips share one vertex of the shorter row. Not an end one, which could make a leaf.
            fork = chance.integers(1, max(2, len(short) - 1))
            edges.append(_crossed_strip(short[: fork + 1], long[: fork + 1]))
            edges.append(_crossed_strip(short[fork:], long[fork + 1 :]))
    return StraightLines(placed(points), np.concatenate(edges))


def _crossed_strip(upper: Integers, lower: Integers) -> Integers:
    """The rungs between rows of one length, and both diagonals between each rung and the next."""
    falling, rising = _joined(upper[..., :-1], lower[..., 1:]), _joined(upper[..., 1:], lower[..., :-1])
    return np.concatenate([_joined(upper, lower), falling, rising])


def _joined(sources: Integers, targets: Integers) -> Integers:
    return np.column_stack([sources.ravel(), targets.ravel()])
