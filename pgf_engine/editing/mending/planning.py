"""Choose which edges to lift, and which way each goes back.

A randomised greedy search finds some plan. Then an exhaustive one looks for a plan with fewer edges. Both
count their work, so the same drawing always gets the same answer.
"""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from pgf_engine.editing.corridor import Pulse, Way
from pgf_engine.editing.mending.arrangement import Arrangement
from pgf_engine.editing.mending.faces import Faces

_Keys = frozenset[int]
_RESTARTS = 40
_QUICK_STEPS = 40  # of backtracking, beyond one for each edge, after which the greedy search moves on


class Conflict(NamedTuple):
    """A problem, which is gone once its edge is lifted or at most `allowed` of its rivals are left."""

    edge: int
    rivals: tuple[int, ...]
    allowed: int

    def suspects(self, lifted: _Keys) -> list[int]:
        """The edges that still take part in it. There are none if it is gone."""
        left = [] if self.edge in lifted else [key for key in self.rivals if key not in lifted]
        return [self.edge, *left] if len(left) > self.allowed else []


class Rerouting(NamedTuple):
    """A plan: the edges to lift, in the order in which to put them back, each with its way."""

    steps: tuple[tuple[int, Way], ...]
    cost: float


class _SpentError(Exception):
    """The work allowed for a search is done."""


class Planner:
    """The search for plans that end some conflicts and start none."""

    def __init__(
        self, arrangement: Arrangement, conflicts: Sequence[Conflict], fixed: _Keys, pulse: Pulse
    ) -> None:
        """The `fixed` edges are never lifted."""
        self._arrangement, self._conflicts, self._fixed, self._pulse = arrangement, conflicts, fixed, pulse
        self._chance, self._work, self._steps = random.Random(0), 0, 0.0
        self._found: dict[_Keys, Rerouting] = {}
        self._stuck = Counter[int]()
        """How often each edge was left without a way, in the latest attempt."""
        self._tried: set[int] = set()
        """The edges on which the outcome of the latest attempt depended."""
        self.least = 0
        """No plan has fewer edges than this."""

    def plans(self, work: int, most: int) -> list[Rerouting]:
        """The plans that were found with at most `most` edges, those with fewest first, then the shortest."""
        self._work = work
        with suppress(_SpentError):
            self._search_greedily(most)
        self._work = work
        with suppress(_SpentError):
            while self.least < min(map(len, self._found), default=most + 1):
                if not self._exhaust(frozenset(), self._fixed, self.least):
                    self.least += 1
        self._work = work // 2
        with suppress(_SpentError):
            self._polish()
        return [self._found[keys] for keys in self._ranked()]

    def _ranked(self) -> list[_Keys]:
        def rank(keys: _Keys) -> tuple[int, float]:
            return len(keys), self._found[keys].cost

        return sorted(self._found, key=rank)

    def _spend(self, work: int) -> None:
        self._pulse()
        self._work -= work
        if self._work < 0:
            raise _SpentError

    def _open(self, lifted: _Keys) -> list[list[int]]:
        self._spend(1 + len(self._conflicts) // 4)
        return [suspects for conflict in self._conflicts if (suspects := conflict.suspects(lifted))]

    def _attempt(self, lifted: _Keys, quick: bool = True, shortest_first: bool = False) -> Faces | None:
        """Try to put these edges back, and record the plan. If that fails, return the faces without them."""
        self._spend((faces := Faces(self._arrangement, lifted)).size)
        self._steps = len(lifted) + _QUICK_STEPS if quick else float("inf")
        self._stuck, self._tried = Counter(), set()
        if plan := self._put_back(faces, sorted(lifted), shortest_first):
            self._found[lifted] = plan
        return None if plan else faces

    def _put_back(self, faces: Faces, keys: list[int], shortest_first: bool) -> Rerouting | None:
        if not keys:
            return Rerouting((), 0.0)
        self._steps -= 1
        options = {}
        for key in keys:
            options[key] = sorted(faces.options(key), key=lambda option: option.cost)
            self._spend(8 + 2 * len(options[key]))
            if not options[key]:
                self._stuck[key] += 1
                self._tried.add(key)
                return None

        # Islands are joined first, so that no route has to pass a given side of one.
        def urgency(key: int) -> tuple[bool, float]:
            return options[key][0].splits, options[key][0].cost if shortest_first else len(options[key])

        self._tried.add(key := min(keys, key=urgency))
        for option in options[key]:
            after = faces.with_edge(key, option) if self._steps > 0 else None
            if after and (rest := self._put_back(after, [k for k in keys if k != key], shortest_first)):
                return Rerouting(((key, faces.way(option)), *rest.steps), option.cost + rest.cost)
        return None

    def _search_greedily(self, most: int) -> None:
        """Lift the worst offenders, then what blocks their way back. One that was stuck is shunned later."""
        shunned = Counter[int]()
        for restart in range(_RESTARTS):
            lifted = self._cover(shunned, noise=0.6 * bool(restart))
            limit = min([most, *(2 * len(keys) for keys in self._found)])
            while lifted and len(lifted) <= limit and lifted not in self._found:
                if faces := self._attempt(lifted):
                    shunned[stuck := max(self._stuck or lifted, key=self._stuck.__getitem__)] += 1
                    more = self._blockers(faces, stuck, lifted)
                    lifted = lifted | more if more else frozenset()
            for key in self._chance.sample(sorted(lifted), len(lifted)) if lifted in self._found else ():
                if not self._open(fewer := lifted - {key}) and (
                    fewer in self._found or not self._attempt(fewer)
                ):
                    lifted = fewer

    def _cover(self, shunned: Counter[int], noise: float) -> _Keys:
        """Some edges whose lifting ends every conflict, or none if that cannot be done."""
        lifted: _Keys = frozenset()
        while conflicts := self._open(lifted):
            blame = Counter[int]()
            for edge, *rivals in conflicts:
                blame.update({edge: len(rivals) - 1})
                blame.update([edge, *rivals])
            scores = {
                key: count * self._chance.uniform(1 - noise, 1) / (1 + shunned[key] / 2)
                for key, count in blame.items()
                if key not in self._fixed
            }
            if not scores:
                return frozenset()
            lifted |= {max(scores, key=scores.__getitem__)}
        for key in sorted(lifted, key=lambda key: -shunned[key]):
            lifted = lifted if self._open(lifted - {key}) else lifted - {key}
        return lifted

    def _blockers(self, faces: Faces, key: int, lifted: _Keys) -> set[int]:
        """Edges to lift as well, to make room for one that is stuck."""
        if not next(faces.options(key), None):
            crossed = sorted(set(self._arrangement.in_the_way(key, lifted, self._chance)) - self._fixed)
            if crossed:
                return set(self._chance.sample(crossed, max(1, len(crossed) - 1)))
        near = sorted(faces.neighbours(key) - self._fixed)
        return {self._chance.choice(near)} if near else set()

    def _exhaust(self, lifted: _Keys, kept: _Keys, spare: int) -> bool:
        """Whether there is a plan that lifts these edges and up to `spare` more, but none that is `kept`."""
        if conflicts := self._open(lifted):
            # Of its edge and any two rivals, one must go. So disjoint choices of those need an edge each.
            needs = sorted(({*suspects[:3]} - kept for suspects in conflicts), key=len)
            if sum(1 for _ in _disjoint(needs)) > spare:
                return False
            candidates = needs[0]
        elif not (faces := self._attempt(lifted, quick=False)):
            return True
        else:
            # The attempt fails the same way until a face changes at an end of an edge that it tried.
            candidates = {k for key in self._tried for k in faces.neighbours(key)} - kept if spare else set()
        for key in sorted(candidates):
            if self._exhaust(lifted | {key}, kept, spare - 1):
                return True
            kept |= {key}
        return False

    def _polish(self) -> None:
        """Look for shorter routes, by trading one lifted edge for another.

        Short routes are put back first, so that long ones sweep round them and do not hem them in.
        """
        seen: set[_Keys] = set()
        while fresh := [keys for keys in self._ranked()[:3] if keys not in seen]:
            seen.add(lifted := fresh[0])
            self._attempt(lifted, shortest_first=True)
            for key in sorted(lifted):
                rivals = [set(suspects) for suspects in self._open(lifted - {key})]
                for other in sorted(set.intersection(*rivals) - self._fixed) if rivals else ():
                    if (traded := lifted - {key} | {other}) not in self._found and not self._open(traded):
                        self._attempt(traded)


def _disjoint(sets: Sequence[set[int]]) -> Iterator[set[int]]:
    taken: set[int] = set()
    for members in sets:
        if taken.isdisjoint(members):
            taken |= members
            yield members
