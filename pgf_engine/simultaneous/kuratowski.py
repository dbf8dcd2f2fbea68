"""Refuse a graph that is not planar, with the subgraph that proves it."""

import numpy as np

from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.arrays import Indices
from pgf_engine.partitioning.linear.plane import is_planar

_MOST_WORK = 40_000_000  # edges tested


def require_planar(graph: CrossedGraph) -> None:
    # More than 3n − 6 edges are never planar, so the rest need not be looked at.
    edges = graph.edge_array[: 3 * len(graph.ids)]
    if is_planar(len(graph.ids), edges):
        return
    if (witness := kuratowski_edges(edges)) is None:
        raise InvalidError([Problem("not-planar", "The second graph is not planar")])
    degrees = np.bincount(witness.ravel())
    branches = [graph.ids[v] for v in np.flatnonzero(degrees > 2).tolist()]
    name = "K5" if len(branches) == 5 else "K3,3"
    message = (
        f"The second graph is not planar: it contains a subdivision of {name} "
        f"with branch vertices {', '.join(branches)}"
    )
    ends = tuple((graph.ids[u], graph.ids[v]) for u, v in witness.tolist())
    raise InvalidError(
        [Problem("not-planar", message, ends, tuple(graph.ids[v] for v in np.flatnonzero(degrees).tolist()))]
    )


def kuratowski_edges(edges: Indices) -> Indices | None:
    """Reduce a non-planar set of edges to a minimal one, which is a Kuratowski subgraph.

    Edges are dropped in ever smaller batches, which takes far fewer tests than one by one. If the subgraph
    has thousands of edges it still takes too many, and then there is no result.
    """
    size, work = len(edges), 0
    while size > 1:
        size, at = (size + 1) // 2, 0
        joined, numbers = np.unique(edges, return_inverse=True)
        ends = numbers.reshape(-1, 2).astype(np.int32)
        while at < len(ends):
            if (work := work + len(ends)) > _MOST_WORK:
                return None
            if is_planar(len(joined), rest := np.delete(ends, slice(at, at + size), axis=0), work // 10):
                at += size
            else:
                ends = rest
        edges = joined[ends]
    return edges
