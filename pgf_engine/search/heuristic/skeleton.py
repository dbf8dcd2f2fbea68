"""Guess the uncrossed edges of a large graph from its kites, and embed them, as a start for the local search.

A side of a kite lies in triangles on both of its sides, and a diagonal as a rule only in those of its kite.
So of the three ways to pair off the edges of a K4, the one in the fewest triangles is taken to cross.
"""

from collections.abc import Generator, Iterator, Sequence
from random import Random

import networkx as nx
import numpy as np

from pgf_engine.embedding.model import Pair
from pgf_engine.jit.arrays import Indices, as_pairs
from pgf_engine.partitioning.linear.plane import Plane, is_planar

_MOST_COMMON = 12  # neighbours of an edge's two ends, past which it is surely no diagonal
_TESTS = 100  # about how many planarity tests follow, which decides whether they are compiled

Diagonals = dict[Pair, list[Pair]]
"""For each edge that is taken to cross in some K4, the edges that it would cross. Smaller ends come first."""


def likely_diagonals(count: int, ends: Sequence[Pair]) -> Diagonals:
    around: list[set[int]] = [set() for _ in range(count)]
    for u, v in ends:
        around[u].add(v)
        around[v].add(u)
    common = {(u, v): around[u] & around[v] for u in range(count) for v in around[u] if u < v}
    diagonals: Diagonals = {}
    for (a, b), shared in common.items():
        for c, d in _edges_among(shared, around) if len(shared) <= _MOST_COMMON else ():
            pairings = [
                [(min(e), max(e)) for e in pair]
                for pair in (((a, b), (c, d)), ((a, c), (b, d)), ((a, d), (b, c)))
            ]
            triangles = [sum(len(common[edge]) for edge in pair) for pair in pairings]
            if triangles[0] == min(triangles):
                diagonals.setdefault((a, b), []).append((c, d))
    return diagonals


def _edges_among(vertices: set[int], around: Sequence[set[int]]) -> Iterator[Pair]:
    return ((u, v) for u in vertices for v in around[u] & vertices if u < v)


def skeleton_of(
    count: int, ends: Sequence[Pair], diagonals: Diagonals, chance: Random
) -> Generator[None, None, Plane]:
    """Return a 2-connected plane subgraph with one diagonal of each sure kite. Yield after each test.

    What hangs from it by one vertex could lie in several faces, and is left to be placed later.
    """
    sides = sorted({(min(edge), max(edge)) for edge in ends}.difference(diagonals))
    braces = [e for e, (f, *others) in diagonals.items() if not others and e < f and diagonals.get(f) == [e]]
    chance.shuffle(sides)
    chance.shuffle(braces)
    kept = yield from _planar_part(count, as_pairs(sides + braces))
    blocks = nx.biconnected_component_edges(nx.Graph(kept.tolist()))
    return Plane.of(count, as_pairs(max(blocks, key=len, default=[])))


def _planar_part(count: int, edges: Indices) -> Generator[None, None, Indices]:
    """Take each edge in turn unless it spoils planarity. Runs of them are tested at once."""
    kept, pending = edges[:0], [edges]
    while pending:
        run = pending.pop()
        if is_planar(count, more := np.concatenate([kept, run]), _TESTS * len(edges)):
            kept = more
        elif len(run) > 1:
            pending += run[len(run) // 2 :], run[: len(run) // 2]
        yield None
    return kept
