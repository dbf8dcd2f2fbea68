"""What we keep in an object's `custom` attribute, which Ipe saves and copies with the object.

Ipe rounds the figure to six digits, so the exact coordinates are here too. They count only while
the object still lies where they say.
"""

import json
import zlib
from dataclasses import dataclass
from urllib.parse import quote, unquote

from pgf_engine.drawing.model import Drawing, Ends
from pgf_engine.drawing.route import Point
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.values import (
    Fault,
    JsonObject,
    as_id,
    as_list,
    as_number,
    as_object,
    as_point,
    compact,
    parse_json,
)
from pgf_engine.formats.common.xml_tree import Element

_PREFIX = "pgf:"
DECORATION = _PREFIX + "{}"
"""For all that is no part of the graph, such as a crossing mark, a kite or the legend."""


@dataclass(frozen=True, slots=True)
class OwnVertex:
    """What we stored with a vertex's mark: its id, exact point, label and settings, and the unit."""

    id: str
    point: Point
    unit: float
    label: str | None
    drawn: str
    """The shape and colour that its mark had, which depend on the view."""
    settings: JsonObject


@dataclass(frozen=True, slots=True)
class OwnEdge:
    """What we stored with an edge's path. `key` gives the order of the edges, and `settings` is JSON text."""

    ends: Ends
    key: float
    via: list[Point]
    """Its bends and control points."""
    settings: str


@dataclass(frozen=True, slots=True)
class OwnLabel:
    """What we stored with a label's text: its vertex, and the checksum of the text as we wrote it."""

    vertex: str
    checksum: float


def for_vertex(drawing: Drawing, v: str, drawn: str) -> str:
    vertex, unit = drawing.vertices[v], drawing.style.unit
    return _encoded(
        {"id": v, "at": vertex.point, "unit": None if unit == 1 else unit, "label": vertex.label}
        | {"drawn": drawn, "settings": settings.of_vertex(vertex) or None}
    )


def for_edge(drawing: Drawing, key: int) -> str:
    (source, target), own = drawing.edges[key].ends, settings.of_edge(drawing, key)
    via = [point for piece in drawing.pieces(key) for point in piece[1:]][:-1]
    return _encoded({"from": source, "to": target, "key": key, "via": via or None, "settings": own or None})


def for_label(v: str, source: str) -> str:
    return _encoded({"of": v, "checksum": checksum(source)})


def for_drawing(drawing: Drawing) -> str:
    """The drawing's settings, encoded. A page has no `custom`, so they go into a layer's `data`."""
    return _encoded(settings.of_drawing(drawing))


def checksum(source: str) -> int:
    """A checksum of a label's TeX, which tells whether it was edited in Ipe."""
    return zlib.crc32(source.strip().encode())


def _encoded(fields: JsonObject) -> str:
    # Ipe writes this attribute back without escaping it, so it must hold none of " & < >.
    text = json.dumps({k: v for k, v in fields.items() if v is not None}, separators=(",", ":"))
    return _PREFIX + quote(text, safe='"{}[]:,+#$\\^ ').replace('"', "'")


def fields_in(element: Element, attribute: str = "custom") -> JsonObject | None:
    """Decode our data in an element's attribute.

    It is None if the attribute is missing or somebody else's, and empty for a DECORATION.
    """
    text = element.attributes.get(attribute, "")
    if not text.startswith(_PREFIX):
        return None
    try:
        return as_object(parse_json(unquote(text.removeprefix(_PREFIX).replace("'", '"'))), "")
    except Fault as fault:
        raise Fault(f"{element.place}, {attribute}", fault.cause) from fault


def own_vertex(fields: JsonObject, place: str) -> OwnVertex:
    return OwnVertex(
        as_id(fields.get("id"), f"{place}, id"),
        as_point(fields.get("at"), f"{place}, at"),
        settings.OF_DRAWING["unit"](fields.get("unit", 1), f"{place}, unit"),
        as_id(fields["label"], f"{place}, label") if "label" in fields else None,
        str(fields.get("drawn")),
        as_object(fields.get("settings", {}), f"{place}, settings"),
    )


def own_edge(fields: JsonObject, place: str) -> OwnEdge:
    return OwnEdge(
        (as_id(fields.get("from"), f"{place}, from"), as_id(fields.get("to"), f"{place}, to")),
        as_number(fields.get("key"), f"{place}, key"),
        [as_point(point, f"{place}, via") for point in as_list(fields.get("via", []), f"{place}, via")],
        compact(fields.get("settings", {})),
    )


def own_label(fields: JsonObject, place: str) -> OwnLabel:
    return OwnLabel(
        as_id(fields.get("of"), f"{place}, of"), as_number(fields.get("checksum"), f"{place}, checksum")
    )
