"""A drawing as a diagram. What other programs cannot hold travels as JSON in the attribute "pgf"."""

import json
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pgf_engine import limits
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.route import STRAIGHT, Piece, Point
from pgf_engine.figure.views.choice import styler_for_data
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.shown_looks import written_line
from pgf_engine.formats.common.values import JsonObject
from pgf_engine.formats.diagram.edge_shapes import EdgeShape
from pgf_engine.formats.diagram.model import Diagram, Link, Node
from pgf_engine.geometry.svg_path import path_data
from pgf_engine.geometry.vectors import point_on

YED_SHAPES = {"circle": "ellipse", "square": "rectangle", "diamond": "diamond", "triangle": "triangle"}
_CURVE_STEPS = 16
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# The reader gives these names a meaning, in any case of letters.
_RESERVED = {
    "graph": {settings.KEY},
    "node": {settings.KEY, "label", "x", "y"},
    "edge": {settings.KEY, "part", "bends"},
}

Fits = Callable[[str, str, Any], bool]
"""Whether a format can hold, for a "graph", "node" or "edge", an attribute with this name and value."""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def shown_label(text: str) -> str:
    """A label as it is written for yEd to show.

    yEd renders one that starts with <html>, unless a zero-width space stands before it.
    """
    text = printable(text).strip()
    return "\u200b" + text if text.lower().startswith("<html") else text


def shown_bends(pieces: Sequence[Piece], scale: float) -> tuple[Point, ...]:
    """The bends, in pixels, of the polyline that stands for a curve in the file.

    None of yEd's own kinds of curve is known to follow ours.
    """
    points: list[Point] = []
    for piece in pieces:
        if len(piece) == 4:
            points += (point_on(piece, step / _CURVE_STEPS) for step in range(1, _CURVE_STEPS))
        points.append(piece[-1])
    return tuple(scaled(point, scale) for point in points[:-1])


def scaled(point: Point, scale: float) -> Point:
    return point[0] * scale, point[1] * scale


def file_ids(ids: Sequence[str]) -> dict[str, str]:
    """The id to write for each vertex: its own, or n0, n1, … for all if any id would not survive.

    An id must be printable and not empty, and networkx takes [] for a list.
    """
    usable = all(v and printable(v) == v and v not in ("[]", "()") for v in ids)
    return {v: v if usable else f"n{index}" for index, v in enumerate(ids)}


def diagram_of(analysis: DrawingAnalysis, fits: Fits) -> Diagram:
    """The diagram to write for a drawing. Each node has the id of its vertex."""
    drawing, style = analysis.drawing, analysis.drawing.style
    scale, styler = _scale(drawing), styler_for_data(analysis)

    def data(domain: str, own: JsonObject, extra: Mapping[str, Any] | None) -> JsonObject:
        """The attributes to write: those of `extra` that the format can hold, and the rest in our JSON."""
        plain, other = JsonObject(), JsonObject()
        for name, value in (extra or {}).items():
            is_taken = name.lower() in _RESERVED[domain] or (name == "label" and name in own)
            fitting = not is_taken and fits(domain, name, value)
            (plain if fitting else other)[name] = value
        own = own | ({"extra": other} if other else {})
        return plain | ({settings.KEY: json.dumps(own)} if own else {})

    rest, of_graph = dict(drawing.extra), None
    if isinstance(rest.get("graph"), dict):
        of_graph = rest.pop("graph")
    own = settings.of_drawing(drawing) | {"scale": scale} | ({"file": rest} if rest else {})
    diagram = Diagram(data=data("graph", own, of_graph))

    for v in drawing.ids():
        vertex = drawing.vertices[v]
        label = shown_label(v if vertex.label is None else vertex.label)
        own = {"id": v} | settings.of_vertex(vertex)
        if vertex.label not in (None, label):
            own["label"] = vertex.label
        mark, inside = styler.vertex_mark(v), vertex.style.label_inside
        if mark.size != vertex.style.size:
            own["grown"] = mark.size
        side = mark.size * style.unit * scale
        node = Node(v, "", data("node", own, vertex.extra), scaled(vertex.point, scale), (side, side), label)
        node.shape, node.colour, node.label_inside = YED_SHAPES[mark.shape], mark.fill, inside
        node.border = mark.outline if inside or vertex.style.outline else mark.fill
        node.label_colour = text.colour if inside and (text := styler.label(v)) else None
        diagram.nodes.append(node)

    shown, pens = analysis.shown, settings.of_style(style)
    forest = shown.forest if shown.split else None
    for key, edge in sorted(drawing.edges.items()):
        pieces, own = drawing.pieces(key), settings.of_undirected_edge(drawing, key)
        if edge.route != STRAIGHT:
            own["path"] = path_data(pieces)
        part = None if forest is None or key in shown.aside else "forest" if key in forest else "planar"
        values = ({"part": part} if part else {}) | data("edge", own, edge.extra)
        line = written_line(own, part, pens)
        if part and (pen := styler.edge_pen(key)):
            line.colour, line.width = pen.colour, pen.width
        shape = EdgeShape(shown_bends(pieces, scale))
        diagram.links.append(Link(*edge.ends, "", values, shape, line, shown_label(edge.label or "")))
    return diagram


def _scale(drawing: Drawing) -> float:
    """Pixels per unit of the drawing.

    It makes a point 1 to 2 pixels long, and is a power of two, so that scaling rounds nothing.
    """
    scale = 2.0 ** math.ceil(-math.log2(drawing.style.unit))
    points = [vertex.point for vertex in drawing.vertices.values()]
    points += (point for key in drawing.edges for piece in drawing.pieces(key) for point in piece)
    reach = max((abs(number) for point in points for number in point), default=0.0)
    return scale if reach * scale <= limits.COORDINATE else 1.0
