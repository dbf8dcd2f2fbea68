"""Problems, pins, views and panels."""

import pytest
from PySide6.QtTest import QTest

from pgf_engine.figure.palette import LIGHT
from pgf_engine.figure.view_table import View
from tests.builders import drawing, example, load
from tests.gui.driver import LEFT

CROSSED_TWICE = {"a": (0, 100), "c": (300, 100), "b": (150, 0), "d": (80, 200), "e": (220, 200)}


def click_row(view, row):
    QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(view.model().index(row, 0)).center())


def facts(editor):
    return {name: label.text() for name, label in editor.window.panels["Facts"].values.items()}


def colours(editor):
    image = editor.canvas.grab().toImage()
    return {image.pixelColor(x, y).name() for x in range(image.width()) for y in range(0, image.height(), 5)}


@pytest.mark.slow
def test_an_invalid_drawing_is_explained_shows_its_rest_and_can_be_saved(editor):
    path = editor.load(drawing(CROSSED_TWICE | {"e": (220, 50)}, "ac bd be"))
    assert {LIGHT.forest, LIGHT.warning} & colours(editor) == {LIGHT.forest}
    editor.hold("e", (220, 200))
    assert editor.tab.problem.text() == "Edge a–c is crossed twice, by b–d and b–e"
    assert {LIGHT.forest, LIGHT.warning} & colours(editor) == {LIGHT.warning}
    assert (facts(editor)["Verifier"], editor.window.panels["Rotation"].model.rowCount()) == (
        "✓ the partition of the rest is right",
        5,
    )
    editor.release((220, 200))
    editor.keys("Ctrl+S")
    assert load(path).point("e") == (220, 200)


def test_a_click_on_a_problem_zooms_to_it(editor):
    editor.load(drawing(CROSSED_TWICE | {"p": (900, 900), "q": (900, 900)}, "ac bd be"))
    for row, spot in ((0, (900, 900)), (1, (150, 100))):
        click_row(editor.window.panels["Problems"].list, row)
        assert editor.canvas.viewport.centre == pytest.approx(spot, abs=10)
        assert editor.canvas.viewport.zoom > 1


@pytest.mark.parametrize(
    ("sketch", "button", "edges"),
    [
        (drawing(CROSSED_TWICE, "ab ba"), "Drop the repeated edge", ["ab"]),
        (drawing(CROSSED_TWICE, "ab aa"), "Drop the loop", ["ab"]),
        (drawing(CROSSED_TWICE | {"f": (150, 0)}, "ab fc"), "Merge the vertices", ["ab", "bc"]),
        (drawing(CROSSED_TWICE, "ac ae", ae="M0,100 L100,50 L220,200"), "Uncross the edges", ["ac", "ae"]),
        (drawing(CROSSED_TWICE, "ac bd be"), "Reroute an edge", ["ac", "bd", "be"]),
    ],
)
def test_one_click_fixes_a_problem(editor, sketch, button, edges):
    editor.load(sketch)
    panel = editor.window.panels["Problems"]
    assert panel.button.text() == button
    QTest.mouseClick(panel.button, LEFT)
    assert (editor.analysis.problems, editor.edges(), editor.steps) == ([], edges, 1)
    assert not (editor.tab.problem.isVisible() or panel.button.isVisible())


def test_clicks_on_a_crossing_swap_and_pin_it_and_release_it(square):
    seen = []
    for _ in range(3):
        square.click((100, 100))
        seen.append((square.forest(), len(square.analysis.split.pinned)))
    assert seen == [(["bd"], 1), (["bd"], 0), (["ac"], 1)]
    square.keys("Ctrl+Z Ctrl+Z Ctrl+S Ctrl+W")
    square.window.tabs.open([square.path])
    assert square.forest() == ["bd"]


@pytest.mark.slow
def test_the_rest_adapts_to_pins_until_they_conflict(editor):
    editor.load(example("case-1a"))
    editor.keys("F")
    editor.click((0, 120))
    assert (len(editor.forest()), "bc" in editor.forest(), facts(editor)["Verifier"][0]) == (3, True, "✓")
    for edge in ("a-b", "a-c"):
        with editor.answering(edge):
            editor.keys("Ctrl+F")
        editor.keys("I")
    assert editor.tab.problem.text().startswith("No forest holds a–b, a–c and b–c")
    assert LIGHT.forest in colours(editor)
    shown = editor.names(editor.analysis.shown.forest)
    editor.keys("Ctrl+.")
    assert editor.forest() == shown == ["ab", "bc", "dg"]


def test_facts_say_when_pins_cost_the_guarantee(editor):
    points = {"a": (0, 0), "b": (200, 0), "c": (100, 200), "d": (100, 60), "e": (0, 150), "f": (200, 150)}
    editor.load(drawing(points, "ab ac bc de df"))
    for edge in ("a-c", "b-c"):
        with editor.answering(edge):
            editor.keys("Ctrl+F")
        editor.keys("I")
    assert facts(editor)["Verifier"].endswith("joins the ends of the uncrossed edge a–b")
    QTest.qWait(20)
    verdict = editor.window.panels["Facts"].values["Verifier"]
    assert verdict.visibleRegion().boundingRect().height() >= verdict.heightForWidth(verdict.width())


def test_the_facts_of_an_optimal_graph(editor):
    editor.menu("Examples", "Optimal")
    assert list(facts(editor).values()) == [
        *("8", "24  (4n − 8 = 24)", "6", "1", "2", "fast"),
        *("no", "no", "no", "yes", "no (B)", "✓ the partition is right"),
    ]


@pytest.mark.parametrize(
    ("key", "chord", "partner", "side"),
    [
        ("1", "bold", "thin", "thin"),
        ("2", "bold", "none", "none"),
        ("3", "none", "thin", "thin"),
        ("6", "thin", "thin", "thin"),
        ("7", "kite", "kite", "thin"),
    ],
)
def test_each_view_shows_its_edges(square, key, chord, partner, side):
    square.keys(key)
    looks = {LIGHT.forest: "bold", LIGHT.paper: "none"}
    if key == "7":
        looks[square.colour_at((100, 30))] = "kite"
    assert [looks.get(square.colour_at(p), "thin") for p in ((60, 60), (140, 60), (60, 0))] == [
        chord,
        partner,
        side,
    ]
    assert square.window.view_box.currentText() == list(View)[int(key) - 1].title


@pytest.mark.slow
def test_each_tree_has_its_own_colour(editor):
    editor.load(example("k6"))
    editor.keys("F 5")
    assert set(LIGHT.trees) & colours(editor) == set(LIGHT.trees[:3])


def test_side_by_side_shows_a_part_in_each_pane_and_both_can_be_edited(square):
    square.keys("4")
    square.actual_size((100, 100))
    right = square.canvas.viewport.size[0]
    assert (square.colour_at((60, 60)), square.colour_at((right + 60, 60))) == (LIGHT.forest, LIGHT.paper)
    square.drag((right, 0), (right - 30, -30))
    assert square.points()["a"] == (-30, -30)


def test_hovering_shows_the_partner_and_the_tree(editor):
    editor.load(example("case-1a"))
    editor.actual_size((0, 0))
    beside_partner, beside_tree = (152, -83), (-48, -150)
    assert editor.colour_at(beside_partner) == editor.colour_at(beside_tree) == LIGHT.paper
    editor.move((52, -150))
    assert editor.hint == "Edge a–b crosses d–e; a–b is in the forest, in tree 1 (2 edges)"
    assert LIGHT.paper not in (editor.colour_at(beside_partner), editor.colour_at(beside_tree))


def test_a_face_is_picked_by_mouse_or_key(square):
    square.keys("B")
    square.click((100, 40))
    assert square.hint == "Face with 3 angles: a, b, a–c × b–d"
    assert square.colour_at((100, 40)) != square.colour_at((160, 100)) == LIGHT.paper
    square.click((300, 40))
    assert square.hint == "Outer face with 4 angles: a, d, c, b"
    hints = set()
    for _ in range(5):
        square.keys("Shift+B")
        hints.add(square.hint)
    assert len(hints) == 5


def test_the_rotation_panel_follows_the_selection_and_a_drag(square):
    square.keys("Alt+3 F6")
    panel = square.window.panels["Rotation"]
    square.hold("a")
    assert panel.model.index(0, 1).data() == "b, c (a–c × b–d), d"
    square.move((150, 120))
    assert panel.model.index(0, 1).data() == "b, c, d"
    square.keys("Esc")
    square.release((150, 120))
    click_row(panel.table, 4)
    assert (square.selected(), panel.model.index(4, 1).data()) == (["ac", "bd"], "a, b, c, d")


def test_the_history_lists_the_steps_and_goes_back(square):
    square.drag("a", (-30, -30))
    square.keys("Del Alt+5")
    view = square.window.panels["History"].view
    assert [view.model().index(row, 0).data() for row in (1, 2)] == ["Move a", "Delete"]
    click_row(view, 0)
    assert square.points()["a"] == (0, 0)


def test_pins_are_released_by_key(square):
    square.click((100, 100))
    square.click((60, 60))
    square.keys("Shift+I")
    assert (square.forest(), square.analysis.split.pinned) == (["bd"], frozenset())


def test_the_toolbar_picks_a_view(square):
    square.window.view_box.setFocus()
    square.keys("Down")
    assert (square.canvas.view, square.colour_at((140, 60))) == (View.FOREST, LIGHT.paper)
