"""A 1-plane graph, and as few plane forests as possible for the other edges."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, count

import numpy as np

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.arrays import Indices
from pgf_engine.partitioning.union_find import UnionFind
from pgf_engine.splitting.crossing_graph import components, crossers_in, large_clique
from pgf_engine.splitting.minimizing import Attempt, Puzzle
from pgf_engine.splitting.solver import StepSolver, cycles_in


class OnePlaneAndForests(Puzzle):
    """Part 0 is the 1-plane graph. Two edges that cross once, and cross nothing else, simply stay in it."""

    def __init__(self, graph: CrossedGraph) -> None:
        self._graph, self._partners = graph, defaultdict[int, list[int]](list)
        for one, other in graph.crossings:  # two curves may cross more than once
            self._partners[one].append(other)
            self._partners[other].append(one)
        crossers = crossers_in(graph)
        self._tangles = [
            edges for edges in components(crossers) if any(len(self._partners[edge]) > 1 for edge in edges)
        ]
        """The components of the crossing graph in which some edge is crossed twice."""
        self._crossers = {edge: crossers[edge] for edge in chain(*self._tangles)}

    def _one_plane(self, offered: Iterable[int]) -> set[int]:
        """Take each of these edges in turn, if no edge is then crossed twice."""
        times: dict[int, int] = {}
        for edge in offered:
            met = [other for other in self._partners[edge] if other in times]
            if edge not in times and len(met) <= 1 and not any(map(times.get, met)):
                times |= dict.fromkeys([edge, *met], len(met))
        return set(times)

    def start(self) -> Indices:
        part_of, ends = np.zeros(len(self._graph.edges), np.int32), self._graph.edges
        order = sorted(self._crossers, key=lambda edge: len(self._partners[edge]))
        kept, forest_of, trees = self._one_plane(order), dict[int, int](), list[UnionFind]()
        for edge in (edge for edge in reversed(order) if edge not in kept):
            barred = set(map(forest_of.get, self._crossers[edge]))
            for forest in (forest for forest in count() if forest not in barred):
                trees += [UnionFind(len(self._graph.ids))] if forest == len(trees) else []
                if len(roots := set(map(trees[forest].find, ends[edge]))) == 2:
                    trees[forest].unite(*roots)
                    forest_of[edge], part_of[edge] = forest, forest + 1
                    break
        return part_of

    def value(self, split: Indices) -> int:
        return int(split.max(initial=0))

    def lower_bound(self, value: int) -> int:
        if value <= 1:
            return value
        # Of edges that all cross each other, the 1-plane part holds two, and each forest one.
        bound = max(1, len(large_clique(self._crossers)) - 2)
        tangles = [
            (self._least_loss(edges), {*chain(*map(self._graph.edges.__getitem__, edges))})
            for edges in self._tangles
        ]
        while bound < value and _are_too_dense(tangles, bound):
            bound += 1
        return bound

    def _least_loss(self, tangle: Sequence[int]) -> int:
        """At least so many of its edges go to the forests: one among any edge and two that cross it."""
        if all(len(self._crossers[edge]) == 2 for edge in tangle):  # a ring
            return -(-len(tangle) // 3)
        free, loss = set(tangle), 0
        for edge in sorted(tangle, key=lambda edge: len(self._crossers[edge])):
            if edge in free and len(others := sorted(self._crossers[edge] & free)[:2]) == 2:
                free -= {edge, *others}
                loss += 1
        return loss

    def attempt(self, most: int, near: Indices) -> Attempt:
        """A variable puts one edge in one part, or says that a crossing stays in the 1-plane part."""
        edges, parts = list(self._crossers), most + 1
        variables = np.arange(1, 1 + len(edges) * parts).reshape(-1, parts)
        within = dict(zip(edges, variables.tolist()))
        pairs = [pair for pair in self._graph.crossings if pair[0] in within]
        solver, stays_on = StepSolver(variables.size + len(pairs)), defaultdict[int, list[int]](list)
        solver.prefer(np.where(near[edges, None] == np.arange(parts), variables, -variables).ravel().tolist())
        # The forests are interchangeable, so the i-th edge of a clique may as well use the first i only.
        clique = large_clique(self._crossers)
        yield from solver.require([-x] for i, edge in enumerate(clique) for x in within[edge][i + 2 :])
        yield from solver.require(within.values())
        yield from solver.require([-x, -y] for e, f in pairs for x, y in zip(within[e][1:], within[f][1:]))
        for stays, pair in enumerate(pairs, variables.size + 1):
            for edge in pair:
                stays_on[edge].append(stays)
        numbered = enumerate(pairs, variables.size + 1)
        yield from solver.require([stays, -within[e][0], -within[f][0]] for stays, (e, f) in numbered)
        yield from solver.require(stays_on.values(), 1)
        while (found := (yield from solver.solution())) is not None:
            part = found[: variables.size].reshape(-1, parts).argmax(axis=1)
            kept = self._one_plane(edges[row] for row in np.argsort(part, kind="stable").tolist())
            part[[edge in kept for edge in edges]] = 0
            forests = (np.flatnonzero(part == forest) for forest in range(1, parts))
            ends = self._graph.edge_array[edges]
            if not (cycles := [rows[cycle] for rows in forests for cycle in cycles_in(ends[rows])]):
                part_of = np.zeros_like(near)
                part_of[edges] = np.searchsorted(np.union1d(part, 0), part)  # with no empty forest
                return part_of
            yield from solver.require(
                clause for cycle in cycles for clause in (-variables[cycle, 1:].T).tolist()
            )
            yield None
        return None


def _are_too_dense(tangles: Sequence[tuple[int, set[int]]], forests: int) -> bool:
    """Whether some tangles, each given as its loss and vertices, lose more edges than the forests hold."""
    while tangles:
        uses = Counter(v for _, vertices in tangles for v in vertices)
        if sum(loss for loss, _ in tangles) > forests * (len(uses) - 1):
            return True
        # Without a tangle that brings more room than it needs, the others are denser.
        rest = [(loss, own) for loss, own in tangles if loss > forests * sum(uses[v] == 1 for v in own)]
        tangles = rest if len(rest) < 0.99 * len(tangles) else []
    return False
