"""Search one non-planar part of a graph, with the heuristic and the SAT solver taking turns."""

from itertools import islice, takewhile

from pgf_engine.embedding.model import Pair
from pgf_engine.search.bounds import least_crossings
from pgf_engine.search.heuristic.reinsertion import Reinsertion
from pgf_engine.search.model import Part, Rule
from pgf_engine.search.planarity_check import without_needless
from pgf_engine.search.time_slicing import Steps, by_turns

_HEAD_START = 0.15  # seconds for the heuristic, before anything else begins
_POLISH = 150  # steps
# The shares of time for the heuristic, the solver, and the solver on subgraphs: in even lanes, then odd.
_SHARES = ((0.15, 0.75, 0.1), (0.65, 0.0, 0.35))


class Contest:
    """The search on one part, which keeps the best crossings that any of its methods has found.

    `best` is None until there is an embedding, and `fewest` says that no other has fewer crossings.
    """

    def __init__(self, part: Part, rule: Rule, lane: int, with_solver: bool) -> None:
        """`lane` numbers the processes that work on one question. It sets the seed and the time shares."""
        self.part, self._rule, self._lane, self._with_solver = part, rule, lane, with_solver
        self.best: list[Pair] | None = None
        self.fewest = False
        self._least = least_crossings(part)
        self._heuristic = Reinsertion(part, rule, lane)
        self._guesses = self._guess()
        self.steps = self._take_turns()
        """The search, in short steps. It raises RefutedError, or ends once `best` is proved the fewest."""

    def offer(self, crossings: list[Pair]) -> Steps:
        """Take an embedding's crossings as `best` if they are fewer, and drop those that are not needed."""
        edges = self.part.edges
        crossings = [(e, f) for e, f in crossings if len({*edges[e], *edges[f]}) == 4]
        if self.best is None or len(crossings) < len(self.best):
            if len(crossings) > self._least:
                crossings = yield from without_needless(self.part.count, edges, crossings)
            self.best, self.fewest = crossings, len(crossings) <= self._least

    def polish(self) -> Steps:
        """Run the heuristic for fewer crossings, for a fixed number of steps so that machines agree."""
        return takewhile(lambda _: not self.fewest, islice(self._guesses, _POLISH))

    def _take_turns(self) -> Steps:
        shares = _SHARES[self._lane % 2] if self._with_solver else (1.0,)
        steps = by_turns([self._guesses, self._solve(), self._solve_samples()], shares, _HEAD_START)
        return takewhile(lambda _: not self.fewest, steps)

    def _guess(self) -> Steps:
        for crossings in self._heuristic.drawings():
            yield from self.offer(crossings) if crossings is not None else ()
            yield None

    def _solve(self) -> Steps:
        """Run the SAT solver on the whole part, asking each time for fewer crossings than `best`."""
        from pgf_engine.search.exact.sat import MOST_EDGES, SatSearch, exhausted

        if len(self.part.edges) > MOST_EDGES:
            return
        solver = SatSearch(self.part, self._rule)
        for crossings in solver.drawings():
            yield from self.offer(crossings) if crossings is not None else ()
            solver.most = None if self.best is None else len(self.best) - 1
            yield None
        if self.best is None:
            raise exhausted(self.part, list(range(self.part.count)), self._rule)
        self.fewest = True

    def _solve_samples(self) -> Steps:
        """Try to refute subgraphs of the part, for as long as no embedding is known."""
        from pgf_engine.search.sampling import refute_a_sample

        steps = refute_a_sample(self.part, self._rule, self._heuristic.strain)
        yield from takewhile(lambda _: self.best is None, steps)
