"""Tests for the well-known classes of 1-planar drawings: optimal, IC-planar and NIC-planar."""

from itertools import combinations

import numpy as np

from pgf_engine.embedding.model import CrossedGraph


def edge_bound(vertices: int) -> int | None:
    """The most edges that a 1-planar graph can have. The formula holds from 3 vertices on."""
    return 4 * vertices - 8 if vertices >= 3 else None


def is_optimal(graph: CrossedGraph) -> bool:
    return len(graph.edges) == edge_bound(len(graph.ids))


def most_crossings(graph: CrossedGraph) -> int:
    """The most crossings on one edge: the least k for which the drawing is k-planar."""
    return int(np.bincount(graph.crossing_array.ravel()).max(initial=0))


def is_ic_planar(graph: CrossedGraph) -> bool:
    """Whether the crossings are independent: no two crossing pairs share a vertex."""
    return _corners_never_repeat(graph, 1)


def is_nic_planar(graph: CrossedGraph) -> bool:
    """Whether the crossings are nearly independent: no two crossing pairs share two vertices."""
    return _corners_never_repeat(graph, 2)


def _corners_never_repeat(graph: CrossedGraph, size: int) -> bool:
    """Whether no set of `size` vertices, 1 or 2, is among the corners of two crossings."""
    corners = np.sort(graph.edge_array[graph.crossing_array].reshape(-1, 4)).astype(np.int64)
    groups = [corners[:, group[0]] << 32 | corners[:, group[-1]] for group in combinations(range(4), size)]
    return bool(np.diff(np.sort(np.concatenate(groups))).all())
