"""A log-log plot of the time that each partition method takes."""

import time
from functools import partial
from pathlib import Path
from timeit import Timer

from matplotlib.figure import Figure
from measuring import shuffled
from scaling import good

from pgf_engine.partitioning.methods import METHODS, TRACED_METHODS, Method

_SIZES = (100, 300, 1_000, 3_000, 10_000, 30_000, 100_000, 300_000, 1_000_000)
_PATIENCE = 2.0  # seconds: a method that takes longer is not tried on the next size


def timings() -> dict[str, dict[int, float]]:
    found: dict[str, dict[int, float]] = {name: {} for name in METHODS}
    # A kernel stays compiled once it has met a large input, so each curve shows one kind of code.
    for name in TRACED_METHODS:
        Method(name).forest(good(shuffled("random", 20_000)).graph)
    for size in _SIZES:
        graph = good(shuffled("random", size)).graph
        for name, times in found.items():
            if max(times.values(), default=0) < _PATIENCE:
                timer = Timer(partial(Method(name).forest, graph), timer=time.process_time)
                once = timer.timeit(1)
                times[size] = min(once, *timer.repeat(2, 1)) if once < _PATIENCE / 2 else once
    return found


def plot(found: dict[str, dict[int, float]], path: Path) -> None:
    figure = Figure(figsize=(6.4, 4.4), layout="constrained")
    axes = figure.subplots()
    for (name, times), marker in zip(found.items(), "os^D"):
        axes.loglog(list(times), list(times.values()), marker=marker, label=name)
    axes.loglog(_SIZES, [size * 3e-6 for size in _SIZES], ":", color="grey", label="slope 1")
    axes.set(xlabel="Vertices of a random drawing", ylabel="Processor seconds for the partition")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=130)
