"""Write a packed drawing piece by piece, with the bytes that `node_link_writer` gives for it unpacked."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.drawing.model import Drawing
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.format import Format
from pgf_engine.formats.json.node_link_writer import write_geg, write_native
from pgf_engine.formats.json.packed.text_arrays import PackedIds, Texts, batches, filled_in, joined, numerals
from pgf_engine.geometry.svg_path import exact
from pgf_engine.jit.arrays import Floats, as_array

PACKED_FORMATS = {"json": write_native, "geg": write_geg}
"""The formats that can be written from arrays, each with its ordinary writer."""

_NEW_LINE = b",\n    "
_ENDS = b'"source": "%s", "target": "%s", '
_PATH = b'"polyline": false, "path": "M%s,%s L%s,%s", '
_PARTS = np.array([b"planar", b"forest"])
_LONG_MEMBER = re.compile(rb'("(nodes|edges|rotation|crossings)": [\[{])')


def packed_chunks(
    analysis: PackedAnalysis, row: Format, progress: Callable[[float], None]
) -> Iterator[bytes]:
    """Yield the file in chunks. The drawing must be good and plain, with an edge and PackedIds."""
    writer = _Writer(analysis, row.name == "geg", progress)
    members = {b"nodes": writer.nodes, b"edges": writer.edges, b"rotation": writer.rotation}
    # The text around the long members is taken from the file of an empty drawing.
    start, *frame = _LONG_MEMBER.split(PACKED_FORMATS[row.name](DrawingAnalysis(Drawing()), Looks()))
    yield start
    for opening, key, following in zip(frame[::3], frame[1::3], frame[2::3]):
        lines = joined(members[key](), b",") if key in members else joined(writer.crossings(), b", ")
        yield from chain([opening], lines, [b"\n  " * (key in members), following])


class _Writer:
    """Writes the four long members of a file: nodes, edges, rotation and crossings.

    Every item starts with a separator, so that the chunks can be put together by `joined`.
    """

    def __init__(self, analysis: PackedAnalysis, geg: bool, progress: Callable[[float], None]) -> None:
        drawing = analysis.drawing
        assert isinstance(drawing.ids, PackedIds)
        self._drawing, self._ids, self._analysis, self._geg = drawing, drawing.ids.texts, analysis, geg
        nodes = 0 if geg else len(self._ids) + len(analysis.graph.crossings)
        self._progress, self._done, self._total = progress, 0, len(self._ids) + len(drawing.edges) + nodes

    def _batches(self, count: int) -> Iterator[slice]:
        for rows in batches(count):
            yield rows
            self._done += rows.stop - rows.start
            self._progress(self._done / self._total)

    def nodes(self) -> Iterator[bytes]:
        place = b'"position": [%s, %s]}' if self._geg else b'"x": %s, "y": %s}'
        for rows in self._batches(len(self._ids)):
            points = _spelled(self._drawing.points[rows], repr)
            yield filled_in(_NEW_LINE + b'{"id": "%s", ' + place, self._ids[rows], *points.T)

    def edges(self) -> Iterator[bytes]:
        assert self._analysis.split
        edges, in_forest = self._drawing.edges, np.empty(len(self._analysis.keys), np.uint8)
        in_forest[self._analysis.keys] = self._analysis.split.in_forest
        points = _spelled(self._drawing.points, exact) if self._geg else None
        for rows in self._batches(len(edges)):
            template, columns = _ENDS, [*self._ids.take(edges[rows].T)]
            if points is not None:
                template = b'"id": "e%s", ' + _ENDS + _PATH
                path = points.take(edges[rows], axis=0).reshape(-1, 4).T
                columns = [numerals(rows.start, rows.stop), *columns, *path]
            yield filled_in(_NEW_LINE + b"{" + template + b'"part": "%s"}', *columns, _PARTS[in_forest[rows]])

    @cached_property
    def _node_ids(self) -> Texts:
        return np.array([v.encode() for v in self._analysis.graph.node_ids])

    def crossings(self) -> Iterator[bytes]:
        names = self._node_ids[len(self._ids) :]
        return (filled_in(b', "%s"', names[rows]) for rows in batches(len(names)))

    def rotation(self) -> Iterator[bytes]:
        embedding = self._analysis.embedding
        assert embedding
        first, heads = as_array(embedding.first), as_array(embedding.tail).take(as_array(embedding.twin))
        for rows in self._batches(embedding.node_count):
            starts, start, stop = first[rows] - first[rows.start], first[rows.start], first[rows.stop]
            # Each node's name, and then those of its neighbours, with the signs around them.
            names = self._node_ids.take(
                np.insert(heads[start:stop], starts, np.arange(rows.start, rows.stop))
            )
            is_node = np.insert(np.zeros(stop - start, bool), starts, True)
            before = np.where(is_node, _NEW_LINE, np.where(np.roll(is_node, 1), b"", b", "))
            after = np.array([b"", b": [", b"]", b": []"])[is_node + 2 * np.roll(is_node, -1)]
            yield filled_in(b'%s"%s"%s', before, names, after)


def _spelled(points: Floats, spell: Callable[[float], str]) -> Texts:
    """The coordinates of the points as texts."""
    parts = (list(map(spell, points[rows].ravel().tolist())) for rows in batches(len(points)))
    return np.concatenate([np.array(part, np.bytes_) for part in parts]).reshape(-1, 2)
