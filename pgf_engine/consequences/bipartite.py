"""The two sides of a bipartite graph, or an odd cycle that rules them out."""

from pgf_engine.consequences.incidence import Incidence
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.arrays import Flags, Indices


def is_bipartite(graph: CrossedGraph) -> bool:
    _, _, clashes = _two_colour(graph)
    return not clashes.any()


def sides(graph: CrossedGraph) -> list[bool] | None:
    """Each vertex's side, with the first vertex of each component on side False. None if not bipartite."""
    side, _, clashes = _two_colour(graph)
    return None if clashes.any() else list(side.tolist())


def odd_cycle(graph: CrossedGraph) -> list[int] | None:
    """The vertices of a simple odd cycle, in order. None if the graph is bipartite."""
    _, parent, clashes = _two_colour(graph)
    if not clashes.any():
        return None
    # In a breadth-first tree, neighbours on the same side are equally deep, so they climb in step.
    up, down = ([v] for v in graph.edge_array[clashes.argmax()].tolist())
    while up[-1] != down[-1]:
        up.append(parent.item(up[-1]))
        down.append(parent.item(down[-1]))
    return up + down[-2::-1]


def _two_colour(graph: CrossedGraph) -> tuple[Flags, Indices, Flags]:
    """Colour the vertices by the parity of their depth in a breadth-first forest.

    Return each vertex's side and parent, and for each edge whether both its ends are on the same side.
    """
    parent, depth = Incidence(len(graph.ids), graph.edge_array).spanning_forest()
    side = (depth & 1).astype(bool)
    at_ends = side.take(graph.edge_array)
    return side, parent, at_ends[:, 0] == at_ends[:, 1]
