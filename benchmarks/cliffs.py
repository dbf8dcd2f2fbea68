"""`pgf partition` on awkward drawings, beside plain ones: processor time, and memory beside the file."""

import json
import math
import random
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from measuring import Row

from pgf_engine.generators.rows import kings_graph

PGF = "import sys; from pgf_engine.cli.main import main; sys.exit(main())"
# A child starts with its parent's peak, so a small process in between takes the measure.
_USAGE = """import resource, subprocess, sys
status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).returncode
assert status in (0, 1), status
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss * (1 if sys.platform == "darwin" else 1024))"""

Points = Sequence[Sequence[float]]
Entry = dict[str, object]


def usage(path: Path, *options: str, runs: int = 3) -> tuple[float, float]:
    """The least processor time and peak memory of some runs, of which the first may have to compile."""
    command = [sys.executable, "-c", _USAGE, sys.executable, "-c", PGF, "partition", str(path), *options]
    seconds, peaks = zip(*(map(float, subprocess.check_output(command).split()) for _ in range(runs)))
    return min(seconds), min(peaks)


def _written(path: Path, points: Points, edges: Iterable[Entry]) -> Path:
    with path.open("w") as stream:
        stream.write(
            '{"nodes": ' + json.dumps([{"id": v, "x": x, "y": y} for v, (x, y) in enumerate(points)])
        )
        stream.writelines((", " if i else ', "edges": [') + json.dumps(edge) for i, edge in enumerate(edges))
        stream.write("]}")
    return path


def _edges(pairs: Iterable[Sequence[int]]) -> list[Entry]:
    return [{"source": u, "target": v} for u, v in pairs]


def _kings(count: int) -> tuple[Points, list[Entry]]:
    points, pairs = kings_graph(count)
    shaken = points + np.random.default_rng(1).uniform(-0.1, 0.1, points.shape) * math.dist(*points[:2])
    return shaken.round(2).tolist(), _edges(pairs.tolist())


def _a_third_curved(points: Points, edges: Sequence[Entry]) -> Iterator[Entry]:
    for key, edge in enumerate(edges):
        start, end = (complex(*points[edge[name]]) for name in ("source", "target"))
        stops = (start + (end - start) * share for share in (0, 1 / 3 + 0.06j, 2 / 3 + 0.06j, 1))
        yield (
            edge
            if key % 3
            else edge | {"path": "M{} C{} {} {}".format(*(f"{z.real:.2f},{z.imag:.2f}" for z in stops))}
        )


def _small() -> Iterator[tuple[str, Points, Iterable[Entry]]]:
    line = [(50.0 * i, 0.0) for i in range(100)]
    yield "K20 on a line", line[:20], _edges(combinations(range(20), 2))
    yield "100 vertices on a line", line, _edges(random.Random(1).sample([*combinations(range(100), 2)], 200))
    for count in (1_000, 5_000, 19_000, 25_000):
        rails = [(i + far, far - i) for i in range(count) for far in (0.0, 100.0 * count)]
        yield f"{count:,} long parallel edges", rails, _edges((2 * i, 2 * i + 1) for i in range(count))


def _large(points: Points, edges: list[Entry]) -> Iterator[tuple[str, Points, Iterable[Entry]]]:
    side = math.isqrt(len(points))
    yield "One edge with a setting", points, [edges[0] | {"pgf": {"dash": "dashed"}}, *edges[1:]]
    pin, diagonal = {"pgf": {"pin": [1, side]}}, {"source": 0, "target": side + 1}
    yield "One pin", points, [diagonal | pin if {*edge.values()} == {0, side + 1} else edge for edge in edges]
    yield "One problem", points, [*edges, *_edges([(0, side + 2)])]
    yield "A third of the edges curved", points, _a_third_curved(points, edges)
    yield (
        "An arrow on every edge",
        points,
        [e | {"pgf": {"arrow": "forward", "from": e["source"]}} for e in edges],
    )
    yield "Every edge twice", points, edges + edges
    yield "All vertices at one point", [(0.0, 0.0)] * len(points), edges


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        path = Path(name, "drawing.json")
        small, large = _kings(32**2), _kings(316**2)
        for title, plain, awkward in (("1,000", small, _small()), ("100,000", large, _large(*large))):
            theirs, _ = usage(_written(path, *plain))
            for what, points, edges in awkward:
                ours, _ = usage(_written(path, points, edges))
                yield Row(
                    what, f"{ours:.2f} s", f"plain, {title}: {theirs:.2f} s", f"{ours / theirs:.1f} times"
                )
        (lonely := Path(name, "isolated.s6")).write_text(":~~??RCl?\n")
        ours, peak = usage(lonely)
        beside = f"plain, 100,000: {theirs:.2f} s"
        yield Row(
            "5,000,000 isolated vertices",
            f"{ours:.2f} s, {peak / 1e6:.0f} MB",
            beside,
            f"{ours / theirs:.1f} times",
        )
        points, edges = _kings(1000**2)
        for what, entries in (
            ("one problem", [*edges, *_edges([(0, 1002)])]),
            ("a third curved", _a_third_curved(points, edges)),
        ):
            (_, peak), size = usage(_written(path, points, entries), "--json", runs=1), path.stat().st_size
            yield Row(
                f"Peak memory, 1,000,000, {what}",
                f"{peak / 1e6:.0f} MB",
                f"the file, {size / 1e6:.0f} MB",
                f"{peak / size:.1f} times",
            )
