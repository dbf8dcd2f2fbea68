"""GraphML with yEd's graphics, and plain attributes for other programs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Drawing
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.shown_looks import NONE, heads_of
from pgf_engine.formats.common.values import JsonObject
from pgf_engine.formats.common.xml_tree import xml_text
from pgf_engine.formats.diagram.from_drawing import diagram_of, file_ids, printable
from pgf_engine.formats.diagram.model import YED_DASHES, Link, Node

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://graphml.graphdrawing.org/xmlns
    http://www.yworks.com/xml/schema/graphml/1.1/ygraphml.xsd">
  <key id="shape" for="node" yfiles.type="nodegraphics"/>
  <key id="line" for="edge" yfiles.type="edgegraphics"/>"""


def write(analysis: DrawingAnalysis, _: Looks) -> bytes:
    drawing = analysis.drawing
    types = _column_types(drawing)
    diagram = diagram_of(analysis, lambda domain, name, _: (domain, name) in types)
    ids = file_ids(drawing.ids())
    types |= {("node", "x"): "double", ("node", "y"): "double", ("node", "label"): "string"}
    types |= {("edge", "part"): "string"} | {(d, settings.KEY): "string" for d in ("graph", "node", "edge")}
    keys: dict[tuple[str, str], str] = {}

    def data(domain: str, values: JsonObject) -> Iterator[str]:
        for name, value in values.items():
            key = keys.setdefault((domain, name), f"d{len(keys)}")
            text = str(value).lower() if isinstance(value, bool) else xml_text(str(value))
            yield f'{"    " if domain == "graph" else "      "}<data key="{key}">{text}</data>'

    body = [*data("graph", diagram.data)]
    for node in diagram.nodes:
        # After the graphics, from which networkx would take the corner as x and y.
        plain = dict(zip("xy", drawing.point(node.id))) | {"label": node.label} | node.data
        body.append(f'    <node id="{xml_text(ids[node.id])}">')
        body += [_shape(node, drawing.style.labels), *data("node", plain), "    </node>"]
    for link in diagram.links:
        body.append(f'    <edge source="{xml_text(ids[link.source])}" target="{xml_text(ids[link.target])}">')
        body += [_line(link), *data("edge", link.data), "    </edge>"]
    declared = [
        f'  <key id="{key}" for="{domain}" attr.name="{xml_text(name)}" attr.type="{types[domain, name]}"/>'
        for (domain, name), key in keys.items()
    ]
    lines = [
        _HEAD,
        *declared,
        '  <graph id="G" edgedefault="undirected">',
        *body,
        "  </graph>",
        "</graphml>\n",
    ]
    return "\n".join(lines).encode()


def _column_types(drawing: Drawing) -> dict[tuple[str, str], str]:
    """The GraphML type of each attribute whose values all fit one, keyed by kind of owner and name."""
    of_graph = drawing.extra.get("graph")
    owners: dict[str, list[Mapping[str, Any] | None]] = {
        "graph": [of_graph if isinstance(of_graph, dict) else None],
        "node": [vertex.extra for vertex in drawing.vertices.values()],
        "edge": [edge.extra for edge in drawing.edges.values()],
    }
    found = defaultdict[tuple[str, str], set[str]](set)
    for domain, extras in owners.items():
        for extra in extras:
            for name, value in (extra or {}).items():
                found[domain, name].add(_type_of(value) if _type_of(name) else "")
    widened = {frozenset({"int", "long"}): "long", frozenset({"int", "double"}): "double"}
    types = {
        column: min(kinds) if len(kinds) == 1 else widened.get(frozenset(kinds))
        for column, kinds in found.items()
    }
    return {column: kind for column, kind in types.items() if kind}


def _type_of(value: Any) -> str:
    """The GraphML type that holds a value exactly, or "" if none does."""
    if type(value) is int:
        return "int" if abs(value) < 2**31 else "long" if abs(value) < 2**63 else ""
    if isinstance(value, str):
        return "string" if value.strip() and printable(value) == value else ""
    return {bool: "boolean", float: "double"}.get(type(value), "")


def _shape(node: Node, labelled: bool) -> str:
    assert node.centre
    (x, y), (width, height) = node.centre, node.size
    model, position = ("internal", "c") if node.label_inside else ("eight_pos", "ne")
    label = f'modelName="{model}" modelPosition="{position}" fontSize="12" visible="{str(labelled).lower()}"'
    label += f' textColor="{node.label_colour}"' if node.label_colour else ""
    return f"""      <data key="shape">
        <y:ShapeNode>
          <y:Geometry x="{x - width / 2}" y="{y - height / 2}" width="{width}" height="{height}"/>
          <y:Fill color="{node.colour}" transparent="false"/>
          <y:BorderStyle color="{node.border}" type="line" width="1.0"/>
          <y:NodeLabel {label}>{xml_text(node.label or "")}</y:NodeLabel>
          <y:Shape type="{node.shape}"/>
        </y:ShapeNode>
      </data>"""


def _line(link: Link) -> str:
    assert link.shape
    points = "".join(f'<y:Point x="{x}" y="{y}"/>' for x, y in link.shape.points)
    line = link.line
    source, target = ("standard" if has_head else "none" for has_head in heads_of(line.arrow))
    label = f"\n          <y:EdgeLabel>{xml_text(link.label)}</y:EdgeLabel>" if link.label else ""
    return f"""      <data key="line">
        <y:PolyLineEdge>
          <y:Path sx="0.0" sy="0.0" tx="0.0" ty="0.0">{points}</y:Path>
          <y:LineStyle color="{line.colour}" type="{YED_DASHES[line.dash or NONE]}" width="{line.width}"/>
          <y:Arrows source="{source}" target="{target}"/>{label}
          <y:BendStyle smoothed="false"/>
        </y:PolyLineEdge>
      </data>"""
