"""Refute a part by refuting a sample: a small subgraph around the heuristic's worst conflicts.

That may be much easier for the SAT solver than the whole part.
"""

from collections.abc import Generator, Sequence
from heapq import heappop, heappush
from itertools import count, islice

import networkx as nx

from pgf_engine.search.exact.sat import SatSearch, exhausted
from pgf_engine.search.heuristic.reinsertion import Reinsertion
from pgf_engine.search.model import Part, Rule
from pgf_engine.search.planarity_check import is_planar
from pgf_engine.search.time_slicing import Steps, by_turns

_SIZES = (30, 45, 70, 110, 200)  # edges
_SOLVER_STEPS = 10


def refute_a_sample(part: Part, rule: Rule, strain: Sequence[int]) -> Steps:
    """Try samples of several sizes by turns, and raise RefutedError if one has no embedding.

    `strain` counts the heuristic's conflicts at each vertex, and may change between steps.
    """
    if sizes := [size for size in _SIZES if size < len(part.edges)]:
        yield from by_turns(
            [_try_all(part, rule, strain, size) for size in sizes], lambda: [1 / size for size in sizes]
        )


def _try_all(part: Part, rule: Rule, strain: Sequence[int], size: int) -> Steps:
    """Try samples of about `size` edges for ever. Each lap covers the part and tries harder."""
    for lap in count(1):
        left = set(range(part.count))
        while left:
            centre = max(left, key=lambda v: (strain[v] + 1) * len(part.around[v]))
            graph = _around(part, centre, strain, size)
            left.difference_update(islice(graph, 1 + len(graph) // 2))
            block = max(nx.biconnected_component_edges(graph), key=len)
            if not is_planar(block):
                sample = Part(part.edges, (part.around[u][v] for u, v in block))
                if (yield from _resists(sample, rule, lap)):
                    yield from _solve(sample, rule, lap)
            yield None


def _around(part: Part, centre: int, strain: Sequence[int], size: int) -> "nx.Graph[int]":
    """Grow an induced subgraph of about `size` edges, always by the vertex with most neighbours in it."""
    graph: nx.Graph[int] = nx.Graph()
    heap, pull, edges = [(0, 0, centre)], [0] * part.count, 0
    while heap and edges < size:
        if (v := heappop(heap)[2]) not in graph:
            graph.add_node(v)
            graph.add_edges_from([(v, u) for u in part.around[v] if u in graph])
            edges += pull[v]
            for u in part.around[v]:
                pull[u] += 1
                heappush(heap, (-pull[u], -strain[u], u))
    return graph


def _resists(sample: Part, rule: Rule, lap: int) -> Generator[None, None, bool]:
    """Run the heuristic briefly on a sample, and return whether it failed to find an embedding."""
    for crossings in islice(Reinsertion(sample, rule, lap).drawings(), lap * sample.count):
        if crossings is not None:
            return False
        yield None
    return True


def _solve(sample: Part, rule: Rule, lap: int) -> Steps:
    """Run the solver briefly on a sample, and raise RefutedError if it has no embedding."""
    solver = SatSearch(sample, rule)
    for crossings in solver.drawings():
        if crossings is not None or solver.is_hopeful or solver.calls > _SOLVER_STEPS * lap:
            return
        yield None
    raise exhausted(sample, sample.outer_vertices, rule)
