"""The exact search with a solver that logs its proof, and what a certificate says of its formula."""

from collections.abc import Iterator
from typing import Any

from pysat.solvers import Glucose4

from pgf_engine.embedding.model import Pair
from pgf_engine.jit.arrays import as_pairs
from pgf_engine.search.exact.sat import SatSearch
from pgf_engine.search.model import Part, Rule
from pgf_engine.search.planarity_check import planarization
from pgf_engine.simultaneous.kuratowski import kuratowski_edges

MOST_EDGES = 800
"""Twice the search's own limit, since a witness has all the edges among its vertices."""


class RecordedSearch(SatSearch):
    """A search that has its formula and the refutation at hand, once `drawings` has ended with none."""

    def __init__(self, part: Part) -> None:
        super().__init__(part, Rule.ONE_PLANAR)
        self._clauses: list[list[int]] = []
        self._proof: list[str] = []

    def _new_solver(self) -> Any:
        self._clauses.clear()
        return Glucose4(with_proof=True)

    def _hand_over(self, solver: Any) -> None:
        self._clauses += self.formula.clauses
        super()._hand_over(solver)

    def _solve(self, solver: Any) -> bool | None:
        if (solved := super()._solve(solver)) is False:
            self._proof = solver.get_proof()
        return solved

    def dimacs(self) -> Iterator[bytes]:
        yield f"p cnf {self.formula.top} {len(self._clauses)}\n".encode()
        yield from (" ".join(map(str, [*clause, "0\n"])).encode() for clause in self._clauses)

    def drat(self) -> Iterator[bytes]:
        yield from (f"{line}\n".encode() for line in self._proof if line != "0")
        yield b"0\n"

    def meanings(self) -> dict[str, Any]:
        """The fields of certificate.json."""
        formula, chains = self.formula, self.formula.chains
        return {
            "vertices": self._part.outer_vertices,
            "chains": [self._path(start, edges) for (start, _), edges in zip(chains.ends, chains.edges)],
            "crosses": [[*pair, x] for pair, x in formula.crosses.items()],
            "crossed": formula.crossed,
            "counters": [{"chain": chain, "rows": rows} for chain, rows in formula.counters.items()],
            "moves": [[*move, x] for move, x in formula.moves.items() if x > 0],
            "sums": [[*terms, x] for terms, x in formula.sums.items()],
            "cycles": [{"chains": cycle, "sides": list(side.items())} for cycle, side in formula.cycles],
            "symmetries": [{"images": images, "equal": equal} for images, equal in formula.symmetries],
            "excluded": [{"pairs": pairs, "kuratowski": self._obstacle(pairs)} for pairs in self.excluded],
        }

    def _path(self, start: int, edges: list[int]) -> list[int]:
        path = [start]
        for edge in edges:
            path.append(sum(self._part.edges[edge]) - path[-1])
        return path

    def _obstacle(self, pairs: list[Pair]) -> list[list[int]]:
        count = self._part.count
        edges = kuratowski_edges(as_pairs(planarization(count, self._part.edges, pairs)))
        assert edges is not None
        nodes = [*range(count), *(-self.formula.crosses[pair] for pair in pairs)]
        return [[nodes[u], nodes[v]] for u, v in edges.tolist()]
