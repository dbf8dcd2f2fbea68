"""The embedding that a good drawing has."""

from collections.abc import Sequence

from pgf_engine.drawing.model import Drawing
from pgf_engine.embedding.model import CrossedGraph, Embedding, Pair
from pgf_engine.geometry.survey import Survey


def edge_order(drawing: Drawing) -> list[int]:
    """The edges' keys, sorted by their ends, so that the order of drawing has no effect on the partition."""
    number = {v: i for i, v in enumerate(drawing.ids())}
    return sorted(drawing.edges, key=lambda key: (*sorted(number[v] for v in drawing.edges[key].ends), key))


def crossed_graph(survey: Survey, keys: Sequence[int]) -> CrossedGraph:
    """The drawing may be invalid. `keys` is its `edge_order`."""
    ids = survey.drawing.ids()
    vertex = {v: i for i, v in enumerate(ids)}
    edge = {key: i for i, key in enumerate(keys)}
    ends = (survey.drawing.edges[key].ends for key in keys)
    crossings = sorted(_ordered(edge[c.first], edge[c.second]) for c in survey.crossings())
    return CrossedGraph(ids, [_ordered(vertex[u], vertex[v]) for u, v in ends], crossings)


def _ordered(first: int, second: int) -> Pair:
    return (first, second) if first < second else (second, first)


def embedding_of(survey: Survey, keys: Sequence[int], graph: CrossedGraph) -> Embedding:
    """The drawing must have no problem."""
    vertex = {v: i for i, v in enumerate(graph.ids)}
    edge_of = {key: i for i, key in enumerate(keys)}
    crossing_node = {edge: len(graph.ids) + i for i, pair in enumerate(graph.crossings) for edge in pair}
    around: list[list[Pair]] = []
    for node, v in enumerate(graph.ids):
        edges = [edge_of[key] for key in survey.rotation(v)]
        around.append([(crossing_node.get(edge, sum(graph.edges[edge]) - node), edge) for edge in edges])
    for edge, _ in graph.crossings:
        (crossing,) = survey.crossings_on(keys[edge])
        around.append([(vertex[v], edge_of[key]) for v, key in survey.corners(crossing)])
    return Embedding.from_lists(graph, around)
