"""The step-through teaches: its words, its second picture, and a canvas that holds still."""

import math
from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QAbstractAnimation
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from shapely import LineString, box

from pgf_engine.figure.label_placement import half_size
from pgf_engine.figure.palette import LIGHT
from pgf_engine.geometry.flatten import flatten
from pgf_gui.tabs import contracted_picture, contracted_view
from tests.builders import drawing, example
from tests.gui.driver import LEFT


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


@pytest.mark.parametrize(
    "title", ["Optimal", "K5", "K6", "Bipartite", "Case 1.a", "Case 1.b", "Case 1.c", "Case 2"]
)
def test_labels_keep_clear_of_each_other_and_of_chords_in_a_small_window(editor, title):
    editor.window.resize(1024, 640)
    editor.menu("Examples", title)
    editor.keys(". . ." if editor.tab.proof_bar.isVisible() else "W . . .")

    def letters(label):
        (x, y), (across, down) = view.to_screen(label.point), half_size(label)
        x, y = x + view.ink * label.offset[0], y + view.ink * label.offset[1]
        return box(x - view.ink * across, y - view.ink * down, x + view.ink * across, y + view.ink * down)

    for _ in range(len(editor.analysis.graph.crossings)):
        view, figure = editor.canvas.viewport, editor.canvas.styler().figure()
        assert not any(letters(a).intersects(letters(b)) for a, b in combinations(figure.labels, 2))
        chords = [flatten(s.pieces) for s in figure.strokes if s.role in ("chord", "forest")]
        lines = [LineString(map(view.to_screen, chord)) for chord in chords]
        assert not [a.text for a in figure.labels if a.vertex and any(map(letters(a).intersects, lines))]
        editor.keys(".")


def test_the_inspector_steps_aside_and_comes_back_as_it_was(square):
    inspector = square.window.panels
    square.keys("W")
    assert not inspector.isVisible()
    square.keys("Ctrl+N")
    assert inspector.isVisible()
    square.keys("Ctrl+PgUp")
    assert not inspector.isVisible()
    QTest.mouseClick(square.tab.proof_bar.leave, LEFT)
    assert inspector.isVisible() and not square.tab.proof_bar.isVisible()
    square.keys("Ctrl+\\ W W")
    assert not inspector.isVisible()


def test_closing_in_the_proof_does_not_lose_the_inspector(start):
    first = start()
    first.keys("W")
    first.window.close()
    assert start().window.panels.isVisible()


def test_a_step_outside_the_proof_says_how_to_open_it(editor):
    editor.menu("Examples", "Case 2")
    editor.keys("W .")
    assert editor.tab.remark.text() == "Next Step needs the proof: press W to open it"


def test_the_legend_has_the_curve_in_case_1_only(editor):
    editor.menu("Examples", "Case 1.b")
    for keys, has_curve in ((". . .", False), (".", True)):
        editor.keys(keys)
        assert (
            "Separating curve" in [entry.text for entry in editor.tab.proof_bar.legend.entries]
        ) == has_curve


def test_two_kites_that_lack_the_same_edge_each_get_their_own(editor):
    corners = [(0, 0), (90, 0), (180, 0), (0, 90), (90, 90), (180, 90)]
    editor.load(drawing(dict(zip("abcdef", corners)), "ae bd bf ce"))
    editor.keys("W .")
    added = [LineString(flatten(s.pieces)) for s in editor.canvas.styler().figure().strokes if s.dash]
    assert len(added) == 8 and all(a.intersection(b).length == 0 for a, b in combinations(added, 2))


def test_a_label_stays_where_it_is_dragged_even_on_an_edge(square):
    square.keys("W")
    square.actual_size((100, 100))
    square.drag(square.canvas.styler().label("a").offset, (20, 0), (40, 0))
    assert square.canvas.styler().label("a").offset == pytest.approx((40, 0), abs=1.5)


def test_the_arrow_keys_step_unless_they_have_something_to_nudge(square):
    square.keys("W")
    viewport = square.canvas.viewport
    square.keys("Left Right Right Right Left")
    assert (square.canvas.looks.frame, square.canvas.viewport) == (2, viewport)
    square.keys("Ctrl+Right")
    square.keys("Ctrl+A Right")
    assert square.canvas.viewport != viewport and (square.canvas.looks.frame, square.steps) == (2, 1)


def test_the_separating_curve_waits_for_its_step(editor, qtbot, monkeypatch):
    points = {"a": (0, 0), "b": (100, -60), "c": (200, 0), "d": (100, 60), "p": (150, 300), "q": (50, 300)}
    editor.load(drawing(points, "ac bd ap cq"))
    side, figures, seen = editor.tab.proof_bar.side, [], []
    monkeypatch.setattr(contracted_picture, "paint_figure", lambda _, figure: figures.append(figure))
    for keys in ("W . .", "."):
        editor.keys(keys)
        contracted(editor, qtbot)
        side.grab()
        pen = side.shown.styler.curve_pen
        seen.append(any(replace(stroke, pieces=pen.pieces) == pen for stroke in figures[-1].strokes))
    assert seen == [False, True]
