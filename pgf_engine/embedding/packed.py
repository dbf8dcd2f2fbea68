"""A large straight-line drawing in a few arrays, and its embedding, with no Python object for each edge."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.embedding.from_drawing import assembled
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.geometry.crossings.candidates import distant_pairs
from pgf_engine.geometry.crossings.fans import Fans, fans_of
from pgf_engine.geometry.crossings.kd_subdivision import ANTICLOCKWISE, CLOCKWISE, DOUBTFUL
from pgf_engine.geometry.crossings.segments import Segments
from pgf_engine.geometry.predicates import compare_directions, turn
from pgf_engine.jit.arrays import Floats, Indices, Ints, as_sequence
from pgf_engine.jit.kernels import together


@dataclass(frozen=True)
class PackedDrawing:
    """It has no labels, routes or settings."""

    ids: Sequence[str]
    points: Floats
    edges: Indices

    def unpacked(self) -> Drawing:
        ids = list(self.ids)
        vertices = {v: Vertex(point) for v, point in zip(ids, zip(*self.points.T.tolist()))}
        return Drawing(vertices, (Edge(ids[u], ids[v]) for u, v in zip(*self.edges.T.tolist())))


@dataclass(frozen=True)
class GoodDrawing:
    graph: CrossedGraph
    _first: Indices
    _ends: Indices
    _clockwise: Indices

    @cached_property
    def embedding(self) -> Embedding:
        first, second = 2 * self.graph.crossing_array.T
        turned = 1 - self._clockwise
        corners = np.column_stack([first, second + turned, first + 1, second + 1 - turned])
        return assembled(self.graph, self._first, self._ends, corners.ravel())


def edge_codes(edges: Indices) -> Ints:
    """A number for each edge, by which the graph of a good drawing has them sorted."""
    codes: Ints = np.minimum(edges[:, 0], edges[:, 1], dtype=np.int64)
    codes <<= 32
    codes |= np.maximum(edges[:, 0], edges[:, 1])
    return codes


def if_good(drawing: PackedDrawing) -> GoodDrawing | None:
    """None if it has any problem. Only the unpacked drawing can say which."""
    codes = edge_codes(drawing.edges)
    codes.sort()
    count, edges = len(drawing.points), np.column_stack([codes >> 32, codes]).astype(np.int32)
    del codes
    touched = np.zeros(count, bool)
    touched[edges] = True
    lone = np.flatnonzero(~touched).astype(np.int32)
    nodes = np.concatenate([edges, np.column_stack([lone, lone])]) if len(lone) else edges
    segments = Segments(drawing.points.take(nodes.ravel(), axis=0).reshape(-1, 4), nodes, count)
    places = segments.places[: len(edges)]
    if ((places[:, 0] == places[:, 2]) & (places[:, 1] == places[:, 3])).any():
        return None
    fans, rows = together(len(nodes), [lambda: fans_of(segments), lambda: _crossings(segments)])
    assert isinstance(fans, Fans)
    if not isinstance(rows, np.ndarray) or _overlaps(fans):
        return None
    graph = CrossedGraph(drawing.ids, as_sequence(edges), as_sequence(np.ascontiguousarray(rows[:, :2])))
    return GoodDrawing(graph, fans.first, fans.ends, (rows[:, 2] == CLOCKWISE).astype(np.int32))


def _crossings(segments: Segments) -> Indices | None:
    most = 8 * len(segments.nodes)
    while not (pairs := distant_pairs(segments, most)).complete and not _crossed_twice(pairs.rows):
        most *= 4
    rows = pairs.rows
    if _crossed_twice(rows):
        return None
    for row in np.flatnonzero(rows[:, 2] == DOUBTFUL).tolist():
        a, b, c, d = ((x, y) for x, y in segments.places[rows[row, :2]].reshape(4, 2).tolist())
        at_c, at_d, at_a, at_b = turn(a, b, c), turn(a, b, d), turn(c, d, a), turn(c, d, b)
        if at_a * at_b < 0 and at_c * at_d < 0:
            rows[row, 2] = CLOCKWISE if at_d > 0 else ANTICLOCKWISE
        elif at_a * at_b <= 0 and at_c * at_d <= 0:  # their boxes meet, so they do
            return None
    rows = rows[rows[:, 2] != DOUBTFUL]
    return None if _crossed_twice(rows) else rows


def _crossed_twice(rows: Indices) -> bool:
    return bool(np.bincount(rows[rows[:, 2] != DOUBTFUL, :2].ravel()).max(initial=0) > 1)


def _overlaps(fans: Fans) -> bool:
    ends, points = fans.exact_ends(), fans.segments.places.reshape(-1, 2)
    for start, stop in fans.ties.tolist():
        centre, *tips = ((x, y) for x, y in points[[ends[start], *(ends[start:stop] ^ 1)]].tolist())
        if not all(compare_directions(centre, tips[i - 1], tips[i]) for i in range(1, len(tips))):
            return True
    return False
