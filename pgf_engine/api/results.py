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
    """The crossing pairs of a graph, and why it is not a good 1-planar drawing or embedding, if so."""

    crossings: list[CrossingPair]
    problems: list[Problem]
    truncated: bool
    """There were too many crossings or problems to list them all."""


@dataclass(frozen=True, kw_only=True)
class Partition(Shown):
    """Two graphs on all the vertices, which share out the edges. Both keep the attributes."""

    forest: nx.Graph[Any]
    planar: nx.Graph[Any]
    crossings: list[CrossingPair]


@dataclass(frozen=True, kw_only=True)
class Search(Shown):
    verdict: str
    """One of "1-planar", "not-1-planar", or "unknown" if the time ran out."""
    graph: nx.Graph[Any] | None = None
    """A copy with the rotation system that was found, and no positions."""
    crossings: list[CrossingPair] = field(default_factory=list)
    fewest: bool = False
    """No embedding has fewer crossings."""
    reason: str | None = None
    witness: list[Any] = field(default_factory=list)
    """For a no, the nodes of a subgraph that has no embedding."""


@dataclass(frozen=True, kw_only=True)
class Forests(Shown):
    """Forests on all the vertices, which share out the edges."""

    forests: list[nx.Graph[Any]]
    dense: nx.Graph[Any] | None
    """For a minimum, a subgraph with too many edges for fewer forests."""


@dataclass(frozen=True, kw_only=True)
class Orientation(Shown):
    digraph: nx.DiGraph[Any]
    in_degree: int
    """The largest."""
    dense: nx.Graph[Any] | None
    """For a minimum, a subgraph with too many edges for a smaller in-degree."""
