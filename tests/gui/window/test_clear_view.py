"""Nothing covers the drawing or moves it, on a small screen."""

import os
import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolBar

from pgf_engine.drawing.model import Change
from pgf_engine.figure.ink import item_box
from pgf_engine.figure.items import Label, Mark
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.model.preferences import Theme
from tests.builders import drawing, example
from tests.gui.driver import LEFT

CROSSED_TWICE = {"a": (0, 100), "c": (300, 100), "b": (150, 0), "d": (80, 200), "e": (220, 200)}


@pytest.fixture
def small(editor):
    editor.window.resize(1024, 640)
    editor.activate()
    return editor


def in_window(widget, box=None):
    return QRectF(box or widget.rect()).translated(widget.mapTo(widget.window(), QPoint()))


def boxes(editor, items, ink=None):
    viewport = editor.canvas.viewport
    sides = [item_box(item, ink or viewport.point) for item in items]
    corners = [(QPointF(*viewport.to_screen(b[:2])), QPointF(*viewport.to_screen(b[2:]))) for b in sides]
    return [in_window(editor.canvas, QRectF(*pair)) for pair in corners]


def words(editor):
    """The boxes of the legend's entries and of the messages."""
    tab = editor.tab
    legend = [in_window(tab.footer, box) for box, _ in tab.footer.entries if tab.footer.isVisible()]
    assert all(map(in_window(tab.footer).contains, legend))
    return legend + [in_window(each) for each in (tab.notice, tab.remark, tab.problem) if each.isVisible()]


def decorations_of(editor):
    canvas = editor.canvas
    canvas.decorate(
        made := Decorations(editor.document, canvas.viewport, canvas.looks, canvas.styler(), canvas.ink)
    )
    return made


def where(editor, v):
    return editor.canvas.mapTo(editor.window, editor.on_canvas(v))


@pytest.mark.parametrize("theme", [Theme.LIGHT, Theme.DARK])
def test_after_a_fit_all_ink_is_in_view_and_under_no_words(small, theme):
    small.workspace.preferences.choose(theme=theme)
    sketch = example("optimal-8")
    sketch.apply(
        Change(
            {
                v: replace(sketch.vertices[v], label="a rather long label", label_offset=(90.0, 60.0))
                for v in "c"
            }
        )
    )
    small.load(sketch)
    small.tab.notice.say("A notice. " * 20)
    small.keys("F")
    for key in "1457Q80W":
        small.keys(key)
        small.document.remarked.emit("A long remark. " * 20)
        small.activate()
        ink, said = boxes(small, small.canvas.styler().figure()), words(small)
        pane = in_window(small.canvas, QRectF(0, 0, *small.canvas.viewport.size))
        assert all(map(pane.contains, ink)), key
        assert not any(a.intersects(b) for a in said for b in ink), key
        assert not any(a.intersects(b) for a, b in combinations(said, 2)), key
    assert small.window.size().toTuple() == (1024, 640)
    for bar in small.window.findChildren(QToolBar):
        assert all(bar.widgetForAction(action).isVisible() for action in bar.actions())


def test_after_a_jump_to_a_problem_no_words_lie_on_the_canvas(small):
    small.load(drawing(CROSSED_TWICE, "ac bd be"))
    small.document.remarked.emit("A remark")
    listed = small.window.panels["Problems"].list
    QTest.mouseClick(listed.viewport(), LEFT, pos=listed.visualItemRect(listed.item(0)).center())
    assert small.canvas.viewport.zoom > 1 and small.tab.problem.isVisible()
    assert not any(map(in_window(small.canvas).intersects, words(small)))


def test_handles_stay_in_view_and_hide_no_vertex_crossing_or_label(small):
    small.load(example("optimal-8"))
    small.keys("F")
    ink = boxes(small, (x for x in small.canvas.styler().figure() if isinstance(x, Mark | Label)))
    numbered = 0
    for keys in ["Ctrl+A", "Esc N", *"N" * 7, "Esc M", *"M" * 23]:
        small.keys(keys)
        made, pixel = decorations_of(small), small.canvas.viewport.pixel
        numbered += len(made.figure.labels)
        assert not any(a.intersects(b) for a in boxes(small, made.figure.marks, pixel) for b in ink), keys
        if keys == "Ctrl+A":
            assert all(map(in_window(small.canvas).contains, boxes(small, made.under.marks, pixel)))
    assert numbered >= 40


@pytest.mark.slow
@pytest.mark.parametrize("factor", ["1.5", "2"])
def test_the_same_holds_on_a_dense_screen(factor):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", __file__, "-k", "DARK or jump"]
    run = subprocess.run(
        command, env=os.environ | {"QT_SCALE_FACTOR": factor}, capture_output=True, text=True
    )
    assert "2 passed" in run.stdout, run.stdout


@pytest.mark.parametrize("key", ["4", "W"])
def test_a_view_of_two_pictures_is_fitted_and_leaving_it_brings_back_what_was_shown(small, key):
    small.load(example("k6"))
    small.keys("Ctrl++ Ctrl++ Ctrl++ Ctrl+Left")
    before = small.canvas.viewport.zoom, [where(small, v) for v in "abc"]
    small.keys(key)
    small.activate()
    assert all(0 < small.on_canvas(v).x() < small.canvas.viewport.size[0] for v in "abc")
    assert small.canvas.viewport.ink > 0.7
    small.keys("1")
    small.activate()
    assert (small.canvas.viewport.zoom, [where(small, v) for v in "abc"]) == before


def test_each_hint_goes_once_it_is_followed_and_the_drawing_stays_put(start):
    editor = start()
    editor.activate()
    notice, place = editor.tab.notice, where(editor, "a")
    x, y = editor.drawing.point("b")
    editor.drag("b", (x + 20, y))
    assert ["Drag a vertex" in notice.label.text(), "press V" in notice.label.text()] == [False, True]
    editor.keys("V")
    editor.click((x + 90, y - 90))
    assert ["press V" in notice.label.text(), "press E" in notice.label.text()] == [False, True]
    editor.keys("E")
    editor.drag("b", "g")
    editor.activate()
    assert (notice.isVisible(), where(editor, "a")) == (False, place)
