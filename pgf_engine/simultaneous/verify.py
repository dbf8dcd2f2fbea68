"""Check a simultaneous drawing from its geometry alone, in exact integer arithmetic."""

import math
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.route import Point

Array = NDArray[Any]

LISTED_FAULTS = 20
BATCH = 256
GRAPHS = ("first", "second")


def quasefe_faults(drawing: Drawing) -> list[str]:
    """Describe the first few faults of a drawing. There are none if it is a QuaSEFE.

    Edges may meet only at a common end, or by crossing away from their bends. No three edges of one graph may
    cross each other, and crossings of adjacent edges count too.
    """
    return list(islice(_malformed(drawing), LISTED_FAULTS)) or list(islice(_faults(drawing), LISTED_FAULTS))


def _graph_of(drawing: Drawing, key: int) -> object:
    return (drawing.edges[key].extra or {}).get("graph")


def _line(drawing: Drawing, key: int) -> list[Point]:
    edge = drawing.edges[key]
    return [drawing.point(edge.source), *edge.route.bends, drawing.point(edge.target)]


def _malformed(drawing: Drawing) -> Iterator[str]:
    """Yield the faults that can be seen without intersecting edges."""
    at: dict[Point, str] = {}
    for v, vertex in drawing.vertices.items():
        if not all(map(math.isfinite, vertex.point)):
            yield f"Vertex {drawing.name(v)} is not at a finite point"
        elif at.setdefault(vertex.point, v) != v:
            yield f"Vertices {drawing.name(at[vertex.point])} and {drawing.name(v)} are at the same point"
    for key, *_ in drawing.repeated_edges():
        yield f"Edge {drawing.edge_name(key)} is drawn more than once"
    for key, edge in drawing.edges.items():
        name, line = drawing.edge_name(key), _line(drawing, key)
        if _graph_of(drawing, key) not in (*GRAPHS, "both"):
            yield f"Edge {name} belongs to neither graph"
        if edge.source == edge.target:
            yield f"Edge {name} is a loop"
        elif edge.route.curved or not np.isfinite(line).all():
            yield f"Edge {name} is not a finite polyline"
        elif any(p == q for p, q in pairwise(line)):
            yield f"Edge {name} has a piece of no length"


def _whole(values: Array) -> Array:
    """Scale floats by a common power of two to integers: int64 if no product can overflow, else Python's."""
    distinct, where = np.unique(values.ravel(), return_inverse=True)
    ratios = [value.as_integer_ratio() for value in distinct.tolist()]
    scale = max(denominator for _, denominator in ratios)
    numbers = [numerator * (scale // denominator) for numerator, denominator in ratios]
    small = max(map(abs, numbers)) < 2**29
    return np.array(numbers, np.int64 if small else object)[where].reshape(values.shape)


def _turn(a: Array, b: Array, c: Array) -> Array:
    area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    turn: Array = np.sign(area).astype(np.int8)
    return turn


def _near_pairs(pieces: Array) -> Iterator[tuple[Array, Array]]:
    """The pairs i < j whose boxes meet, in batches."""
    (left, top), (right, bottom) = pieces.min(axis=1).T, pieces.max(axis=1).T
    by_left = np.argsort(left)
    left, top, right, bottom = left[by_left], top[by_left], right[by_left], bottom[by_left]
    for start in range(0, len(pieces), BATCH):
        rows = slice(start, start + BATCH)
        others = slice(start, np.searchsorted(left, right[rows].max(), "right"))
        meet = left[others] <= right[rows, None]
        meet &= (top[others] <= bottom[rows, None]) & (bottom[others] >= top[rows, None])
        i, j = np.nonzero(meet)
        i, j = by_left[start + i[i < j]], by_left[start + j[i < j]]
        yield np.minimum(i, j), np.maximum(i, j)


def _faults(drawing: Drawing) -> Iterator[str]:
    """Yield the faults in how the edges meet each other and the vertices."""
    keys, ids = list(drawing.edges), list(drawing.vertices)
    if not keys:
        return
    # A piece has a node at either end: a vertex, or a bend with a number of its own. Pieces may touch only
    # at a common node. Each vertex is also a piece of no length, and these come last.
    number, bend_count = {v: i for i, v in enumerate(ids)}, len(ids)
    segments: list[tuple[Point, Point]] = []
    node_pairs: list[tuple[int, int]] = []
    owners: list[int] = []
    for owner, key in enumerate(keys):
        edge, line = drawing.edges[key], _line(drawing, key)
        bends = range(bend_count, bend_count := bend_count + len(line) - 2)
        segments += pairwise(line)
        node_pairs += pairwise([number[edge.source], *bends, number[edge.target]])
        owners += [owner] * (len(line) - 1)
    pieces = np.array(segments + [(drawing.point(v),) * 2 for v in ids], float)
    nodes = np.array(node_pairs + [(i, i) for i in range(len(ids))]).T
    owner_of = np.array(owners + [len(keys) + i for i in range(len(ids))])
    starts, ends = _whole(pieces).transpose(1, 2, 0)
    crosses = np.zeros((len(keys), len(keys)), bool)
    touching: set[tuple[int, int]] = set()
    for i, j in _near_pairs(pieces):
        a, b, c, d = (points.take(k, axis=1) for k in (i, j) for points in (starts, ends))
        turn_c, turn_d = _turn(a, b, c), _turn(a, b, d)
        one, other = turn_c * turn_d, _turn(c, d, a) * _turn(c, d, b)
        proper = (one < 0) & (other < 0)
        crosses[owner_of[i[proper]], owner_of[j[proper]]] = True
        touch = (one <= 0) & (other <= 0) & ~proper
        i, j, in_line = i[touch], j[touch], ((turn_c == 0) & (turn_d == 0))[touch]
        joined = (nodes[:, None, i] == nodes[None, :, j]).any(axis=(0, 1))
        low = np.maximum(pieces[i].min(axis=1), pieces[j].min(axis=1))
        high = np.minimum(pieces[i].max(axis=1), pieces[j].max(axis=1))
        wrong = ~joined | in_line & (low < high).any(axis=1)
        touching.update(zip(owner_of[i[wrong]].tolist(), owner_of[j[wrong]].tolist()))
    for e, f in sorted(touching, key=lambda pair: (pair[1] < len(keys), pair)):
        name = drawing.edge_name(keys[e])
        if f >= len(keys):
            yield f"Edge {name} runs through vertex {drawing.name(ids[f - len(keys)])}"
        else:
            yield f"Edge {name} touches or overlaps {'itself' if e == f else drawing.edge_name(keys[f])}"
    for e in np.flatnonzero(crosses.diagonal()).tolist():
        yield f"Edge {drawing.edge_name(keys[e])} crosses itself"
    yield from _mutual_crossings(drawing, keys, np.triu(crosses, 1))


def _mutual_crossings(drawing: Drawing, keys: list[int], crosses_later: Array) -> Iterator[str]:
    """Yield a fault for each three edges of one graph that cross each other.

    `crosses_later[e, f]` says that e < f and that they cross.
    """
    for graph in GRAPHS:
        members = np.array([_graph_of(drawing, key) in (graph, "both") for key in keys])
        for e in np.flatnonzero(members):
            crossed = np.flatnonzero(crosses_later[e] & members)
            for f, g in crossed[np.argwhere(crosses_later[np.ix_(crossed, crossed)])]:
                a, b, c = (drawing.edge_name(keys[edge]) for edge in (e, f, g))
                yield f"Edges {a}, {b} and {c} of the {graph} graph cross each other"
