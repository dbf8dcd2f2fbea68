"""Nothing is lost by a slip, and no failure passes for a verdict."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from pgf_engine import limits
from pgf_engine.cli.resuming import ResultsFile
from pgf_engine.drawing.model import BareGraph
from pgf_engine.errors import WriteError
from pgf_engine.formats.common import atomic
from tests.builders import ROOT
from tests.engine.cli.test_embed import PGF, wait_until

PAIR = {"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 9, "y": 0}]}
EDGE = {"source": "a", "target": "b"}


@pytest.mark.parametrize(
    ("name", "text", "options", "cause"),
    [
        ("a.tex", r"Prose. \tikz \draw (0,0) -- (1,0) -- (1,1);", "", "more than the graph"),
        ("a.g6", "C~\nD~{\n", "--index 1", "1 other graph"),
        ("a.g6", "C~\nD~\nBw\n", "", "more than the graph"),
        ("a.g6", "# from a friend\nC~\n", "", "comments"),
        ("a.dot", 'graph { a [pos="0,0"]; b [pos="9,0"]; a -- b } // mine', "", "since it"),
        ("a.json", json.dumps(PAIR | {"edges": [EDGE]}), "--to graph6", "it is no graph6"),
        ("a.json", json.dumps(PAIR | {"edges": [EDGE] * 2}), "--simplify", "1 repeated edge"),
    ],
)
def test_an_input_is_written_over_only_by_force(pgf, name, text, options, cause):
    Path(name).write_text(text)
    Path("link" + name).symlink_to(name)
    for output in (name, "link" + name):
        status, _, said = pgf(f"convert {name} -o {output} {options}")
        assert (status, Path(name).read_text()) == (2, text) and cause in said and "--force" in said
    pgf(f"convert {name} -o {name} {options} --force")
    assert Path(name).read_text() != text


@pytest.mark.parametrize(
    "extension", ["json", "geg", "graphml", "gml", "dot", "g6", "svg", "ipe", "tex", "tikz"]
)
def test_a_file_that_is_kept_whole_can_be_rewritten(pgf, extension):
    pgf(f"convert k4.json -o a.{extension}")
    assert pgf(f"convert a.{extension} -o a.{extension}")[0] == 0


def test_a_paper_around_our_own_figure_and_a_second_input_are_spared(pgf):
    pgf("convert k4.json -o a.tikz")
    Path("a.tex").write_text(f"Prose.\n{Path('a.tikz').read_text()}")
    assert "other text" in pgf("convert a.tex -o a.tex")[2]
    assert "one of the inputs" in pgf("quasefe k4.json k4.json -o k4.json")[2]


def test_a_users_own_keys_are_kept(pgf):
    own = {"rotation": 90, "crossings": ["level"], "problems": "none", "problems_": "older"}
    Path("a.json").write_text(json.dumps(PAIR | own | {"edges": [EDGE | {"part": "rim"}]}))
    (row,) = pgf("convert a.json -o b.json --json")[1]
    pgf("convert b.json -o c.json")
    saved = json.loads(Path("c.json").read_text())
    assert [saved[key] for key in ("rotation_", "crossings_", "problems__", "problems_")] == list(
        own.values()
    )
    assert (saved["edges"][0]["part_"], saved["edges"][0]["part"], len(row["notes"])) == ("rim", "planar", 4)


def test_a_users_own_part_is_kept_from_dot(pgf):
    Path("a.dot").write_text('graph { a [pos="0,0"]; b [pos="9,0"]; a -- b [part=rim] }')
    pgf("convert a.dot -o a.json")
    assert json.loads(Path("a.json").read_text())["edges"][0]["part_"] == "rim"


def test_what_we_write_suits_its_other_readers(pgf):
    nodes = [PAIR["nodes"][0] | {"pgf": {"shape": "diamond"}}, PAIR["nodes"][1]]
    Path("a.json").write_text(json.dumps({"nodes": nodes, "edges": [EDGE | {"id": "e0"}]}))
    for extension in ("gml", "geg"):
        pgf(f"convert a.json -o b.{extension}")
        pgf(f"convert b.{extension} -o c.json")
        again = json.loads(Path("c.json").read_text())
        assert (again["nodes"][0]["pgf"]["shape"], again["edges"][0]["id"]) == ("diamond", "e0")
    assert 'id "' not in Path("b.gml").read_text()
    assert "shape" not in json.loads(Path("b.geg").read_text())["nodes"][0]


def test_planar_code_names_its_byte_order_if_any_graph_needs_one(pgf):
    graphs = nx.path_graph(3), nx.path_graph(300)
    Path("a.g6").write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))
    pgf("convert a.g6 -o a.pc")
    assert Path("a.pc").read_bytes().startswith(b">>planar_code be<<\3")
    assert [row["vertices"] for row in pgf("check a.pc --json")[1]] == [3, 300]


def test_direction_marks_do_not_reach_the_terminal(pgf):
    Path("a.txt").write_text("source,target\nx\u202ey,x\u202ey\n", "utf-8")
    said = "".join(pgf("check a.txt")[1:])
    assert "\\u202e" in said and "\u202e" not in said


def test_one_census_has_one_writer(tmp_path):
    with ResultsFile(name := str(tmp_path / "out.jsonl"), resume=True):
        for resume in (True, False):
            with pytest.raises(WriteError, match="another pgf embed"):
                ResultsFile(name, resume)
    with ResultsFile(name, resume=True):
        pass


@pytest.mark.parametrize(("refusals", "content"), [(3, b"new"), (99, b"old")])
def test_a_file_that_windows_holds_open_is_tried_again(tmp_path, monkeypatch, refusals, content):
    (target := tmp_path / "a.pdf").write_bytes(b"old")
    left, rename = iter(range(refusals)), Path.replace

    def replace(draft, to):
        if next(left, None) is None:
            return rename(draft, to)
        error = PermissionError(13, "Access is denied", str(draft), None, str(to))
        error.winerror = 5
        raise error

    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(atomic.time, "sleep", lambda _: None)
    try:
        atomic.write_atomically(target, b"new")
    except WriteError as error:
        assert "another program has it open" in str(error)
    assert target.read_bytes() == content and list(tmp_path.iterdir()) == [target]


def run_after(setup, *arguments, **more):
    command = [*PGF[:2], f"import sys; {setup}; {PGF[2]}", *arguments]
    return subprocess.run(command, stderr=subprocess.PIPE, text=True, **more)


K6 = ROOT / "resources" / "examples" / "k6.json"


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
@pytest.mark.parametrize("arguments", [["check", K6], ["convert", K6, "-o", "-", "--to", "gml"]])
def test_a_full_output_is_named(arguments):
    with Path("/dev/full").open("w") as full:
        done = run_after("pass", *arguments, stdout=full)
    assert (done.returncode, done.stderr) == (
        2,
        "pgf: the output could not be written: No space left on device\n",
    )


def test_a_fault_of_the_program_is_no_verdict():
    done = run_after("import pgf_engine.cli.inputs as i; i.analyse = None", "check", K6)
    assert done.returncode == 2 and "a fault in the program" in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    "setup", ["sys.modules['numba'] = None", "import os; os.environ['NUMBA_DISABLE_JIT'] = '1'"]
)
def test_a_large_drawing_needs_no_compiler(pgf, setup):
    pgf("generate grid 6000 -o big.json")
    done = run_after(setup, "partition", "big.json", "--json", stdout=subprocess.PIPE)
    assert done.returncode == 0 and json.loads(done.stdout)["edges"] > 20_000
    assert ("numba is not installed" in done.stderr) == ("modules" in setup)


@pytest.mark.slow
@pytest.mark.parametrize("lacking", ["scheduler", "worker"])
def test_only_a_clusters_workers_need_the_package(pgf, tmp_path, lacking):
    def start(role, *arguments):
        # Without the site module, Python does not follow the link of an editable install.
        flags, path = (["-S"], sysconfig.get_path("purelib")) if role == lacking else ([], str(ROOT))
        command = [
            sys.executable,
            *flags,
            "-m",
            f"distributed.cli.dask_{role}",
            "--host",
            "127.0.0.1",
            "--no-dashboard",
        ]
        return subprocess.Popen(
            [*command, "--dashboard-address", "127.0.0.1:0", "--scheduler-file", file, *arguments],
            env=os.environ | {"PYTHONPATH": path},
            stderr=subprocess.DEVNULL,
        )

    file = tmp_path / "scheduler.json"
    processes = [start("scheduler", "--port", "0"), start("worker", "--no-nanny", "--nthreads", "1")]
    try:
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        Path("a.g6").write_text("F~~~w\n")
        status, _, said = pgf(f"embed a.g6 --scheduler {json.loads(file.read_text())['address']}")
    finally:
        for process in processes:
            process.kill()
            process.wait()
    assert (status, "the worker at tcp://" in said) == ((2, True) if lacking == "worker" else (1, False))


@pytest.mark.parametrize(("refused", "last"), [("constraints", "-e ."), (r"-e \.$|numba", "python-sat")])
def test_setup_falls_back_where_there_is_no_wheel(tmp_path, refused, last):
    for name in ("scripts/setup", "pyproject.toml", "constraints.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    (python := tmp_path / ".venv" / "bin" / "python").parent.mkdir(parents=True)
    python.write_text(
        f'#!/bin/sh\n[ "$1" = -c ] && exec {sys.executable} "$@"\n[ "$3" = install ] || exit 0\n'
        f'echo "$*" | grep -v -e --no-deps | grep -qE -e \'{refused}\' && exit 1\necho "$*" >>installed\n'
    )
    python.chmod(0o755)
    subprocess.run([tmp_path / "scripts" / "setup"], check=True, capture_output=True)
    installed = (tmp_path / "installed").read_text()
    assert last in installed.splitlines()[-1] and "numba" not in installed


@pytest.mark.parametrize("name", ["a.s6", "a.col"])
def test_vertices_that_are_only_declared_get_no_objects_and_the_same_answers(
    pgf, tmp_path, monkeypatch, name
):
    graph = nx.empty_graph(90)
    graph.add_edges_from(combinations(range(10, 70, 10), 2))
    lines = ["p edge 90 15", *(f"e {u} {v}" for u, v in graph.edges)]
    (tmp_path / name).write_bytes(nx.to_sparse6_bytes(graph) if name == "a.s6" else "\n".join(lines).encode())
    cheap = [f"{command} {name} --json" for command in ("check", "partition", "embed", "forests", "orient")]
    cheap.append(f"convert {name} -o b.s6 --json")
    usual = [pgf(command) for command in cheap]
    monkeypatch.setattr(limits, "UNMENTIONED_VERTICES", 10)
    assert pgf(f"convert {name} -o b.json --json")[1][0]["vertices"] == 90
    assert len(json.loads((tmp_path / "b.json").read_text())["nodes"]) == 90
    monkeypatch.delattr(BareGraph, "unplaced")
    assert [pgf(command) for command in cheap] == usual
    assert (usual[1][0], len(usual[1][1][0]["forest"])) == (0, 3)
