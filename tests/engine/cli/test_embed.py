"""`pgf embed` and the processes behind it."""

import contextlib
import itertools
import json
import signal
import subprocess
import sys
import time

import networkx as nx
import psutil
import pytest

import pgf_engine
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.search.model import Goal, Question, Verdict
from pgf_engine.search.processes.pool import Pool
from tests.builders import load

pytestmark = pytest.mark.slow

K7, PETERSEN = nx.complete_graph(7), nx.petersen_graph()
# Far too large for the solver, too sparse for counting, and with no hope of a drawing.
HOPELESS = nx.random_regular_graph(3, 400, 1)
PGF = [sys.executable, "-c", "import sys; from pgf_engine.cli.main import main; sys.exit(main())"]


def write(path, *graphs):
    path.write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))


def census(count):
    return [nx.gnm_random_graph(8, 14 + i % 11, i) for i in range(count)]


def question(graph, **goal):
    return Question(CrossedGraph(list(map(str, range(len(graph)))), list(graph.edges), []), Goal(**goal))


def searchers(process=None, busy=False):
    found = []
    for child in psutil.Process(process).children(recursive=True):
        with contextlib.suppress(psutil.NoSuchProcess):  # it may end as we look
            if "pgf_engine.search.processes.worker" in child.cmdline() and not (
                busy and child.cpu_percent(0.2) < 5
            ):
                found.append(child)
    return found


def wait_until(condition):
    for _ in range(1200):
        if result := condition():
            return result
        time.sleep(0.05)
    raise AssertionError("it never happened")


def test_each_graph_gets_its_verdict_in_order(pgf, tmp_path):
    write(tmp_path / "in.g6", HOPELESS, K7, PETERSEN)
    status, rows, _ = pgf("embed in.g6 twice.json missing.g6 k4.json --timeout 3 --json")
    assert [(row["status"], row.get("verdict")) for row in rows] == [
        *(("unknown", "unknown"), ("invalid", "not-1-planar"), ("ok", "1-planar")),
        *(("invalid", None), ("unreadable", None), ("ok", "1-planar")),
    ]
    assert (status, rows[1]["problems"][0]["kind"], rows[2]["graph6"]) == (3, "not-1-planar", "IheA@GUAo")
    assert len(RotationSystem(**rows[2]["embedding"]).embedding().graph.crossings) == len(
        rows[2]["crossings"]
    )
    assert (rows[5]["crossings"], searchers()) == ([], [])


def test_options(pgf, tmp_path):
    write(tmp_path / "in.g6", nx.complete_graph(6), nx.heawood_graph())
    rows = pgf("embed in.g6 --minimize --json")[1]
    assert [(len(row["crossings"]), row["fewest"]) for row in rows] == [(3, True), (3, True)]
    rows = pgf("embed in.g6 --nic --json")[1]
    assert [(row["class"], row["status"]) for row in rows] == [
        ("NIC-planar", "invalid"),
        ("NIC-planar", "ok"),
    ]


def test_partition_and_convert_search_first(pgf, tmp_path):
    write(tmp_path / "in.g6", PETERSEN, K7)
    rows = pgf("partition in.g6 --json")[1]
    assert (len(rows[0]["forest"]) + len(rows[0]["planar"]), rows[1]["forest"]) == (15, None)
    (tmp_path / "k5.dot").write_text(
        'graph { a [label="$v_1$"]; a -- b -- c -- d -- e -- a -- c -- e -- b -- d -- a }'
    )
    assert pgf("convert k5.dot -o k5.json")[0] == pgf("check k5.json")[0] == 0
    assert load(tmp_path / "k5.json").vertices["a"].label == "$v_1$"
    status, out, err = pgf("convert in.g6 --index 1 -o k7.svg")
    assert (status, "not 1-planar" in out, "on a circle" in err) == (1, True, True)


@pytest.mark.parametrize("family", ["random", "optimal", "wheel", "grid", "bipartite", "ic", "nic"])
def test_generate(pgf, tmp_path, family):
    for name in ("a.geg", "b.geg"):
        assert pgf(f"generate {family} 12 --seed 4 -o {name}")[0] == 0
    assert (tmp_path / "a.geg").read_bytes() == (tmp_path / "b.geg").read_bytes()
    status, (row,), _ = pgf("check a.geg --json")
    assert status == 0 and row["crossings"] and 9 <= row["vertices"] <= 16


def test_resume_continues_after_a_cut_anywhere(pgf, tmp_path):
    write(tmp_path / "in.g6", K7, *census(6))
    assert pgf("embed in.g6 -o all.jsonl")[0] == 1
    whole = (tmp_path / "all.jsonl").read_bytes()
    for cut in (4, whole.index(b"\n") + 1, len(whole) - 1, len(whole)):
        (tmp_path / "part.jsonl").write_bytes(whole[:cut])
        assert pgf("embed in.g6 -o part.jsonl --resume")[0] == 1
        lines = (tmp_path / "part.jsonl").read_text().splitlines()
        assert [json.loads(line)["graph6"] for line in lines] == (tmp_path / "in.g6").read_text().split()


def test_an_output_file_is_never_spoiled(pgf, tmp_path):
    write(tmp_path / "a.g6", K7)
    write(tmp_path / "b.g6", PETERSEN)
    pgf("embed a.g6 -o out.jsonl")
    before = {name: (tmp_path / name).read_bytes() for name in ("out.jsonl", "k4.json")}
    for command, words in (
        ("a.g6 -o out.jsonl", "Add --resume"),
        ("b.g6 -o out.jsonl --resume", "another graph"),
        ("a.g6 --ic -o out.jsonl --resume", "another search"),
        ("a.g6 --minimize -o out.jsonl --resume", "another search"),
        ("a.g6 -o k4.json --resume", "no output of pgf embed"),
    ):
        status, _, err = pgf(f"embed {command}")
        assert (status, words in err) == (2, True)
    assert before == {name: (tmp_path / name).read_bytes() for name in before}


def test_an_endless_stream_is_read_only_a_little_ahead():
    numbers = itertools.count()
    with Pool(2) as pool:
        stream = pool.answer_all((i, question(K7)) for i in numbers)
        assert [tag for tag, _ in itertools.islice(stream, 50)] == list(range(50))
    assert next(numbers) <= 1100 and not searchers()


def test_a_child_that_dies_is_replaced():
    killed = []

    def kill_once(seconds, _):
        if seconds and not killed:
            killed.extend(searchers())
            killed[0].kill()

    with Pool(1) as pool:
        assert pool.answer(question(HOPELESS, timeout=2), kill_once).reason.endswith("no answer in 2 s")
        assert killed and pool.answer(question(K7)).verdict is Verdict.NO


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_the_command(tmp_path, how):
    write(tmp_path / "in.g6", HOPELESS)
    with subprocess.Popen(
        [*PGF, "embed", tmp_path / "in.g6", "--jobs", "2"], stderr=subprocess.PIPE
    ) as command:
        children = wait_until(lambda: len(found := searchers(command.pid)) == 2 and found)
        command.send_signal(how)
        assert b"Traceback" not in command.communicate()[1]
    assert command.returncode == (130 if how == signal.SIGINT else -how)

    def gone(child):
        try:
            return child.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    assert wait_until(lambda: all(map(gone, children)))


def test_a_cluster_loses_no_graph_when_a_worker_is_killed(tmp_path):
    from distributed import LocalCluster

    write(tmp_path / "in.g6", *census(40), *[HOPELESS] * 2, *census(40))
    out = tmp_path / "out.jsonl"
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as cluster:
        arguments = [
            "embed",
            tmp_path / "in.g6",
            "--timeout",
            "4",
            "-o",
            out,
            "--scheduler",
            cluster.scheduler_address,
        ]
        with subprocess.Popen([*PGF, *arguments]) as command:
            wait_until(lambda: out.exists() and out.read_text().count("\n") >= 10)
            searchers()[0].parent().kill()
            assert out.read_text().count("\n") < 82
        assert command.returncode == 3
        write(tmp_path / "hard.g6", HOPELESS)
        arguments = [
            "embed",
            tmp_path / "hard.g6",
            "--timeout",
            "600",
            "--scheduler",
            cluster.scheduler_address,
        ]
        with subprocess.Popen([*PGF, *arguments]) as hard:
            wait_until(lambda: any(worker.processing for worker in cluster.scheduler.workers.values()))
            wait_until(lambda: searchers(busy=True))
            hard.send_signal(signal.SIGINT)
        assert wait_until(lambda: not searchers(busy=True))
    rows = [json.loads(line) for line in out.read_text().splitlines()]
    assert [row["index"] for row in rows] == list(range(82))
    assert [row["verdict"] == "unknown" for row in rows] == [False] * 40 + [True] * 2 + [False] * 40


def test_the_api_keeps_the_nodes_and_their_attributes():
    graph = nx.relabel_nodes(PETERSEN, lambda v: (v, "a"))
    graph.nodes[0, "a"]["label"] = "first"
    found = pgf_engine.embed(graph, minimize=True)
    assert (found.verdict, len(found.crossings), found.fewest) == ("1-planar", 2, True)
    assert all(graph.has_edge(*edge) for edge in pgf_engine.partition(found.graph).forest.edges)
    drawn = pgf_engine.draw(found.graph)
    assert (len(pgf_engine.check(drawn).crossings), drawn.nodes[0, "a"]["label"]) == (2, "first")
    refused = pgf_engine.embed(nx.disjoint_union(PETERSEN, K7))
    assert (refused.verdict, refused.graph, refused.witness) == ("not-1-planar", None, list(range(10, 17)))
    with pytest.raises(pgf_engine.InvalidError, match="not 1-planar"):
        pgf_engine.draw(K7)
    assert len(pgf_engine.partition(pgf_engine.generate("optimal", 12, seed=1)).forest.edges) == 10


def test_the_output_can_be_read_again(pgf, tmp_path):
    write(tmp_path / "in.g6", PETERSEN, K7)
    pgf("embed in.g6 -o out.jsonl")
    rows = pgf("partition out.jsonl --json")[1]
    assert [(row["status"], row["edges"]) for row in rows] == [("ok", 15), ("invalid", 21)]


def test_search_options_on_a_drawing_are_not_ignored_in_silence(pgf):
    assert "had no effect" in pgf("partition k4.json --ic")[2]
