"""Adapt a forest so that it holds the pinned edges: crossed edges that the user wants in it.

One edge from each crossing pair with no cycle is an intersection of a partition matroid and a
graphic matroid, so augmenting along shortest paths finds such a forest whenever there is one.
"""

from collections import deque
from collections.abc import Collection, Iterator, Sequence

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.union_find import UnionFind


class PinConflict(Exception):
    """A minimal set of pinned edges that no forest can hold together. It could hold any proper subset."""

    def __init__(self, edges: Collection[int]) -> None:
        super().__init__(edges)
        self.edges = sorted(edges)


def honour_pins(graph: CrossedGraph, forest: Sequence[int], pinned: Collection[int]) -> list[int]:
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
    """A forest that can gain and lose edges, and finds the path between two vertices."""

    def __init__(self, graph: CrossedGraph) -> None:
        self._ends = graph.edges
        self._incident: list[set[int]] = [set() for _ in graph.ids]

    def add(self, edge: int) -> None:
        for v in self._ends[edge]:
            self._incident[v].add(edge)

    def remove(self, edge: int) -> None:
        for v in self._ends[edge]:
            self._incident[v].remove(edge)

    def cycle_with(self, edge: int) -> list[int] | None:
        """The forest's path between the edge's ends, if there is one."""
        start, goal = self._ends[edge]
        arrival, pending = {start: edge}, deque([start])
        while pending and goal not in arrival:
            v = pending.popleft()
            for step in self._incident[v]:
                if (w := sum(self._ends[step]) - v) not in arrival:
                    arrival[w] = step
                    pending.append(w)
        if goal not in arrival:
            return None
        path = []
        while goal != start:
            path.append(arrival[goal])
            goal = sum(self._ends[path[-1]]) - goal
        return path


def _adapt(graph: CrossedGraph, preferred: Sequence[int], pinned: set[int]) -> list[int]:
    """Take the pins and then the preferred edges greedily, and give each crossing left a chord by exchanges.

    The PinConflict that this raises need not be minimal.
    """
    crossing_of = {edge: f for f, pair in enumerate(graph.crossings) for edge in pair}
    forest, classes = _PinnedForest(graph), UnionFind(len(graph.ids))
    chords: dict[int, int] = {}
    for edge in (*sorted(pinned), *preferred):
        if crossing_of[edge] in chords:
            continue
        u, v = map(classes.find, graph.edges[edge])
        if u != v:
            classes.unite(u, v)
            forest.add(edge)
            chords[crossing_of[edge]] = edge
        elif edge in pinned:
            raise PinConflict([edge, *(forest.cycle_with(edge) or ())])
    for f in range(len(graph.crossings)):
        if f not in chords:
            for edge in list(_shortest_exchange(graph, forest, crossing_of, pinned, f)):
                if (old := chords.get(crossing_of[edge])) is not None:
                    forest.remove(old)
                forest.add(edge)
                chords[crossing_of[edge]] = edge
    return [chords[f] for f in range(len(graph.crossings))]


def _shortest_exchange(
    graph: CrossedGraph, forest: _PinnedForest, crossing_of: dict[int, int], pinned: set[int], start: int
) -> Iterator[int]:
    """Yield the edges to bring in, so that the crossing `start` gains a chord and every other keeps one.

    This is a breadth-first search for an augmenting path. An edge that closes a cycle can displace an
    unpinned edge of that cycle, whose crossing must then take its other edge.
    """
    displaced_by: dict[int, int | None] = {start: None}
    pending, in_the_way = deque(graph.crossings[start]), set()
    while pending:
        edge = pending.popleft()
        cycle = forest.cycle_with(edge)
        if cycle is None:
            entering: int | None = edge
            while entering is not None:
                yield entering
                entering = displaced_by[crossing_of[entering]]
            return
        for blocker in cycle:
            if blocker in pinned:
                in_the_way.add(blocker)
            elif (f := crossing_of[blocker]) not in displaced_by:
                displaced_by[f] = edge
                pending.append(sum(graph.crossings[f]) - blocker)
    raise PinConflict(in_the_way)
