"""The public functions that give a graph an embedding or a drawing."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.of_rotation import RotationAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.api.graphs import from_networkx, in_nodes
from pgf_engine.api.notebook import showing
from pgf_engine.api.results import Search
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.figure.looks import Looks
from pgf_engine.generators import families
from pgf_engine.geometry.svg_path import path_data
from pgf_engine.layout.any_graph import drawn
from pgf_engine.search.model import DEFAULT_TIMEOUT, Goal, Rule, Verdict
from pgf_engine.search.queries import embedded, question_for, refusal, search

if TYPE_CHECKING:
    import networkx as nx

T = TypeVar("T")


def embed(
    graph: nx.Graph[Any],
    *,
    timeout: float = DEFAULT_TIMEOUT,
    ic: bool = False,
    nic: bool = False,
    minimize: bool = False,
    jobs: int | None = None,
    certificate: str | os.PathLike[str] | None = None,
) -> Search:
    """Decide whether a simple graph is 1-planar, and find an embedding if it is.

    The problem is NP-hard, so the search has a time limit and may end with no verdict.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, a graph with a rotation system, or a graph with neither.
    timeout : float
        The most seconds to search for. `math.inf` sets no limit.
    ic : bool
        Ask for an IC-planar embedding, in which no two crossings share a vertex.
    nic : bool
        Ask for a NIC-planar embedding, in which two crossings share at most one vertex.
    minimize : bool
        Use the time to find the fewest crossings.
    jobs : int, optional
        How many processes search. By default, one for each core.
    certificate : path, optional
        A folder in which to keep the proof of a no, for `certify`. That may take `timeout` once more.

    Returns
    -------
    Search
        The verdict, with the embedding for a yes and the reason otherwise.

    Raises
    ------
    InvalidError
        If the graph has a loop or a repeated edge.
    ReadError
        If an attribute is malformed.
    ValueError
        If `timeout` or `jobs` is not positive, or if two of `ic`, `nic` and `certificate` are given.
    PGFError
        If the certificate cannot be made in time, or cannot be written.

    References
    ----------
    docs/theory/search.md explains the search.

    Examples
    --------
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
    if certificate is not None and (ic or nic):
        raise ValueError("a certificate proves that a graph is not 1-planar, so it takes no ic or nic")
    content, node_of = from_networkx(graph, may_be_bare=True)
    analysis, goal = (
        analyse(content),
        Goal(Rule.IC if ic else Rule.NIC if nic else Rule.ONE_PLANAR, minimize, timeout),
    )
    if problems := analysis.graph_flaws:
        raise InvalidError(in_nodes(problems, node_of))
    answer = search(question_for(analysis, goal), jobs)
    if certificate is not None and answer.verdict is Verdict.NO:
        from pgf_engine.proofs.prover import write_certificate

        write_certificate(Path(certificate), analysis, answer.witness, timeout)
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


def certify(folder: str | os.PathLike[str]) -> list[str]:
    """Check that a folder proves its `graph.g6` not 1-planar, with code that shares nothing with `embed`.

    Parameters
    ----------
    folder : path
        A certificate, as `embed` writes it.

    Returns
    -------
    list of str
        The first fault that was found. It is empty if the proof is right.

    Raises
    ------
    ReadError
        If the folder holds no graph.

    References
    ----------
    docs/theory/certificates.md proves the method sound.

    Examples
    --------
    >>> import networkx as nx, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     embed(nx.complete_graph(7), certificate=folder).verdict, certify(folder)
    ('not-1-planar', [])
    """
    from pgf_engine.proofs.checking.files import RejectedError
    from pgf_engine.proofs.checking.folder import proved_in

    try:
        proved_in(Path(folder))
    except RejectedError as fault:
        return [str(fault)]
    return []


def draw(graph: nx.Graph[Any]) -> nx.Graph[Any]:
    """Give a graph a new, tidy 1-planar drawing with the same embedding. If it has none, search for one.

    Parameters
    ----------
    graph : networkx.Graph
        A drawing, a graph with a rotation system, or a graph with neither.

    Returns
    -------
    networkx.Graph
        A copy in which each node has `pos`, and each edge that is not straight has an SVG `path`.

    Raises
    ------
    InvalidError
        If the given drawing or rotation system is not good and 1-planar, or if the search finds none.
    ReadError
        If an attribute is malformed.

    References
    ----------
    docs/theory/layout.md explains the layout.

    Examples
    --------
    >>> import networkx as nx
    >>> from pgf_engine import check
    >>> report = check(draw(nx.complete_graph(6)))
    >>> len(report.crossings), report.problems
    (3, [])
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
    """Draw a 1-planar graph and a planar one on the same points, so that each is quasiplanar.

    That is, no three edges of either graph all cross each other. The graphs share the nodes that are equal as
    text, and an edge of both is drawn once.

    Parameters
    ----------
    one_planar : networkx.Graph
        A 1-planar graph. If it has no drawing or rotation system, one is searched for.
    planar : networkx.Graph
        A planar graph.

    Returns
    -------
    networkx.Graph
        The drawing of their union. The attribute `graph` of each edge is "first", "second" or "both".

    Raises
    ------
    InvalidError
        If the first is not found to be 1-planar, if the second is not planar (with a Kuratowski subgraph), or
        if they have more than 150 nodes together. `quasefe_layers` has no such limit.
    ReadError
        If an attribute is malformed.

    References
    ----------
    Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph
    and a Forest", Section 1. docs/theory/quasefe.md gives the construction.

    Examples
    --------
    >>> import networkx as nx
    >>> both = quasefe(nx.complete_graph(5), nx.cycle_graph(6))
    >>> both.edges[0, 1]["graph"], both.edges[0, 2]["graph"], both.edges[0, 5]["graph"]
    ('both', 'first', 'second')
    """
    import networkx as nx

    from pgf_engine.api.shown_graphs import to_networkx
    from pgf_engine.simultaneous.pairing import paired

    drawing, node_of = _for_both(paired, one_planar, planar)
    return nx.relabel_nodes(to_networkx(drawing), node_of)


def quasefe_layers(one_planar: nx.Graph[Any], planar: nx.Graph[Any]) -> dict[str, dict[Any, list[Any]]]:
    """Give the three plane layers behind `quasefe`, with no drawing, in linear time and at any size.

    The first graph lies in the layers "planar" and "forest", and the second in "planar" and "second". Only
    "forest" and "second" have edges in common, and they order those alike around each node.

    Parameters
    ----------
    one_planar : networkx.Graph
        A 1-planar graph. If it has no drawing or rotation system, one is searched for.
    planar : networkx.Graph
        A planar graph.

    Returns
    -------
    dict
        For each layer, the clockwise neighbours of every node, as `networkx.PlanarEmbedding.set_data` takes.

    Raises
    ------
    InvalidError
        If the first is not found to be 1-planar, or if the second is not planar.
    ReadError
        If an attribute is malformed.

    References
    ----------
    Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a Planar Graph
    and a Forest", Section 1. docs/theory/quasefe.md gives the construction.

    Examples
    --------
    >>> import networkx as nx
    >>> layers = quasefe_layers(nx.cycle_graph(4), nx.star_graph(4))
    >>> sorted(layers["planar"][0]), sorted(layers["second"][0])
    ([1, 3], [2, 4])
    """
    from pgf_engine.simultaneous.pairing import layered

    layers, node_of = _for_both(layered, one_planar, planar)
    return {
        name: {node_of[v]: [node_of[w] for w in around] for v, around in rotation.items()}
        for name, rotation in layers.named().items()
    }


def _for_both(
    make: Callable[[Analysis, Analysis], T], one_planar: nx.Graph[Any], planar: nx.Graph[Any]
) -> tuple[T, dict[str, Any]]:
    """What `make` gives for the two graphs, and the node for each id."""
    first, node_of = from_networkx(one_planar, may_be_bare=True)
    second, others = from_networkx(planar, may_be_bare=True)
    try:
        return make(embedded(analyse(first)), analyse(second)), others | node_of
    except InvalidError as error:
        raise InvalidError(in_nodes(error.problems, others | node_of)) from None


def generate(family: str, count: int, *, seed: int = 0) -> nx.Graph[Any]:
    """Make a 1-planar graph of some family.

    Parameters
    ----------
    family : str
        "random", "grid", "bipartite", "ic" and "nic" give straight-line drawings. "optimal" and "wheel" give
        rotation systems.
    count : int
        About how many nodes it has. A family may have no member of exactly that size.
    seed : int
        The same seed gives the same graph.

    Returns
    -------
    networkx.Graph
        The graph, on the nodes "0", "1" and so on.

    Raises
    ------
    ValueError
        If the family is unknown, the count is out of range, or the seed is negative.

    References
    ----------
    docs/reference/generators.md describes the families.

    Examples
    --------
    An optimal 1-planar graph on n nodes has 4n − 8 edges.

    >>> len(generate("optimal", 12, seed=1).edges)
    40
    """
    from pgf_engine.api.shown_graphs import to_networkx

    return to_networkx(families.make_member(family, count, seed))


def _unplaced(graph: nx.Graph[Any]) -> nx.Graph[Any]:
    """A copy without the drawing or rotation system."""
    from pgf_engine.api.shown_graphs import Graph

    def without(data: dict[str, Any], *keys: str) -> dict[str, Any]:
        return {key: value for key, value in data.items() if key not in keys}

    copy = Graph()
    copy.graph.update(without(graph.graph, "rotation", "crossings"))
    copy.add_nodes_from((v, without(data, "pos", "x", "y")) for v, data in graph.nodes(data=True))
    copy.add_edges_from((u, v, without(data, "path")) for u, v, data in graph.edges(data=True))
    return copy
