"""One edge of each crossing pair, with the least largest degree, and if wanted with no cycle."""

from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from pgf_engine.embedding.model import Embedding
from pgf_engine.jit.arrays import Indices, Ints, as_array
from pgf_engine.splitting.kites import chords_by_kites
from pgf_engine.splitting.minimizing import Attempt, Puzzle
from pgf_engine.splitting.solver import StepSolver, cycles_in

_STEPS_BEFORE_WEIGHING, _MOST_TO_WEIGH = 5, 2_000  # crossings


class LowDegree(Puzzle):
    """The chosen edges are part 1. Variable f + 1 is true if crossing f gives its second edge."""

    def __init__(self, embedding: Embedding, pinned: Collection[int], forest: Sequence[int] | None) -> None:
        """With a `forest`, which must hold the pinned edges, only forests count."""
        self._embedding, self._graph, self._forest = embedding, embedding.graph, forest
        self._pairs = self._graph.crossing_array
        self._is_pinned = np.isin(self._pairs, list(pinned))

    @cached_property
    def _ends(self) -> Indices:
        """For each crossing, the ends of its first edge and of its second."""
        return self._graph.edge_array.take(self._pairs, axis=0)

    def _split_of(self, chords: Indices) -> Indices:
        part_of = np.zeros(len(self._graph.edges), np.int32)
        part_of[chords] = 1
        return part_of

    def start(self) -> Indices:
        if self._forest is not None or not len(self._pairs):
            return self._split_of(as_array(self._forest or ()))
        chords = chords_by_kites(self._embedding)
        chords[self._is_pinned.any(axis=1)] = self._pairs[self._is_pinned]
        return self._split_of(chords)

    def value(self, split: Indices) -> int:
        return int(np.bincount(self._graph.edge_array.compress(split, axis=0).ravel()).max(initial=0))

    def lower_bound(self, value: int) -> int:
        degrees = np.bincount(self._ends.ravel(), minlength=2)
        hubs = np.zeros(len(degrees), np.int64)
        hubs[np.argpartition(degrees, -2)[-2:]] = 1
        pinned = np.bincount(self._ends[self._is_pinned].ravel()).max(initial=0)
        return max(int(pinned), self._bound_by(np.sign(degrees)), self._bound_by(hubs))

    def _bound_by(self, weights: Ints) -> int:
        """A lower bound from any weights of the vertices: the least that the weighted mean degree can be."""
        costs = weights.take(self._ends).sum(axis=2)
        costs = np.where(self._is_pinned[:, ::-1], costs[:, ::-1], costs)
        return -(-int(np.minimum(*costs.T).sum()) // max(1, int(weights.sum())))

    @cached_property
    def _best_weighted_bound(self) -> int:
        """The bound from the best weights, which a linear program proposes. A solver is poor at counting."""
        from scipy.optimize import linprog
        from scipy.sparse import coo_array

        # Each crossing has a cost of at most the weight of either edge, and the weights add up to 1.
        count, size, rows = len(self._graph.ids), len(self._pairs), np.arange(self._pairs.size)
        columns = np.column_stack([self._ends.reshape(-1, 2), count + rows // 2])
        signs = np.outer(~self._is_pinned[:, ::-1].ravel(), [-1, -1, 1])
        matrix = coo_array((signs.ravel(), (rows.repeat(3), columns.ravel())), (len(rows), count + size))
        is_weight = np.arange(count + size) < count
        found = linprog(is_weight - 1.0, matrix, np.zeros(len(rows)), [is_weight], [1], method="highs-ipm")
        return (
            self._bound_by((found.x[:count].clip(0) * 2**30).round().astype(np.int64)) if found.success else 0
        )

    def attempt(self, most: int, near: Indices) -> Attempt:
        search, steps = self._solve(most, near), 0
        while True:
            try:
                yield next(search)
            except StopIteration as end:
                found: Indices | None = end.value
                return found
            steps += 1
            is_stuck = steps == _STEPS_BEFORE_WEIGHING and len(self._pairs) <= _MOST_TO_WEIGH
            if is_stuck and self._best_weighted_bound > most:
                return None

    def _solve(self, most: int, near: Indices) -> Attempt:
        count = len(self._pairs)
        solver, literals = StepSolver(count), np.outer(np.arange(1, count + 1), [-1, 1])
        solver.prefer(literals[near[self._pairs] > 0].tolist())
        order = np.argsort(self._ends.ravel(), kind="stable")
        at_vertices, stops = (
            literals.ravel()[order >> 1].tolist(),
            np.bincount(self._ends.ravel()).cumsum().tolist(),
        )
        yield from solver.require([literal] for literal in literals[self._is_pinned].tolist())
        yield from solver.require((at_vertices[start:stop] for start, stop in zip([0, *stops], stops)), most)
        while (is_second := (yield from solver.solution())) is not None:
            chosen = np.column_stack([~is_second, is_second])
            if self._forest is None or not (cycles := cycles_in(self._ends[chosen])):
                return self._split_of(self._pairs[chosen])
            taken = literals[chosen]
            yield from solver.require((-taken[cycle]).tolist() for cycle in cycles)
            yield None
        return None
