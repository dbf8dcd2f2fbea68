"""Time per vertex of each stage at two sizes, side by side: python benchmarks/scaling.py [SMALL LARGE]"""

import gc
import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial

from families import extended_wheel, grid, wheel

from pgf_engine.analysis import Analysis, Content, analyse
from pgf_engine.consequences.bipartite import sides
from pgf_engine.consequences.colouring import colour_from_lists
from pgf_engine.consequences.forests import few_forests
from pgf_engine.consequences.orientation import root_forests
from pgf_engine.derived import orientation_of
from pgf_engine.embedding.from_drawing import embedding_of
from pgf_engine.partitioning.fast import fast_forest
from pgf_engine.partitioning.procedures import find_pgf_partition

PAPER = ("`fast`", "`incidence`", "forests", "orientation")
FAMILIES: dict[str, tuple[Callable[[int], Content], tuple[str, ...]]] = {
    "grid": (grid, ("crossings", "rotation system", *PAPER)),
    "wheel": (wheel, ("crossings", "rotation system")),
    "extended wheel": (extended_wheel, PAPER),
    "bipartite grid": (partial(grid, bipartite=True), (*PAPER[2:], "colouring")),
    "bipartite extended wheel": (partial(extended_wheel, bipartite=True), (*PAPER[2:], "colouring")),
}


def stages(content: Content) -> dict[str, Callable[[], object]]:
    """Each consequence starts from the embedding, so it includes the stages that it builds on."""
    analysis = analyse(content)
    graph, embedding = analysis.graph, analysis.embedding
    assert embedding and orientation_of(analysis, False).in_degree <= (3 if sides(graph) else 4)
    chance = random.Random(1)
    lists = [chance.sample(range(6), 4) for _ in graph.ids]
    found: dict[str, Callable] = {
        "crossings": lambda: analyse(content).flaws,
        "`fast`": lambda: fast_forest(graph),
        "`incidence`": lambda: find_pgf_partition(graph),
        "forests": lambda: few_forests(embedding, fast_forest(graph)),
        "orientation": lambda: root_forests(graph, found["forests"]()),
        "colouring": lambda: colour_from_lists(graph, found["orientation"](), lists),
    }
    if isinstance(analysis, Analysis):
        found["rotation system"] = lambda: embedding_of(analysis.survey, analysis.keys, graph)
    return found


def seconds(stage: Callable[[], object]) -> float:
    """Processor time, with the cycle collector off as in `timeit`."""
    gc.disable()
    start = time.process_time()
    stage()
    elapsed = time.process_time() - start
    gc.enable()
    return elapsed


if __name__ == "__main__":
    sizes = [int(size) for size in sys.argv[1:]] or [10_000, 100_000]
    print(f"| Graph | Stage | µs a vertex at {sizes[0]:,} | at {sizes[1]:,} | Ratio |\n|---|---|---|---|---|")
    for family, (make, names) in FAMILIES.items():
        runs = [stages(make(size)) for size in sizes]
        for name in names:
            # The sizes take turns, so that a busy spell of the machine hits both.
            rounds = [[1e6 * seconds(run[name]) / size for run, size in zip(runs, sizes)] for _ in range(3)]
            few, many = map(statistics.median, zip(*rounds))
            print(f"| {family} | {name} | {few:.1f} | {many:.1f} | {many / few:.2f} |", flush=True)
