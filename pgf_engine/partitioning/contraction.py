"""The two operations that the paper asks of a graph (Section 4.1), and the simple way to provide them."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from pgf_engine.embedding.model import Pair


class ContractibleGraph(Protocol):
    """A multigraph on numbered vertices and edges. Loops and parallel edges stay."""

    def contract(self, edge: int) -> int:
        """Merge the edge's ends, and return the merged vertex, which has the number of one of them."""

    def neighbors(self, x: int) -> Iterator[Pair]:
        """Each edge at x with its other end, in no particular order. A contraction voids the iterator."""


class IncidenceLists:
    """A contractible graph that keeps a list of the edge ends at each vertex.

    It contracts by moving the shorter list into the longer: O(n log n) for all contractions together.
    """

    def __init__(self, vertex_count: int, edges: Sequence[Pair]) -> None:
        # Edge e has the two ends 2e and 2e + 1.
        self._vertex_at = [v for edge in edges for v in edge]
        self._ends_at: list[list[int]] = [[] for _ in range(vertex_count)]
        for end, v in enumerate(self._vertex_at):
            self._ends_at[v].append(end)

    def contract(self, edge: int) -> int:
        small, large = self._vertex_at[2 * edge], self._vertex_at[2 * edge + 1]
        if len(self._ends_at[small]) > len(self._ends_at[large]):
            small, large = large, small
        if small != large:
            for end in self._ends_at[small]:
                self._vertex_at[end] = large
            self._ends_at[large] += self._ends_at[small]
            self._ends_at[small].clear()
        return large

    def neighbors(self, x: int) -> Iterator[Pair]:
        return ((end >> 1, self._vertex_at[end ^ 1]) for end in self._ends_at[x])
