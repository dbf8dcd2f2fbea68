"""Steps and time for each vertex, for the two back ends of the paper's procedures: docs/benchmarks.md's
table.
"""

import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from math import isqrt
from typing import Any

from counting import counting_copies, steps
from measuring import shuffled

from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.partitioning.contraction import IncidenceLists
from pgf_engine.partitioning.linear.graph import DividedGraph
from pgf_engine.partitioning.procedures import GADGET_SIZE, BackEnd, find_pgf_partition

Workload = tuple[int, Callable[[BackEnd], object]]
"""The vertices of the graph that is contracted, and a run on a back end."""

_SIZES = (1_000, 10_000, 100_000, 1_000_000)
_GROWTH_BY_GADGETS = 5.6  # of a `random` drawing
_MOST_GROWTH = 1.5
_LINEAR = ("linked_lists", "left_right", "plane", "division", "micro", "classes", "graph")
_TITLES = (
    *("Workload", "Vertices", "`incidence`: building", "use", "all"),
    *("`linear`: embedding", "division", "other building", "use", "all", "`incidence`, µs", "`linear`, µs"),
)


def procedures(size: int) -> Workload:
    graph = PackedAnalysis(shuffled("random", round(size / _GROWTH_BY_GADGETS))).graph
    return len(graph.ids) + GADGET_SIZE * len(graph.crossings), partial(find_pgf_partition, graph, None)


def balanced_merges(size: int) -> Workload:
    """Equal blocks of a square grid are merged in pairs, across and down in turn."""
    side = isqrt(size)
    across = [(y * side + x, y * side + x + 1) for y in range(side) for x in range(side - 1)]
    down = [(y * side + x, (y + 1) * side + x) for x in range(side) for y in range(side - 1)]
    edges, order = across + down, []
    for width in (1 << power for power in range((side - 1).bit_length())):
        borders = range(width - 1, side - 1, 2 * width)
        order += [y * (side - 1) + x for y in range(0, side, width) for x in borders]
        order += [len(across) + x * (side - 1) + y for x in range(0, side, 2 * width) for y in borders]

    def run(back_end: BackEnd) -> None:
        graph = back_end(side * side, edges)
        for edge in order:
            graph.contract(edge)

    return side * side, run


class _Meter:
    """The steps of both back ends, by phase."""

    def __init__(self) -> None:
        names = [
            "embedding.walks",
            "partitioning.contraction",
            *(f"partitioning.linear.{n}" for n in _LINEAR),
        ]
        _, lists, *_, classes, graph = counting_copies([f"pgf_engine.{name}" for name in names])
        self._tally = Counter[str]()
        classes.divide = self._metered("division", classes.divide)
        graph.Plane.of = self._metered("embedding", graph.Plane.of)
        self._back_ends = lists.IncidenceLists, graph.DividedGraph

    def _metered(self, phase: str, function: Callable[..., Any]) -> Callable[..., Any]:
        def run(*arguments: Any) -> Any:
            before, result = steps(), function(*arguments)
            self._tally[phase] += steps() - before
            return result

        return run

    def columns(self, run: Callable[[BackEnd], object]) -> list[int]:
        found, tally = [], self._tally
        for back_end in self._back_ends:
            tally.clear()
            self._metered("all", run)(self._metered("building", back_end))
            parts = [tally[phase] for phase in ("embedding", "division") if phase in tally]
            found += [*parts, tally["building"] - sum(parts), tally["all"] - tally["building"], tally["all"]]
        return found


def _microseconds(run: Callable[[BackEnd], object], back_end: BackEnd) -> float:
    start = time.process_time()
    run(back_end)
    return 1e6 * (time.process_time() - start)


def print_table() -> None:
    meter = _Meter()
    balanced_merges(20_000)[1](DividedGraph)  # loads the kernels
    print("| " + " | ".join(_TITLES) + " |\n" + "|---" * len(_TITLES) + "|")
    for name, workload in (("The procedures", procedures), ("Balanced merges", balanced_merges)):
        rows = []
        for count, run in map(workload, _SIZES):
            times = [_microseconds(run, back_end) for back_end in (IncidenceLists, DividedGraph)]
            rows.append([figure / count for figure in (*meter.columns(run), *times)])
            print(f"| {name} | {count:,} | " + " | ".join(f"{x:.1f}" for x in rows[-1]) + " |", flush=True)
        spread = [max(column) / min(column) for column in zip(*rows)]
        cells = [f"{ratio:.2f}" for ratio in spread]
        cells[-3] += ": **missed**" * (spread[-3] > _MOST_GROWTH)
        print(f"| {name} | most ÷ least | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    print_table()
