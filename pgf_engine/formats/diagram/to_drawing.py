"""Turn a diagram into a drawing.

A file of ours has exact data in the attribute "pgf", called `own` here. Another program may have edited the
file since, so that data counts only where it agrees with what the file shows.
"""

import html
import re
from typing import Any

from pgf_engine.drawing.route import Point
from pgf_engine.drawing.style import PLAIN_VERTEX, VERTEX_SIZES
from pgf_engine.figure.palette import LIGHT
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.builder import GraphBuilder, number_in
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.values import (
    Fault,
    JsonObject,
    as_id,
    as_number,
    as_object,
    compact,
    parse_json,
    shown,
)
from pgf_engine.formats.diagram.edge_routes import Router, coincide
from pgf_engine.formats.diagram.from_drawing import YED_SHAPES, scaled, shown_label
from pgf_engine.formats.diagram.model import Diagram, Node
from pgf_engine.wording import counted

_SHAPES = {name: ours for ours, theirs in YED_SHAPES.items() for name in (ours, theirs)} | {
    **dict.fromkeys(("rect", "box", "roundrectangle", "round_rectangle", "roundedrect"), "square"),
    **{"oval": "circle", "rhomb": "diamond"},
}


def assemble(diagram: Diagram) -> Record:
    """The graph that a diagram shows, with notes on what was left out. Raise Fault for what is malformed."""
    graph, own = GraphBuilder(diagram.notes), _take_own(diagram.data, diagram.place)
    graph.directed = diagram.directed
    scale = as_number(own.pop("scale", 1), f"{diagram.place}, scale", 1e-101, 1e101)
    extra = as_object(own.pop("file", {}), f"{diagram.place}, file")
    of_graph = _attributes(diagram.data, own, diagram.place)
    graph.style(compact(own), diagram.place)
    pixels_per_point = scale * own.get("unit", 1)

    nodes = _without_groups(diagram, graph)
    owns = [_take_own(node.data, node.place) for node in nodes]
    ids = _vertex_ids(nodes, owns)
    for node, settled in zip(nodes, owns):
        v = ids[node.id]
        point = _point(node, scale, ours=bool(own or settled))
        if settled and own:
            _update_size(node, settled, pixels_per_point)
        _update_looks(node, settled, graph)
        label, kept = _label(node, settled), _attributes(node.data, settled, node.place)
        graph.vertex(v, point, node.place, label=label, own=compact(settled), extra=kept)

    router = Router(graph, scale, {node.id: (ids[node.id], node) for node in nodes}, diagram.links)
    for link in diagram.links:
        settled = _take_own(link.data, link.place)
        pieces = router.pieces(link, settled.pop("path", None))
        if link.data.get("part") in ("forest", "planar"):
            del link.data["part"]
        if not own and _colour(link.colour) not in (None, "#000000"):
            graph.leave_out("edge colour")
        ends, kept = (ids[link.source], ids[link.target]), _attributes(link.data, settled, link.place)
        graph.edge(*ends, link.place, pieces=pieces, own=compact(settled), extra=kept)

    if count := sum(bool(link.shape and link.shape.approximate) for link in diagram.links):
        graph.notes.append(f"{counted(count, 'Bézier edge')} with many bends may run differently in yEd")
    if count := sum("label" in link.data for link in diagram.links):
        graph.notes.append(f"Kept as attributes, but not shown: {counted(count, 'edge label')}")
    for noun, times in diagram.left_out.items():
        graph.leave_out(noun, times)
    return graph.record(extra | ({"graph": of_graph} if of_graph else {}))


def _take_own(data: JsonObject, place: str) -> JsonObject:
    """Remove our attribute "pgf" from `data`, and return it parsed."""
    if settings.KEY not in data:
        return {}
    place = f"{place}, {settings.KEY}"
    try:
        return as_object(parse_json(str(data.pop(settings.KEY)), one_line=True), "")
    except Fault as fault:
        raise Fault(place, fault.cause) from fault


def _attributes(data: JsonObject, own: JsonObject, place: str) -> JsonObject:
    """An element's attributes to keep: the plain ones, and those that travelled in our JSON.

    The plain ones come first, and win if a name is in both.
    """
    return data | as_object(own.pop("extra", {}), f"{place}, extra") | data


def _without_groups(diagram: Diagram, graph: GraphBuilder) -> list[Node]:
    """The nodes that become vertices: all but the groups at which no edge ends. Ids are checked here."""
    known = set[str]()
    for node in diagram.nodes:
        if node.id in known:
            raise Fault(node.place, f"two nodes have the id {shown(node.id)}")
        known.add(node.id)
    ends = set[str]()
    for link in diagram.links:
        for end in (link.source, link.target):
            if end not in known:
                raise Fault(link.place, f"an edge ends at {shown(end)}, but no node has that id")
            ends.add(end)
    nodes = [node for node in diagram.nodes if not node.group or node.id in ends]
    graph.leave_out("group frame", len(diagram.nodes) - len(nodes))
    if count := sum(node.group for node in nodes):
        graph.notes.append(f"A group at which an edge ends became a vertex ({counted(count, 'group')})")
    return nodes


def _vertex_ids(nodes: list[Node], owns: list[JsonObject]) -> dict[str, str]:
    """Map each node's id in the file to a distinct vertex id.

    yEd renumbers the nodes when it saves, so the id in our JSON goes first. A copy of a node has the same
    JSON, so only the first node with that id gets it.
    """
    holders: dict[str, str] = {}
    for node, own in zip(nodes, owns):
        if "id" in own:
            own["id"] = as_id(own["id"], f"{node.place}, id")
            holders.setdefault(own["id"], node.id)
    placed = set(holders.values())
    for node in nodes:
        if node.id not in placed:
            v, number = node.name or node.id, 1
            while v in holders:
                number += 1
                v = f"{node.name or node.id}_{number}"
            holders[v] = node.id
    return {node_id: v for v, node_id in holders.items()}


def _point(node: Node, scale: float, ours: bool) -> Point | None:
    """A node's position in the drawing: our exact x and y if it was not moved, and else its centre."""
    if node.centre is None:
        return _take_plain_point(node)
    exact = _take_plain_point(node) if ours else None
    return (
        exact if exact and coincide([scaled(exact, scale)], [node.centre]) else scaled(node.centre, 1 / scale)
    )


def _take_plain_point(node: Node) -> Point | None:
    """Remove and return a position that is given as attributes: x and y, pos, or position."""
    names = {name.lower(): name for name in node.data}
    values: Any = None
    if "x" in names and "y" in names:
        values = node.data.pop(names["x"]), node.data.pop(names["y"])
    elif name := names.get("pos") or names.get("position"):
        given = node.data[name]
        pair = re.split(r"[\s,]+", given.strip("()[]! ")) if isinstance(given, str) else given
        if isinstance(pair, list) and len(pair) == 2 and all(re.match(r"[-+.]*\d", str(n)) for n in pair):
            values = pair
            del node.data[name]
    if values is None:
        return None
    return number_in(str(values[0]), f"{node.place}, x"), number_in(str(values[1]), f"{node.place}, y")


def _label(node: Node, own: JsonObject) -> str | None:
    """A node's label: our exact one if the text shown is unchanged, and else that text without its HTML."""
    v, exact = own.pop("id", None), own.pop("label", None)
    if node.label is None:
        name = node.data.get("name")  # igraph's word for it
        return name if isinstance(name, str) else None
    if (written := v if exact is None else str(exact)) is not None and shown_label(written) == node.label:
        return written
    if node.label.lower().startswith("<html>"):
        return " ".join(html.unescape(re.sub("<[^<>]*>", "", re.sub("(?i)<br/?>", " ", node.label))).split())
    return node.label


def _update_size(node: Node, own: JsonObject, pixels_per_point: float) -> None:
    """Put a node's size into our settings, if it was resized since we wrote it."""
    written = as_number(own.get("size", PLAIN_VERTEX.size), f"{node.place}, size") * pixels_per_point
    if min(node.size) > 0 and not coincide([node.size], [(written, written)]):
        own["size"] = min(max(min(node.size) / pixels_per_point, VERTEX_SIZES[0]), VERTEX_SIZES[1])


def _update_looks(node: Node, own: JsonObject, graph: GraphBuilder) -> None:
    """Put the shape and colour that the file shows into our settings."""
    if shape := _SHAPES.get((node.shape or "").lower()):
        own["shape"] = shape
    elif node.shape:
        graph.leave_out("node shape")
    colour = _colour(node.colour)
    if node.colour and not colour:
        graph.leave_out("node colour")
    elif colour and colour != str(own.get("colour", LIGHT.ink)).lower():
        own["colour"] = colour


def _colour(text: str | None) -> str | None:
    """A colour as #rrggbb, without the opacity that yEd may append. None if it is in another form."""
    match = re.fullmatch("(#[0-9a-f]{6})(?:[0-9a-f]{2})?", (text or "").strip().lower())
    return match[1] if match else None
