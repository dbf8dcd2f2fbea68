"""The exact method. A solution of the parity formula is kept only if its planarization is planar."""

from collections.abc import Iterator
from itertools import islice, permutations, product
from typing import Any

from pysat.solvers import Cadical195

from pgf_engine.embedding.model import Pair
from pgf_engine.search.exact.automorphisms import automorphisms
from pgf_engine.search.exact.parity import Formula
from pgf_engine.search.model import Part, RefutedError, Rule
from pgf_engine.search.planarity_check import is_drawable

MOST_EDGES = 400
"""The size of the largest part to give the solver. The formula grows with the square of the edges."""
_FIRST_CONFLICTS, _MOST_CONFLICTS = 1_000, 10_000
_MOST_ORDERS = 64


class SatSearch:
    """An enumeration of a part's embeddings by a SAT solver, which runs in short calls."""

    def __init__(self, part: Part, rule: Rule) -> None:
        self._part, self._rule = part, rule
        self.calls = 0
        self.most: int | None = None
        """Set it at any time to look only for drawings with at most so many crossings."""
        self.is_hopeful = False
        """Whether the formula with chains had a solution. As a rule, a drawing then exists."""
        self.formula: Formula
        """The one that the solver is working on."""
        self.excluded: list[list[Pair]] = []
        """The solutions of that formula so far, each of which has been ruled out by a clause."""

    def drawings(self) -> Iterator[list[Pair] | None]:
        """Yield the crossings of each drawing found, and None after other steps. End once none is left."""
        part = self._part
        if self._rule is Rule.ONE_PLANAR and min(map(len, part.around)) == 2:
            for odd in self._solutions(merge=True):
                if odd is not None or self.most is not None:
                    self.is_hopeful = True
                    yield None if odd is None else self._realized(odd)
                    break
                yield None
            else:
                return
        for odd in self._solutions(merge=False):
            yield odd if odd is not None and is_drawable(part.count, part.edges, odd) else None

    def _solutions(self, merge: bool) -> Iterator[list[Pair] | None]:
        """Yield the odd pairs of each solution, and None after other steps."""
        self.formula = formula = Formula(self._part, merge)
        with self._new_solver() as solver:
            for _ in formula.build(self._rule):
                self._hand_over(solver)
                yield None
            for mapping in automorphisms(self._part):
                formula.break_symmetry(mapping)
            conflicts, imposed = _FIRST_CONFLICTS, None
            while True:
                if self.most not in (None, imposed):
                    imposed = self.most
                    formula.at_most(formula.counted(), self.most)
                self._hand_over(solver)
                self.calls += 1
                solver.conf_budget(conflicts)
                conflicts = min(conflicts * 3 // 2, _MOST_CONFLICTS)
                if (solved := self._solve(solver)) is False:
                    return
                model = solver.get_model() if solved else None
                odd = [pair for pair, v in formula.crosses.items() if model and model[v - 1] > 0]
                if solved and not merge:
                    # Odd pairs alone need not be a drawing. More of them may be, so exclude just these.
                    self.excluded.append(odd)
                    formula.clauses.append(
                        [-v if model and model[v - 1] > 0 else v for v in formula.crosses.values()]
                    )
                yield odd if solved else None

    def _new_solver(self) -> Any:
        solver = Cadical195()
        solver.configure({"stabilize": 0, "walk": 0})  # they help to find a solution, seldom its job
        return solver

    def _hand_over(self, solver: Any) -> None:
        solver.append_formula(self.formula.clauses)
        self.formula.clauses.clear()

    def _solve(self, solver: Any) -> bool | None:
        solved: bool | None = solver.solve_limited()
        return solved

    def _realized(self, odd: list[Pair]) -> list[Pair] | None:
        """A drawing in which these pairs of chains cross, if one of the first orders along them gives it."""
        part, edges = self._part, self.formula.chains.edges
        on: dict[int, list[Pair]] = {}
        for pair in odd:
            for chain in pair:
                on.setdefault(chain, []).append(pair)
        orders = (islice(permutations(pairs), _MOST_ORDERS) for pairs in on.values())
        for order in islice(product(*orders), _MOST_ORDERS):
            edge = {
                (chain, pair): e for chain, pairs in zip(on, order) for pair, e in zip(pairs, edges[chain])
            }
            crossings = [(edge[e, (e, f)], edge[f, (e, f)]) for e, f in odd]
            if is_drawable(part.count, part.edges, crossings):
                return [(min(pair), max(pair)) for pair in crossings]
        return None


def exhausted(part: Part, witness: list[int], rule: Rule) -> RefutedError:
    """The refutation to raise when the solver has found that a part has no drawing."""
    size = f"{len(part.edges):,} edges on {part.count:,} vertices"
    reason = f"The SAT solver ruled out every {rule.value} choice of crossings for {size}"
    return RefutedError(reason, witness)
