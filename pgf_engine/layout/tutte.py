"""Tutte's barycentric drawing of a planarization, with weights that keep its inside from shrinking."""

import numpy as np

from pgf_engine.jit.arrays import Floats, Ints
from pgf_engine.layout.component import Component, Points, cross
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.sparse_algebra import matrix, solve, sums

_ROUNDS = 6
_THINNEST = 1e-10  # a triangle's height, in a drawing of radius 1, that rounding errors cannot turn over


def tutte_points(component: Component, outer: int, effort: Effort) -> tuple[Points, float] | None:
    """Place the nodes in the unit disc. Also return a lower bound on their distance from other segments.

    Return None if floats are too coarse for the drawing, as with deeply nested cycles.
    """
    triangles, rim = _triangulation(component, outer)
    count = int(triangles.max()) + 1
    tail, head = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    points = np.zeros(count, dtype=np.complex128)
    points[rim] = np.exp(-2j * np.pi * np.arange(len(rim)) / len(rim))
    weights = np.where(np.maximum(tail, head) < component.node_count, 1.0, 0.3)
    best, best_height = None, _THINNEST
    for _ in range(_ROUNDS):
        points = _balanced(points, rim, tail, head, weights)
        lengths = np.abs(points[head] - points[tail]) + 1e-12
        a, b, c = points[triangles.T]
        height = float((cross(b - a, c - a) / lengths.reshape(-1, 3).max(axis=1)).min())
        if height > best_height:
            best, best_height = points, height
        effort.spend(150 + 2 * len(tail))
        if best is not None and (best is not points or effort.left <= 0):
            break
        # Long edges pull harder, which draws the crowded middle out toward the rim.
        weights *= lengths / lengths.max() + 1e-6
    return None if best is None else (best[: component.node_count], best_height)


def _triangulation(component: Component, outer: int) -> tuple[Ints, Ints]:
    """Triangulate the inner faces, keeping symmetries. Return clockwise triangles and the outer cycle.

    A face with more than three sides gets a new node as its hub. A face that comes back to a node is first
    lined with a ring of new nodes, one for each half-edge.
    """
    face, following = component.face, component.following
    is_lined = np.bincount(face, component.visits > 1) > 0
    lined = np.flatnonzero(is_lined[face])
    ring = component.tail.copy()
    ring[lined] = component.node_count + np.arange(len(lined))
    has_hub = component.face_size > 3
    has_hub[outer] = False
    hub = component.node_count + len(lined) + np.cumsum(has_hub) - 1
    fanned = np.flatnonzero(has_hub[face])
    whole = np.unique(face, return_index=True)[1]
    whole = whole[~has_hub & (face[whole] != outer)]
    corners = (
        (component.tail[lined], component.head[lined], ring[lined]),
        (component.head[lined], ring[following[lined]], ring[lined]),
        (ring[fanned], ring[following[fanned]], hub[face[fanned]]),
        (component.tail[whole], component.head[whole], component.head[following[whole]]),
    )
    triangles = np.concatenate([np.column_stack(kind) for kind in corners])
    if not len(triangles):
        triangles = ring[component.embedding.faces[outer]][None, ::-1]
    return triangles, ring[component.embedding.faces[outer]]


def _balanced(points: Points, rim: Ints, tail: Ints, head: Ints, weights: Floats) -> Points:
    """Put each node off the rim at the weighted mean of its neighbours."""
    is_free = np.ones(len(points), dtype=bool)
    is_free[rim] = False
    if not (count := int(is_free.sum())):
        return points
    number = np.cumsum(is_free) - 1
    inner, anchored = is_free[tail] & is_free[head], is_free[tail] & ~is_free[head]
    system = matrix(number[tail[inner]], number[head[inner]], -weights[inner], (count, count))
    pull = weights[anchored] * points[head[anchored]]
    right = np.column_stack([sums(number[tail[anchored]], p, count) for p in (pull.real, pull.imag)])
    x, y = solve(system, sums(tail, weights, len(points))[is_free], right).T
    balanced = points.copy()
    balanced[is_free] = x + 1j * y
    return balanced
