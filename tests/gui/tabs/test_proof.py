"""The step-through teaches: its words, its second picture, and a canvas that holds still."""

import math

import pytest
from PySide6.QtCore import QAbstractAnimation
from PySide6.QtGui import QColor

from pgf_engine.figure.palette import LIGHT
from pgf_gui.tabs import contracted_view
from tests.builders import example


def words(editor):
    return editor.tab.proof_bar.text.toPlainText()


def contracted(editor, qtbot):
    """The vertices of the second picture, once it has caught up with the step."""
    side = editor.tab.proof_bar.side
    qtbot.waitUntil(lambda: bool(side.shown) and side.shown.styler.frame == editor.canvas.looks.frame)
    ids = editor.analysis.graph.ids
    return sorted("".join(ids[v] for v in members) for members in side.shown.picture.places)


@pytest.mark.parametrize(
    ("title", "lemma"),
    [("Case 1.a", "Lemma 4: If"), ("Case 1.b", "back along that edge"), ("Optimal", "outer")],
)
def test_a_small_window_holds_every_word_and_the_canvas_never_moves(editor, title, lemma):
    editor.window.resize(1024, 640)
    editor.menu("Examples", title)
    bar, places, said = editor.tab.proof_bar, set(), []
    editor.keys("" if bar.isVisible() else "W")
    editor.activate()
    for _ in range(bar.slider.maximum() + 1):
        places.add((editor.canvas.geometry().getRect(), editor.canvas.viewport))
        said.append(words(editor))
        assert bar.text.verticalScrollBar().maximum() == 0
        assert bar.legend.places()[-1].bottom() <= bar.legend.height()
        editor.keys(".")
    assert len(places) == 1 and editor.window.width() == 1024
    assert said[0].startswith("Goal: Split the edges") and f"“{bar.method.currentData()}”" in said[0]
    assert "Lemma 2: " in said[2] and "We pick a vertex" in said[3] and "its worklist" in said[3]
    assert any(lemma in text for text in said[3:])


def test_the_second_picture_merges_step_by_step_and_back(editor, qtbot):
    editor.menu("Examples", "Case 1.c")
    side = editor.tab.proof_bar.side
    editor.keys(". . .")
    assert contracted(editor, qtbot) == list("abcdefg")
    editor.keys(".")
    assert contracted(editor, qtbot) == ["ab", *"cdefg"]
    assert side.merge.state() == QAbstractAnimation.State.Running
    side.merge.setCurrentTime(side.merge.duration() // 2)
    halfway = side.grab().toImage()
    side.merge.stop()
    assert halfway != side.grab().toImage()
    editor.keys(".")
    assert contracted(editor, qtbot) == ["ab", "c", "dg", "e", "f"]
    editor.keys(",")
    assert side.merge.direction() == QAbstractAnimation.Direction.Backward
    editor.keys("W")
    assert not side.isVisible()


def test_a_large_drawing_gets_a_note_in_place_of_the_picture(square, monkeypatch):
    monkeypatch.setattr(contracted_view, "MOST_VERTICES", 3)
    square.keys("W . . .")
    bar = square.tab.proof_bar
    assert bar.side.isHidden() and bar.legend.entries[-1].text.startswith("No contracted graph")


def test_the_outer_quadrangle_fades_away_and_is_named(editor):
    editor.load(example("optimal-8"))
    editor.keys("W . .")
    figure = editor.canvas.styler().figure()
    assert [label.text for label in figure.labels].count("outer face") == 1
    left, bottom = min(editor.points().values(), key=lambda point: (point[0], -point[1]))
    editor.actual_size((left, bottom))
    colours = [
        editor.colour_at((left - way / math.sqrt(2), bottom + way / math.sqrt(2))) for way in (9, 35, 90)
    ]
    blues = [QColor(colour).blue() for colour in colours]
    assert blues[0] < blues[1] < blues[2] and colours[2] == LIGHT.paper


def test_the_last_frame_says_where_the_drawings_own_colours_differ(square):
    square.keys("W . . . .")
    assert "own colours" not in words(square)
    square.keys("W")
    square.actual_size((100, 100))
    square.click((100, 100))
    square.keys("W")
    assert square.forest() == ["bd"] and "differ from these at 1 crossing," in words(square)


def test_the_second_picture_follows_an_edit_that_changes_no_crossing(square, qtbot):
    square.keys("W . .")
    contracted(square, qtbot)
    before = square.tab.proof_bar.side.shown.picture
    square.drag("a", (-10, -10), (-30, -30))
    contracted(square, qtbot)
    assert square.tab.proof_bar.side.shown.picture.places != before.places
