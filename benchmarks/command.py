"""The `pgf` command as a whole process: its start, its time on a large file, and its peak memory."""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import shapely
from cliffs import PGF, usage
from measuring import Row, best_of, shuffled

from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.drawing.packed import PackedDrawing
from pgf_engine.formats.json.packed.text_arrays import PackedIds, batches, filled_in, joined, numerals
from pgf_engine.formats.json.packed.writer import packed_chunks
from pgf_engine.formats.table import GEG

K6 = Path(__file__).parents[1] / "resources" / "examples" / "k6.json"


def _python(folder: Path, code: str, *arguments: object) -> bytes:
    """With bytecode, as after an install, even where the environment forbids writing it."""
    environment = os.environ | {
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONPYCACHEPREFIX": str(folder / "bytecode"),
    }
    return subprocess.check_output([sys.executable, "-c", code, *map(str, arguments)], env=environment)


def full_geg(count: int) -> Iterator[bytes]:
    """As `pgf generate` writes it, with a path for each edge."""
    given = shuffled("random", count)
    drawing = PackedDrawing.straight(PackedIds(numerals(0, count)), given.points, given.edges)
    return packed_chunks(PackedAnalysis(drawing), GEG, lambda _: None)


def compact_geg(count: int) -> Iterator[bytes]:
    """With no paths and no spaces."""
    drawing, ids = shuffled("random", count), numerals(0, count)
    points, node = drawing.points.astype(np.bytes_), b',{"id":"%s","position":[%s,%s]}'
    ends = (ids.take(drawing.edges[rows].T) for rows in batches(len(drawing.edges)))
    yield b'{"nodes":['
    yield from joined((filled_in(node, ids[rows], *points[rows].T) for rows in batches(count)), b",")
    yield b'],"edges":['
    yield from joined((filled_in(b',{"source":"%s","target":"%s"}', *part) for part in ends), b",")
    yield b"]}"


def _saved(path: Path, chunks: Iterator[bytes]) -> Path:
    with path.open("wb") as stream:
        stream.writelines(chunks)
    return path


def _start(folder: Path) -> Row:
    ours, theirs = best_of(
        15, partial(_python, folder, PGF, "partition", K6), partial(_python, folder, "import numpy")
    )
    return Row(
        "`pgf partition` on K6",
        f"{ours * 1000:.0f} ms",
        f"`import numpy`, {theirs * 1000:.0f} ms",
        f"{ours / theirs:.1f} times",
    )


def _whole_process(folder: Path) -> Row:
    drawing, path = shuffled("random", 100_000), _saved(folder / "big.geg", full_geg(100_000))
    lines = shapely.linestrings(drawing.points[drawing.edges])
    command = partial(_python, folder, PGF, "partition", path, "--json")
    command()  # fills the caches
    tree = shapely.STRtree(lines)
    (ours,), (theirs,) = best_of(3, command), best_of(1, lambda: tree.query(lines, "crosses"))
    return Row(
        "`pgf partition big.geg --json`, 100,000",
        f"{ours:.2f} s",
        f"`STRtree.query`, {theirs:.1f} s",
        f"{theirs / ours:.1f} times faster",
    )


def _memory(folder: Path, kind: str, chunks: Iterator[bytes]) -> Row:
    path = _saved(folder / "big.geg", chunks)
    _, peak = usage(path, "--json", runs=1)
    size = path.stat().st_size
    return Row(
        f"Peak memory of `pgf partition`, 1,000,000, {kind}",
        f"{peak / 1e6:.0f} MB",
        f"the file, {size / 1e6:.0f} MB",
        f"{peak / size:.1f} times",
    )


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        yield _whole_process(folder)
        yield _memory(folder, "GEG with paths", full_geg(1_000_000))
        yield _memory(folder, "compact GEG", compact_geg(1_000_000))
        yield _start(folder)
