"""Selecting, moving, reshaping, labelling and styling."""

import math

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QApplication

from pgf_engine.geometry.vectors import plus
from tests.builders import drawing, example, load
from tests.gui.driver import ALT, RIGHT, SHIFT, Driver
from tests.gui.tools.frames import frame

SCATTERED = {"a": (0, 10), "b": (30, 90), "c": (200, 50)}


def test_clicks_and_the_rubber_band_select(square):
    square.click("a")
    square.click((200, 60), SHIFT)
    assert square.selected() == ["a", "bc"]
    square.click("a", SHIFT)
    square.drag((-40, 170), (240, 240), modifiers=SHIFT)
    assert square.selected() == ["c", "d", "bc", "cd"]
    square.drag((90, -30), (110, 20))
    assert square.selected() == ["ab"]
    square.click((300, 60))
    assert (square.selected(), square.steps) == ([], 0)


def test_crossings_and_colours_follow_a_drag_that_is_one_step(square):
    square.hold("c", (150, 150))
    assert square.forest() == ["ac"]
    square.move((60, 60))
    assert (square.forest(), square.window.panels["Facts"].values["Crossings"].text()) == ([], "0")
    square.release((60, 60))
    square.keys("Ctrl+Z")
    assert (square.points()["c"], square.forest(), square.document.modified) == ((200, 200), ["ac"], False)


def test_a_selection_moves_together_with_its_bends(square):
    square.drag((100, 0), (100, -50))
    square.keys("Ctrl+A")
    square.drag("c", (230, 240))
    assert (square.points()["a"], square.route("ab").bends) == ((30, 40), ((130, -10),))


@pytest.mark.slow
def test_an_edge_is_bent_smoothed_reshaped_and_straightened(square):
    square.drag((100, 0), (100, -50), modifiers=SHIFT)
    assert (square.route("ab").bends, square.route("ab").curved) == (((100, -50),), False)
    square.keys("C")
    square.drag(control := square.route("ab").controls[0][0], (20, -70), modifiers=ALT)
    assert math.dist(square.route("ab").controls[0][0], (20, -70)) < 1 < math.dist(control, (20, -70))
    square.drag((100, -50), (110, -80))
    square.keys("Shift+C")
    assert (square.route("ab").bends, square.route("ab").curved) == (((110, -80),), False)
    square.keys("L")
    assert (square.route("ab").bends, square.steps) == ((), 6)


def test_double_clicks_add_and_remove_a_bend(square):
    square.double_click((60, 1))
    assert square.route("ab").bends == ((60, 0),)
    square.double_click((60, 0))
    assert square.route("ab").bends == ()


def test_deleting_a_vertex_takes_its_edges(square):
    square.click("a")
    square.keys("Del")
    assert square.edges() == ["bc", "bd", "cd"]
    square.keys("Ctrl+Z")
    assert (square.selected(), square.drawing.ids()) == (["a"], list("abcd"))


def test_the_context_menu_acts_where_it_was_opened(square):
    with square.answering("Subdivide"):
        square.click((40, 0), button=RIGHT)
    with square.answering("Add Vertex"):
        square.click((300, 70), button=RIGHT)
    assert [square.points()[v] for v in "ef"] == [(40, 0), (300, 70)]


def test_copies_keep_their_structure_and_land_clear(square):
    square.drag((100, 0), (100, -50))
    square.keys("Ctrl+A Ctrl+D")
    assert (square.analysis.problems, square.forest()) == ([], ["ac", "eg"])
    assert square.route("ef").bends == (plus(square.points()["e"], (100, -50)),)
    square.keys("Ctrl+X")
    assert square.forest() == ["ac"]
    square.keys("Ctrl+V Ctrl+V")
    assert (square.analysis.problems, len(square.forest())) == ([], 3)


@pytest.mark.slow
def test_pasting_into_another_window(editor):
    editor.load(example("optimal-8"))
    editor.keys("Ctrl+A Ctrl+C Ctrl+Shift+N")
    other = Driver(editor.workspace.windows[1], editor.folder)
    other.keys("Ctrl+V")
    assert (other.edges(), other.points(), other.forest()) == (
        editor.edges(),
        editor.points(),
        editor.forest(),
    )


@pytest.mark.parametrize(
    ("text", "words"), [("hello", "none of the formats"), ('{"nodes": 1}', "nodes: expected")]
)
def test_pasting_something_else_is_explained(square, text, words):
    QGuiApplication.clipboard().setText(text)
    square.keys("Ctrl+V")
    assert (square.steps, words in square.tab.remark.text()) == (0, True)


@pytest.mark.parametrize(
    ("path", "answers", "expected"),
    [
        (["Rotate Right"], [], [(140, -50), (60, -20), (100, 150)]),
        (["Rotate Left"], [], [(60, 150), (140, 120), (100, -50)]),
        (["Rotate by"], ["180"], [(200, 90), (170, 10), (0, 50)]),
        (["Scale by"], ["50"], [(50, 30), (65, 70), (150, 50)]),
        (["Flip Horizontally"], [], [(200, 10), (170, 90), (0, 50)]),
        (["Flip Vertically"], [], [(0, 90), (30, 10), (200, 50)]),
        (["Align", "Align Left"], [], [(0, 10), (0, 90), (0, 50)]),
        (["Align", "Align Middle"], [], [(0, 50), (30, 50), (200, 50)]),
        (["Align", "Align Bottom"], [], [(0, 90), (30, 90), (200, 90)]),
        (["Distribute Horizontally"], [], [(0, 10), (100, 90), (200, 50)]),
    ],
)
def test_the_arrange_menu(editor, path, answers, expected):
    editor.load(drawing(SCATTERED))
    editor.keys("Ctrl+A")
    with editor.answering(*answers):
        editor.menu("Arrange", *path)
    assert (list(editor.points().values()), editor.steps) == (expected, 1)


def test_arranging_on_a_circle(editor):
    editor.load(drawing(SCATTERED))
    editor.keys("Ctrl+A O")
    a, b, c = editor.points().values()
    assert math.dist(a, b) == pytest.approx(math.dist(b, c)) == pytest.approx(math.dist(c, a))


def test_the_frame_scales_and_rotates(square):
    square.keys("Ctrl+A")
    square.drag(frame(square).knob, (250, 103))
    assert square.points()["a"] == (200, 0)
    square.drag(corner := frame(square).corners[2], plus(corner, (-90, -110)))
    assert square.points()["b"] == pytest.approx((100, 100), abs=0.5)


def test_arrow_keys_nudge_and_a_held_key_is_one_step(square):
    square.click("a")
    square.keys("Left Shift+Up")
    for _ in range(3):
        QApplication.sendEvent(square.canvas, QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Up, SHIFT, "", True))
    assert (square.points()["a"], square.steps) == ((-2, -80), 2)
    square.keys("Ctrl+Z")
    assert square.points()["a"] == (-2, 0)


def test_a_label_is_edited_in_place_and_moved(square):
    square.double_click("a")
    square.type("$v_{i+1}$ sve")
    square.keys("Return")
    assert (square.drawing.vertices["a"].label, square.window.tabs.current.tools.tool.name) == (
        "$v_{i+1}$ sve",
        "Select",
    )
    offset = square.canvas.styler().label("a").offset
    square.drag(offset, plus(offset, (-20, 30)))
    square.keys("Alt+Left")
    assert square.drawing.vertices["a"].label_offset == pytest.approx(plus(offset, (-22, 30)), abs=0.1)
    assert (square.points()["a"], square.steps) == ((0, 0), 3)


def test_undo_follows_the_focus_and_esc_drops_the_typing(square):
    square.drag("b", (230, -30))
    square.keys("F2")
    square.type("oops")
    square.keys("Ctrl+Z")
    assert (square.canvas.label_editor.text(), square.steps) == ("b", 1)
    square.type("more")
    square.keys("Esc Ctrl+Z")
    assert (square.drawing.vertices["b"].label, square.points()["b"]) == (None, (200, 0))


def test_saving_takes_a_label_that_is_still_being_typed(square):
    square.double_click("a")
    square.type("new")
    square.keys("Ctrl+S")
    assert load(square.path).vertices["a"].label == "new"


def test_math_that_cannot_be_set_is_pointed_out(square):
    square.double_click("a")
    square.type("$v_{$")
    square.keys("Return")
    assert square.tab.remark.text() == "$v_{$ cannot be set as math: a { has no partner"


def test_reroute_and_remove_bend_from_the_menu(square):
    square.drag((100, 0), (100, -80))
    square.menu("Draw", "Remove Bend")
    assert square.route("ab").bends == ()
    square.keys("Ctrl+Z Shift+R")
    assert (square.route("ab").bends, square.steps) == ((), 2)
    square.keys("Shift+R")
    assert (square.steps, "already" in square.tab.remark.text()) == (2, True)


def test_shift_stretches_the_frame_freely(square):
    square.keys("Ctrl+A")
    square.drag(corner := frame(square).corners[2], plus(corner, (100, -100)), modifiers=SHIFT)
    assert square.points()["c"] == pytest.approx((300, 100))


def test_labels_are_put_back_and_hidden(square):
    square.click("a")
    square.keys("Alt+Left")
    square.menu("Draw", "Reset Label Position")
    assert (square.drawing.vertices["a"].label_offset, square.steps) == (None, 2)
    square.keys("Esc Alt+4")
    square.window.panels["Style"].of_drawing["labels"].buttons[False].setFocus()
    square.keys("Space F6")
    assert (square.canvas.styler().figure().labels, square.canvas.hasFocus()) == ([], True)


def test_snapping_into_line_can_be_turned_off(square):
    square.keys("Shift+S V")
    square.click((304, 197))
    assert square.points()["e"] == (304, 197)
