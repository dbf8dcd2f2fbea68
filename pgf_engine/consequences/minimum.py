"""The fewest forests and the least in-degree of any simple graph, each with a subgraph that proves it.

Neither needs a drawing. Both take polynomial time, not linear.
"""

from collections.abc import Sequence

from pgf_engine.consequences.balancing import BalancedOrientation
from pgf_engine.consequences.packing import Packing
from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.jit.arrays import as_pairs, as_sequence


def fewest_forests(graph: CrossedGraph) -> tuple[list[list[int]], list[int]]:
    """Split the edges into as few forests as possible, and return them with a witness.

    For k forests, the witness is n' vertices that span more than (k − 1)(n' − 1) edges.
    """
    if not graph.edges:
        return [], []
    graph, former = graph.without_isolated()
    # The arboricity is the least in-degree or one more, so at most one insertion fails.
    _, witness = least_in_degree(graph)
    at_least = _rounded_up(_edges_within(graph, witness), len(witness) - 1)
    packing = Packing(len(graph.ids), graph.edges, at_least)
    for edge in range(len(graph.edges)):
        while overfull := packing.insert(edge):
            witness = overfull
            packing.add_forest()
    return packing.forests(), former[witness].tolist()


def least_in_degree(graph: CrossedGraph) -> tuple[list[Pair], list[int]]:
    """Orient the edges so that the largest in-degree is least, and return the arcs with a witness.

    An arc is (tail, head). For in-degree d, the witness is n' vertices that span more than (d − 1)n' edges.
    """
    graph, former = graph.without_isolated()
    orientation = BalancedOrientation(len(graph.ids), graph.edges)
    witness = denser = list(range(len(former)))
    while denser:
        witness = denser
        denser = orientation.level_to(_rounded_up(_edges_within(graph, witness), len(witness)))
    return list(as_sequence(former[as_pairs(orientation.arcs())])), former[witness].tolist()


def _edges_within(graph: CrossedGraph, vertices: Sequence[int]) -> int:
    inside = set(vertices)
    return sum(u in inside and v in inside for u, v in graph.edges)


def _rounded_up(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)
