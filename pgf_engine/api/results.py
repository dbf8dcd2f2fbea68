"""What the public functions return."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from pgf_engine.api.notebook import Shown
from pgf_engine.drawing.problem import Problem

if TYPE_CHECKING:
    import networkx as nx

CrossingPair = tuple[tuple[Any, Any], tuple[Any, Any]]


@dataclass(frozen=True, kw_only=True)
class Report:
    """What `check` returns: the crossing pairs, and why the graph is not good and 1-planar, if so."""

    crossings: list[CrossingPair]
    problems: list[Problem]
    truncated: bool
    """There were too many crossings or problems to list them all."""


@dataclass(frozen=True, kw_only=True)
class Partition(Shown):
    """What `partition` returns: two graphs on all nodes, which share out the edges with their attributes."""

    forest: nx.Graph[Any]
    planar: nx.Graph[Any]
    crossings: list[CrossingPair]


@dataclass(frozen=True, kw_only=True)
class Search(Shown):
    """What `embed` returns: whether the graph is 1-planar, with an embedding or a reason."""

    verdict: str
    """One of "1-planar", "not-1-planar", or "unknown" if the time ran out."""
    graph: nx.Graph[Any] | None = None
    """A copy with the rotation system that was found, and no positions."""
    crossings: list[CrossingPair] = field(default_factory=list)
    fewest: bool = False
    """Whether it was proved that no embedding has fewer crossings."""
    reason: str | None = None
    witness: list[Any] = field(default_factory=list)
    """For a no, the nodes of a subgraph that has no embedding."""


@dataclass(frozen=True, kw_only=True)
class Forests(Shown):
    """What `forests` returns: forests on all nodes, which share out the edges."""

    forests: list[nx.Graph[Any]]
    dense: nx.Graph[Any] | None
    """For a minimum, a subgraph with too many edges for fewer forests."""


@dataclass(frozen=True, kw_only=True)
class Orientation(Shown):
    """What `orient` returns: the graph with a direction for each edge."""

    digraph: nx.DiGraph[Any]
    in_degree: int
    """The largest in-degree of any node."""
    dense: nx.Graph[Any] | None
    """For a minimum, a subgraph with too many edges for a smaller in-degree."""


@dataclass(frozen=True, kw_only=True)
class Parts(Shown):
    """What `split` returns: graphs on all nodes, which share out the edges, and how good that split is."""

    parts: list[nx.Graph[Any]]
    value: int
    """The second part's largest degree, or the number of layers or of forests."""
    least: bool
    """Whether it was proved that no split has a smaller value."""
    lower_bound: int
    """What was proved: no split has a smaller value than this."""
