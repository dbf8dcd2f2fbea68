"""networkx graphs that show their drawing in Jupyter. Import this late: networkx is slow to load."""

from typing import Any

import networkx as nx

from pgf_engine.analysis.content import Content, analyse
from pgf_engine.api.graphs import from_networkx
from pgf_engine.api.notebook import MOST_EDGES, picture
from pgf_engine.drawing.model import BareGraph, Drawing
from pgf_engine.drawing.two_graphs import MARK
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import PGFError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.attributes import edge_attributes, vertex_attributes


def _picture(graph: Any) -> str | None:
    if max(len(graph), graph.number_of_edges()) > MOST_EDGES:
        return None
    try:
        return picture(analyse(from_networkx(graph, keep_attributes=MARK in graph.graph)[0]), Looks())
    except PGFError:
        return None


class Graph(nx.Graph):  # type: ignore[type-arg]  # generic only in the stubs
    """A networkx graph that shows its drawing in Jupyter."""

    _repr_svg_ = _picture


class MultiGraph(nx.MultiGraph):  # type: ignore[type-arg]
    """A networkx multigraph that shows its drawing in Jupyter."""

    _repr_svg_ = _picture


def to_networkx(content: Content) -> "nx.Graph[Any]":
    """The inverse of `from_networkx`."""
    match content:
        case Drawing():
            return _with_attributes(content, placed=True)
        case BareGraph():
            return _with_attributes(content.unplaced, placed=False)
        case RotationSystem():
            edges = [ends for ends, _ in content.edges()]
            graph: nx.Graph[Any] = MultiGraph() if len(set(edges)) < len(edges) else Graph()
            graph.graph.update(rotation=content.rotation, crossings=content.crossings)
            graph.add_nodes_from(content.vertices())
            graph.add_edges_from(edges)
            return graph


def _with_attributes(drawing: Drawing, placed: bool) -> "nx.Graph[Any]":
    graph: nx.Graph[Any] = MultiGraph() if drawing.is_multigraph() else Graph()
    own = settings.of_drawing(drawing) | drawing.extra.get(settings.KEY, {})
    graph.graph.update(drawing.extra.get("graph", {}) | {settings.KEY: own})
    for v in drawing.ids():
        data = {"pos": drawing.point(v)} | vertex_attributes(drawing.vertices[v], {})
        graph.add_nodes_from([(v, {name: data[name] for name in data if placed or name != "pos"})])
    graph.add_edges_from(
        (*edge.ends, edge_attributes(drawing, key, {})) for key, edge in sorted(drawing.edges.items())
    )
    return graph
