"""Construct a simultaneous drawing from the partition of the 1-planar graph.

The first graph splits into a planar part P and a forest F, and the second is H. The three layers P, F and H −
P are each drawn without crossings. Each graph lies within two layers, so of any three of its edges two are in
one layer and do not cross.
"""

from collections.abc import Callable, Iterable, Sequence
from random import Random

import networkx as nx

from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.drawing.route import Route
from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.simultaneous.kuratowski import require_planar
from pgf_engine.simultaneous.layer import Layer, Rotation, edge_of
from pgf_engine.simultaneous.ordering import spine_order
from pgf_engine.simultaneous.spine_routing import plane_layer
from pgf_engine.simultaneous.tracks import coordinates, overlaid
from pgf_engine.simultaneous.verify import quasefe_faults

MOST_VERTICES = 150
LEAST_ORDERS, MOST_ORDERS = 2, 24
EFFORT = 800
"""The number of spine orders to try is this over the number of edges, within the two limits above."""


def simultaneous(
    first: CrossedGraph,
    forest: Sequence[int],
    second: CrossedGraph,
    progress: Callable[[float], None] | None = None,
) -> Drawing:
    """A verified drawing of both graphs, which share vertices by id. `forest` numbers edges of the first.

    Raise InvalidError if the second is not planar, or if together they have too many vertices.
    """
    ids = list(dict.fromkeys([*first.ids, *second.ids]))
    if len(ids) > MOST_VERTICES:
        message = (
            f"The two graphs have {len(ids):,} vertices; a simultaneous drawing takes at most {MOST_VERTICES}"
        )
        raise InvalidError([Problem("too-large", message)])
    require_planar(second)
    number = {v: i for i, v in enumerate(ids)}
    in_first, in_second = (
        [edge_of(number[graph.ids[u]], number[graph.ids[v]]) for u, v in graph.edges]
        for graph in (first, second)
    )
    in_forest = {in_first[edge] for edge in forest}
    report = progress or (lambda _: None)
    layer = _best_layers(len(ids), set(in_first) - in_forest, in_forest, set(in_second), report)
    points, bends = coordinates(layer)
    marks = {edge: {"graph": "second"} for edge in in_second}
    for edge in in_first:
        graph = "both" if edge in marks else "first"
        marks[edge] = {"graph": graph, "layer": "forest" if edge in in_forest else "planar"}
    drawing = Drawing(
        {v: Vertex(points[i]) for i, v in enumerate(ids)},
        [
            Edge(ids[u], ids[v], Route.through(bends.get((u, v), ())), extra=marks[u, v])
            for u, v in sorted(marks)
        ],
    )
    if faults := quasefe_faults(drawing):
        raise AssertionError(f"The simultaneous drawing failed its check: {faults[0]}")
    report(1.0)
    return drawing


def _best_layers(
    count: int, planar: set[Pair], forest: set[Pair], second: set[Pair], report: Callable[[float], None]
) -> Layer:
    """Draw the three layers on several spine orders, and return the overlay with the least clutter."""
    shared, rest = forest & second, _rotation(second - planar)
    # A forest is plane with any rotation, so it can take that of the shared edges from the second graph.
    around_forest = {
        v: [w for w in rest.get(v, ()) if edge_of(v, w) in shared]
        + [w for w in around if edge_of(v, w) not in shared]
        for v, around in _rotation(forest).items()
    }
    parts = [(_rotation(planar), set()), (around_forest, shared), (rest, shared)]
    tries = max(LEAST_ORDERS, min(MOST_ORDERS, EFFORT // (len(planar | forest | second) + 1)))
    chance, found = Random(0), []
    for done in range(tries):
        order, layers = spine_order(count, [rotation for rotation, _ in parts], rest, shared, chance), []
        for i, (rotation, fixed) in enumerate(parts):
            report((done + i / len(parts)) / (tries + 1))
            layers.append(plane_layer(order, rotation, fixed))
        found.append(overlaid(order, layers))
    report(tries / (tries + 1))
    return min(found, key=_clutter)


def _clutter(layer: Layer) -> tuple[int, int]:
    """The number of arcs, and how many points they span."""
    place = {point: i for i, point in enumerate(layer.spine)}
    spans = [abs(place[p] - place[q]) for course in layer.courses.values() for p, q, _ in course.arcs()]
    return len(spans), sum(spans)


def _rotation(edges: Iterable[Pair]) -> Rotation:
    """A planar rotation system for these edges."""
    _, embedding = nx.check_planarity(nx.Graph(sorted(edges)))
    if not isinstance(embedding, nx.PlanarEmbedding):
        raise ValueError("The first graph without its forest is not planar")
    return {v: list(embedding.neighbors_cw_order(v)) for v in embedding}
