"""A forest that gains and loses edges, and keeps given pairs of vertices in different trees."""

from collections.abc import Iterator

import numpy as np

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.arrays import Indices
from pgf_engine.partitioning.verify import trees

Arrivals = dict[int, int]
"""For each vertex that a search has reached, the edge by which it came. Its start has -1."""


class _Lists:
    """For each vertex, a list of numbers, all in one flat list."""

    def __init__(self, count: int, owners: Indices, members: Indices) -> None:
        self._members: list[int] = members[np.argsort(owners, kind="stable")].tolist()
        self._first: list[int] = [0, *np.cumsum(np.bincount(owners, minlength=count)).tolist()]

    def __getitem__(self, v: int) -> list[int]:
        return self._members[self._first[v] : self._first[v + 1]]


class SeparatedForest:
    """An acyclic set of crossed edges, which can say what stands in the way of one more.

    Each vertex knows its tree. An operation walks two trees by turns and stops with the smaller, so a huge
    tree costs little. `work` counts the vertices walked.
    """

    def __init__(self, graph: CrossedGraph, edges: Indices, apart: Indices) -> None:
        """`edges` must have no cycle. `apart` has a row for each pair that no path should join."""
        count, crossed = len(graph.ids), graph.crossing_array.ravel()
        self._ends, self._held = graph.edges, set[int](edges.tolist())
        self._crossed_at = _Lists(count, graph.edge_array[crossed].ravel(), crossed.repeat(2))
        self._apart_from = _Lists(count, apart.ravel(), apart[:, ::-1].ravel())
        self._tree: list[int] = trees(count, graph.edge_array[edges]).tolist()
        self._last_tree = count
        self.work = 0

    def add(self, edge: int) -> None:
        """Add an edge that closes no cycle."""
        u, v = self._ends[edge]
        smaller = self._smaller_tree(u, v)
        self._rename(smaller, self._tree[v if u in smaller else u])
        self._held.add(edge)

    def remove(self, edge: int) -> None:
        self._held.remove(edge)
        self._last_tree += 1
        self._rename(self._smaller_tree(*self._ends[edge]), self._last_tree)

    def in_the_way(self, edge: int) -> list[int] | None:
        """The edges with which this one would close a cycle or join a pair. None if it fits."""
        u, v = self._ends[edge]
        if (cycle := self.path(u, v)) is not None:
            return cycle
        smaller = self._smaller_tree(u, v)
        far_end = v if u in smaller else u
        for near in smaller:
            for far in self._apart_from[near]:
                if self._tree[far] == self._tree[far_end]:
                    return self._way_back(smaller, near) + (self.path(far_end, far) or [])
        return None

    def path(self, start: int, goal: int) -> list[int] | None:
        """The edges of the path between two vertices, or None if they are in different trees."""
        if self._tree[start] != self._tree[goal]:
            return None
        arrivals: Arrivals = {}
        for _ in self._walk(start, arrivals):
            if goal in arrivals:
                break
        return self._way_back(arrivals, goal)

    def _way_back(self, arrivals: Arrivals, v: int) -> list[int]:
        edges = []
        while (edge := arrivals[v]) >= 0:
            edges.append(edge)
            v = sum(self._ends[edge]) - v
        return edges

    def _walk(self, start: int, arrivals: Arrivals) -> Iterator[None]:
        """Fill `arrivals` by a breadth-first search of a tree, and yield after each vertex."""
        arrivals[start], queue = -1, [start]
        for v in queue:
            self.work += 1
            for edge in self._crossed_at[v]:
                if edge in self._held and (w := sum(self._ends[edge]) - v) not in arrivals:
                    arrivals[w] = edge
                    queue.append(w)
            yield

    def _smaller_tree(self, u: int, v: int) -> Arrivals:
        """The whole of the smaller of two vertices' trees, which must differ."""
        of_u, of_v = Arrivals(), Arrivals()
        steps = sum(1 for _ in zip(self._walk(u, of_u), self._walk(v, of_v)))
        return of_u if len(of_u) == steps else of_v

    def _rename(self, vertices: Arrivals, tree: int) -> None:
        for v in vertices:
            self._tree[v] = tree
