"""Draw the three plane layers of two graphs on the same points."""

from collections.abc import Callable
from random import Random

from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.drawing.route import Route
from pgf_engine.embedding.model import Pair
from pgf_engine.simultaneous.layer import Layer, edge_of
from pgf_engine.simultaneous.ordering import spine_order
from pgf_engine.simultaneous.plane_layers import ThreeLayers
from pgf_engine.simultaneous.spine_routing import plane_layer
from pgf_engine.simultaneous.tracks import coordinates, overlaid
from pgf_engine.simultaneous.verify import quasefe_faults

MOST_VERTICES = 150
LEAST_ORDERS, MOST_ORDERS = 2, 24
EFFORT = 800
"""The number of spine orders to try is this over the number of edges, within the two limits above."""


def simultaneous(layers: ThreeLayers, progress: Callable[[float], None] | None = None) -> Drawing:
    """A verified drawing of both graphs. Raise InvalidError if together they have too many vertices."""
    if len(ids := layers.ids) > MOST_VERTICES:
        message = (
            f"The two graphs have {len(ids):,} vertices; a simultaneous drawing takes at most {MOST_VERTICES}"
        )
        raise InvalidError([Problem("too-large", message)])
    in_first, in_second, in_forest = (
        {edge_of(u, v) for u, v in edges.tolist()} for edges in (layers.first, layers.second, layers.arcs[1])
    )
    report = progress or (lambda _: None)
    layer = _best_overlay(layers, in_forest & in_second, len(in_first | in_second), report)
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


def _best_overlay(
    three: ThreeLayers, shared: set[Pair], edges: int, report: Callable[[float], None]
) -> Layer:
    """Draw the three layers on several spine orders, and return the overlay with the least clutter."""
    count, (planar, forest, rest) = len(three.ids), map(three.rotation, range(3))
    parts = [(planar, set()), (forest, shared), (rest, shared)]
    tries = max(LEAST_ORDERS, min(MOST_ORDERS, EFFORT // (edges + 1)))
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
