"""The other splits and the QuaSEFE layers: their growth, and their time on some drawings of your choice."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from measuring import Row, best_of, shuffled

from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.formats.files import read_file
from pgf_engine.generators.families import make_member
from pgf_engine.jit.arrays import as_sequence
from pgf_engine.simultaneous.plane_layers import three_layers
from pgf_engine.splitting.kinds import Kind
from pgf_engine.splitting.kites import chords_by_kites
from pgf_engine.splitting.verified import kinds_that_take, split_of

SIZES = 10_000, 100_000


def _nic(count: int) -> Callable[[], object]:
    return partial(chords_by_kites, PackedAnalysis(shuffled("nic", count)).embedding)


def _optimal(count: int) -> Callable[[], object]:
    return partial(chords_by_kites, analyse(make_member("optimal", count, 1)).embedding)


def _layers(count: int) -> Callable[[], object]:
    """The second graph is the first without the other edge of each crossing, so it shares the forest."""
    graph, split = (analysis := PackedAnalysis(shuffled("random", count))).graph, analysis.split
    others = graph.crossing_array.sum(axis=1) - np.array(split.forest)
    second = CrossedGraph(graph.ids, as_sequence(np.delete(graph.edge_array, others, axis=0)), [])
    return partial(three_layers, graph, split.forest, second)


def rows() -> Iterator[Row]:
    for what, make in (
        ("Degree 3, `nic`", _nic),
        ("Degree 4, `optimal`", _optimal),
        ("QuaSEFE layers", _layers),
    ):
        small, large = (1e6 * seconds / size for seconds, size in zip(best_of(9, *map(make, SIZES)), SIZES))
        yield Row(
            f"{what}, 100,000",
            f"{large:.2f} µs a vertex",
            f"10,000: {small:.2f} µs",
            f"{large / small:.2f} times",
        )


def print_times(files: Sequence[str]) -> None:
    """Each time runs from the reading of the file to the verified split."""
    print("| Kind | Drawings taken | Proved least | 95% within | Longest |\n|---|---|---|---|---|")
    for kind in Kind:
        times, proved = [], 0
        for file in files:
            start = time.perf_counter()
            if kind in kinds_that_take(analysis := analyse(next(read_file(file)).require())):
                proved += split_of(analysis, kind, 10).is_least
                times.append(time.perf_counter() - start)
        most, longest = np.quantile(times, [0.95, 1])
        print(f"| `{kind.value}` | {len(times)} | {proved} | {most:.3f} s | {longest:.2f} s |")


if __name__ == "__main__":
    print_times(sys.argv[1:])
