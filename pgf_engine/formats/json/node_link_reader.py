"""Drawings from lists of nodes and edges: our own files, GEG, and networkx's."""

from dataclasses import replace
from typing import Any

from pgf_engine import limits
from pgf_engine.analysis.content import analyse
from pgf_engine.drawing.model import BareGraph, Edge, Vertex
from pgf_engine.drawing.style import SHAPES
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.attributes import EdgeMaker, vertex_from
from pgf_engine.formats.common.builder import DIRECTED
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.values import (
    Fault,
    JsonObject,
    as_list,
    as_number,
    as_object,
    as_point,
    node_id,
    shown,
)
from pgf_engine.formats.json.networkx_dialect import adjacency_edges, graph_attributes, placed_by_pos
from pgf_engine.formats.json.versions import migrated
from pgf_engine.wording import counted

FORMAT_NAME = "pgf-editor"
# Written for other programs, and worked out afresh from the geometry.
DERIVED_KEYS = ("directed", "multigraph", "rotation", "crossings", "problems")


def read_node_link(document: JsonObject) -> Record:
    """Read a graph from a JSON object that lists its nodes and edges.

    networkx's `pos` is used only if it gives a drawing with no problems. It is often a mere layout, which
    must not bar the commands that need no drawing.
    """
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
    rest, changes = dict(document), list[str]()
    native = rest.get("format") == FORMAT_NAME
    if native:
        del rest["format"]
        rest, changes = migrated(rest, rest.pop("version", None))
    by_adjacency = "adjacency" in rest and rest.keys().isdisjoint(("edges", "links"))
    if by_adjacency:
        rest["graph"] = graph_attributes(rest.get("graph", {}))
    graph = as_object(rest.get("graph", {}), "graph")
    directed = rest.get("directed") is True or graph.get("directed") is True
    notes = [*changes, *[DIRECTED] * directed]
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
    maker = EdgeMaker(vertices)
    edges = [_edge(entry, place, native, vertices, maker) for place, entry in entries]
    if maker.extended:
        notes.append(
            f"{counted(maker.extended, 'path end')} missed the vertex, and got a straight piece to it"
        )

    style = settings.take_settings(rest, settings.OF_DRAWING, "")
    if bare:
        return Record(
            BareGraph(settings.drawing_with(vertices, edges, {"unit": 1.0} | style, rest)), tuple(notes)
        )
    return Record(settings.drawing_with(vertices, edges, style, rest), tuple(notes), native)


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
    shape = node.pop("shape") if not native and node.get("shape") in SHAPES else None
    chosen = isinstance(own := node.get(settings.KEY), dict) and "shape" in own
    vertex = vertex_from(point, node, place)
    return v, replace(vertex, style=replace(vertex.style, shape=shape)) if shape and not chosen else vertex


def _edge(value: Any, place: str, native: bool, vertices: dict[str, Vertex], maker: EdgeMaker) -> Edge:
    entry, ends = as_object(value, place), []
    for end in ("source", "target"):
        ends.append(v := node_id(entry.pop(end, None), f"{place}.{end}"))
        if v not in vertices:
            raise Fault(f"{place}.{end}", f"no vertex has the id {shown(v)}")
    if not native:
        entry.pop("polyline", None)
    return maker.edge_from(ends[0], ends[1], entry, place)
