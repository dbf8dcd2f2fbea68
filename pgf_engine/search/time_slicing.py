"""Let several searches share one core."""

import time
from collections.abc import Callable, Iterator, Sequence

Steps = Iterator[None]
"""A computation that yields after each short step, so that its caller can pause or abandon it."""


def by_turns(
    runners: Sequence[Steps], shares: Callable[[], Sequence[float]], head_start: float = 0.0
) -> Steps:
    """Interleave computations until all have ended, giving each its present share of the processor time.

    The first gets `head_start` seconds before the others begin. One whose share is 0 does not run.
    """
    spent = dict.fromkeys(range(len(runners)), 0.0)
    spent[0] = -head_start / shares()[0]
    while ready := [runner for runner in spent if shares()[runner]]:
        turn, start = min(ready, key=spent.__getitem__), time.process_time()
        share = shares()[turn]
        if next(runners[turn], True):
            del spent[turn]
        else:
            spent[turn] += (time.process_time() - start) / share
        yield None
