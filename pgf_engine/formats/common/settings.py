"""The "pgf" objects of a file: our own settings, kept apart from other programs' keys."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from pgf_engine.drawing.model import Drawing, Edge, Ends, Vertex
from pgf_engine.drawing.route import Point, Route
from pgf_engine.drawing.style import (
    EDGE_WIDTHS,
    PLAIN_VERTEX,
    SHAPES,
    VERTEX_SIZES,
    DrawingStyle,
    VertexStyle,
)
from pgf_engine.formats.common.values import (
    JsonObject,
    as_colour,
    as_flag,
    as_id,
    as_list,
    as_number,
    as_object,
    as_point,
    wrong,
)
from pgf_engine.geometry.scale import natural_unit
from pgf_engine.partitioning.methods import METHODS

KEY = "pgf"
_PLAIN = asdict(PLAIN_VERTEX)
Checks = Mapping[str, Callable[[Any, str], Any]]
"""For each setting, a function of a value and its place that returns the value checked, or raises Fault."""


def _as_shape(value: Any, place: str) -> str:
    if value not in SHAPES:
        raise wrong(value, place, "one of " + ", ".join(SHAPES))
    return str(value)


def _as_offset(value: Any, place: str) -> Point:
    x, y = (as_number(number, place, -1e6, 1e6) for number in as_point(value, place))
    return x, y


def _as_ends(value: Any, place: str) -> Ends:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise wrong(value, place, "the two ends of an edge")
    return as_id(value[0], f"{place}[0]"), as_id(value[1], f"{place}[1]")


def _as_method(value: Any, place: str) -> str:
    if not (isinstance(value, str) and value in METHODS):
        raise wrong(value, place, "one of " + ", ".join(METHODS))
    return value


def _as_names(value: Any, place: str) -> tuple[str, ...]:
    if not all(isinstance(name, str) for name in as_list(value, place)):
        raise wrong(value, place, "a list of colours, each as text")
    return tuple(value)


_as_width = partial(as_number, least=EDGE_WIDTHS[0], most=EDGE_WIDTHS[1])

OF_DRAWING: Checks = {
    "unit": partial(as_number, least=1e-100),
    "forest_colour": as_colour,
    "forest_width": _as_width,
    "planar_colour": as_colour,
    "planar_width": _as_width,
    "labels": as_flag,
    "method": _as_method,
    "forbidden": _as_ends,
}
OF_VERTEX: Checks = {
    "shape": _as_shape,
    "colour": as_colour,
    "size": partial(as_number, least=VERTEX_SIZES[0], most=VERTEX_SIZES[1]),
    "label_offset": _as_offset,
    "list": _as_names,
}
OF_EDGE: Checks = {"pin": _as_ends}


def take_settings(owner: JsonObject, checks: Checks, place: str) -> JsonObject:
    """Remove the settings that `checks` names from the owner's "pgf" object, and return them checked.

    Any others stay with the owner.
    """
    if KEY not in owner:
        return {}
    place = f"{place}.{KEY}".removeprefix(".")
    rest = as_object(owner.pop(KEY), place)
    known = {name: check(rest.pop(name), f"{place}.{name}") for name, check in checks.items() if name in rest}
    if rest:
        owner[KEY] = rest
    return known


def drawing_with(
    vertices: Mapping[str, Vertex], edges: Iterable[Edge], own: JsonObject, extra: Mapping[str, Any] | None
) -> Drawing:
    """A drawing with these checked settings. If they give no unit, it gets one at which it reads well."""
    drawing = Drawing(vertices, edges, DrawingStyle(**own), extra)
    if "unit" not in own:
        drawing.style = replace(drawing.style, unit=natural_unit(drawing))
    return drawing


def vertex_with(point: Point, label: str | None, own: JsonObject, extra: JsonObject | None) -> Vertex:
    """A vertex with these checked settings. The inverse of `of_vertex`."""
    if not own:
        return Vertex(point, label, extra=extra or None)
    style = VertexStyle(**{name: own[name] for name in _PLAIN if name in own})
    return Vertex(point, label, own.get("label_offset"), style, extra or None, own.get("list"))


def edge_with(source: str, target: str, route: Route, own: JsonObject, extra: JsonObject | None) -> Edge:
    """An edge with these checked settings. The inverse of `of_edge`."""
    return Edge(source, target, route, own.get("pin"), extra or None)


def of_drawing(drawing: Drawing) -> JsonObject:
    return _given(asdict(drawing.style))


def of_vertex(vertex: Vertex) -> JsonObject:
    """The settings of a vertex that differ from the defaults."""
    style = {name: value for name in _PLAIN if (value := getattr(vertex.style, name)) != _PLAIN[name]}
    return _given(style | {"label_offset": vertex.label_offset, "list": vertex.colour_list})


def of_edge(drawing: Drawing, key: int) -> JsonObject:
    """The settings of an edge: its pin, unless that names a vertex that is gone."""
    pin = drawing.edges[key].pin
    return {"pin": pin} if pin and all(v in drawing.vertices for v in pin) else {}


def _given(settings: JsonObject) -> JsonObject:
    return {name: value for name, value in settings.items() if value is not None}


def with_settings(own: JsonObject, settings: JsonObject, extra: Mapping[str, Any] | None) -> JsonObject:
    """A JSON object to write: the keys of `own`, the settings under "pgf", and the keys of `extra`."""
    kept = dict(extra or {})
    merged = settings | kept.pop(KEY, {})
    return own | ({KEY: merged} if merged else {}) | {key: kept[key] for key in kept if key not in own}
