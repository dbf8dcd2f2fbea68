"""Time per vertex of each stage at two sizes, side by side: python benchmarks/scaling.py [SMALL LARGE]"""

import gc
import math
import random
import sys
import time
from collections.abc import Callable

from pgf_engine.analysis import Analysis, Split
from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.embedding.from_drawing import embedding_of
from pgf_engine.partitioning.fast import fast_forest


def shuffled(points: list[tuple[float, float]], pairs: list[tuple[int, int]]) -> Drawing:
    order = random.Random(1).sample(range(len(points)), len(points))
    return Drawing({str(v): Vertex(points[v]) for v in order}, (Edge(str(u), str(v)) for u, v in pairs))


def grid(count: int) -> Drawing:
    """A jittered square grid with both diagonals in every cell."""
    side, chance = math.isqrt(count), random.Random(1)
    points = [(v % side + chance.random() / 4, v // side + chance.random() / 4) for v in range(side * side)]
    cells = [v for v in range(side * (side - 1)) if (v + 1) % side]
    pairs = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    pairs += [(v, v + side) for v in range(side * (side - 1))]
    return shuffled(points, pairs + [pair for v in cells for pair in ((v, v + side + 1), (v + 1, v + side))])


def wheel(count: int) -> Drawing:
    """A hub joined to a cycle, with every other spoke crossed."""
    rim = count // 2 * 2
    points = [(math.cos(math.tau * v / rim), math.sin(math.tau * v / rim)) for v in range(rim)]
    pairs = [(v, w) for v in range(rim) for w in (rim, (v + 1) % rim)]
    return shuffled([*points, (0.0, 0.0)], pairs + [(v, (v + 2) % rim) for v in range(0, rim, 2)])


def stage_times(drawing: Drawing) -> dict[str, float]:
    def best(stage: Callable[[], object]) -> float:
        times = []
        for _ in range(3):
            gc.collect()
            start = time.perf_counter()
            stage()
            times.append(time.perf_counter() - start)
        return 1e6 * min(times) / len(drawing.vertices)

    analysis = Analysis(drawing)
    assert analysis.split and not analysis.split.faults
    graph, forest = analysis.graph, analysis.split.forest
    return {
        "crossings": best(lambda: Analysis(drawing).flaws),
        "rotation system": best(lambda: embedding_of(analysis.survey, analysis.keys, graph)),
        "partition": best(lambda: fast_forest(graph)),
        "verifier": best(lambda: Split(graph, forest).faults),
    }


if __name__ == "__main__":
    small, large = map(int, sys.argv[1:] or (10_000, 100_000))
    print(f"| Drawing | Stage | µs a vertex at {small:,} | at {large:,} | Ratio |\n|---|---|---|---|---|")
    for family in (grid, wheel):
        few, many = stage_times(family(small)), stage_times(family(large))
        for name in few:
            ratio = many[name] / few[name]
            print(f"| {family.__name__} | {name} | {few[name]:.1f} | {many[name]:.1f} | {ratio:.1f} |")
