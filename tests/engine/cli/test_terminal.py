"""`pgf` as a process: what it imports, its bar on a terminal, and how it ends when it is cut short."""

import json
import os
import random
import re
import select
import signal
import subprocess
import sys

import pytest

import pgf_engine
from tests.builders import CROSS, EXAMPLES

pytestmark = pytest.mark.slow

pty = pytest.importorskip("pty")

K6 = str(EXAMPLES / "k6.json")
EAGER_BAR = "from pgf_engine.cli import progress; progress._DELAY, progress._INTERVAL = 0, 0.01"


def command(*arguments, setup=""):
    code = f"import sys\n{setup}\nfrom pgf_engine.cli.main import main\nsys.exit(main())"
    return [sys.executable, "-c", code, *map(str, arguments)]


def run(*arguments, setup="", **options):
    return subprocess.run(command(*arguments, setup=setup), capture_output=True, text=True, **options)


def on_terminal(arguments, interrupt_when, **options):
    """Ctrl+C comes once the terminal shows a pattern. Return the exit status and all that it showed."""
    ours, theirs = pty.openpty()
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=theirs, **options) as process:
        os.close(theirs)
        shown, sent = "", False
        try:
            while select.select([ours], [], [], 60)[0] and (more := os.read(ours, 1 << 16)):
                shown += more.decode(errors="replace")
                if not sent and re.search(interrupt_when, shown, re.DOTALL):
                    sent = not process.send_signal(signal.SIGINT)
        except OSError:  # the other end has closed
            process.wait()
        process.kill()
    os.close(ours)
    return process.returncode, shown


def is_only_a_bar_that_was_wiped(shown):
    *bars, last = filter(None, shown.split("\r"))
    return not last.strip() and all(re.match(r"\[[#-]{24}\] \d+ s  \w|\s+$", bar) for bar in bars)


def test_the_public_names_are_there_though_nothing_is_imported_for_them():
    code = "import sys, pgf_engine; print(*sys.modules)"
    assert "numpy" not in subprocess.check_output([sys.executable, "-c", code], text=True).split()
    names = {}
    exec("from pgf_engine import *", names)
    assert names.keys() - {"__builtins__"} == set(pgf_engine.__all__) <= set(dir(pgf_engine))
    assert not hasattr(pgf_engine, "nothing")


def test_a_small_graph_loads_no_compiler_and_no_other_command():
    setup = "import atexit; atexit.register(lambda: print(*sys.modules))"
    loaded = set(run("partition", K6, setup=setup).stdout.split())
    assert "pgf_engine.cli.commands.partition" in loaded
    assert not loaded & {"numba", "scipy", "pgf_engine.api", "pgf_engine.cli.commands.convert"}


@pytest.mark.parametrize("raised", ["raise", "raise ImportError('it failed')"])
def test_an_interruption_while_it_starts_prints_nothing(raised):
    setup = f"""
import signal
class Finder:
    def find_spec(self, name, *_):
        try:
            name == "numpy" and signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt:
            {raised}
sys.meta_path.insert(0, Finder())"""
    done = run("check", K6, setup=setup)
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "")


@pytest.mark.parametrize(
    "work",
    [
        "kernels.together(10**9, [lambda: sleep(99)] * 2)",
        "ctypes.CFUNCTYPE(None)(lambda: sleep(99))() or [sleep(0.01) for _ in range(9999)]",
    ],
    ids=["in threads", "in a callback"],
)
def test_the_bar_moves_by_itself_and_an_interruption_ends_any_work(work):
    setup = f"""{EAGER_BAR}
import ctypes
from time import sleep
from pgf_engine.jit import kernels
from pgf_engine.cli import inputs
inputs.analyse = lambda *_: {work}"""
    status, shown = on_terminal(command("check", K6, setup=setup), r"\[(\S+)\][^[]*Analysing.*\[(?!\1)\S+\]")
    assert status == 130 and is_only_a_bar_that_was_wiped(shown)


def test_a_first_compilation_shows_and_can_be_interrupted(tmp_path):
    arguments = command("generate", "grid", 9000, "-o", "a.geg", setup=EAGER_BAR)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    status, shown = on_terminal(arguments, "Compiling", env=environment, cwd=tmp_path)
    assert status == 130 and is_only_a_bar_that_was_wiped(shown)
    assert not list(tmp_path.glob("*a.geg*"))


def test_many_graphs_are_counted_on_a_terminal_only(tmp_path):
    (tmp_path / "many.jsonl").write_text(f"{CROSS}\n" * 1000)
    status, shown = on_terminal(command("check", "many.jsonl", setup=EAGER_BAR), "never", cwd=tmp_path)
    assert status == 0 and re.search(r"Graph \d+ of many", shown) and is_only_a_bar_that_was_wiped(shown)
    assert run("check", "many.jsonl", setup=EAGER_BAR, cwd=tmp_path).stderr == ""


@pytest.mark.parametrize("words", [("partition", K6, "--json"), ("generate", "grid", 99, "--to=geg", "-o-")])
def test_a_closed_pipe_ends_it_quietly(words):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(command(*words), stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_hairball_is_found_invalid_within_a_gibibyte(tmp_path):
    chance = random.Random(1)
    nodes = [{"id": v, "x": chance.random(), "y": chance.random()} for v in range(20_000)]
    edges = [{"source": v, "target": v + 1} for v in range(0, 20_000, 2)]
    (tmp_path / "a.geg").write_text(json.dumps({"nodes": nodes, "edges": edges}, indent=4))
    setup = "import resource; resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))"
    done = run("partition", tmp_path / "a.geg", setup=setup)
    assert done.returncode == 1 and "invalid; 20,000 vertices, 10,000 edges" in done.stdout
