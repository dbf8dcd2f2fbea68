"""The linear-time back end for the paper's procedures.

A contraction splices two linked incidence lists. Edge ends keep their original vertices, and `PlanarClasses`
finds the merged vertex that each now belongs to.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from pgf_engine.embedding.model import Pair
from pgf_engine.jit.arrays import as_pairs
from pgf_engine.partitioning.linear.classes import PieceSizes, PlanarClasses
from pgf_engine.partitioning.linear.linked_lists import NONE, incidence_chains
from pgf_engine.partitioning.linear.plane import Plane


class DividedGraph:
    """A contractible planar multigraph: O(n + m) to build and for all contractions, O(1) a neighbour.

    It names merged vertices and orders neighbours just as `IncidenceLists` does, so the forests are the same.
    """

    def __init__(self, vertex_count: int, edges: Sequence[Pair], sizes: PieceSizes | None = None) -> None:
        pairs = as_pairs(edges)
        self.classes = PlanarClasses(
            Plane.of(vertex_count, pairs), sizes or PieceSizes.for_graph(vertex_count)
        )
        # Edge e has the two ends 2e and 2e + 1, which keep their original vertices.
        self._vertex_at = pairs.ravel().data
        chains = incidence_chains.sized(len(edges))(vertex_count, pairs.ravel())
        self._first, self._last, self._degree, self._after = (array.data for array in chains)
        self._name = np.arange(vertex_count, dtype=np.int32).data  # of each representative's merged vertex

    def contract(self, edge: int) -> int:
        a, b = self.classes.find(self._vertex_at[2 * edge]), self.classes.find(self._vertex_at[2 * edge + 1])
        gone, kept = self._name[a], self._name[b]
        if a == b:
            return kept
        if self._degree[gone] > self._degree[kept]:
            gone, kept = kept, gone
        self._name[self.classes.unite(a, b)] = kept
        # Neither list is empty, as both hold this edge.
        self._after[self._last[kept]], self._last[kept] = self._first[gone], self._last[gone]
        self._first[gone] = NONE
        self._degree[kept] += self._degree[gone]
        return kept

    def neighbors(self, x: int) -> Iterator[Pair]:
        find, name, vertex_at, after = self.classes.find, self._name, self._vertex_at, self._after
        end = self._first[x]
        while end != NONE:
            yield end >> 1, name[find(vertex_at[end ^ 1])]
            end = after[end]
