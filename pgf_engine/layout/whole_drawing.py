"""The layout's entry points: draw an embedding, or tidy a drawing without changing its embedding."""

from collections.abc import Collection
from dataclasses import replace

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.outer_faces import outer_half_edges
from pgf_engine.drawing.model import Change, Drawing, Edge, Vertex
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.drawing.route import Route, reversed_pieces
from pgf_engine.embedding.model import Embedding
from pgf_engine.layout.component import excerpts
from pgf_engine.layout.effort import Progress
from pgf_engine.layout.placing import in_points, shapes
from pgf_engine.layout.planning import plans_for
from pgf_engine.layout.resemblance import node_places, resembling


def lay_out(
    embedding: Embedding, *, outer: Collection[int] = (), progress: Progress | None = None
) -> Drawing:
    """A drawing with exactly the embedding's crossings and rotation system, in points.

    The edge with key i is the graph's edge i. `outer` holds half-edges whose faces must be outer ones, at
    most one for each component. `progress` is given 0 to 1 now and then, and may raise to cancel.
    """
    _require_half_edges(embedding, outer)
    if not (parts := list(excerpts(embedding))):
        return Drawing()
    plans = [plan.mapped(plan.turns[0]) for plan in plans_for(parts, outer, None, progress)]
    points, routes = shapes(parts, in_points(plans))
    graph = embedding.graph
    return Drawing(
        {v: Vertex(points[node]) for node, v in enumerate(graph.ids)},
        (Edge(*graph.ends(edge), routes[edge]) for edge in range(len(graph.edges))),
    )


def tidied(
    analysis: DrawingAnalysis,
    outer: int | None = None,
    progress: Progress | None = None,
    straight: bool = False,
) -> Change:
    """The change that redraws a good drawing with the same embedding. Raise InvalidError for a bad one.

    Each component keeps its outer face, unless `outer` is one of its half-edges in `analysis.embedding`.
    With `straight`, an edge is curved or bent only if the layout fails to do without.
    """
    if not (embedding := analysis.embedding):
        raise InvalidError(analysis.flaws)
    if not (parts := list(excerpts(embedding))):
        return Change()
    sides = outer_half_edges(analysis, embedding)
    if outer is not None:
        _require_half_edges(embedding, [outer])
        sides[embedding.component[embedding.tail[outer]]] = outer
    places = node_places(analysis)
    plans = plans_for(parts, sides.values(), places, progress, straight)
    points, routes = shapes(parts, resembling(analysis, parts, plans, places))
    old, graph, edges = analysis.drawing, embedding.graph, {}
    for number, key in enumerate(analysis.keys):
        pieces = routes[number].pieces(*(points[end] for end in graph.edges[number]))
        is_forward = old.edges[key].ends == graph.ends(number)
        edges[key] = replace(
            old.edges[key], route=Route.of(pieces if is_forward else reversed_pieces(pieces))
        )
    vertices = {
        v: replace(old.vertices[v], point=points[node], label_offset=None) for node, v in enumerate(graph.ids)
    }
    return Change(vertices, edges)


def _require_half_edges(embedding: Embedding, half_edges: Collection[int]) -> None:
    for half_edge in half_edges:
        if not 0 <= half_edge < len(embedding.tail):
            raise ValueError(f"The embedding has no half-edge {half_edge}")
