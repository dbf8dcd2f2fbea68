"""networkx graphs that show their drawing in Jupyter. Import this late: networkx is slow to load."""

from typing import Any

import networkx as nx

from pgf_engine.analysis import Content, analyse
from pgf_engine.api.graphs import from_networkx
from pgf_engine.api.notebook import MOST_EDGES, picture
from pgf_engine.drawing.model import BareGraph
from pgf_engine.drawing.pairs import MARK
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import PGFError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats import settings
from pgf_engine.formats.node_link_writer import native_document


def _picture(graph: Any) -> str | None:
    if max(len(graph), graph.number_of_edges()) > MOST_EDGES:
        return None
    try:
        return picture(analyse(from_networkx(graph, keep_attributes=MARK in graph.graph)[0]), Looks())
    except PGFError:
        return None


class Graph(nx.Graph):  # type: ignore[type-arg]  # generic only in the stubs
    _repr_svg_ = _picture


class MultiGraph(nx.MultiGraph):  # type: ignore[type-arg]
    _repr_svg_ = _picture


def to_networkx(content: Content) -> "nx.Graph[Any]":
    if isinstance(content, RotationSystem):
        edges = [ends for ends, _ in content.edges()]
        graph: nx.Graph[Any] = MultiGraph() if len(set(edges)) < len(edges) else Graph()
        graph.graph.update(rotation=content.rotation, crossings=content.crossings)
        graph.add_nodes_from(content.vertices())
        graph.add_edges_from(edges)
        return graph
    document = native_document(content.holder if isinstance(content, BareGraph) else content)
    graph = MultiGraph() if document["multigraph"] else Graph()
    graph.graph.update(document["graph"] | {settings.KEY: document[settings.KEY]})
    graph.add_nodes_from((n.pop("id"), {"pos": (n.pop("x"), n.pop("y")), **n}) for n in document["nodes"])
    graph.add_edges_from((edge.pop("source"), edge.pop("target"), edge) for edge in document["edges"])
    if isinstance(content, BareGraph):
        for data in graph.nodes.values():
            del data["pos"]
    return graph
