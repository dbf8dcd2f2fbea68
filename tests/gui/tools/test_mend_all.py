import pytest
from PySide6.QtTest import QTest

from pgf_engine.drawing.model import Change, Edge
from pgf_engine.editing import routing
from pgf_engine.editing.mending import mender
from tests.gui.driver import LEFT, during_progress
from tests.messy import convex, two_ladders


def press(editor, name):
    QTest.mouseClick(getattr(editor.window.panels["Problems"], name), LEFT)
    editor.activate()


def test_mend_all_is_one_step_and_says_what_it_did(editor):
    editor.load(convex(5))
    points, edges = editor.points(), dict(editor.drawing.edges)
    editor.keys("Ctrl+Shift+M")
    assert (editor.analysis.problems, editor.steps, editor.points()) == ([], 1, points)
    first, second = (
        editor.drawing.edge_name(key) for key in edges if editor.drawing.edges[key] != edges[key]
    )
    assert editor.tab.remark.text() == f"Rerouted 2 edges, the fewest possible: {first} and {second}"
    editor.keys("Ctrl+Z")
    assert editor.drawing.edges == edges


def test_mend_all_says_what_it_leaves(editor):
    editor.load(two_ladders().changed(Change(edges={9: Edge("a", "a")})))
    press(editor, "mend_button")
    assert editor.tab.remark.text().endswith(". Kept 1 loop, which may be meant")
    press(editor, "mend_button")
    assert (editor.steps, editor.tab.remark.text()) == (1, "Nothing changed. Kept 1 loop, which may be meant")


@pytest.mark.slow
def test_k7_is_partly_mended_and_said_to_have_too_many_edges(editor):
    editor.load(convex(7))
    before = set(map(mender.identity, editor.analysis.problems))
    press(editor, "mend_button")
    assert set() < set(map(mender.identity, editor.analysis.problems)) < before
    assert editor.tab.remark.text().endswith("no 1-planar graph with 7 vertices has more than 20 edges")


def test_mend_all_can_be_cancelled(editor, monkeypatch):
    def endless(self, *_):
        while True:
            self._spend(0)

    monkeypatch.setattr(mender.Planner, "plans", endless)
    editor.load(convex(5))
    with editor.answering(during_progress(lambda dialog: dialog.reject())):
        press(editor, "mend_button")
    assert (editor.steps, len(editor.analysis.problems)) == (0, 5)
    assert editor.tab.remark.text() == "Cancelled. Nothing was changed"


def test_routing_and_fixing_work_beside_other_problems(editor):
    editor.load(two_ladders())
    editor.keys("R")
    editor.click("d")
    editor.click("k")
    assert ("dk" in editor.edges(), len(editor.analysis.problems)) == (True, 2)
    for left in (1, 0):
        press(editor, "button")
        assert len(editor.analysis.problems) == left


def test_a_route_can_be_cancelled(editor, monkeypatch):
    def endless(self, *_):
        while True:
            self.pulse()

    monkeypatch.setattr(routing.EdgeRouter, "lay", endless)
    editor.load(two_ladders())
    editor.keys("R")
    editor.click("d")
    with editor.answering(during_progress(lambda dialog: dialog.reject())):
        editor.click("k")
    assert (editor.steps, editor.tab.remark.text()) == (0, "Cancelled. Nothing was changed")
