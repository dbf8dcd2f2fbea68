"""Large drawings: the canvas paints only what changed, and slow work goes on behind a dialog."""

import json
import math
import subprocess
import sys
import threading
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pgf_engine import limits
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing, Edge, Vertex
from pgf_engine.drawing.route import Route
from pgf_engine.editing import structure
from pgf_engine.figure.view_table import View
from pgf_engine.generators.families import make_member
from pgf_engine.geometry.vectors import centre_of, plus
from pgf_engine.jit import kernels
from pgf_gui.canvas import scene
from pgf_gui.canvas.drawing_view import DrawingView
from pgf_gui.jobs import warm_up
from pgf_gui.jobs.job import Job
from pgf_gui.storage import opening, saving
from tests.builders import EXAMPLES, saved
from tests.gui.driver import during_progress

pytestmark = pytest.mark.slow


@pytest.fixture
def large(editor, monkeypatch):
    monkeypatch.setattr(warm_up, "load_kernels", lambda: None)
    editor.path = editor.load(make_member("random", 250, 1))
    editor.actual_size(centre_of(editor.analysis.survey.bounds()))
    centre = editor.canvas.viewport.centre
    editor.central = sorted(editor.drawing.vertices, key=lambda v: math.dist(editor.drawing.point(v), centre))
    return editor


def pixels(sheet):
    image = sheet.grab().toImage()
    while not sheet.is_sharp:
        image = sheet.grab().toImage()
    return np.array(image.constBits(), np.int16)


def sheet_like(canvas):
    sheet = DrawingView(canvas.document, canvas.preferences)
    sheet.resize(canvas.size())
    sheet.set_view(canvas.view)
    sheet.grab()
    sheet.look(canvas.viewport)
    return sheet


@pytest.mark.parametrize(("view", "sketched"), [(View.BOTH, False), (View.TREES, False), (View.BOTH, True)])
def test_a_patched_picture_equals_a_fresh_one(large, monkeypatch, view, sketched):
    monkeypatch.setattr(scene, "_MOST_IN_DETAIL", 0 if sketched else 10**6)
    large.canvas.set_view(view)
    kept, chance, drawing, verdicts = sheet_like(large.canvas), Random(2), large.drawing, set()
    large.window.hide()
    for step in range(12):
        v = chance.choice([v for v in large.central[:30] if v in drawing.vertices])
        key, near = (
            min(drawing.incident[v]),
            plus(drawing.point(v), (chance.gauss(0, 40), chance.gauss(0, 40))),
        )
        changes = [
            Change({v: replace(drawing.vertices[v], point=near)}),
            structure.delete(drawing, [v], []),
            Change({v: replace(drawing.vertices[v], label="a long label, far away", label_offset=(200, 9))}),
            Change(edges={key: replace(drawing.edges[key], route=Route.through([near]))}),
            Change(edges={key: None}),
        ]
        if step % 2 and large.analysis.flaws:
            large.document.history.undo()
        else:
            large.document.edit("Edit", changes[step % len(changes)])
        if step % 4 == 3 and not sketched:  # hairlines shift where the window cuts them
            kept.pan((chance.randint(-70, 70), chance.randint(-70, 70)))
        verdicts.add(bool(large.analysis.flaws))
        fresh = sheet_like(kept)
        # Qt rounds a line a little differently where it is clipped.
        assert (abs(pixels(kept) - pixels(fresh)) > 60).sum() < 10, step
        fresh.deleteLater()
        QTest.qWait(150 if step == 0 else 0)
    kept.deleteLater()
    assert verdicts == {False, True}


def test_a_zoom_shows_the_old_picture_until_it_is_sharp_again(large, qtbot):
    qtbot.waitUntil(lambda: large.canvas.is_sharp)
    large.canvas.zoom_by(0.8)
    image = large.canvas.grab().toImage()
    assert not large.canvas.is_sharp
    assert len({image.pixel(x, image.height() // 2) for x in range(image.width())}) > 20
    qtbot.waitUntil(lambda: large.canvas.is_sharp)


def test_panels_catch_up_when_a_drag_pauses_or_ends(large, qtbot):
    v, listed = large.central[0], large.window.panels["Problems"].list
    start = large.drawing.point(v)
    large.hold(v, plus(start, (150, 20)))
    assert large.tab.problem.isVisible()
    qtbot.waitUntil(lambda: listed.count() == len(large.analysis.problems))
    large.release(plus(start, (1, 0)))
    assert listed.count() == len(large.analysis.problems) == 0


def test_crossings_and_problems_follow_any_moves():
    analysis, chance = DrawingAnalysis(make_member("random", 60, 3)), Random(1)
    drawing = analysis.drawing
    analysis.apply(
        Change(edges={drawing.next_key: Edge("1", "2", Route.through([(0, 0), (900, 900), (5, 0)]))})
    )
    for _ in range(25):
        v = chance.choice(drawing.ids())
        point = plus(drawing.point(v), (chance.gauss(0, 30), chance.gauss(0, 30)))
        analysis.apply(Change({v: replace(drawing.vertices[v], point=point)}))
        fresh = DrawingAnalysis(drawing)
        assert (analysis.graph, analysis.problems) == (fresh.graph, fresh.problems)


def test_a_hairball_is_searched_again_only_once_it_may_be_listed_in_full(monkeypatch):
    monkeypatch.setattr(limits, "LISTED_CROSSINGS", 200)
    monkeypatch.setattr(limits, "LISTED_PROBLEMS", 5)
    chance = Random(1)
    vertices = {str(v): Vertex((chance.random(), chance.random())) for v in range(160)}
    analysis = DrawingAnalysis(Drawing(vertices, (Edge(str(v), str(v + 80)) for v in range(80))))
    for key in range(79):
        analysis.apply(Change(edges={key: None}))
        fresh = DrawingAnalysis(analysis.drawing)
        assert (analysis.truncated, bool(analysis.flaws)) == (fresh.truncated, bool(fresh.flaws))
        assert analysis.truncated or (analysis.graph, analysis.flaws) == (fresh.graph, fresh.flaws)


def test_the_recovery_copy_is_written_unseen_and_dropped_on_saving(large, qtbot, tmp_path):
    large.document.edit("Delete", structure.delete(large.drawing, large.central[:1], []))
    qtbot.waitUntil(lambda: any(tmp_path.glob("home/recovery/*/*.json")))
    (copy,) = tmp_path.glob("home/recovery/*/*.json")
    assert [node["id"] for node in json.loads(copy.read_bytes())["nodes"]] == large.drawing.ids()
    large.keys("Ctrl+S")
    assert not copy.exists()


def test_opening_tells_of_compiling_and_stops_without_waiting_for_it(editor, monkeypatch, tmp_path, qtbot):
    over, seen, titles = threading.Event(), [], editor.titles

    def compile_slowly(analysis, _):
        with kernels.while_compiling():
            over.wait(30)
        return analysis

    @during_progress
    def cancel(dialog):
        qtbot.waitUntil(lambda: "Compiling" in dialog.text.text())
        seen.append(dialog.windowTitle())
        dialog.reject()

    monkeypatch.setattr(opening, "made_ready", compile_slowly)
    (path := tmp_path / "slow.json").write_bytes(saved(make_member("random", 9, 1)))
    with editor.answering(cancel):
        editor.window.tabs.open([path])
    assert (seen, editor.titles, Job.any_running()) == (["slow.json"], titles, True)
    over.set()
    qtbot.waitUntil(lambda: not Job.any_running())


def test_a_slow_save_shows_a_dialog_and_a_cancelled_one_writes_nothing(square, monkeypatch):
    over, before = threading.Event(), square.path.read_bytes()
    monkeypatch.setattr(saving, "render", lambda *_: over.wait(30) and b"late")
    square.drag("c", (220, 220))
    with square.answering(during_progress(lambda dialog: (dialog.reject(), over.set()))):
        square.keys("Ctrl+S")
    assert (square.path.read_bytes(), square.document.modified) == (before, True)
    assert not QApplication.activeModalWidget()


def test_a_small_drawing_opens_without_the_heavy_modules(tmp_path):
    code = (
        "import sys; from pathlib import Path; from PySide6.QtWidgets import QApplication\n"
        "from pgf_gui.window.workspace import Workspace\n"
        "app = QApplication(['editor', '-platform', 'offscreen']); workspace = Workspace(Path(sys.argv[1]))\n"
        "workspace.start([Path(sys.argv[2])]).grab(); print(*sys.modules)"
    )
    command = [sys.executable, "-c", code, tmp_path, EXAMPLES / "k5.json"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not {
        "numba",
        "networkx",
        "scipy",
        "pgf_engine.search.processes.pool",
        "pgf_gui.dialogs.export",
    } & set(loaded)
