"""Test a choice of crossing pairs by the planarity of its planarization, and drop needless crossings."""

from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import replace
from heapq import heappop, heappush
from itertools import chain, pairwise

import numpy as np

from pgf_engine import limits
from pgf_engine.embedding.model import CrossedGraph, Embedding, Pair
from pgf_engine.jit.arrays import as_array, as_pairs, as_sequence
from pgf_engine.partitioning.linear import plane

_FIRST_NEIGHBOURHOOD, _LARGEST_NEIGHBOURHOOD = 12, 400
_TESTS = 20  # of the whole graph, which is about the work of dropping needless crossings


def planarization(count: int, edges: Sequence[Pair], crossings: Sequence[Pair]) -> list[Pair]:
    """The edges, with each crossing pair replaced by a node of degree 4, numbered from `count` on."""
    crossed = {edge for pair in crossings for edge in pair}
    spokes = [(v, node) for node, pair in enumerate(crossings, count) for edge in pair for v in edges[edge]]
    return [ends for edge, ends in enumerate(edges) if edge not in crossed] + spokes


def is_planar(edges: Sequence[Pair], work: int = 0) -> bool:
    """The vertices may have any numbers. `work` is the size of the whole job, if this is one test of many."""
    vertices, ends = np.unique(as_pairs(edges), return_inverse=True)
    return plane.is_planar(len(vertices), ends.reshape(-1, 2).astype(np.int32), work)


def is_drawable(count: int, edges: Sequence[Pair], crossings: Sequence[Pair]) -> bool:
    """Whether there is a drawing with these crossing pairs, or with some of them."""
    return is_planar(planarization(count, edges, crossings))


def embedding_with(graph: CrossedGraph, crossings: Iterable[Pair]) -> Embedding | None:
    """An embedding with these crossings or a subset, or None if their planarization is not planar.

    It is also None if an edge is in two pairs.
    """
    count, edges = len(graph.ids), graph.edges
    if count > limits.UNMENTIONED_VERTICES + 2 * len(edges):
        return _with_isolated_vertices(graph, crossings)
    pairs = sorted((min(pair), max(pair)) for pair in crossings)
    if len({edge for pair in pairs for edge in pair}) < 2 * len(pairs):
        return None
    pairs = [(e, f) for e, f in pairs if len({*edges[e], *edges[f]}) == 4]  # adjacent edges can be uncrossed
    while True:
        try:
            found = plane.Plane.of(count + len(pairs), as_pairs(planarization(count, edges, pairs)))
        except ValueError:
            return None
        head = found.head.tolist()
        around = [head[start:stop] for start, stop in pairwise(found.first.tolist())]
        alternate = [
            set(around[count + f][::2]) in map(set, (edges[e], edges[g])) for f, (e, g) in enumerate(pairs)
        ]
        if all(alternate):
            return _validated(replace(graph, crossings=pairs), around)
        pairs = [pair for pair, crosses in zip(pairs, alternate) if crosses]  # the others only touch


def _with_isolated_vertices(graph: CrossedGraph, crossings: Iterable[Pair]) -> Embedding | None:
    """As `embedding_with`, with no Python object for a vertex that has no edge."""
    rest, joined = graph.without_isolated()
    if not (found := embedding_with(rest, crossings)):
        return None
    nodes = np.append(joined, len(graph.ids) + np.arange(len(found.graph.crossings))).astype(np.int32)
    tail = nodes[as_array(found.tail)]
    first = tail.searchsorted(np.arange(len(graph.ids) + len(found.graph.crossings) + 1, dtype=np.int32))
    whole = replace(graph, crossings=found.graph.crossings)
    return replace(found, graph=whole, first=as_sequence(first.astype(np.int32)), tail=as_sequence(tail))


def _validated(graph: CrossedGraph, around: Sequence[Sequence[int]]) -> Embedding:
    edge_of = {ends: edge for edge, ends in enumerate(graph.edges)}
    for node, pair in enumerate(graph.crossings, len(graph.ids)):
        edge_of.update(((v, node), edge) for edge in pair for v in graph.edges[edge])
    lists = [[(w, edge_of.get((v, w), edge_of.get((w, v), -1))) for w in ws] for v, ws in enumerate(around)]
    embedding = Embedding.from_lists(graph, lists)
    embedding.validate()
    return replace(embedding)  # without what the check has cached


def without_needless(
    count: int, edges: Sequence[Pair], crossings: Sequence[Pair]
) -> Generator[None, None, list[Pair]]:
    """Drop crossings until none can be dropped, and return the rest. Yield after each test.

    Most crossings are shown to be needed by their neighbourhood, which spares a test of the whole graph.
    """
    around: list[set[int]] = [set() for _ in range(count + len(crossings))]
    _join(around, planarization(count, edges, crossings), set.add)
    left, settled = dict(enumerate(crossings, count)), False
    witnesses: dict[int, set[int]] = {}
    """For a crossing that is needed, the nodes of a subgraph that shows it. That holds while those stay."""
    while not settled:
        settled = True
        for node, pair in list(left.items()):
            if node in witnesses and all(v < count or v in left for v in witnesses[node]):
                continue
            uncrossed, spokes = [edges[edge] for edge in pair], [(node, corner) for corner in around[node]]
            _join(around, spokes, set.remove)
            _join(around, uncrossed, set.add)
            if witness := _obstacle(around, [corner for _, corner in spokes], _TESTS * len(edges)):
                witnesses[node] = witness
                _join(around, uncrossed, set.remove)
                _join(around, spokes, set.add)
            else:
                del left[node]
                settled = False
            yield None
    return list(left.values())


def _join(around: Sequence[set[int]], edges: Iterable[Pair], change: Callable[[set[int], int], None]) -> None:
    for u, v in edges:
        change(around[u], v)
        change(around[v], u)


def _obstacle(around: Sequence[set[int]], corners: Sequence[int], work: int) -> set[int] | None:
    """The nodes of a subgraph that is not planar, or None if the graph is.

    Ever larger subgraphs around the corners are tried, and then the whole. Paths through hubs count as long.
    """
    size, taken, near = _FIRST_NEIGHBOURHOOD, set[int](), list[Pair]()
    heap = [(0, corner) for corner in sorted(corners)]
    while 2 * size < len(around) and size <= _LARGEST_NEIGHBOURHOOD and heap:
        distance, v = heappop(heap)
        if v in taken:
            continue
        near += ((v, w) for w in around[v] & taken)
        taken.add(v)
        for w in around[v] - taken if len(around[v]) <= size else ():
            heappush(heap, (distance + len(around[v]), w))
        if len(taken) == size:
            size *= 3
            if not is_planar(near, work):
                return taken
    heads = np.fromiter(chain.from_iterable(around), np.int32)
    tails = np.arange(len(around), dtype=np.int32).repeat(list(map(len, around)))
    return (
        None
        if plane.is_planar(len(around), np.column_stack([tails, heads])[tails < heads], work)
        else set(tails.tolist())
    )
