"""Read a large drawing from GEG or our own JSON into arrays, with no object for each edge.

Whatever is unusual goes to the general reader: an odd edge on its own, and a file with a fault as a whole. So
this never reports a fault, and writes no note itself.
"""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO, Any

import numpy as np

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.packed import PackedDrawing, PackedRoutes
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.source import BYTES_PER_EDGE
from pgf_engine.formats.common.values import Fault, JsonObject, as_id, is_whole, parse_json
from pgf_engine.formats.json.node_link_reader import read_node_link
from pgf_engine.formats.json.packed.batches import Batch, JsonScanner, UnsureError, require
from pgf_engine.formats.json.packed.items import OF_EDGE, OF_NODE, Edges, Nodes, edges_in, nodes_in
from pgf_engine.formats.json.reader import one_graph_a_line

_EDGE_LISTS = ("edges", "links")
_LONG_MEMBERS = ("nodes", *_EDGE_LISTS, "rotation", "crossings")
_LINE = 1 << 16
_LINE_END = re.compile(rb"[\r\n]")


def read_packed(
    name: str, stream: IO[bytes], progress: Callable[[float], None] = lambda _: None
) -> tuple[PackedDrawing, tuple[str, ...]] | None:
    """Read a drawing and its notes from a stream that can seek. None leaves it to the general reader."""
    size = stream.seek(0, io.SEEK_END)
    work = size // BYTES_PER_EDGE
    try:
        require(not _may_be_lines(name, stream))
        return _read(JsonScanner(stream, work, lambda done: progress(done / size)), work)
    except (UnsureError, Fault):
        return None


def _may_be_lines(name: str, stream: IO[bytes]) -> bool:
    """Whether the general reader might take each line for a graph."""
    stream.seek(0)
    chunks = iter(partial(stream.read, _LINE), b"")
    text = next(chunks, b"").removeprefix(codecs.BOM_UTF8).lstrip()
    require(text)
    while text and b"\n" not in text and b"\r" not in text:
        text = next(chunks, b"")
    following = b"".join(_LINE_END.split(text + next(chunks, b""), 1)[1:]).lstrip()
    second, *others = _LINE_END.split(following, 1)
    if not others and next(chunks, b""):  # we have not seen all of it
        return one_graph_a_line(name, ["", ""]) or second[:1] in b"{"
    return bool(second) and one_graph_a_line(name, ["", second.decode(errors="replace")])


def _read(scanner: JsonScanner, work: int) -> tuple[PackedDrawing, tuple[str, ...]]:
    members: list[str] = []
    nodes = edges = edges_at = None
    while not scanner.closed:
        if not (key := scanner.enter(_LONG_MEMBERS)):
            members.append(scanner.member())
            continue
        members.append(f'"{key}": []')
        if key in _EDGE_LISTS:
            require(edges_at is None)
            edges_at = scanner.tell()
        if key == "nodes":
            nodes = nodes_in(scanner.items(OF_NODE))
        elif key in _EDGE_LISTS and nodes:
            edges = edges_in(scanner.items(OF_EDGE), nodes, work)
        else:
            _pass_over(scanner.items())
        scanner.leave()
    scanner.finish()
    frame = parse_json("{" + ",".join(members) + "}")
    if nodes is None or edges_at is None or frame.keys() >= {*_EDGE_LISTS}:
        raise UnsureError
    if edges is None:  # they came before the nodes
        scanner.seek(edges_at)
        edges = edges_in(scanner.items(OF_EDGE), nodes, work)
    return _completed(frame, nodes, edges)


def _completed(frame: JsonObject, nodes: Nodes, edges: Edges) -> tuple[PackedDrawing, tuple[str, ...]]:
    """Have the general reader read the file without its usual items, and add what it finds to the arrays."""
    keys = np.array([*edges.unusual], np.int64)
    named = nodes.ids.among(_leaves(frame.get(settings.KEY)))  # annotations may follow vertices
    vertices = np.union1d(edges.ends[keys], named)
    places = zip(vertices.tolist(), nodes.points[vertices].tolist())
    frame["nodes"] = [{"id": nodes.ids[v], "x": x, "y": y} for v, (x, y) in places]
    frame[next(filter(frame.__contains__, _EDGE_LISTS))] = list(edges.unusual.values())
    record = read_node_link(frame)
    rest = record.content
    assert isinstance(rest, Drawing)
    require(not (record.native and nodes.by_position) and not is_simultaneous(rest))
    require(not any(note.startswith(_EDGE_LISTS) for note in record.notes))  # it would miscount the edges
    for key, edge in zip(edges.unusual, rest.edges.values()):
        if edge.source != nodes.ids[edges.ends[key, 0]]:
            edges.ends[key] = edges.ends[key, ::-1]
        edges.take_settings(key, {"pin": edge.pin, "forest": edge.in_forest})
    routes = edges.routes
    if len(keys):
        routes = routes.merged(keys, PackedRoutes.along(map(rest.pieces, rest.edges)))
    drawing = PackedDrawing(
        nodes.ids, nodes.points, edges.ends, routes, nodes.label, edges.pins, edges.forest
    )
    return drawing, record.notes


def _leaves(value: Any) -> Iterator[str]:
    """Each text and whole number within a JSON value, as an id."""
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _leaves(part)
    elif isinstance(value, str) or is_whole(value):
        yield as_id(value, "")


def _pass_over(batches: Iterator[Batch]) -> None:
    """Skip a list or object that we do not need, checking only that no key of it is repeated."""
    hashes = np.concatenate([np.empty(0, np.int64), *(batch.key_hashes.copy() for batch in batches)])
    hashes.sort()
    require((hashes[1:] != hashes[:-1]).all())
