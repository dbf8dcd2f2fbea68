"""The two sides of a bipartite graph, or an odd cycle that rules them out."""

from pgf_engine.consequences.incidence import Incidence, Numbers, filled
from pgf_engine.embedding.model import CrossedGraph, Pair


def sides(graph: CrossedGraph) -> list[bool] | None:
    """Each vertex's side, with the first vertex of each component on side False. None if not bipartite."""
    side, _, clash = _alternate(graph)
    return side if clash is None else None


def odd_cycle(graph: CrossedGraph) -> list[int] | None:
    """The vertices of a simple odd cycle, in order. None if the graph is bipartite."""
    _, parent, clash = _alternate(graph)
    if clash is None:
        return None
    # In a breadth-first tree, neighbours on the same side are equally deep, so they climb in step.
    up, down = [clash[0]], [clash[1]]
    while up[-1] != down[-1]:
        up.append(parent[up[-1]])
        down.append(parent[down[-1]])
    return up + down[-2::-1]


def _alternate(graph: CrossedGraph) -> tuple[list[bool], Numbers, Pair | None]:
    """Sides that alternate down a spanning forest, its parents, and an edge within one side if any."""
    count = len(graph.ids)
    side, parent = [False] * count, filled(count)
    for v, child in Incidence(count, graph.edges).spanning_arcs():
        side[child], parent[child] = not side[v], v
    return side, parent, next(((u, v) for u, v in graph.edges if side[u] == side[v]), None)
