"""Let several searches share one core."""

import time
from collections.abc import Iterator, Sequence

Steps = Iterator[None]


def by_turns(runners: Sequence[Steps], shares: Sequence[float], head_start: float = 0.0) -> Steps:
    """Step whichever has had least of its share of the time, until all have ended."""
    spent = {runner: 0.0 for runner, share in enumerate(shares) if share}
    spent[0] = -head_start / shares[0]
    while spent:
        turn, start = min(spent, key=spent.__getitem__), time.process_time()
        if next(runners[turn], True):
            del spent[turn]
        else:
            spent[turn] += (time.process_time() - start) / shares[turn]
        yield None
