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


class _Default(str):
    """The default of an argument, which can be told from the same text given on purpose."""


_UNCHOSEN = _Default(DEFAULT_METHOD)


def check(graph: nx.Graph[Any]) -> Report:
    """Find the crossings of a drawing or rotation system, and why it is not good and 1-planar, if so.

    In a good 1-planar drawing each edge is crossed at most once, and never by an edge that shares an end
    with it. Edges meet nowhere else but at their ends.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, whose nodes have `pos` and whose edges may have an SVG `path`, or a graph with a rotation
        system, such as `embed` gives.

    Returns
    -------
    Report
        The crossing pairs and the problems. A good 1-planar drawing has no problem.

    Raises
    ------
    ReadError
        If a node has no position, or an attribute is malformed.

    References
    ----------
    Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph
    and a Forest", Section 2.

    Examples
    --------
    >>> import networkx as nx
    >>> k4 = nx.complete_graph(4)
    >>> nx.set_node_attributes(k4, {0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (0, 1)}, "pos")
    >>> report = check(k4)
    >>> report.crossings, report.problems
    ([((0, 2), (1, 3))], [])

    With its vertices on a circle, K5 has edges that are crossed twice.

    >>> k5 = nx.complete_graph(5)
    >>> nx.set_node_attributes(k5, nx.circular_layout(k5), "pos")
    >>> check(k5).problems[0].kind
    'crossed-twice'
    """
    content, node_of = from_networkx(graph)
    analysis = analyse(content)
    return Report(
        crossings=_crossings(analysis, node_of),
        problems=in_nodes(analysis.flaws, node_of),
        truncated=analysis.truncated,
    )


def partition(
    graph: nx.Graph[Any], *, method: str = _UNCHOSEN, forbidden: tuple[Any, Any] | None = None
) -> Partition:
    """Split the edges of a 1-planar graph into a forest and a planar graph.

    The forest takes one edge of each crossing pair, so the other edges have no crossing. Unless edges are
    pinned, that is, sent to the forest by their `pgf` attribute, no path in the forest joins the ends of an
    uncrossed edge. `check` says what a good drawing is.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, whose nodes have `pos` and whose edges may have an SVG `path`, or a graph with a rotation
        system, such as `embed` gives.
    method : str
        "fast" follows the proof of Theorem 6, with union-find. "incidence" runs the paper's procedures in
        O(n log n) time, and "linear" runs them in O(n). "ackerman" follows the earlier proof.
        Unless a method is given, a forest that the editor saved is kept, and "fast" decides the rest.
    forbidden : pair of nodes, optional
        Two nodes between which the forest must have no path. It goes with "ackerman" only.

    Returns
    -------
    Partition
        The forest and the planar graph, each with all nodes, and the crossing pairs.

    Raises
    ------
    InvalidError
        If the drawing is not good and 1-planar, or if its pins or the forbidden pair cannot be honoured.
    ReadError
        If a node has no position, or an attribute is malformed.
    ValueError
        If the method is unknown, or does not go with `forbidden`.

    References
    ----------
    Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph
    and a Forest", Theorem 6 and Section 4.

    Examples
    --------
    >>> import networkx as nx
    >>> k4 = nx.complete_graph(4)
    >>> nx.set_node_attributes(k4, {0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (0, 1)}, "pos")
    >>> parts = partition(k4)
    >>> list(parts.forest.edges), len(parts.planar.edges)
    ([(0, 2)], 5)
    """
    import networkx as nx

    if method not in METHODS:
        raise ValueError(f"{method!r} is no method; use one of {', '.join(METHODS)}")
    if forbidden is not None and len(forbidden) != 2:
        raise ValueError(f"forbidden must be two nodes, not {forbidden!r}")
    if forbidden and method != FORBIDDING_METHOD:
        raise ValueError(f"a forbidden pair goes with method={FORBIDDING_METHOD!r} only")
    content, node_of = from_networkx(graph)
    pair = forbidden and (str(forbidden[0]), str(forbidden[1]))
    analysis = analyse(content, Method(method, pair, afresh=method is not _UNCHOSEN))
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
    """Check a partition from its definition, with code that shares nothing with `partition`.

    The two parts must share out the edges. The forest must have no cycle, exactly one edge of each crossing
    pair, and no path between the ends of an uncrossed edge.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, whose nodes have `pos` and whose edges may have an SVG `path`, or a graph with a rotation
        system, such as `embed` gives.
    forest, planar : networkx.Graph
        The two parts. Only their edges count.

    Returns
    -------
    list of str
        A sentence for each fault. It is empty if the partition is right.

    Raises
    ------
    InvalidError
        If the drawing itself is not good and 1-planar.
    ReadError
        If a node has no position, or an attribute is malformed.

    References
    ----------
    Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph
    and a Forest", Theorem 6.

    Examples
    --------
    >>> import networkx as nx
    >>> k4 = nx.complete_graph(4)
    >>> nx.set_node_attributes(k4, {0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (0, 1)}, "pos")
    >>> parts = partition(k4)
    >>> verify(k4, parts.forest, parts.planar)
    []
    >>> len(verify(k4, nx.Graph(), k4)) > 0
    True
    """
    report = check(graph)
    if report.problems:
        raise InvalidError(report.problems)
    return find_faults(list(graph.edges()), report.crossings, list(forest.edges()), list(planar.edges()))


def _crossings(analysis: Analysis, node_of: Mapping[str, Any]) -> list[CrossingPair]:
    nodes = [node_of.get(v, v) for v in analysis.graph.ids]
    edges = [(nodes[u], nodes[v]) for u, v in analysis.graph.edges]
    return [(edges[first], edges[second]) for first, second in analysis.graph.crossings]
