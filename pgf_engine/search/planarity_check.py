"""Test a choice of crossing pairs by the planarity of its planarization, and drop needless crossings."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import replace
from heapq import heappop, heappush

import networkx as nx
import numpy as np

from pgf_engine import limits
from pgf_engine.embedding.model import CrossedGraph, Embedding, Pair
from pgf_engine.jit.arrays import as_array, as_sequence

_FIRST_NEIGHBOURHOOD = 12


def planarization(count: int, edges: Sequence[Pair], crossings: Sequence[Pair]) -> "nx.Graph[int]":
    """The graph with each crossing pair replaced by a node of degree 4, numbered from `count` on."""
    through = {edge: count + f for f, pair in enumerate(crossings) for edge in pair}
    graph: nx.Graph[int] = nx.empty_graph(count + len(crossings))
    for edge, (u, v) in enumerate(edges):
        graph.add_edges_from([(u, through[edge]), (through[edge], v)] if edge in through else [(u, v)])
    return graph


def is_planar(graph: "nx.Graph[int]") -> bool:
    return bool(nx.is_planar(graph))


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
        planar, plane = nx.check_planarity(planarization(count, edges, pairs))
        if not (planar and isinstance(plane, nx.PlanarEmbedding)):
            return None
        around = [list(plane.neighbors_cw_order(node)) for node in range(count + len(pairs))]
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
    graph = planarization(count, edges, crossings)
    left, settled = dict(enumerate(crossings, count)), False
    while not settled:
        settled = True
        for node, pair in list(left.items()):
            uncrossed, corners = [edges[edge] for edge in pair], list(graph[node])
            graph.remove_node(node)
            graph.add_edges_from(uncrossed)
            if all(map(is_planar, _neighbourhoods(graph, corners))):
                del left[node]
                settled = False
            else:
                graph.remove_edges_from(uncrossed)
                graph.add_edges_from((node, corner) for corner in corners)
            yield None
    return list(left.values())


def _neighbourhoods(graph: "nx.Graph[int]", corners: Sequence[int]) -> Iterator["nx.Graph[int]"]:
    """Ever larger subgraphs around the corners, up to the whole. Paths through hubs count as long."""
    size, taken = _FIRST_NEIGHBOURHOOD, set[int]()
    near: nx.Graph[int] = nx.Graph()
    heap = [(0, corner) for corner in sorted(corners)]
    while 2 * size < len(graph) and heap:
        distance, v = heappop(heap)
        if v in taken:
            continue
        taken.add(v)
        around = graph[v]
        if len(around) > size:
            near.add_edges_from((v, w) for w in taken if w in around)
        else:
            near.add_edges_from((v, w) for w in around if w in taken)
            for w in around:
                heappush(heap, (distance + len(around), w))
        if len(taken) == size:
            size *= 3
            yield near
    yield graph
