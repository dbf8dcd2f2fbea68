"""The public functions for the paper's consequences and the other splits. A verifier checks each result."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.api.graphs import G, from_networkx, in_nodes, with_nodes_of
from pgf_engine.api.notebook import showing
from pgf_engine.api.results import Forests, Orientation, Parts
from pgf_engine.consequences.verified import colouring_of, edges_among, forests_of, orientation_of
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.model import Pair
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.view_table import View, view_of
from pgf_engine.partitioning.methods import Method
from pgf_engine.search.model import DEFAULT_TIMEOUT
from pgf_engine.splitting.kinds import Kind
from pgf_engine.splitting.verified import split_of

if TYPE_CHECKING:
    import networkx as nx


class _Analysed:
    """A networkx graph with its analysis. It turns numbered vertices and edges back into the graph's own."""

    def __init__(self, graph: nx.Graph[Any]) -> None:
        content, self.node_of = from_networkx(graph, may_be_bare=True)
        self.analysis: Analysis = analyse(content, Method())
        self._graph = graph
        self._attributes = {frozenset((u, v)): data for u, v, data in graph.edges(data=True)}

    def _add(self, part: G, edges: Iterable[Pair]) -> G:
        ids = self.analysis.graph.ids
        ends = ((self.node_of[ids[u]], self.node_of[ids[v]]) for u, v in edges)
        part.add_edges_from((u, v, self._attributes[frozenset((u, v))]) for u, v in ends)
        return part

    def spanning(self, part: G, edges: Iterable[Pair]) -> G:
        """Fill an empty graph with all nodes and these edges."""
        return self._add(with_nodes_of(self._graph, part), edges)

    def induced(self, vertices: Sequence[int] | None) -> nx.Graph[Any] | None:
        import networkx as nx

        if vertices is None:
            return None
        graph = self.analysis.graph
        part: nx.Graph[Any] = nx.Graph()
        nodes = (self.node_of[graph.ids[v]] for v in vertices)
        part.add_nodes_from((node, self._graph.nodes[node]) for node in nodes)
        return self._add(part, (graph.edges[edge] for edge in edges_among(graph, vertices)))


@contextmanager
def _analysed(graph: nx.Graph[Any]) -> Iterator[_Analysed]:
    """Analyse a graph. An InvalidError raised inside leaves with the graph's own nodes in its problems."""
    analysed = _Analysed(graph)
    try:
        yield analysed
    except InvalidError as error:
        raise InvalidError(in_nodes(error.problems, analysed.node_of)) from None


def forests(graph: nx.Graph[Any], *, minimum: bool = False) -> Forests:
    """Split the edges of a 1-planar graph into at most 4 forests, or 3 if it is bipartite, in linear time.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, a graph with a rotation system, or a graph with neither.
    minimum : bool
        Find the fewest forests instead, for any simple graph. A graph with no drawing always gets this.

    Returns
    -------
    Forests
        The forests and, for a minimum, a subgraph that has too many edges for fewer.

    Raises
    ------
    InvalidError
        If the drawing is not good and 1-planar or, for a minimum, if the graph is not simple.
    ReadError
        If an attribute is malformed.

    References
    ----------
    Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph
    and a Forest", Section 1.

    Examples
    --------
    >>> import networkx as nx
    >>> result = forests(nx.complete_graph(9))
    >>> len(result.forests), len(result.dense)
    (5, 9)
    """
    import networkx as nx

    with _analysed(graph) as source:
        result, edges = forests_of(source.analysis, minimum), source.analysis.graph.edges
        parts: list[nx.Graph[Any]] = [
            source.spanning(nx.Graph(), (edges[e] for e in part)) for part in result.parts
        ]
        found = Forests(forests=parts, dense=source.induced(result.dense))
        return showing(found, source.analysis, Looks(View.FORESTS, minimum=minimum))


def orient(graph: nx.Graph[Any], *, minimum: bool = False) -> Orientation:
    """Orient a 1-planar graph so that no in-degree exceeds 4, or 3 if it is bipartite, in linear time.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, a graph with a rotation system, or a graph with neither.
    minimum : bool
        Find the least bound instead, for any simple graph. A graph with no drawing always gets this.

    Returns
    -------
    Orientation
        The digraph, its largest in-degree and, for a minimum, a subgraph that has too many edges for less.

    Raises
    ------
    InvalidError
        If the drawing is not good and 1-planar or, for a minimum, if the graph is not simple.
    ReadError
        If an attribute is malformed.

    References
    ----------
    Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph
    and a Forest", Section 1.

    Examples
    --------
    >>> import networkx as nx
    >>> orient(nx.petersen_graph()).in_degree
    2
    """
    import networkx as nx

    with _analysed(graph) as source:
        result = orientation_of(source.analysis, minimum)
        digraph: nx.DiGraph[Any] = source.spanning(nx.DiGraph(), result.arcs)
        found = Orientation(digraph=digraph, in_degree=result.in_degree, dense=source.induced(result.dense))
        return showing(found, source.analysis, Looks(View.ORIENTATION, minimum=minimum))


def colour(graph: nx.Graph[Any], lists: Mapping[Any, Iterable[Hashable]]) -> dict[Any, Any]:
    """Colour a bipartite 1-planar graph so that neighbours differ, each node from a list of its own.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, a graph with a rotation system, or a graph with neither.
    lists : dict
        For each node, 4 or more different colours, which may be any hashable values.

    Returns
    -------
    dict
        The colour of each node. One that has neither an edge nor a list is left out.

    Raises
    ------
    InvalidError
        If the graph has an odd cycle, if a list is short, or if the graph is found not to be 1-planar.
        Its `problems` name the nodes.
    ReadError
        If an attribute is malformed.

    References
    ----------
    Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph
    and a Forest", Section 1.

    Examples
    --------
    >>> import networkx as nx
    >>> cube = nx.hypercube_graph(3)
    >>> colours = colour(cube, {v: ["red", "green", "blue", "grey"] for v in cube})
    >>> all(colours[u] != colours[v] for u, v in cube.edges)
    True
    """
    with _analysed(graph) as source:
        by_id = {v: list(lists[node]) for v, node in source.node_of.items() if node in lists}
        return {source.node_of[v]: chosen for v, chosen in colouring_of(source.analysis, by_id).items()}


def split(graph: nx.Graph[Any], into: str, *, timeout: float = DEFAULT_TIMEOUT) -> Parts:
    """Split the edges of a drawing by low degree, or into plane layers or forests, as well as time allows.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, or a graph with a rotation system, such as `embed` gives.
    into : str
        "low-degree" gives the planar part of a 1-planar drawing, and then one edge of each crossing pair,
        with the least largest degree. With "low-degree-forest" those edges form a forest. Both honour pins.
        "layers" gives the fewest parts with no crossing inside, and "1-planar-and-forests" a 1-plane part and
        the fewest plane forests. For these two, an edge may be crossed any number of times.
    timeout : float
        The seconds that the search for the least value may take.

    Returns
    -------
    Parts
        The parts, their value, and what is proved of it. If the time runs out, they are the best found.

    Raises
    ------
    InvalidError
        If this kind does not take the drawing. The message names a kind that would.
    ReadError
        If an attribute is malformed.
    ValueError
        If the kind is unknown, or the timeout is not positive.

    References
    ----------
    docs/theory/splits.md gives the methods and their sources.

    Examples
    --------
    >>> import networkx as nx
    >>> k5 = nx.complete_graph(5)
    >>> nx.set_node_attributes(k5, nx.circular_layout(k5), "pos")
    >>> result = split(k5, "layers")
    >>> [len(part.edges) for part in result.parts], result.value, result.least
    ([7, 2, 1], 3, True)
    """
    import networkx as nx

    if into not in (names := [kind.value for kind in Kind]):
        raise ValueError(f"{into!r} is no kind of split; use one of {', '.join(names)}")
    if not timeout > 0:
        raise ValueError(f"timeout must be more than 0, not {timeout}")
    with _analysed(graph) as source:
        result, edges = split_of(source.analysis, Kind(into), timeout), source.analysis.graph.edges
        parts: list[nx.Graph[Any]] = [
            source.spanning(nx.Graph(), map(edges.__getitem__, part.tolist())) for part in result.parts
        ]
        found = Parts(parts=parts, value=result.value, least=result.is_least, lower_bound=result.lower_bound)
        return showing(found, source.analysis, Looks(view_of(result.kind), seconds=min(timeout, 1)))
