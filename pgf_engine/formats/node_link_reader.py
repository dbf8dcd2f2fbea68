"""Drawings from lists of nodes and edges: our own files, GEG, and networkx's."""

import math
from dataclasses import replace
from typing import Any

from pgf_engine import limits
from pgf_engine.analysis import analyse
from pgf_engine.drawing.model import BareGraph, Drawing, Edge, Vertex
from pgf_engine.drawing.problem import counted
from pgf_engine.drawing.route import STRAIGHT, Piece, Point, Route, reversed_pieces
from pgf_engine.drawing.style import PLAIN_VERTEX, SHAPES, DrawingStyle, VertexStyle
from pgf_engine.formats import settings
from pgf_engine.formats.importing import DIRECTED
from pgf_engine.formats.json_values import (
    Fault,
    JsonObject,
    as_list,
    as_number,
    as_object,
    as_point,
    is_whole,
    shown,
    wrong,
)
from pgf_engine.formats.networkx_json import adjacency_edges, graph_attributes, node_id, placed_by_pos
from pgf_engine.formats.record import Record
from pgf_engine.geometry.scale import natural_unit
from pgf_engine.geometry.svg_path import parse_subpaths
from pgf_engine.geometry.vectors import box_of, diagonal

FORMAT_NAME = "pgf-editor"
VERSION = 1
# Written for other programs, and worked out afresh from the geometry.
DERIVED_KEYS = ("directed", "multigraph", "rotation", "crossings", "problems")
PATH_ROUNDING = 1e-3  # of a path's size: an end that misses its vertex by less is moved there


def read_node_link(document: JsonObject) -> Record:
    """networkx's `pos` is often a mere layout, which must not bar the commands that need no drawing."""
    record = _read(document)
    if not (isinstance(record.content, BareGraph) and any("pos" in node for node in document["nodes"])):
        return record
    try:
        placed = _read(document | {"nodes": placed_by_pos(document["nodes"])})
    except Fault as fault:
        cause = f"{fault.place}: {fault.cause}"
    else:
        if not (problems := analyse(placed.require()).problems):
            return placed
        cause = f'{problems[0].message}. To read that drawing anyway, rename "pos" to "position"'
    return replace(record, notes=(*record.notes, f'The coordinates in "pos" were left out. {cause}'))


def _read(document: JsonObject) -> Record:
    rest = dict(document)
    native = rest.get("format") == FORMAT_NAME
    if native:
        del rest["format"]
        _check_version(rest.pop("version", None))
    by_adjacency = "adjacency" in rest and rest.keys().isdisjoint(("edges", "links"))
    if by_adjacency:
        rest["graph"] = graph_attributes(rest.get("graph", {}))
    graph = as_object(rest.get("graph", {}), "graph")
    directed = rest.get("directed") is True or graph.get("directed") is True
    notes = [DIRECTED] if directed else []
    for key in DERIVED_KEYS:
        rest.pop(key, None)

    nodes = as_list(rest.pop("nodes", None), "nodes")
    if len(nodes) > limits.VERTICES:
        raise Fault("nodes", f"{len(nodes):,} vertices are past the limit of {limits.VERTICES:,}")
    # With no coordinates at all it is a graph without a drawing, which is enough for some commands.
    bare = bool(nodes) and all(
        isinstance(node, dict) and not {"x", "y", "position"} & node.keys() for node in nodes
    )
    nodes = [node | {"x": 0, "y": 0} for node in nodes] if bare else nodes
    vertices: dict[str, Vertex] = {}
    for index, node in enumerate(nodes):
        v, vertex = _vertex(node, f"nodes[{index}]", native)
        if v in vertices:
            raise Fault(
                f"nodes[{index}].id", f"{shown(v)} is already the id of nodes[{list(vertices).index(v)}]"
            )
        vertices[v] = vertex

    if by_adjacency:
        entries = adjacency_edges(rest.pop("adjacency"), list(vertices), directed)
    else:
        name = "links" if "links" in rest and "edges" not in rest else "edges"
        entries = ((f"{name}[{i}]", entry) for i, entry in enumerate(as_list(rest.pop(name, None), name)))
    reader = _EdgeReader(vertices, native)
    edges = [reader.edge(entry, place) for place, entry in entries]
    if reader.extended:
        notes.append(
            f"{counted(reader.extended, 'path end')} missed the vertex, and got a straight piece to it"
        )

    style = settings.take_settings(rest, settings.OF_DRAWING, "")
    drawing = Drawing(vertices, edges, DrawingStyle(**style), rest)
    if bare:
        return Record(BareGraph(drawing), tuple(notes))
    if "unit" not in style:
        drawing.style = replace(drawing.style, unit=natural_unit(drawing))
    return Record(drawing, tuple(notes), native)


def _check_version(version: Any) -> None:
    if not is_whole(version) or version < 1:
        raise wrong(version, "version", "a whole number from 1")
    if version > VERSION:
        raise Fault(
            "version",
            f"the file has format version {version}, from a newer PGF Editor; this one reads up to {VERSION}",
        )


def _vertex(value: Any, place: str, native: bool) -> tuple[str, Vertex]:
    node = as_object(value, place)
    v = node_id(node.pop("id", None), f"{place}.id")
    if "position" in node and not native:
        point = as_point(node.pop("position"), f"{place}.position")
        node.pop("x", None)
        node.pop("y", None)
    elif "x" in node or "y" in node:
        point = as_number(node.pop("x", None), f"{place}.x"), as_number(node.pop("y", None), f"{place}.y")
    else:
        raise Fault(place, f'vertex {shown(v)} has no coordinates: give it "x" and "y"')
    label = node.pop("label", None)
    if isinstance(label, bool | dict | list):
        raise wrong(label, f"{place}.label", "text")
    style = settings.take_settings(node, settings.OF_VERTEX, place)
    offset, colour_list = style.pop("label_offset", None), style.pop("list", None)
    if not native and node.get("shape") in SHAPES:
        style.setdefault("shape", node.pop("shape"))
    looks = VertexStyle(**style) if style else PLAIN_VERTEX
    return v, Vertex(point, None if label is None else str(label), offset, looks, node or None, colour_list)


class _EdgeReader:
    def __init__(self, vertices: dict[str, Vertex], native: bool) -> None:
        self._vertices, self._native = vertices, native
        self.extended = 0

    def edge(self, value: Any, place: str) -> Edge:
        entry = as_object(value, place)
        source, target = (self._end(entry.pop(end, None), f"{place}.{end}") for end in ("source", "target"))
        route, path = STRAIGHT, entry.pop("path", None)
        if path not in (None, "") and (pieces := _path_pieces(path, f"{place}.path")):
            route = self._route(pieces, self._vertices[source].point, self._vertices[target].point)
        entry.pop("part", None)
        if not self._native:
            entry.pop("polyline", None)
        pin = settings.take_settings(entry, settings.OF_EDGE, place).get("pin")
        return Edge(source, target, route, pin, entry or None)

    def _end(self, value: Any, place: str) -> str:
        v = node_id(value, place)
        if v not in self._vertices:
            raise Fault(place, f"no vertex has the id {shown(v)}")
        return v

    def _route(self, pieces: list[Piece], start: Point, end: Point) -> Route:
        first, last = pieces[0][0], pieces[-1][-1]
        if (first, last) != (start, end):
            if math.dist(first, end) + math.dist(last, start) < math.dist(first, start) + math.dist(
                last, end
            ):
                pieces, first, last = reversed_pieces(pieces), last, first
            slack = PATH_ROUNDING * diagonal(box_of(point for piece in pieces for point in piece))
            lead_in: list[Piece] = [(start, first)] if math.dist(start, first) > slack else []
            lead_out: list[Piece] = [(last, end)] if math.dist(last, end) > slack else []
            self.extended += len(lead_in) + len(lead_out)
            pieces = lead_in + pieces + lead_out
        return STRAIGHT if len(pieces) == 1 and len(pieces[0]) == 2 else Route.of(pieces)


def _path_pieces(path: Any, place: str) -> list[Piece]:
    if not isinstance(path, str):
        raise wrong(path, place, "an SVG path as text")
    try:
        subpaths = parse_subpaths(path)
    except ValueError as error:
        raise Fault(place, f"{shown(path)} {error}") from error
    if len(subpaths) > 1:
        raise Fault(place, f"the path falls into {len(subpaths)} separate parts, but an edge is one line")
    pieces = subpaths[0] if subpaths else []
    for piece in pieces:
        for point in piece:
            as_point(point, place)
    return pieces
