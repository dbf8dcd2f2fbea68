"""The public functions that give a graph an embedding or a drawing."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.of_rotation import RotationAnalysis
from pgf_engine.api.graphs import from_networkx, in_nodes
from pgf_engine.api.notebook import showing
from pgf_engine.api.results import Search
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.figure.looks import Looks
from pgf_engine.generators import families
from pgf_engine.geometry.svg_path import path_data
from pgf_engine.layout.any_graph import drawn
from pgf_engine.search.model import DEFAULT_TIMEOUT, Goal, Rule
from pgf_engine.search.queries import embedded, question_for, refusal, search

if TYPE_CHECKING:
    import networkx as nx


def embed(
    graph: nx.Graph[Any],
    *,
    timeout: float = DEFAULT_TIMEOUT,
    ic: bool = False,
    nic: bool = False,
    minimize: bool = False,
    jobs: int | None = None,
) -> Search:
    """Search for a 1-planar embedding of any simple graph, for at most `timeout` seconds.

    >>> import networkx as nx
    >>> embed(nx.petersen_graph()).verdict, embed(nx.complete_graph(7)).verdict
    ('1-planar', 'not-1-planar')
    """
    if not (isinstance(timeout, int | float) and timeout > 0):
        raise ValueError(f"timeout must be a positive number of seconds, or math.inf, not {timeout!r}")
    if not (jobs is None or (isinstance(jobs, int) and jobs > 0)):
        raise ValueError(f"jobs must be a positive whole number, not {jobs!r}")
    if ic and nic:
        raise ValueError("choose one of ic and nic")
    content, node_of = from_networkx(graph, may_be_bare=True)
    analysis, goal = (
        analyse(content),
        Goal(Rule.IC if ic else Rule.NIC if nic else Rule.ONE_PLANAR, minimize, timeout),
    )
    if problems := analysis.graph_flaws:
        raise InvalidError(in_nodes(problems, node_of))
    answer = search(question_for(analysis, goal), jobs)
    if not answer.embedding:
        (problem,) = in_nodes(refusal(analysis, answer, goal), node_of)
        return Search(verdict=answer.verdict.value, reason=problem.message, witness=list(problem.vertices))
    system, found = RotationSystem.of(answer.embedding), _unplaced(graph)
    rotation = {node_of.get(v, v): [node_of.get(w, w) for w in ws] for v, ws in system.rotation.items()}
    found.graph.update(rotation=rotation, crossings=system.crossings)
    edges = [(node_of[u], node_of[v]) for u, v in map(analysis.graph.ends, range(len(analysis.graph.edges)))]
    crossings = [(edges[e], edges[f]) for e, f in answer.crossings]
    result = Search(verdict=answer.verdict.value, graph=found, crossings=crossings, fewest=answer.fewest)
    return showing(result, RotationAnalysis(system), Looks())


def draw(graph: nx.Graph[Any]) -> nx.Graph[Any]:
    """A copy with a new, tidy drawing that has the graph's embedding. With none, it searches for one first.

    Raise InvalidError if the drawing or embedding is not good, or if the search finds none.
    """
    content, node_of = from_networkx(graph, may_be_bare=True)
    analysis = embedded(analyse(content))
    if not analysis.embedding:
        raise InvalidError(in_nodes(analysis.flaws or analysis.problems, node_of))
    drawing, copy = drawn(RotationAnalysis(RotationSystem.of(analysis.embedding))).drawing, _unplaced(graph)
    for v in drawing.vertices:
        copy.nodes[node_of[v]]["pos"] = drawing.point(v)
    for key, edge in drawing.edges.items():
        if edge.route.bends or edge.route.curved:
            copy.edges[node_of[edge.source], node_of[edge.target]]["path"] = path_data(drawing.pieces(key))
    copy.graph["pgf"] = copy.graph.get("pgf", {}) | {"unit": drawing.style.unit}
    return copy


def quasefe(one_planar: nx.Graph[Any], planar: nx.Graph[Any]) -> nx.Graph[Any]:
    """Draw both graphs on the same points, so that no three edges of either cross each other.

    They share the nodes that are equal as text, and a shared edge is drawn once. Each edge of the result
    has `graph`: "first", "second" or "both". Raise InvalidError if the first is not found to be 1-planar, or
    with a Kuratowski subgraph if the second is not planar.
    """
    import networkx as nx

    from pgf_engine.api.shown_graphs import to_networkx
    from pgf_engine.simultaneous.pairing import paired

    first, node_of = from_networkx(one_planar, may_be_bare=True)
    second, others = from_networkx(planar, may_be_bare=True)
    try:
        drawing = paired(embedded(analyse(first)), analyse(second))
    except InvalidError as error:
        raise InvalidError(in_nodes(error.problems, others | node_of)) from None
    return nx.relabel_nodes(to_networkx(drawing), others | node_of)


def generate(family: str, count: int, *, seed: int = 0) -> nx.Graph[Any]:
    """A 1-planar graph on about `count` nodes, with a drawing or a rotation system."""
    from pgf_engine.api.shown_graphs import to_networkx

    return to_networkx(families.make_member(family, count, seed))


def _unplaced(graph: nx.Graph[Any]) -> nx.Graph[Any]:
    from pgf_engine.api.shown_graphs import Graph

    def without(data: dict[str, Any], *keys: str) -> dict[str, Any]:
        return {key: value for key, value in data.items() if key not in keys}

    copy = Graph()
    copy.graph.update(without(graph.graph, "rotation", "crossings"))
    copy.add_nodes_from((v, without(data, "pos", "x", "y")) for v, data in graph.nodes(data=True))
    copy.add_edges_from((u, v, without(data, "path")) for u, v, data in graph.edges(data=True))
    return copy
