"""From a networkx graph to a drawing, a rotation system or a bare graph, and its problems back."""

from __future__ import annotations

import json
import math
import warnings
from copy import deepcopy
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from pgf_engine import limits
from pgf_engine.analysis.content import Content
from pgf_engine.drawing.model import BareGraph, Drawing
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.drawing.route import Point
from pgf_engine.drawing.two_graphs import MARK
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import ReadError
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.attributes import EdgeMaker, vertex_from
from pgf_engine.formats.common.values import Fault, JsonObject, as_number, as_point, shown
from pgf_engine.formats.json.rotation_file import check_crossing_names

if TYPE_CHECKING:
    import networkx as nx

G = TypeVar("G", bound="nx.Graph[Any]")
_MEANINGFUL = {"pos", "x", "y", "label", "path", "rotation", "crossings", settings.KEY, MARK}


def from_networkx(
    graph: nx.Graph[Any], keep_attributes: bool = False, may_be_bare: bool = False
) -> tuple[Content, dict[str, Any]]:
    """The drawing or rotation system that a graph holds, and the graph's node for each vertex id.

    Attributes that mean nothing to us come along only with `keep_attributes`, and must then be fit to save.
    Raise ReadError if one is malformed, or if a node has no position and the graph may not be bare.
    """
    if not hasattr(graph, "adj"):
        raise TypeError(f"expected a networkx graph, such as read() gives, not {type(graph).__name__}")
    node_of = {str(node): node for node in graph}
    if len(node_of) < len(graph):
        twin = next(node for node in graph if node_of[str(node)] is not node)
        raise ReadError(f"the nodes {twin!r} and {node_of[str(twin)]!r} have the same id as text")
    if len(graph) > limits.VERTICES:
        raise ReadError(f"nodes: {len(graph):,} vertices are past the limit of {limits.VERTICES:,}")
    placed = any("pos" in data or "x" in data for data in graph.nodes.values())
    try:
        if "rotation" in graph.graph and not placed:
            return _rotation_system(graph), node_of
        bare = may_be_bare and not placed and len(graph) > 0
        drawing = _drawing(graph, keep_attributes, bare)
        return BareGraph(drawing) if bare else drawing, node_of
    except Fault as fault:
        raise fault.error() from None


def _rotation_system(graph: nx.Graph[Any]) -> RotationSystem:
    try:
        rotation = {str(v): list(map(str, around)) for v, around in graph.graph["rotation"].items()}
        system = RotationSystem(rotation, list(map(str, graph.graph.get("crossings", ()))))
    except (AttributeError, TypeError) as error:
        raise Fault(
            "graph", '"rotation" must map each vertex to a list, and "crossings" be a list'
        ) from error
    check_crossing_names(system.crossings)
    if any(isinstance(own := data.get(settings.KEY), dict) and "pin" in own for data in graph.edges.values()):
        warnings.warn("pins hold only in a drawing, so these are ignored; call draw() first", stacklevel=4)
    same_edges = {frozenset(map(str, e)) for e in graph.edges()} == {frozenset(e) for e, _ in system.edges()}
    if same_edges and set(map(str, graph)) == set(system.vertices()):
        return system
    try:
        system.embedding()
    except InvalidError:
        return system  # its own problems say more
    raise ReadError('the nodes and edges are not those of the rotation system in graph["rotation"]')


def _drawing(graph: nx.Graph[Any], keep_attributes: bool, bare: bool) -> Drawing:
    def attributes(data: dict[Any, Any], place: str, *reserved: str) -> JsonObject:
        kept = {
            k: value
            for k, value in data.items()
            if (keep_attributes or k in _MEANINGFUL) and k not in reserved
        }
        plain: JsonObject = _plain(kept, place)
        return plain

    vertices = {}
    for node, data in graph.nodes(data=True):
        entry = attributes(data, place := f"node {node!r}", "id", *("y", "position") * bare)
        vertices[str(node)] = vertex_from((0.0, 0.0) if bare else _take_point(entry, place), entry, place)
    maker, edges = EdgeMaker(vertices), []
    for u, v, data in graph.edges(data=True):
        entry = attributes(data, place := f"edge {u!r}–{v!r}", "source", "target")
        edges.append(maker.edge_from(str(u), str(v), entry, place))

    about = attributes(graph.graph, "graph")
    extra = {settings.KEY: about.pop(settings.KEY, {}), "graph": about}
    own = settings.take_settings(extra, settings.OF_DRAWING, "graph")
    return settings.drawing_with(vertices, edges, {"unit": 1.0} | own if bare else own, extra)


def _take_point(attributes: JsonObject, place: str) -> Point:
    x, y = attributes.get("x"), attributes.pop("y", None)
    if "pos" in attributes:
        attributes.pop("x", None)
        return as_point(attributes.pop("pos"), f"{place}, pos")
    if "x" not in attributes:
        raise Fault(place, 'it has no position: give it a "pos" attribute, (x, y), or call embed()')
    del attributes["x"]
    return as_number(x, f"{place}, x"), as_number(y, f"{place}, y")


def _plain(value: Any, place: str, depth: int = 0) -> Any:
    """A copy of an attribute in the types that a file can hold. Tuples and numpy's arrays become lists."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, float) and not math.isfinite(value):
        raise Fault(place, f"{shown(value)} is not a finite number")
    if isinstance(value, str | int | float):
        return value if type(value) in (str, int, float) else json.loads(json.dumps(value))  # as an enum
    if depth >= limits.NESTING:
        raise Fault(place[:80], f"an attribute is nested more than {limits.NESTING} deep")
    if isinstance(value, list | tuple):
        return [_plain(item, f"{place}[{i}]", depth + 1) for i, item in enumerate(value)]
    if isinstance(value, dict) and all(isinstance(key, str | int | float | None) for key in value):
        names = [_plain(key, place) if isinstance(key, str) else json.dumps(key) for key in value]
        if len(set(names)) < len(names):
            raise Fault(place, "two keys are the same as text")
        sign = "." if depth else ", "
        return {
            name: _plain(item, place + sign + name, depth + 1) for name, item in zip(names, value.values())
        }
    if hasattr(value, "tolist"):
        return _plain(value.tolist(), place, depth + 1)
    raise Fault(place, "an attribute cannot be written as JSON")


def in_nodes(problems: list[Problem], node_of: dict[str, Any]) -> list[Problem]:
    """The same problems, naming the graph's own nodes in place of their ids."""
    return [
        replace(
            problem,
            edges=tuple((node_of.get(u, u), node_of.get(v, v)) for u, v in problem.edges),
            vertices=tuple(node_of.get(v, v) for v in problem.vertices),
        )
        for problem in problems
    ]


def with_nodes_of(graph: nx.Graph[Any], part: G) -> G:
    """Give an empty graph all the nodes and the settings of another."""
    part.add_nodes_from(graph.nodes(data=True))
    if settings.KEY in graph.graph:
        part.graph[settings.KEY] = deepcopy(graph.graph[settings.KEY])
    return part
