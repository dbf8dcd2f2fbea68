"""How many graphs the search decides, and in what time.

    .venv/bin/python benchmarks/search.py [FILE.g6...] [--oops PATH] [--large] [--cores N]

With the path of an OOPS binary, that runs on the same files, and verdicts that differ are an error.
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random

import networkx as nx

import pgf_engine

PGF = Path(sys.executable).with_name("pgf")
_OOPS_COUNTS = re.compile(r"#planar = (\d+); #1-planar = (\d+); #non-1-planar = (\d+)")

Result = tuple[list[str], float]
"""The verdicts on some graphs, and the seconds that they took."""


def ours(file: Path, cores: int, timeout: int) -> Result:
    command = [PGF, "embed", file, "--json", "--jobs", str(cores), "--timeout", str(timeout)]
    start = time.perf_counter()
    lines = subprocess.run(command, capture_output=True, text=True).stdout.splitlines()
    return [json.loads(line)["verdict"] for line in lines], time.perf_counter() - start


def theirs(binary: Path, file: Path, timeout: int, folder: Path) -> Result:
    """For each graph, the better of OOPS's default and its mode for a no. It uses one core."""

    def run(seconds: int, *options: str) -> tuple[bool, float, str]:
        command = [binary, f"-i={one}", f"-timeout={seconds}", "-colors=false", *options]
        start = time.perf_counter()
        try:  # its own limit does not cover the making of its formula
            done = subprocess.run(command, capture_output=True, text=True, timeout=seconds + 2)
        except subprocess.TimeoutExpired:
            return True, seconds, "unknown"
        log = done.stdout + done.stderr
        planar, yes, no = map(int, _OOPS_COUNTS.findall(log)[-1])
        verdict = "1-planar" if planar or yes else "not-1-planar" if no else "unknown"
        return verdict == "unknown", time.perf_counter() - start, verdict

    one, runs = folder / "graph.g6", []
    for line in file.read_text().split():
        one.write_text(f"{line}\n")
        default = run(timeout)
        runs.append(min(default, run(min(timeout, math.ceil(default[1])), "-unsat=1")))
    return [verdict for *_, verdict in runs], sum(seconds for _, seconds, _ in runs)


def large_files(folder: Path) -> Iterator[Path]:
    """Large graphs that have a drawing, three to a file, with shuffled ids."""
    families = {
        f"random, {n:,}": [pgf_engine.generate("random", n, seed=s) for s in range(3)] for n in (1000, 10_000)
    }
    families |= {
        f"King's graph, {n} × {n}": [nx.strong_product(*[nx.path_graph(n)] * 2)] * 3 for n in (20, 100)
    }
    for name, graphs in families.items():
        with (file := folder / f"{name}.s6").open("wb") as stream:
            for seed, graph in enumerate(graphs):
                number = dict(zip(graph, Random(seed).sample(range(len(graph)), len(graph))))
                stream.write(nx.to_sparse6_bytes(nx.relabel_nodes(graph, number), header=False))
        yield file


def _print_row(file: Path, results: list[Result]) -> None:
    for index, verdicts in enumerate(zip(*(verdicts for verdicts, _ in results), strict=True)):
        if len(set(verdicts) - {"unknown"}) > 1:
            sys.exit(f"{file}: the verdicts on graph {index} differ: {verdicts}")
    cells = [f"{len(found) - found.count('unknown')} in {seconds:.1f} s" for found, seconds in results]
    print(f"| {file.stem} | {len(results[0][0])} | " + " | ".join(cells) + " |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--oops", type=Path)
    parser.add_argument("--large", action="store_true", help="also search large generated graphs")
    parser.add_argument("--cores", type=int, default=1)
    parser.add_argument("--timeout", type=int, default=10)
    options = parser.parse_args()
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: options.cores])
    print("| Set | Graphs | PGF Editor | OOPS |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for file in large_files(Path(folder)) if options.large else ():
            _print_row(file, [ours(file, options.cores, options.timeout)])
        for file in options.files:
            peer = [theirs(options.oops, file, options.timeout, Path(folder))] if options.oops else []
            _print_row(file, [ours(file, options.cores, options.timeout), *peer])


if __name__ == "__main__":
    main()
