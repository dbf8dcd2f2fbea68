"""How many graphs the search decides, and in what time, on one core and on two.

    .venv/bin/python benchmarks/search.py FILE.g6... [--oops PATH]

With the path of an OOPS binary, that runs on the same graphs, and verdicts that differ are an error.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

PGF = Path(sys.executable).with_name("pgf")
_OOPS_COUNTS = re.compile(r"#planar = (\d+); #1-planar = (\d+); #non-1-planar = (\d+)")


def ours(file: Path, cores: int, timeout: int) -> list[str]:
    command = [PGF, "embed", file, "--json", "--jobs", str(cores), "--timeout", str(timeout)]
    lines = subprocess.run(command, capture_output=True, text=True).stdout.splitlines()
    return [json.loads(line)["verdict"] for line in lines]


def theirs(binary: Path, file: Path, cores: int, timeout: int) -> list[str]:
    """OOPS uses one core for a graph, so two cores take two graphs at a time."""

    def verdict(line: str) -> str:
        with tempfile.TemporaryDirectory() as folder:
            (one := Path(folder, "graph.g6")).write_text(f"{line}\n")
            command = [binary, f"-i={one}", f"-timeout={timeout}", "-colors=false"]
            log = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout
        planar, yes, no = map(int, _OOPS_COUNTS.findall(log)[-1])
        return "1-planar" if planar or yes else "not-1-planar" if no else "unknown"

    with ThreadPoolExecutor(cores) as threads:
        return list(threads.map(verdict, file.read_text().split()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--oops", type=Path)
    parser.add_argument("--timeout", type=int, default=10)
    options = parser.parse_args()
    solvers = {"PGF Editor": ours} | ({"OOPS": partial(theirs, options.oops)} if options.oops else {})
    every_core = sorted(os.sched_getaffinity(0))
    titles = [f"{name}, {cores}" for cores in ("1 core", "2 cores") for name in solvers]
    print("| Set | Graphs | " + " | ".join(titles) + " |\n" + "|---" * (2 + len(titles)) + "|")
    for file in options.files:
        cells, results = [], []
        for cores in (1, 2):
            os.sched_setaffinity(0, every_core[:cores])
            for solve in solvers.values():
                start = time.perf_counter()
                results.append(verdicts := solve(file, cores, options.timeout))
                decided = len(verdicts) - verdicts.count("unknown")
                cells.append(f"{decided} in {time.perf_counter() - start:.1f} s")
        for index, verdicts_of_graph in enumerate(zip(*results, strict=True)):
            if len(set(verdicts_of_graph) - {"unknown"}) > 1:
                sys.exit(f"{file}: the verdicts on graph {index} differ: {verdicts_of_graph}")
        print(f"| {file.stem} | {len(results[0])} | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
