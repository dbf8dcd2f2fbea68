"""Adapt a forest so that it holds the pinned edges: crossed edges that the user wants in it.

One edge from each crossing pair with no cycle is an intersection of a partition matroid and a
graphic matroid, so augmenting along shortest paths finds such a forest whenever there is one.
"""

from collections import deque
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Indices, as_array, as_sequence
from pgf_engine.jit.kernels import Kernel
from pgf_engine.partitioning.union_find import united


class PinConflict(Exception):
    """A minimal set of pinned edges that no forest can hold together. It could hold any proper subset."""

    def __init__(self, edges: Collection[int]) -> None:
        super().__init__(edges)
        self.edges = sorted(edges)


def honour_pins(graph: CrossedGraph, forest: Sequence[int], pinned: Collection[int]) -> Sequence[int]:
    """Return a forest with one edge of each crossing pair and all pinned edges, starting from `forest`.

    At most one edge of a pair may be pinned. If there is no such forest, raise PinConflict, after dropping
    from the conflict each pin that it does not need.
    """
    try:
        return _adapt(graph, forest, set(pinned))
    except PinConflict as conflict:
        needed = set(conflict.edges)
    for edge in sorted(needed):
        if edge in needed:
            try:
                _adapt(graph, forest, needed - {edge})
            except PinConflict as smaller:
                needed = set(smaller.edges)
    raise PinConflict(needed)


class _PinnedForest:
    """A forest with at most one chord for each crossing, which finds the path between two vertices."""

    def __init__(self, graph: CrossedGraph, crossing_of: Indices, chords: Indices) -> None:
        """`chords` has each crossing's edge, or -1. The forest follows changes to it."""
        crossed = graph.crossing_array.ravel()
        ends = graph.edge_array[crossed].ravel()
        # Views, since a search reads few items of what may be long arrays.
        self._first = np.append(0, np.bincount(ends, minlength=len(graph.ids)).cumsum()).data
        self._crossed = crossed[np.argsort(ends) >> 1].data
        self._ends, self._crossing_of, self._chords = graph.edge_array.data, crossing_of.data, chords.data

    def _other_end(self, edge: int, v: int) -> int:
        return self._ends[edge, 0] + self._ends[edge, 1] - v

    def cycle_with(self, edge: int) -> list[int] | None:
        """The forest's path between the edge's ends, if there is one."""
        start, goal = self._ends[edge, 0], self._ends[edge, 1]
        arrival, pending = {start: edge}, deque([start])
        while pending and goal not in arrival:
            v = pending.popleft()
            for step in self._crossed[self._first[v] : self._first[v + 1]]:
                if (
                    self._chords[self._crossing_of[step]] == step
                    and (w := self._other_end(step, v)) not in arrival
                ):
                    arrival[w] = step
                    pending.append(w)
        if goal not in arrival:
            return None
        path = []
        while goal != start:
            path.append(arrival[goal])
            goal = self._other_end(path[-1], goal)
        return path


def _adapt(graph: CrossedGraph, preferred: Sequence[int], pinned: set[int]) -> Sequence[int]:
    """Take the pins and then the preferred edges greedily, and give each crossing left a chord by exchanges.

    The PinConflict that this raises need not be minimal.
    """
    count, crossing_of = len(graph.crossings), np.full(len(graph.edges), -1, np.int32)
    crossing_of[graph.crossing_array] = np.arange(count)[:, None]
    offered = np.concatenate([as_array(sorted(pinned)), as_array(preferred)])
    take = _greedily.sized(len(graph.edges))
    chords, refused = take(len(graph.ids), graph.edge_array, crossing_of, count, offered, len(pinned))
    if (chords >= 0).all():
        return as_sequence(chords)
    forest = _PinnedForest(graph, crossing_of, chords)
    if refused >= 0:
        raise PinConflict([refused, *(forest.cycle_with(refused) or ())])
    for f in np.flatnonzero(chords < 0).tolist():
        entering = list(_shortest_exchange(graph, forest, crossing_of, pinned, f))
        chords[crossing_of[entering]] = entering
    return as_sequence(chords)


@Kernel
def _greedily(
    vertices: int, edges: Indices, crossing_of: Indices, crossings: int, offered: Indices, pins: int
) -> tuple[Indices, int]:
    """Take each offered edge that closes no cycle and whose crossing is open. The first `pins` are pinned.

    Return each crossing's chord or -1, and the pinned edge that closed a cycle and ended the work, or -1.
    """
    parent, chords = new_indices(vertices, -1), new_indices(crossings, -1)
    for i in range(len(offered)):
        edge = offered[i]
        if chords[crossing_of[edge]] < 0:
            if united(parent, edges[edge, 0], edges[edge, 1]):
                chords[crossing_of[edge]] = edge
            elif i < pins:
                return chords, edge
    return chords, -1


def _shortest_exchange(
    graph: CrossedGraph, forest: _PinnedForest, crossing_of: Indices, pinned: set[int], start: int
) -> Iterator[int]:
    """Yield the edges to bring in, so that the crossing `start` gains a chord and every other keeps one.

    This is a breadth-first search for an augmenting path. An edge that closes a cycle can displace an
    unpinned edge of that cycle, whose crossing must then take its other edge.
    """
    displaced_by: dict[int, int | None] = {start: None}
    pending, in_the_way = deque(graph.crossing_array[start].tolist()), set()
    while pending:
        edge = pending.popleft()
        cycle = forest.cycle_with(edge)
        if cycle is None:
            entering: int | None = edge
            while entering is not None:
                yield entering
                entering = displaced_by[int(crossing_of[entering])]
            return
        for blocker in cycle:
            if blocker in pinned:
                in_the_way.add(blocker)
            elif (f := int(crossing_of[blocker])) not in displaced_by:
                displaced_by[f] = edge
                pending.append(int(graph.crossing_array[f].sum()) - blocker)
    raise PinConflict(in_the_way)
