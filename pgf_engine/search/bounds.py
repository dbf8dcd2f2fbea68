"""Counting arguments: too many edges for any embedding, and the fewest crossings that one could have.

The bounds without triangles: a planarization has at least 2m − 4n + 8 triangular faces, by Euler's formula.
If the graph has none, each lies between a crossing and an uncrossed edge. An uncrossed edge borders at most
two. A crossing borders at most two, and at most one if the graph has no 4-cycle either.
"""

import math
from collections.abc import Iterator
from heapq import heapify, heappop, heappush

from pgf_engine.consequences.bipartite import is_bipartite
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.search.model import Part, RefutedError, Rule


def girth_up_to_five(part: Part) -> int:
    """The girth of a part, or 5 if it is greater.

    Each vertex looks only past neighbours of lower degree, so this takes time m times the arboricity.
    """
    around, girth = part.around, 5
    rank = [(len(around[v]), v) for v in range(part.count)]
    for v in range(part.count):
        reached = set()
        for u in (u for u in around[v] if rank[u] < rank[v]):
            for w in (w for w in around[u] if rank[w] < rank[v]):
                if w in around[v]:
                    return 3
                girth = 4 if w in reached else girth
                reached.add(w)
    return girth


def least_crossings(part: Part) -> int:
    """A lower bound on the crossings of a part that is not planar.

    Removing one edge of each crossing pair leaves a planar graph, whose edges Euler's formula bounds.
    """
    girth = girth_up_to_five(part)
    return max(1, len(part.edges) - girth * (part.count - 2) // (girth - 2))


def _limits(n: int, girth: int, bipartite: bool, rule: Rule) -> Iterator[tuple[float, str, str]]:
    """Yield each edge bound that applies: its value, and the graph class and formula for the message."""
    yield 4 * n - 8, "a 1-planar graph", "4n − 8"
    if bipartite:
        yield 3 * n - 8, "a bipartite 1-planar graph", "3n − 8"
    if girth > 3:
        yield 3 * n - 6, "a 1-planar graph with no triangle", "3n − 6"
    if girth > 4:
        yield 2.5 * n - 5, "a 1-planar graph with no cycle shorter than 5", "2.5n − 5"
    if rule is Rule.NIC:
        yield 18 * (n - 2) / 5, "a NIC-planar graph", "3.6(n − 2)"
    if rule is Rule.IC:
        kind, formula = {
            3: ("", "3n − 6"),
            4: (" with no triangle", "2n − 4"),
            5: (" with no cycle shorter than 5", "5(n − 2)/3"),
        }[girth]
        yield girth * (n - 2) // (girth - 2) + n // 4, f"an IC-planar graph{kind}", f"{formula} + n/4"


def refute_by_density(part: Part, rule: Rule) -> None:
    """Raise RefutedError if the part is too dense, or becomes so as vertices of least degree are removed."""
    girth, bipartite = girth_up_to_five(part), is_bipartite(CrossedGraph([""] * part.count, part.edges, []))
    degree = {v: len(around) for v, around in enumerate(part.around)}
    heap, edges = [(d, v) for v, d in degree.items()], len(part.edges)
    heapify(heap)
    while (n := len(degree)) >= 5:
        most, kind, formula = min(_limits(n, girth, bipartite, rule))
        if edges > most:
            reason = f"{edges:,} edges on {n:,} vertices are too many"
            reason += f": {kind} has at most {math.floor(most):,} ({formula})"
            raise RefutedError(reason, list(degree))
        while (v := heappop(heap)[1]) not in degree:
            pass
        edges -= degree.pop(v)
        for u in part.around[v].keys() & degree.keys():
            degree[u] -= 1
            heappush(heap, (degree[u], u))
