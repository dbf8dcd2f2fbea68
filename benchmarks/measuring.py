"""What the benchmarks share: a row of the table, a clock, and drawings with shuffled ids."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.packed import PackedDrawing
from pgf_engine.generators.families import straight_lines


@dataclass(frozen=True)
class Row:
    """One line of a table of results."""

    what: str
    ours: str
    beside: str
    """What it is compared with, and that figure."""
    result: str


def best_of(times: int, *runs: Callable[[], object]) -> list[float]:
    """The least wall time of each in seconds. They take turns, so that they meet the same noise."""
    best = [float("inf")] * len(runs)
    for _ in range(times):
        for index, run in enumerate(runs):
            start = time.perf_counter()
            run()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def in_random_order(points: np.ndarray, edges: np.ndarray) -> PackedDrawing:
    chance = np.random.default_rng(1)
    number = chance.permutation(len(points)).astype(np.int32)
    ids = list(map(str, range(len(points))))
    return PackedDrawing.straight(
        ids, points[np.argsort(number)], number[edges[chance.permutation(len(edges))]]
    )


@cache
def shuffled(family: str, count: int) -> PackedDrawing:
    """A generated drawing with its vertices and edges in random order."""
    return in_random_order(*straight_lines(family, count, 1))


def unpacked(drawing: PackedDrawing) -> Drawing:
    return drawing.excerpt(np.arange(len(drawing.ids)), np.arange(len(drawing.edges)))
