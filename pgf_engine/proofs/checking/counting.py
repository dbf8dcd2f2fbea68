"""Check that a graph has too many edges to be 1-planar."""

from typing import Any

import networkx as nx


def counting_argument(graph: "nx.Graph[Any]") -> str | None:
    """The bound that a simple graph breaks, in words, if it breaks one."""
    n, m = len(graph), graph.number_of_edges()
    size = f"{m:,} edges on {n:,} vertices"
    if n < 5:
        return None
    if m > 4 * n - 8:
        return f"{size} are more than 4n − 8"
    if m == 4 * n - 8 and any(len(graph[v]) % 2 or len(graph[v]) < 6 for v in graph):
        return f"{size} are 4n − 8, but not every degree is even and at least 6"
    if m > 3 * n - 8 and nx.is_bipartite(graph):
        return f"{size}, in a bipartite graph, are more than 3n − 8"
    girth = nx.girth(graph) if 2 * m > 5 * n - 10 else 3
    if girth > 3 and m > 3 * n - 6:
        return f"{size}, with no triangle, are more than 3n − 6"
    if girth > 4:
        return f"{size}, with no cycle shorter than 5, are more than 2.5n − 5"
    return None
