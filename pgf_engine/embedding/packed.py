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
    """A straight-line drawing as arrays: a row (x, y) for each vertex, and two vertex numbers for each edge.

    It has no labels, routes or settings.
    """

    ids: Sequence[str]
    points: Floats
    edges: Indices

    def unpacked(self) -> Drawing:
        """The same drawing as an ordinary `Drawing`, with an object for each vertex and edge."""
        ids = list(self.ids)
        vertices = {v: Vertex(point) for v, point in zip(ids, zip(*self.points.T.tolist()))}
        return Drawing(vertices, (Edge(ids[u], ids[v]) for u, v in zip(*self.edges.T.tolist())))


@dataclass(frozen=True)
class GoodDrawing:
    """A packed drawing that is known to be good and 1-planar: its graph, and its embedding on demand.

    Edge e has the ends 2e and 2e + 1, and those at v are _ends[_first[v]:_first[v + 1]], clockwise. For each
    crossing pair (e, f), `_clockwise` is 1 if the end 2f follows 2e clockwise around the crossing.
    """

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
    """Pack the two ends of each edge into one number, the lesser first. A good drawing's edges sort by it."""
    codes: Ints = np.minimum(edges[:, 0], edges[:, 1], dtype=np.int64)
    codes <<= 32
    codes |= np.maximum(edges[:, 0], edges[:, 1])
    return codes


def if_good(drawing: PackedDrawing) -> GoodDrawing | None:
    """Find the crossings and the rotation system of a packed drawing, or return None if it has any problem.

    To learn which problem, analyse the unpacked drawing.
    """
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
    """Find the crossing pairs, as rows of two edges and their orientation.

    Return None if an edge is crossed twice, or if two segments with no common vertex touch without crossing.
    Pairs that floats left in doubt are decided by exact turns.
    """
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
        elif at_a * at_b <= 0 and at_c * at_d <= 0:  # they touch: if collinear, since their boxes meet
            return None
    rows = rows[rows[:, 2] != DOUBTFUL]
    return None if _crossed_twice(rows) else rows


def _crossed_twice(rows: Indices) -> bool:
    return bool(np.bincount(rows[rows[:, 2] != DOUBTFUL, :2].ravel()).max(initial=0) > 1)


def _overlaps(fans: Fans) -> bool:
    """Whether two edges leave a vertex in exactly the same direction, and so overlap."""
    ends, points = fans.exact_ends(), fans.segments.places.reshape(-1, 2)
    for start, stop in fans.ties.tolist():
        centre, *tips = ((x, y) for x, y in points[[ends[start], *(ends[start:stop] ^ 1)]].tolist())
        if not all(compare_directions(centre, tips[i - 1], tips[i]) for i in range(1, len(tips))):
            return True
    return False
