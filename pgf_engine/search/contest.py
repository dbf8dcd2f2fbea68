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
# The shares of time for the heuristic, the solver, and the solver on subgraphs. Odd lanes are helpers.
_SHARES, _SHARES_WITH_HOPE, _SHARES_OF_A_HELPER = (0.2, 0.75, 0.05), (0.8, 0.2, 0.0), (0.65, 0.0, 0.35)


class Contest:
    """The search on one part, which keeps the best crossings that any of its methods has found.

    `best` is None until there is an embedding, and `fewest` says that no other has fewer crossings.
    """

    def __init__(self, part: Part, rule: Rule, lane: int, with_solver: bool) -> None:
        """`lane` numbers the processes that work on one question. It sets the seed and the time shares."""
        self.part, self._rule, self._lane, self._with_solver = part, rule, lane, with_solver
        self.best: list[Pair] | None = None
        self.fewest = False
        self._found: list[list[Pair]] = []
        self._is_hopeful = False
        self._least = least_crossings(part)
        self._heuristic = Reinsertion(part, rule, lane)
        self._guesses = self._guess()
        self.steps = self._take_turns()
        """The search, in short steps. It raises RefutedError, or ends once `best` is proved the fewest."""

    def offer(self, crossings: list[Pair]) -> Steps:
        """Take an embedding's crossings as `best` if they are fewer, and drop those that are not needed."""
        edges = self.part.edges
        crossings = [(e, f) for e, f in crossings if len({*edges[e], *edges[f]}) == 4]
        if self._is_better(crossings) and len(crossings) > self._least:
            crossings = yield from without_needless(self.part.count, edges, crossings)
        if self._is_better(crossings):  # another offer may have been taken in the meantime
            self.best, self.fewest = crossings, len(crossings) <= self._least

    def _is_better(self, crossings: list[Pair]) -> bool:
        return self.best is None or len(crossings) < len(self.best)

    def polish(self) -> Steps:
        """Run the heuristic for fewer crossings, for a fixed number of steps so that machines agree."""
        return islice(self._with_offers(self._guesses), _POLISH)

    def _take_turns(self) -> Steps:
        runners = [self._guesses, *([self._solve(), self._solve_samples()] if self._with_solver else [])]
        return self._with_offers(by_turns(runners, self._shares, _HEAD_START))

    def _shares(self) -> tuple[float, ...]:
        if self._lane % 2:
            return _SHARES_OF_A_HELPER
        return _SHARES_WITH_HOPE if self._is_hopeful and self.best is None else _SHARES

    def _with_offers(self, steps: Steps) -> Steps:
        """Run some methods, but stop all of them while a drawing that one has found is being taken."""
        for _ in steps:
            while self._found:
                yield from self.offer(self._found.pop())
            if self.fewest:
                return
            yield None

    def _guess(self) -> Steps:
        for crossings in self._heuristic.drawings():
            self._found += [] if crossings is None else [crossings]
            yield None

    def _solve(self) -> Steps:
        """Run the SAT solver on the whole part, asking each time for fewer crossings than `best`."""
        from pgf_engine.search.exact.sat import MOST_EDGES, SatSearch, exhausted

        if len(self.part.edges) > MOST_EDGES:
            return
        solver = SatSearch(self.part, self._rule)
        for crossings in solver.drawings():
            self._found += [] if crossings is None else [crossings]
            self._is_hopeful = solver.is_hopeful
            yield None
            solver.most = None if self.best is None else len(self.best) - 1
        if self.best is None:
            raise exhausted(self.part, list(range(self.part.count)), self._rule)
        self.fewest = True

    def _solve_samples(self) -> Steps:
        """Try to refute subgraphs of the part, for as long as no embedding is known."""
        from pgf_engine.search.sampling import refute_a_sample

        steps = refute_a_sample(self.part, self._rule, self._heuristic.strain)
        yield from takewhile(lambda _: self.best is None, steps)
