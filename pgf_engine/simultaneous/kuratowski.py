"""Refuse a graph that is not planar, with the subgraph that proves it."""

import networkx as nx

from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.embedding.model import CrossedGraph, Pair


def require_planar(graph: CrossedGraph) -> None:
    # More than 3n − 6 edges are never planar, so the rest need not be looked at.
    edges = list(graph.edges[: 3 * len(graph.ids)])
    if _is_planar(edges):
        return
    witness = nx.Graph(_minimal(edges))
    vertices = sorted(witness)
    branches = [v for v in vertices if witness.degree[v] > 2]
    name = "K5" if len(branches) == 5 else "K3,3"
    message = (
        f"The second graph is not planar: it contains a subdivision of {name} "
        f"with branch vertices {', '.join(graph.ids[v] for v in branches)}"
    )
    ends = tuple((graph.ids[u], graph.ids[v]) for u, v in edges if witness.has_edge(u, v))
    raise InvalidError([Problem("not-planar", message, ends, tuple(graph.ids[v] for v in vertices))])


def _is_planar(edges: list[Pair]) -> bool:
    return bool(nx.is_planar(nx.Graph(edges)))


def _minimal(edges: list[Pair]) -> list[Pair]:
    """Reduce a non-planar set of edges to a minimal one, which is a Kuratowski subgraph.

    Edges are dropped in ever smaller batches, which takes far fewer tests than one by one.
    """
    size = len(edges)
    while size > 1:
        size, at = (size + 1) // 2, 0
        while at < len(edges):
            if _is_planar(rest := edges[:at] + edges[at + size :]):
                at += size
            else:
                edges = rest
    return edges
