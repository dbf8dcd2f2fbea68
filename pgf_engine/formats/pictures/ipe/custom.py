"""What we keep in an object's `custom` attribute, which Ipe saves and copies with the object.

Ipe rounds the figure to six digits, so the exact coordinates are here too. They count only while
the object still lies where they say.
"""

import json
from dataclasses import dataclass
from urllib.parse import quote, unquote

from pgf_engine.drawing.annotations import Annotation, TextAnnotation
from pgf_engine.drawing.model import Drawing, Ends
from pgf_engine.drawing.route import Point
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.annotation_settings import as_annotation
from pgf_engine.formats.common.values import (
    Fault,
    JsonObject,
    as_id,
    as_list,
    as_number,
    as_object,
    as_point,
    given,
    parse_json,
)
from pgf_engine.formats.common.xml_tree import Element
from pgf_engine.formats.pictures.tex.reopening import checksum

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
    """What we stored with an edge's path. `key` gives the order of the edges."""

    ends: Ends
    key: float
    via: list[Point]
    """Its bends and control points."""
    settings: JsonObject


@dataclass(frozen=True, slots=True)
class OwnLabel:
    """What we stored with a label's text: its vertex, and the checksum of the text as we wrote it."""

    vertex: str
    checksum: float


@dataclass(frozen=True, slots=True)
class OwnAnnotation:
    """What we stored with the text or the path of an annotation."""

    rank: float
    settings: JsonObject
    stored: Annotation
    """What the settings describe."""
    unit: float
    drawn: JsonObject
    """The colours that it had, which depend on the palette."""
    continues: bool


def for_vertex(drawing: Drawing, v: str, drawn: str, unit: float) -> str:
    """`unit` is the length of one of Ipe's points in the drawing's coordinates."""
    vertex = drawing.vertices[v]
    return _encoded(
        {"id": v, "at": vertex.point, "unit": None if unit == 1 else unit, "label": vertex.label}
        | {"drawn": drawn, "settings": settings.of_vertex(vertex) or None}
    )


def for_edge(drawing: Drawing, key: int, is_labelled: bool, cut: JsonObject) -> str:
    """A label that is on the page is stored with its text, and so goes if that is deleted."""
    (source, target), own = drawing.edges[key].ends, settings.of_edge(drawing, key)
    via = [point for piece in drawing.pieces(key) for point in piece[1:]][:-1]
    if is_labelled:
        del own["label"]
    ends = {"from": source, "to": target}
    return _encoded(ends | {"key": key, "via": via or None, "settings": own or None} | cut)


def of_text(source: str, drop: float) -> JsonObject:
    """What tells whether a text was retyped, and how far its centre lies above its place in Ipe."""
    return {"checksum": checksum(source), "drop": round(drop, 4)}


def for_edge_label(key: int, text: str, at: Point, scale: float, more: JsonObject) -> str:
    place = {"at": [round(way, 2) for way in at], "scale": scale}
    return _encoded({"label of": key, "text": text} | place | more)


def for_annotation(key: int, own: JsonObject, unit: float, drawn: JsonObject, more: JsonObject) -> str:
    return _encoded({"annotation": key, "settings": own, "unit": unit, "drawn": given(drawn)} | more)


def for_label(v: str, source: str) -> str:
    return _encoded({"of": v, "checksum": checksum(source)})


def for_drawing(drawing: Drawing) -> str:
    """The drawing's settings, encoded. A page has no `custom`, so they go into a layer's `data`."""
    return _encoded(settings.of_style(drawing.style))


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
        as_object(fields.get("settings", {}), f"{place}, settings"),
    )


def own_label(fields: JsonObject, place: str) -> OwnLabel:
    return OwnLabel(
        as_id(fields.get("of"), f"{place}, of"), as_number(fields.get("checksum"), f"{place}, checksum")
    )


def own_annotation(fields: JsonObject, place: str, *, is_text: bool) -> OwnAnnotation:
    own = as_object(fields.get("settings"), f"{place}, settings")
    stored = as_annotation(own, f"{place}, settings")
    if not (is_text if isinstance(stored, TextAnnotation) else stored.subpaths and not is_text):
        raise Fault(place, f"these are not the settings of a {'text' if is_text else 'path'}")
    return OwnAnnotation(
        as_number(fields["annotation"], f"{place}, annotation"),
        own,
        stored,
        settings.OF_DRAWING["unit"](fields.get("unit"), f"{place}, unit"),
        as_object(fields.get("drawn", {}), f"{place}, drawn"),
        "continues" in fields,
    )
