"""Let several searches share one core."""

import time
from collections.abc import Iterator, Sequence

Steps = Iterator[None]
"""A computation that yields after each short step, so that its caller can pause or abandon it."""


def by_turns(runners: Sequence[Steps], shares: Sequence[float], head_start: float = 0.0) -> Steps:
    """Interleave computations until all have ended, giving each its share of the processor time.

    The first gets `head_start` seconds before the others begin. One whose share is 0 or missing never runs.
    """
    spent = {runner: 0.0 for runner, share in enumerate(shares) if share}
    spent[0] = -head_start / shares[0]
    while spent:
        turn, start = min(spent, key=spent.__getitem__), time.process_time()
        if next(runners[turn], True):
            del spent[turn]
        else:
            spent[turn] += (time.process_time() - start) / shares[turn]
        yield None
