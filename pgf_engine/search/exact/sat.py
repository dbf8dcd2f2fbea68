"""The exact method. A solution of the parity formula is kept only if its planarization is planar."""

from collections.abc import Iterator

from pysat.card import CardEnc, EncType
from pysat.solvers import Cadical195

from pgf_engine.embedding.model import Pair
from pgf_engine.search.exact.automorphisms import automorphisms
from pgf_engine.search.exact.parity import Formula
from pgf_engine.search.model import Part, RefutedError, Rule
from pgf_engine.search.planarity_check import is_planar, planarization

MOST_EDGES = 400
"""The size of the largest part to give the solver. The formula grows with the square of the edges."""
_FIRST_CONFLICTS, _MOST_CONFLICTS = 1_000, 10_000


class SatSearch:
    """An enumeration of a part's embeddings by a SAT solver, which runs in short calls."""

    def __init__(self, part: Part, rule: Rule) -> None:
        self._part, self._rule = part, rule
        self.calls = 0
        self.most: int | None = None
        """Set it at any time to look only for drawings with at most so many crossings."""

    def drawings(self) -> Iterator[list[Pair] | None]:
        """Yield the crossings of each drawing found, and None after other steps. End once none is left."""
        part, formula = self._part, Formula(self._part)
        with Cadical195() as solver:

            def hand_over() -> None:
                solver.append_formula(formula.clauses)
                formula.clauses.clear()

            for _ in formula.build(self._rule):
                hand_over()
                yield None
            for mapping in automorphisms(part):
                formula.break_symmetry(mapping)
            conflicts, imposed = _FIRST_CONFLICTS, None
            while True:
                if self.most not in (None, imposed):
                    imposed, counted = self.most, formula.counted()
                    limit = CardEnc.atmost(counted, imposed, formula.top, encoding=EncType.seqcounter)
                    formula.clauses += limit.clauses
                    formula.top = max(formula.top, limit.nv)
                hand_over()
                self.calls += 1
                solver.conf_budget(conflicts)
                conflicts = min(conflicts * 3 // 2, _MOST_CONFLICTS)
                if (solved := solver.solve_limited()) is False:
                    return
                model = solver.get_model() if solved else None
                crossings = [pair for pair, v in formula.crosses.items() if model and model[v - 1] > 0]
                if solved:
                    # Odd pairs alone need not be a drawing. More of them may be, so exclude just these.
                    taken = set(crossings)
                    formula.clauses.append(
                        [-v if pair in taken else v for pair, v in formula.crosses.items()]
                    )
                yield (
                    crossings
                    if solved and is_planar(planarization(part.count, part.edges, crossings))
                    else None
                )


def exhausted(part: Part, witness: list[int], rule: Rule) -> RefutedError:
    """The refutation to raise when the solver has found that a part has no drawing."""
    size = f"{len(part.edges):,} edges on {part.count:,} vertices"
    return RefutedError(
        f"The SAT solver ruled out every {rule.value} choice of crossings for {size}", witness
    )
