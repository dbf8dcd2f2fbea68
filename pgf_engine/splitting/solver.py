"""A SAT solver that runs in short steps, and learns of cycles only as its solutions show them."""

from collections.abc import Generator, Iterable, Iterator, Sequence

import numpy as np

from pgf_engine.jit.arrays import Flags, Indices

_LEAST_PROPAGATIONS, _PROPAGATIONS_OF_A_VARIABLE = 100_000, 10  # in a step
_CLAUSES_IN_A_STEP = 20_000
_MOST_EDGES_IN_CYCLES = 200_000  # of one solution


class StepSolver:
    """MiniSat with cardinality constraints. A literal is a variable from 1 to `count`, or its negative.

    The Glucose of the same kind looks at its budget only when it restarts, and can overrun it by a minute.
    """

    def __init__(self, count: int) -> None:
        from pysat.solvers import Minicard

        self._solver, self._count = Minicard(), count
        self._solver.add_clause([count + 1])  # so that it knows every variable

    def prefer(self, literals: Sequence[int]) -> None:
        """Try these values first."""
        self._solver.set_phases(literals)

    def require(self, clauses: Iterable[Sequence[int]], at_most: int | None = None) -> Iterator[None]:
        """Add that one literal of each clause is true, or else that `at_most` so many of them are."""
        for index, literals in enumerate(clauses, 1):
            if at_most is None:
                self._solver.add_clause(literals)
            elif len(literals) > at_most:
                self._solver.add_atmost(literals, at_most)
            if not index % _CLAUSES_IN_A_STEP:
                yield None

    def solution(self) -> Generator[None, None, Flags | None]:
        """Return the value of each variable from 1 on, or None if there is no solution."""
        while True:
            self._solver.prop_budget(max(_LEAST_PROPAGATIONS, _PROPAGATIONS_OF_A_VARIABLE * self._count))
            # With that option it lets other threads run, and leaves Ctrl+C to Python.
            if (solved := self._solver.solve_limited(expect_interrupt=True)) is not None:
                return np.array(self._solver.get_model()[: self._count]) > 0 if solved else None
            yield None


def cycles_in(edges: Indices) -> list[list[int]]:
    """Some cycles of a graph, as rows of `edges`, and at least one if it has any. They tend to be short."""
    ends, around = edges.tolist(), dict[int, list[int]]()
    for edge, (u, v) in enumerate(ends):
        around.setdefault(u, []).append(edge)
        around.setdefault(v, []).append(edge)
    depth, arrival, cycles, room = dict[int, int](), dict[int, int](), [], _MOST_EDGES_IN_CYCLES
    for root in around:
        queue = [] if root in depth else [root]
        depth.setdefault(root, 0)
        for v in queue:
            for edge in around[v]:
                if (w := sum(ends[edge]) - v) not in depth:
                    depth[w], arrival[w] = depth[v] + 1, edge
                    queue.append(w)
                elif room > 0 and (depth[w], w) < (depth[v], v) and edge != arrival[v]:
                    cycle, one, other = [edge], v, w
                    while one != other:
                        one, other = (one, other) if depth[one] >= depth[other] else (other, one)
                        cycle.append(arrival[one])
                        one = sum(ends[arrival[one]]) - one
                    cycles.append(cycle)
                    room -= len(cycle)
    return cycles
