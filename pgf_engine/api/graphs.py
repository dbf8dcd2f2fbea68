"""Between networkx graphs and the engine's own types, by way of the files' documents and their checks."""

from __future__ import annotations

import json
from copy import deepcopy
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from pgf_engine.analysis import Content
from pgf_engine.drawing.pairs import MARK
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import ReadError
from pgf_engine.formats import settings
from pgf_engine.formats.json_reader import read_document
from pgf_engine.formats.json_values import Fault, JsonObject, as_point, parse
from pgf_engine.formats.node_link_reader import FORMAT_NAME, VERSION

if TYPE_CHECKING:
    import networkx as nx

G = TypeVar("G", bound="nx.Graph[Any]")
_PLACES = ("y", "position")
_NEEDED = {"pos", "x", "y", "label", "path", "rotation", "crossings", settings.KEY, MARK}


def from_networkx(
    graph: nx.Graph[Any], keep_attributes: bool = False, may_be_bare: bool = False
) -> tuple[Content, dict[str, Any]]:
    """The drawing or rotation system that a graph holds, and the graph's node for each id."""
    if not hasattr(graph, "adj"):
        raise TypeError(f"expected a networkx graph, such as read() gives, not {type(graph).__name__}")
    node_of = {str(node): node for node in graph}
    if len(node_of) < len(graph):
        twin = next(node for node in graph if node_of[str(node)] is not node)
        raise ReadError(f"the nodes {twin!r} and {node_of[str(twin)]!r} have the same id as text")
    placed = any("pos" in data or "x" in data for data in graph.nodes.values())
    try:
        if "rotation" in graph.graph and not placed:
            content = read_document(_rotation_document(graph)).require()
        else:
            content = read_document(
                _drawing_document(graph, keep_attributes, may_be_bare and not placed)
            ).require()
    except Fault as fault:
        raise ReadError(f"{fault.place}: {fault.cause}") from None
    if isinstance(content, RotationSystem):
        _check_same_graph(graph, content)
    return content, node_of


def _rotation_document(graph: nx.Graph[Any]) -> JsonObject:
    try:
        rotation = {str(v): list(map(str, around)) for v, around in graph.graph["rotation"].items()}
        return {"rotation": rotation, "crossings": list(map(str, graph.graph.get("crossings", ())))}
    except (AttributeError, TypeError) as error:
        raise Fault(
            "graph", '"rotation" must map each vertex to a list, and "crossings" be a list'
        ) from error


def _check_same_graph(graph: nx.Graph[Any], system: RotationSystem) -> None:
    edges = {frozenset(map(str, edge)) for edge in graph.edges()}
    if edges != {frozenset(ends) for ends, _ in system.edges()} or set(map(str, graph)) != set(
        system.vertices()
    ):
        try:
            system.embedding()
        except InvalidError:
            return  # its own problems say more
        raise ReadError('the nodes and edges are not those of the rotation system in graph["rotation"]')


def _drawing_document(graph: nx.Graph[Any], keep_attributes: bool, bare: bool) -> JsonObject:
    def attributes(data: dict[Any, Any], place: str) -> JsonObject:
        kept = {key: value for key, value in data.items() if keep_attributes or key in _NEEDED}
        try:
            plain: JsonObject = parse(json.dumps(kept, default=lambda value: value.tolist()))
        except Fault as fault:
            raise Fault(f"{place}, {fault.place}", fault.cause) from fault
        except (AttributeError, TypeError, ValueError) as error:
            raise Fault(place, "an attribute cannot be written as JSON") from error
        return plain

    nodes = []
    for node, data in graph.nodes(data=True):
        entry = attributes(data, f"node {node!r}")
        if "pos" in entry:
            entry["x"], entry["y"] = as_point(entry.pop("pos"), f"node {node!r}, pos")
        elif "x" not in entry and not bare:
            raise Fault(
                f"node {node!r}", 'it has no position: give it a "pos" attribute, (x, y), or call embed()'
            )
        nodes.append({key: entry[key] for key in entry if not bare or key not in _PLACES} | {"id": str(node)})
    edges = [
        attributes(data, f"edge {u!r}–{v!r}") | {"source": str(u), "target": str(v)}
        for u, v, data in graph.edges(data=True)
    ]
    about = attributes(graph.graph, "graph")
    own = {"format": FORMAT_NAME, "version": VERSION, settings.KEY: about.pop(settings.KEY, {})}
    return own | {"graph": about, "nodes": nodes, "edges": edges}


def in_nodes(problems: list[Problem], node_of: dict[str, Any]) -> list[Problem]:
    return [
        replace(
            problem,
            edges=tuple((node_of.get(u, u), node_of.get(v, v)) for u, v in problem.edges),
            vertices=tuple(node_of.get(v, v) for v in problem.vertices),
        )
        for problem in problems
    ]


def with_nodes_of(graph: nx.Graph[Any], part: G) -> G:
    part.add_nodes_from(graph.nodes(data=True))
    if settings.KEY in graph.graph:
        part.graph[settings.KEY] = deepcopy(graph.graph[settings.KEY])
    return part
