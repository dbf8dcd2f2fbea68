"""Turn a wished-for edge at each crossing into a valid forest, overruling as few wishes as can be found.

A forest is valid if it has one edge of each crossing pair and no cycle, and joins none of some given pairs
of vertices. Whatever breaks that is a path, and one crossing on that path must change.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.arrays import Flags, Indices
from pgf_engine.partitioning.separated_forest import SeparatedForest
from pgf_engine.partitioning.union_find import UnionFind
from pgf_engine.partitioning.verify import trees

NO_WISH = -1
_WORK_OF_A_SEARCH, _WORK_OF_ALL = 20_000, 400_000  # vertices walked
_MOST_TOGETHER, _MOST_CHANGES, _DEEPEST = 12, 12, 100


class Wishes(NamedTuple):
    """For each crossing, the edge that should be in the forest, or NO_WISH."""

    edges: Indices
    is_firm: Flags
    """Whether overruling the wish counts as a change. If not, it gives way to all that do."""


def joined(graph: CrossedGraph, forest: Indices, pairs: Indices) -> Flags:
    """For each pair of vertices, whether a path in the forest joins them."""
    tree = trees(len(graph.ids), graph.edge_array[forest])
    flags: Flags = tree[pairs[:, 0]] == tree[pairs[:, 1]]
    return flags


def mended(
    graph: CrossedGraph, wishes: Wishes, pinned: Collection[int], apart: Indices, guide: Sequence[int] | None
) -> list[int] | None:
    """Return a valid forest that joins no pair of `apart`, and in which no wish could be restored alone.

    `wishes` must hold the pinned edges, which have no cycle.
    `guide` is any valid forest with the pins. Only without one can the search fail, and give None.
    """
    return _Mender(graph, wishes, pinned, apart, guide).run()


def _acyclic(graph: CrossedGraph, wishes: Indices, pinned: Collection[int]) -> Indices:
    """The wishes, without each one that closes a cycle."""
    count, edges = len(graph.ids), wishes[wishes != NO_WISH]
    if len(edges) == np.count_nonzero(trees(count, graph.edge_array[edges]) != np.arange(count)):
        return wishes
    classes, kept = UnionFind(count), []
    for edge in (*pinned, *edges.tolist()):
        u, v = map(classes.find, graph.edges[edge])
        if u != v:
            classes.unite(u, v)
            kept.append(edge)
    return np.where(np.isin(wishes, kept), wishes, NO_WISH)


class _Mender:
    """A valid forest that lacks a chord at some crossings, and the ways to give them one."""

    def __init__(
        self,
        graph: CrossedGraph,
        wishes: Wishes,
        pinned: Collection[int],
        apart: Indices,
        guide: Sequence[int] | None,
    ) -> None:
        start = _acyclic(graph, wishes.edges, pinned)
        edges = start[start != NO_WISH]
        self._pairs, self._guide, self._pinned = graph.crossings, guide, pinned
        self._wishes: list[int] = wishes.edges.tolist()
        self._is_firm: list[bool] = wishes.is_firm.tolist()
        self._chords: list[int] = start.tolist()
        self._forest = SeparatedForest(graph, edges, apart)
        self._wrongly_joined: list[list[int]] = apart[joined(graph, edges, apart)].tolist()
        crossing_of = np.zeros(len(graph.edges), np.int32)
        crossing_of[graph.crossing_array] = np.arange(len(start))[:, None]
        self._crossing_of: list[int] = crossing_of.tolist()
        self._stop_at = 0

    def run(self) -> list[int] | None:
        for u, v in self._wrongly_joined:
            if path := self._forest.path(u, v):
                if not (loose := [edge for edge in path if edge not in self._pinned]):
                    return None
                self._take_out(loose[0])
        lacking = [f for f, chord in enumerate(self._chords) if chord == NO_WISH]
        lacking = [f for f in lacking if not self._fill_for_free(f)]
        if len(lacking) > _MOST_TOGETHER or not self._search(lacking):
            for f in lacking:
                if self._chords[f] == NO_WISH and not self._search([f]):
                    if self._guide is None:
                        return None
                    self._follow(self._guide, f)
        self._restore_wishes()
        return self._chords

    def _put_in(self, edge: int) -> None:
        self._forest.add(edge)
        self._chords[self._crossing_of[edge]] = edge

    def _take_out(self, edge: int) -> None:
        self._forest.remove(edge)
        self._chords[self._crossing_of[edge]] = NO_WISH

    def _partner(self, edge: int) -> int:
        return sum(self._pairs[self._crossing_of[edge]]) - edge

    def _overrules(self, edge: int) -> bool:
        return self._wishes[self._crossing_of[edge]] not in (edge, NO_WISH)

    def _cost(self, edge: int) -> int:
        """1 if choosing this edge overrules a firm wish, and else 0."""
        return self._is_firm[self._crossing_of[edge]] and self._overrules(edge)

    def _options(self, f: int) -> Iterator[int]:
        """Yield the edges that a crossing may take, the better one first."""
        if (best := self._wishes[f]) == NO_WISH:
            best = self._pairs[f][0] if self._guide is None else self._guide[f]
        yield best
        if best not in self._pinned:
            yield self._partner(best)

    def _fill_for_free(self, f: int) -> bool:
        for edge in self._options(f):
            if not self._cost(edge) and self._forest.in_the_way(edge) is None:
                self._put_in(edge)
                return True
        return False

    def _search(self, lacking: list[int]) -> bool:
        """Give these crossings chords with the fewest changes, by iterative deepening, or change nothing."""
        self._stop_at = min(self._forest.work + _WORK_OF_A_SEARCH, _WORK_OF_ALL)
        return any(self._place((), lacking, frozenset(), most) for most in range(_MOST_CHANGES + 1))

    def _place(self, due: tuple[int, ...], lacking: list[int], decided: frozenset[int], most: int) -> bool:
        """Put in the edges that are due, and a chord at each lacking crossing, overruling `most` wishes.

        The chords in `decided` have been chosen on this branch of the search, and stay.
        """
        if most < 0 or (due and (len(decided) > _DEEPEST or self._forest.work > self._stop_at)):
            return False
        if not due:
            return not lacking or any(
                self._place((edge,), lacking[1:], decided | {edge}, most - self._cost(edge))
                for edge in self._options(lacking[0])
            )
        if (path := self._forest.in_the_way(due[0])) is None:
            self._put_in(due[0])
            if self._place(due[1:], lacking, decided, most):
                return True
            self._take_out(due[0])
        for blocker in path or ():
            other = self._partner(blocker)
            if blocker in decided or blocker in self._pinned or self._cost(other) > most:
                continue
            self._take_out(blocker)
            if self._place((*due, other), lacking, decided | {other}, most - self._cost(other)):
                return True
            self._put_in(blocker)
            if self._forest.work > self._stop_at:
                break
        return False

    def _follow(self, guide: Sequence[int], f: int) -> None:
        """Give a crossing the guide's chord. The guide is valid, so a path in the way has an edge not in it.

        That edge's crossing follows the guide in turn. None changes twice, so this ends.
        """
        due = [guide[f]]
        while due:
            edge = due.pop()
            while path := self._forest.in_the_way(edge):
                self._take_out(stray := next(e for e in path if guide[self._crossing_of[e]] != e))
                due.append(self._partner(stray))
            self._put_in(edge)

    def _restore_wishes(self) -> None:
        """Change back each overruled wish that fits after all, until none does."""
        overruled = [chord for chord in self._chords if self._overrules(chord)]
        while len(left := [chord for chord in overruled if not self._swap(chord)]) < len(overruled):
            overruled = left

    def _swap(self, chord: int) -> bool:
        """Replace a chord by its partner, if that fits."""
        self._take_out(chord)
        fits = self._forest.in_the_way(self._partner(chord)) is None
        self._put_in(self._partner(chord) if fits else chord)
        return fits
