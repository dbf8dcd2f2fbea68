"""The long lists of nodes and edges of a JSON drawing, gathered batch by batch into arrays."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pgf_engine import limits
from pgf_engine.drawing.model import Ends
from pgf_engine.drawing.packed import PackedRoutes
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.values import Checks, Fault, JsonObject, parse_json
from pgf_engine.formats.json.other_geometry import ROUTE_KEYS
from pgf_engine.formats.json.packed.batches import Batch, Values, require
from pgf_engine.formats.json.packed.columns import IdLookup, as_coordinates, as_ids, is_our_part
from pgf_engine.formats.json.packed.paths import as_routes
from pgf_engine.formats.json.packed.text_arrays import PackedIds
from pgf_engine.jit.arrays import Floats, Indices, Ints

OF_NODE = ("id", "position", "x", "y", "label", settings.KEY)
OF_EDGE = ("source", "target", "path", "polyline", "part", settings.KEY, *ROUTE_KEYS)
_BEYOND_LOOKS = frozenset(("pin", "forest", "from"))


@dataclass(frozen=True)
class Nodes:
    """The vertices of a file. `by_position` says that some had "position" in place of x and y."""

    ids: PackedIds
    points: Floats
    by_position: bool
    labels: bytes
    """The labels as JSON, one after another. That of vertex v ends at label_stops[v]."""
    label_stops: Ints

    def label(self, v: int) -> str | None:
        text = self.labels and self.labels[self.label_stops[v - 1] if v else 0 : self.label_stops[v]]
        return None if text in (b"", b"null") else str(parse_json(text.decode()))


@dataclass
class Edges:
    """The edges of a file. The keys here are their places in its list."""

    ends: Indices = field(init=False)
    routes: PackedRoutes = field(init=False)
    pins: dict[int, Ends] = field(default_factory=dict)
    forest: list[int] = field(default_factory=list)
    unusual: dict[int, Any] = field(default_factory=dict)
    """The entries of which only the ends have been read."""

    def take_settings(self, key: int, own: JsonObject) -> None:
        if own.get("pin"):
            self.pins[key] = own["pin"]
        if own.get("forest"):
            self.forest.append(key)


def nodes_in(batches: Iterator[Batch]) -> Nodes:
    ids, points, labels, sizes, by_position, count = [], [], [], [], False, 0
    for batch in batches:
        v, position, x, y, label, own = batch.values.values()
        ids.append(as_ids(v))
        placed, part = position.given, np.empty((len(ids[-1]), 2))
        part[placed] = as_coordinates(position[placed], pairs=True)
        part[~placed] = np.column_stack([as_coordinates(axis[~placed], pairs=False) for axis in (x, y)])
        points.append(part)
        by_position, count = by_position or bool(placed.any()), count + len(part)
        require(count <= limits.VERTICES and not np.isin(label[label.given].initials, list(b"tf[{")).any())
        require(all(_checked(text, settings.OF_VERTEX) is not None for text in set(own[own.given].texts())))
        labels.append(b"".join(label[label.given].texts()))
        sizes.append(label.stops - label.starts)
    require(count)
    stops = np.cumsum(np.concatenate(sizes) if any(labels) else (), dtype=np.int64)
    return Nodes(PackedIds(np.concatenate(ids)), np.concatenate(points), by_position, b"".join(labels), stops)


def _checked(text: bytes, checks: Checks) -> JsonObject | None:
    """The settings in the text of a "pgf" object, or None if they are faulty."""
    try:  # the scanner has checked the syntax
        return settings.take_settings({settings.KEY: json.loads(text.decode())}, checks, "")
    except Fault:
        return None


def _settings_beyond_looks(own: Values) -> dict[int, JsonObject | None]:
    """The settings of those edges that have more than looks, by their rows. Faulty ones are None."""
    texts = own[own.given].texts()
    parsed = ((text, _checked(text, settings.OF_EDGE)) for text in set(texts))
    known = {text: found for text, found in parsed if found is None or not _BEYOND_LOOKS.isdisjoint(found)}
    return {row: known[text] for row, text in zip(np.flatnonzero(own.given).tolist(), texts) if text in known}


def edges_in(batches: Iterator[Batch], nodes: Nodes, work: int) -> Edges:
    number, edges, all_ends, routes, count = IdLookup(nodes.ids.texts, work), Edges(), [], [], 0
    for batch in batches:
        source, target, path, polyline, part, own, *others = batch.values.values()
        sources = as_ids(source)
        ends = np.column_stack([number[sources], number[as_ids(target)]])
        is_unusual = ~is_our_part(part) | (polyline.given & np.isin(polyline.initials, list(b'["')))
        is_unusual |= np.any([values.given for values in others], axis=0)
        beyond_looks = _settings_beyond_looks(own)
        for row, found in beyond_looks.items():
            if found is None or ("from" in found and found["from"] != sources[row].decode()):
                is_unusual[row] = True
        routes.append(PackedRoutes.straight(len(ends)))
        if path.given.any():
            usual = Values(path.text, path.starts, np.where(is_unusual, 0, path.stops))
            routes[-1], odd_paths = as_routes(usual, nodes.points.take(ends, axis=0).reshape(-1, 4), work)
            is_unusual |= odd_paths
        for row, found in beyond_looks.items():
            if found and not is_unusual[row]:
                edges.take_settings(count + row, found)
        entries = (json.loads(text.decode()) for text in batch.items[is_unusual].texts())
        edges.unusual |= zip((count + np.flatnonzero(is_unusual)).tolist(), entries)
        all_ends.append(ends)
        count += len(ends)
    require(count)
    edges.ends, edges.routes = np.concatenate(all_ends), PackedRoutes.joined(routes)
    return edges
