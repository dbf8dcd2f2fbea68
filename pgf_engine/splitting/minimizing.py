"""Close the gap between the best split known and a lower bound, for as long as time allows."""

import time
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Generator

from pgf_engine.jit.arrays import Indices
from pgf_engine.optional import has_solver

Attempt = Generator[None, None, Indices | None]
"""A search that yields after each short step. It returns a split, or None if it proves that there is none."""

Watcher = Callable[[int, int, float], bool]
"""Is told the best value, the lower bound and the share of the time used. It returns whether to go on."""

_HEAD_START = 10  # steps, of each target over the next


class Puzzle(ABC):
    """One kind of split, for one drawing. A split is given as the part of each edge."""

    @abstractmethod
    def start(self) -> Indices:
        """A good split that takes no search."""

    @abstractmethod
    def value(self, split: Indices) -> int:
        """What is to be made small."""

    @abstractmethod
    def lower_bound(self, value: int) -> int:
        """A bound that takes no search. `value` is that of `start`, so no more than it need be shown."""

    @abstractmethod
    def attempt(self, most: int, near: Indices) -> Attempt:
        """Search for a split whose value is at most `most`, starting near a known one."""


def minimized(
    puzzle: Puzzle, best: Indices, lower: int, seconds: float, watch: Watcher
) -> tuple[Indices, int]:
    """Improve a split and a lower bound until they meet or the time is up, and return both.

    Up to three targets take turns, since one may be hard and another easy. Turns are counted in steps and not
    in time, so a search that ends by itself gives the same split on every machine.
    """
    begun, value = time.monotonic(), puzzle.value(best)
    attempts, steps = dict[int, Attempt](), Counter[int]()
    while lower < value and has_solver():
        if (used := time.monotonic() - begun) >= seconds or not watch(value, lower, used / seconds):
            break
        targets = list(dict.fromkeys([min(value - 1, 2 * lower), value - 1, lower]))
        target = min(targets, key=lambda most: steps[most] + _HEAD_START * targets.index(most))
        attempts = {most: attempts[most] for most in targets if most in attempts}
        if target not in attempts:
            attempts[target] = puzzle.attempt(target, best)
        steps[target] += 1
        try:
            next(attempts[target])
        except StopIteration as end:
            steps.clear()
            if end.value is None:
                lower = target + 1
            else:
                best, value = end.value, puzzle.value(end.value)
    return best, lower
