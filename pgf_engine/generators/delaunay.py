"""Delaunay triangulations of evenly spread points, with pairs of triangles turned into kites."""

import math

import numpy as np
from numpy.typing import NDArray

from pgf_engine.generators.straight_lines import (
    SPACING,
    Floats,
    Integers,
    StraightLines,
    jitter,
    on_circles,
    placed,
)

GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
JITTER = 0.22
CLEARANCE = 0.27 * SPACING
"""How far a new diagonal stays from the ends of the edge that it crosses."""


def crossed_triangulation(count: int, chance: np.random.Generator, family: str) -> StraightLines:
    """Triangulate random points, then cross edges with second diagonals until no more fit.

    `family` is `random`, `nic` or `ic`, and limits what two crossings may share. A diagonal lies inside its
    convex quadrangle, so it repeats no edge and crosses only one.
    """
    points, rim = _spread_points(count, chance)
    triangles = _triangles(points, rim)
    # Side 3t + i of triangle t lies opposite its corner i.
    tails, heads = triangles[:, [1, 2, 0]].ravel(), triangles[:, [2, 0, 1]].ravel()
    keys, edge_of = np.unique(
        np.minimum(tails, heads) * count + np.maximum(tails, heads), return_inverse=True
    )
    by_edge = np.argsort(edge_of, kind="stable")
    inner = np.flatnonzero(np.diff(edge_of[by_edge]) == 0)
    sides = np.column_stack([by_edge[inner], by_edge[inner + 1]])
    corners = np.column_stack([triangles.ravel()[sides], tails[sides[:, 0]], heads[sides[:, 0]]])
    roomy = _is_roomy(points, corners)
    sides, corners = sides[roomy], corners[roomy]
    # Each candidate claims what no other crossing may use: its vertices, its edges or its triangles.
    if family == "ic":
        claims = corners
    elif family == "nic":
        # Convex quadrangles that share two vertices share the segment between them.
        claims = edge_of.reshape(-1, 3)[sides // 3].reshape(-1, 6)
    else:
        claims = sides // 3
    diagonals = corners[_packing(claims, chance), :2]
    return StraightLines(points, np.concatenate([np.column_stack(np.divmod(keys, count)), diagonals]))


def _spread_points(count: int, chance: np.random.Generator) -> tuple[Floats, int]:
    """Evenly spread points: a ring, and then a jittered sunflower spiral inside it.

    Also return the number of points in the ring.
    """
    # With unit area for each point, the spiral ends half a step inside the ring.
    rim = count if count <= 5 else round(2 * math.sqrt(math.pi * count) - math.pi - 0.5)
    inner = count - rim
    turns = (np.arange(rim) + chance.uniform(-JITTER, JITTER, rim) + chance.random()) / rim
    ring = on_circles(math.sqrt(inner / math.pi) + 0.7, math.tau * turns)
    steps = np.arange(inner, dtype=float)
    spiral = on_circles(np.sqrt((steps + 0.3) / math.pi), GOLDEN_ANGLE * steps + chance.uniform(0, math.tau))
    return placed(np.concatenate([ring, spiral + jitter(inner, JITTER, chance)])), rim


def _triangles(points: Floats, rim: int) -> Integers:
    from scipy.spatial import Delaunay

    triangles = np.sort(Delaunay(points).simplices.astype(np.int64), axis=1)
    if rim < len(points):
        # Rounding can dent a large ring, and a sliver then covers the dent.
        triangles = triangles[triangles[:, 2] >= rim]
    # Sorted, so that the result does not depend on the order in which Qhull finds them.
    ordered: Integers = triangles[np.lexsort(triangles.T)]
    return ordered


def _is_roomy(points: Floats, corners: Integers) -> NDArray[np.bool_]:
    """For each row p, q, u, v, whether u and v lie well apart on the two sides of the line p–q."""
    start = points[corners[:, 0]]
    along, to_u, to_v = (points[corners[:, i]] - start for i in (1, 2, 3))
    left, right = (along[:, 0] * to[:, 1] - along[:, 1] * to[:, 0] for to in (to_u, to_v))
    clear = np.minimum(abs(left), abs(right)) >= CLEARANCE * np.hypot(*along.T)
    return np.asarray(clear & (left * right < 0))


def _packing(claims: Integers, chance: np.random.Generator) -> Integers:
    """Greedily choose a maximal set of rows of which no two hold the same number.

    Rows are ranked, those with few rivals first. Each round takes every row that outranks all its rivals.
    """
    size = claims.max(initial=0) + 1
    chosen, taken = np.zeros(len(claims), bool), np.zeros(size, bool)
    rows = np.arange(len(claims))
    while len(rows):
        wanted = claims[rows]
        rivals = np.bincount(wanted.ravel(), minlength=size)[wanted].sum(axis=1)
        rank = rivals * len(rows) + chance.permutation(len(rows))
        best = np.full(size, rank.max())
        for column in wanted.T:
            np.minimum.at(best, column, rank)
        wins = best[wanted].min(axis=1) == rank
        chosen[rows[wins]] = taken[wanted[wins]] = True
        rows = rows[~taken[wanted].any(axis=1)]
    return np.flatnonzero(chosen)
