"""The public functions that check a drawing and partition it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.api.graphs import from_networkx, in_nodes, with_nodes_of
from pgf_engine.api.notebook import showing
from pgf_engine.api.results import CrossingPair, Partition, Report
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.figure.looks import Looks
from pgf_engine.partitioning.methods import DEFAULT_METHOD, FORBIDDING_METHOD, METHODS, Method
from pgf_engine.partitioning.verify import find_faults

if TYPE_CHECKING:
    import networkx as nx


def check(graph: nx.Graph[Any]) -> Report:
    """Find the crossings and the problems of a drawing or rotation system."""
    content, node_of = from_networkx(graph)
    analysis = analyse(content)
    return Report(
        crossings=_crossings(analysis, node_of),
        problems=in_nodes(analysis.flaws, node_of),
        truncated=analysis.truncated,
    )


def partition(
    graph: nx.Graph[Any], *, method: str = DEFAULT_METHOD, forbidden: tuple[Any, Any] | None = None
) -> Partition:
    """Split the edges into a forest and a planar graph, by Barr and Biedl's algorithm.

    The forest takes one edge of each crossing pair and, unless edges are pinned, has no path between
    the ends of an uncrossed edge. Raise InvalidError if the drawing is not good and 1-planar.
    With the "ackerman" method, the forest has no path between the two `forbidden` nodes.

    >>> import networkx as nx
    >>> k4 = nx.complete_graph(4)
    >>> nx.set_node_attributes(k4, {0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (0, 1)}, "pos")
    >>> list(partition(k4).forest.edges)
    [(0, 2)]
    """
    import networkx as nx

    if method not in METHODS:
        raise ValueError(f"{method!r} is no method; use one of {', '.join(METHODS)}")
    if forbidden is not None and len(forbidden) != 2:
        raise ValueError(f"forbidden must be two nodes, not {forbidden!r}")
    if forbidden and method != FORBIDDING_METHOD:
        raise ValueError(f"a forbidden pair goes with method={FORBIDDING_METHOD!r} only")
    content, node_of = from_networkx(graph)
    analysis = analyse(content, Method(method, forbidden and (str(forbidden[0]), str(forbidden[1]))))
    if not analysis.split:
        raise InvalidError(in_nodes(analysis.problems, node_of))
    in_forest = {frozenset(analysis.graph.ends(edge)) for edge in analysis.split.forest}
    forest: nx.Graph[Any] = with_nodes_of(graph, nx.Graph())
    planar: nx.Graph[Any] = with_nodes_of(graph, nx.Graph())
    for u, v, data in graph.edges(data=True):
        (forest if frozenset((str(u), str(v))) in in_forest else planar).add_edges_from([(u, v, data)])
    return showing(
        Partition(forest=forest, planar=planar, crossings=_crossings(analysis, node_of)), analysis, Looks()
    )


def verify(graph: nx.Graph[Any], forest: nx.Graph[Any], planar: nx.Graph[Any]) -> list[str]:
    """Why two graphs are not a partition of this one as the paper promises it. Empty if they are."""
    report = check(graph)
    if report.problems:
        raise InvalidError(report.problems)
    return find_faults(list(graph.edges()), report.crossings, list(forest.edges()), list(planar.edges()))


def _crossings(analysis: Analysis, node_of: Mapping[str, Any]) -> list[CrossingPair]:
    nodes = [node_of.get(v, v) for v in analysis.graph.ids]
    edges = [(nodes[u], nodes[v]) for u, v in analysis.graph.edges]
    return [(edges[first], edges[second]) for first, second in analysis.graph.crossings]
