"""Tidying, the outer face, the search and the generators, as the menus offer them."""

import itertools
import math

import networkx as nx
import psutil
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtTest import QTest

import pgf_engine
from pgf_engine.embedding.rotation import RotationSystem
from pgf_gui.panels.facts import FactsPanel
from tests.builders import cyclic, drawing, example
from tests.gui.driver import RIGHT, during_progress


def on_circle(count, edges):
    points = {
        chr(97 + i): (200 * math.cos(i * math.tau / count), 200 * math.sin(i * math.tau / count))
        for i in range(count)
    }
    return drawing(points, " ".join(chr(97 + u) + chr(97 + v) for u, v in edges))


def rotation(editor):
    return {v: cyclic(around) for v, around in RotationSystem.of(editor.analysis.embedding).rotation.items()}


def enter(dialog):
    QTest.keyClick(dialog, Qt.Key.Key_Return)


def test_tidy_up_keeps_the_embedding_and_can_be_undone(editor):
    editor.load(example("k6"))
    before, points = rotation(editor), editor.points()
    editor.keys("U")
    assert (rotation(editor), editor.steps, editor.points() != points) == (before, 1, True)
    editor.keys("Ctrl+Z")
    assert editor.points() == points


def test_a_face_becomes_the_outer_one(editor):
    points = {"a": (0, 0), "b": (200, 0), "c": (100, 200), "d": (100, 70)}
    editor.load(drawing(points, "ab bc ca ad bd cd"))
    before = rotation(editor)
    with editor.answering("Make This Face the Outer One"):
        editor.click((100, 25), button=RIGHT)
    editor.keys("B")
    editor.click(editor.canvas.viewport.to_drawing((5, 5)))
    outer = {editor.analysis.graph.ids[v] for v in editor.canvas.face.walks[0]}
    assert (outer, editor.canvas.face.bounded, rotation(editor)) == (set("abd"), False, before)


@pytest.mark.slow
def test_the_search_rescues_a_tangle(editor):
    editor.load(on_circle(6, itertools.combinations(range(6), 2)))
    editor.keys("U")
    assert "Find a 1-planar Drawing" in editor.tab.remark.text()
    with editor.answering(enter):
        editor.keys("Ctrl+L")
    assert (editor.analysis.flaws, len(editor.forest()), editor.steps) == ([], 3, 1)
    assert editor.tab.remark.text() == "Found a drawing with 3 crossings, the fewest possible"


def test_a_no_changes_nothing_and_selects_the_witness(editor):
    editor.load(on_circle(8, [*itertools.combinations(range(7), 2), (0, 7)]))
    with editor.answering(enter):
        editor.keys("Ctrl+L")
    assert (editor.steps, editor.selected()) == (0, list("abcdefg"))
    assert "not 1-planar" in editor.tab.notice.label.text()


def test_the_proof_of_a_no_is_saved(editor, tmp_path, monkeypatch):
    monkeypatch.setattr("pgf_gui.menus.redraw.choose_new_folder", lambda *_: tmp_path / "proof")
    editor.load(on_circle(7, [edge for edge in itertools.combinations(range(7), 2) if max(edge) > 2]))
    with editor.answering(enter):
        editor.keys("Ctrl+L")
    editor.tab.notice.action.click()
    assert pgf_engine.certify(tmp_path / "proof") == []


def test_a_pasted_graph_gets_a_drawing_and_its_partition(editor):
    QGuiApplication.clipboard().setText("IheA@GUAo")
    editor.keys("Ctrl+V")
    assert (len(editor.edges()), editor.analysis.flaws, len(editor.forest())) == (15, [], 2)


@pytest.mark.slow
def test_a_search_can_be_stopped_and_leaves_no_process(editor, qtbot):
    QGuiApplication.clipboard().setText(nx.to_graph6_bytes(nx.random_regular_graph(3, 300, 1)).decode())
    before = set(psutil.Process().children())

    def stop(dialog):
        qtbot.waitUntil(lambda: bool(set(psutil.Process().children()) - before), timeout=30_000)
        assert dialog.text.text().startswith("Searching")
        QTest.keyClick(dialog, Qt.Key.Key_Escape)

    with editor.answering(during_progress(stop)):
        editor.keys("Ctrl+V")
    assert (len(editor.drawing.edges), set(psutil.Process().children()) - before) == (450, set())
    assert "stopped" in editor.tab.notice.label.text()


def test_new_from_a_family(editor):
    def choose(form):
        form.choice.setCurrentText("Optimal")
        form.count.setValue(10)
        enter(form)

    with editor.answering(choose):
        editor.keys("Ctrl+G")
    assert (editor.document.title, len(editor.edges()), len(editor.forest())) == ("optimal-10-seed-0", 32, 8)


def test_edges_are_made_straight_or_the_configuration_is_shown(editor):
    points = {"a": (0, 0), "b": (200, 0), "c": (200, 200), "d": (0, 200)}
    straighten = next(a for a in editor.window.findChildren(QAction) if a.text() == "Make Edges Strai&ght")
    fact = editor.window.findChild(FactsPanel).values["Straight"]
    editor.load(drawing(points, "ab ac bd", ac="M0,0 L150,100 L200,200"))
    straighten.trigger()
    assert (editor.steps, editor.points(), editor.drawing.edges[1].route.bends) == (1, points, ())
    editor.load(drawing(points, "ab ac bd", ab="M0,0 L-50,0 L-50,250 L250,250 L250,0 L200,0"), "b.json")
    straighten.trigger()
    assert "B configuration" in editor.tab.notice.label.text()
    assert editor.document.selection.edges == {0, 1, 2}
    QTest.qWait(100)
    assert fact.text() == "no (B)"
