"""The paper's consequences for one analysed graph, each checked by its verifier.

Every function raises InvalidError, with the problems, where the result does not exist.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from itertools import pairwise
from typing import TypeVar

import numpy as np

from pgf_engine import limits
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.consequences import verify
from pgf_engine.consequences.bipartite import is_bipartite, odd_cycle
from pgf_engine.consequences.colouring import colour_from_lists
from pgf_engine.consequences.forests import few_forests
from pgf_engine.consequences.minimum import fewest_forests, least_in_degree
from pgf_engine.consequences.orientation import root_forests
from pgf_engine.drawing.model import LIST_LENGTH
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.jit.arrays import as_array, as_pairs, as_sequence
from pgf_engine.partitioning.proof import Proof
from pgf_engine.wording import counted, listed

T = TypeVar("T")
Lists = Mapping[str, Sequence[Hashable]]


@dataclass(frozen=True)
class ForestCover:
    """A partition of a graph's edges into forests, each given by the numbers of its edges."""

    parts: Sequence[Sequence[int]]
    dense: list[int] | None
    """For a minimum: the vertices of a subgraph that has too many edges for fewer forests."""


@dataclass(frozen=True)
class BoundedOrientation:
    """An orientation of a graph, as a (tail, head) pair for each edge, with its largest in-degree."""

    arcs: Sequence[Pair]
    in_degree: int
    dense: list[int] | None
    """For a minimum: the vertices of a subgraph that has too many edges for a lower in-degree."""


def _remembered(compute: Callable[[Analysis, bool], T]) -> Callable[[Analysis, bool], T]:
    """Make a function raise the analysis's problems, if any, and otherwise cache its result in the memo.

    A graph with no embedding always gets the minimum, which needs only a simple graph.
    """

    @wraps(compute)
    def recall(analysis: Analysis, minimum: bool) -> T:
        minimum |= analysis.needs_search
        if problems := analysis.graph_flaws if minimum else analysis.problems:
            raise InvalidError(problems)
        if (compute, minimum) not in analysis.memo:
            analysis.memo[compute, minimum] = compute(analysis, minimum)
        result: T = analysis.memo[compute, minimum]
        return result

    return recall


def _require_no_faults(faults: Sequence[str]) -> None:
    if faults:
        raise AssertionError(f"the verifier rejects the result: {faults[0]}")


def _promised(graph: CrossedGraph) -> int:
    """The paper's bound on both the number of forests and the in-degree."""
    return 3 if is_bipartite(graph) else 4


@_remembered
def forests_of(analysis: Analysis, minimum: bool) -> ForestCover:
    """Split the graph into at most 4 forests, 3 if it is bipartite, or with `minimum` the fewest possible."""
    graph, dense = analysis.graph, None
    parts: Sequence[Sequence[int]]
    if minimum:
        parts, dense = fewest_forests(graph)
        _require_no_faults(verify.density_faults(graph.edges, dense, len(parts), forests=True))
    else:
        assert analysis.embedding and analysis.split
        parts = few_forests(analysis.embedding, analysis.split.forest)
    named = [as_sequence(graph.edge_array.take(as_array(part), axis=0)) for part in parts]
    _require_no_faults(verify.cover_faults(graph.edges, named, len(parts) if minimum else _promised(graph)))
    return ForestCover(parts, dense)


@_remembered
def orientation_of(analysis: Analysis, minimum: bool) -> BoundedOrientation:
    """Orient the graph with in-degree at most 4, 3 if bipartite, or with `minimum` the least possible."""
    graph = analysis.graph
    arcs, dense = (
        least_in_degree(graph) if minimum else (root_forests(graph, forests_of(analysis, False).parts), None)
    )
    in_degree = int(np.bincount(as_pairs(arcs)[:, 1]).max(initial=0))
    if dense is not None:
        _require_no_faults(verify.density_faults(graph.edges, dense, in_degree, forests=False))
    _require_no_faults(
        verify.orientation_faults(graph.edges, arcs, in_degree if minimum else _promised(graph))
    )
    return BoundedOrientation(arcs, in_degree, dense)


def edges_among(graph: CrossedGraph, vertices: Sequence[int]) -> list[int]:
    inside = set(vertices)
    return [edge for edge, (u, v) in enumerate(graph.edges) if u in inside and v in inside]


def saved_lists(analysis: Analysis) -> dict[str, tuple[str, ...]]:
    """The lists of colours that the vertices carry."""
    vertices = analysis.attributes.vertices if analysis.attributes else {}
    return {v: vertex.colour_list for v, vertex in vertices.items() if vertex.colour_list is not None}


def colouring_of(analysis: Analysis, lists: Lists) -> dict[str, Hashable]:
    """Colour a bipartite graph properly from lists of at least 4 colours, and return the colours by id.

    A vertex with neither an edge nor a list is left out.
    """
    if problems := analysis.flaws if analysis.needs_search else analysis.problems:
        raise InvalidError(problems)
    graph = analysis.graph
    name = analysis.name
    if cycle := odd_cycle(graph):
        ids = tuple(graph.ids[v] for v in cycle)
        message = f"The graph is not bipartite: {listed(list(map(name, ids)), 12)} form an odd cycle"
        raise InvalidError([Problem("not-bipartite", message, tuple(pairwise((*ids, ids[0]))), ids)])
    joined = {graph.ids[v] for edge in graph.edges for v in edge}
    own = {v: list(dict.fromkeys(lists.get(v, ()))) for v in graph.ids if v in lists or v in joined}
    if short := [v for v in own if len(own[v]) < LIST_LENGTH][: limits.LISTED_PROBLEMS]:
        raise InvalidError([_short_list(v, name(v), len(own[v])) for v in short])
    orientation = orientation_of(analysis, False)
    if orientation.in_degree >= LIST_LENGTH:  # only a graph with no drawing can be this dense
        dense = tuple(graph.ids[v] for v in orientation.dense or ())
        message = f"The graph is not 1-planar: there are more than 3 edges a vertex among {listed(dense)}"
        raise InvalidError([Problem("too-dense", message, vertices=dense)])
    chosen = colour_from_lists(graph, orientation.arcs, [own.get(v, range(LIST_LENGTH)) for v in graph.ids])
    colours = {v: colour for v, colour in zip(graph.ids, chosen) if v in own}
    _require_no_faults(verify.colouring_faults(list(map(graph.ends, range(len(graph.edges)))), own, colours))
    return colours


def _short_list(v: str, name: str, length: int) -> Problem:
    has = f"only {counted(length, 'different colour')} in its list" if length else "no list of colours"
    return Problem("short-list", f"Vertex {name} has {has}; it needs {LIST_LENGTH}", vertices=(v,))


def proof_of(analysis: Analysis, method: str) -> Proof:
    """The steps that a method takes on the graph, cached in the analysis."""
    if analysis.flaws:
        raise InvalidError(analysis.flaws)
    if (Proof, method) not in analysis.memo:
        analysis.memo[Proof, method] = Proof(analysis.graph, method)
    proof: Proof = analysis.memo[Proof, method]
    return proof
