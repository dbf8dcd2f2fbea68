"""Compiled and interpreted kernels agree."""

import os
import subprocess
import sys

import numpy as np
import pytest

from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.drawing.packed import PackedDrawing
from pgf_engine.generators.families import straight_lines
from pgf_engine.jit import kernels
from pgf_engine.partitioning.fast import fast_forest
from pgf_engine.partitioning.split import Split

pytestmark = pytest.mark.slow


@pytest.fixture(params=["interpreted", "compiled"])
def either_way(request, monkeypatch):
    monkeypatch.setattr(kernels, "LARGE", 0 if request.param == "compiled" else 10**9)


def packed(points, edges):
    return PackedDrawing.straight(
        list(map(str, range(len(points)))), np.array(points, float), np.array(edges, np.int32).reshape(-1, 2)
    )


@pytest.mark.parametrize("family", ["random", "grid", "bipartite"])
def test_the_compiled_stages_give_what_the_interpreted_ones_do(monkeypatch, family):
    drawing, results = packed(*straight_lines(family, 700, 2)), []
    for large in (10**9, 0):
        monkeypatch.setattr(kernels, "LARGE", large)
        good, trace = PackedAnalysis(drawing), []
        good.embedding.validate()
        split = Split(good.graph, fast_forest(good.graph, trace))
        results.append((good.embedding, list(split.forest), trace, split.trees.tolist(), split.faults))
    assert results[0] == results[1] and results[0][1] and not results[0][-1]


def test_directions_too_close_for_floats_are_sorted_exactly(either_way):
    tips = [(2.0**60 + 256 * i, 2.0**60) for i in (3, 0, 4, 1, 2)]
    embedding = PackedAnalysis(packed([(0, 0), *tips], [(0, i + 1) for i in range(5)])).embedding
    assert embedding.neighbours(0) == [3, 1, 5, 4, 2]


SCRIPT = """if True:
    import contextlib, sys, numpy as np
    from pgf_engine.jit import kernels
    from pgf_engine.partitioning.verify import trees
    kernels.while_compiling = lambda: contextlib.nullcontext(print("compiling"))
    trees(3, np.array([[0, 1]], np.int32))
    print("numba" in sys.modules)
    print(trees(20_001, np.column_stack([np.arange(20_000), np.arange(20_000) + 1]).astype(np.int32)).max())
"""


def test_only_the_first_large_input_compiles_and_says_so(tmp_path):
    def run(cache):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
        return subprocess.check_output([sys.executable, "-c", SCRIPT], env=environment, text=True).split()

    assert run(tmp_path / "cache") == ["False", "compiling", "0"]
    assert run(tmp_path / "cache") == ["False", "0"]
    for suffix in ("nbc", "nbi"):
        for file in (tmp_path / "cache").rglob(f"*.{suffix}"):
            file.write_bytes(file.read_bytes()[:-40] + bytes(40))
        assert run(tmp_path / "cache") == ["False", "compiling", "0"]
    assert run(tmp_path / "cache") == ["False", "0"]
    (tmp_path / "file").touch()
    assert run(tmp_path / "file" / "no folder can be here")[-1] == "0"
