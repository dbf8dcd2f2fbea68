"""The tools that add vertices and edges."""

import json
import math

import pytest
from PySide6.QtGui import QImage

from pgf_engine.figure.palette import LIGHT
from tests.builders import crossing_names, drawing, example, saved
from tests.gui.driver import ALT, CTRL, RIGHT, exporting

TWO_BARS = {"a": (0, 0), "b": (0, 200), "c": (100, 0), "d": (100, 200), "e": (-100, 90), "f": (200, 110)}


@pytest.mark.slow
def test_draw_undo_redo_save_reopen_and_export(editor, tmp_path):
    editor.keys("V")
    for point in ((0, 0), (200, 0), (200, 200), (0, 200)):
        editor.click(point)
    editor.keys("E")
    for edge in ("ab", "bc", "cd", "da", "ac", "bd"):
        editor.drag(*edge)
    assert (editor.steps, crossing_names(editor.analysis), editor.forest()) == (10, [["ac", "bd"]], ["ac"])
    assert editor.colour_at((60, 60)) == LIGHT.forest

    editor.keys("Ctrl+Z")
    assert (len(editor.edges()), editor.forest()) == (5, [])
    assert editor.colour_at((60, 60)) != LIGHT.forest
    editor.keys("Ctrl+Shift+Z")
    with editor.answering(tmp_path / "k4"):
        editor.keys("Ctrl+S")
    assert (editor.document.title, editor.window.isWindowModified()) == ("k4.json", False)

    editor.keys("Ctrl+W")
    with editor.answering(tmp_path / "k4.json"):
        editor.keys("Ctrl+O")
    assert (editor.titles, editor.points()["c"], editor.forest()) == (["k4.json"], (200, 200), ["ac"])

    for title, name in (("PNG", "out.png"), ("SVG", "out.svg"), ("JSON", "out.json")):
        with editor.answering(exporting(title), tmp_path / name):
            editor.menu("File", "Export…")
    image = QImage(str(tmp_path / "out.png"))
    assert LIGHT.forest in {image.pixelColor(x, 200).name() for x in range(image.width())}
    assert LIGHT.forest in (tmp_path / "out.svg").read_text()
    assert [edge["part"] for edge in json.loads((tmp_path / "out.json").read_text())["edges"]].count(
        "forest"
    ) == 1


@pytest.mark.parametrize("tool", "SVEPR")
def test_a_double_click_adds_one_vertex(editor, tool):
    editor.keys(tool)
    editor.double_click((40, 50))
    assert (editor.points(), editor.steps) == ({"a": (40, 50)}, 1)


def test_an_edge_released_on_empty_space_creates_its_end(square):
    square.keys("E")
    square.drag("b", (300, 50))
    assert (square.points()["e"], "be" in square.edges(), square.steps) == ((300, 50), True, 1)


def test_an_edge_released_near_a_vertex_ends_there(editor):
    editor.load(drawing(TWO_BARS))
    editor.drag("a", (110, 190), modifiers=CTRL)
    assert editor.edges() == ["ad"]


def test_clicks_on_the_way_add_bends(editor):
    editor.load(drawing(TWO_BARS))
    editor.keys("E")
    for place in ("a", (30, -50), (70, -70), "c", "f", (260, 40)):
        editor.click(place)
    editor.double_click((300, 140))
    assert editor.route("ac").bends == ((30, -50), (70, -70))
    assert (editor.route("fg").bends, editor.points()["g"], editor.steps) == (((260, 40),), (300, 140), 2)


def test_a_right_click_in_mid_drag_adds_a_bend(editor):
    editor.load(drawing(TWO_BARS))
    editor.keys("E")
    editor.hold("a")
    editor.click((50, -60), button=RIGHT)
    editor.release("c")
    assert editor.route("ac").bends == ((50, -60),)


@pytest.mark.parametrize("cancel", ["Esc", "Ctrl+Z", "V"])
@pytest.mark.parametrize(
    ("tool", "spot"), [("S", "a"), ("S", (100, 0)), ("S", (-50, -50)), ("E", "a"), ("P", "a")]
)
def test_any_gesture_can_be_cancelled(square, tool, spot, cancel):
    square.double_click((350, 50))
    before = saved(square.drawing)
    square.keys(tool)
    square.hold(spot, (50, -80), (300, 120))
    square.keys(cancel)
    square.release((300, 120))
    assert (saved(square.drawing), square.steps, square.window.tabs.current.tools.gesture) == (
        before,
        1,
        None,
    )


def test_a_stroke_becomes_a_smooth_edge_with_few_handles(editor):
    editor.load(drawing({"a": (-100, 100), "b": (300, 100)}))
    editor.keys("P")
    editor.drag(
        "a", *((x - 100, 100 - 90 * math.sin(math.pi * x / 400) + x % 3) for x in range(10, 400, 10)), "b"
    )
    assert editor.route("ab").curved
    assert editor.route("ab").bends == ()
    assert min(y for _, y in editor.analysis.survey.lines[0]) == pytest.approx(11, abs=8)


def test_smoothing_a_stroke_keeps_its_side_of_a_vertex(editor):
    editor.load(drawing({"a": (-200, 100), "b": (400, 100), "c": (100, 97), "d": (100, 250)}, "cd"))
    editor.keys("P")
    editor.drag("a", *((x, 91 if 0 < x < 200 else 100) for x in range(-180, 390, 10)), "b")
    assert (editor.edges(), editor.analysis.graph.crossings) == (["ab", "cd"], [])


@pytest.mark.parametrize("tool", "EP")
def test_the_edges_to_be_crossed_light_up_and_warn(editor, tool):
    editor.load(drawing(TWO_BARS, "ab cd"))
    editor.keys(tool)
    editor.hold("e", (50, 100))
    amber = editor.colour_at((3, 40))
    assert ("Would cross a–b" in editor.hint, editor.colour_at((103, 40))) == (True, LIGHT.paper)
    editor.move("f")
    assert editor.hint == "This would not be 1-planar: Edge e–f is crossed twice, by a–b and c–d"
    assert editor.colour_at((3, 40)) == editor.colour_at((103, 40)) not in (amber, LIGHT.paper)
    editor.release("f")


def test_drawing_an_edge_again_redraws_it(square):
    square.keys("E")
    square.drag("b", "a")
    assert (square.steps, square.tab.remark.text()) == (0, "Edge a–b is there already")
    for place in ("b", (140, -60), (60, -40), "a"):
        square.click(place)
    assert (len(square.edges()), square.route("ab").bends) == (6, ((60, -40), (140, -60)))


def test_a_vertex_placed_on_an_edge_subdivides_it(square):
    square.keys("V")
    square.click((50, 2))
    assert (square.points()["e"], square.edges()[:2]) == ((50, 0), ["ac", "ae"])


@pytest.mark.slow
def test_routing_finds_a_way_or_says_there_is_none(editor):
    editor.load(drawing(TWO_BARS, "ab cd"))
    editor.keys("R")
    editor.click("e")
    editor.click("f")
    assert (editor.edges(), editor.analysis.graph.crossings) == (["ab", "cd", "ef"], [])
    editor.load(example("optimal-8"), "full.json")
    editor.keys("F")
    editor.drag("a", "g")
    assert (editor.steps, editor.tab.remark.text()[:34]) == (0, "This embedding has no room for a–g")


@pytest.mark.parametrize(
    ("keys", "modifiers", "click", "expected"),
    [
        ("V", {}, (304, 197), (304, 200)),
        ("V", {"modifiers": ALT}, (304, 197), (304, 197)),
        ("V G", {}, (304, 147), (300, 140)),
        ("V T", {}, (304, 155), (310, 90 * math.sqrt(3))),
        ("V G", {"modifiers": ALT}, (304, 147), (304, 147)),
    ],
)
def test_snapping(square, keys, modifiers, click, expected):
    square.keys(keys)
    square.click(click, **modifiers)
    assert square.points()["e"] == pytest.approx(expected)


def test_keep_one_planar_stops_a_drag_and_refuses_an_edge(editor):
    editor.load(drawing(TWO_BARS | {"f": (50, 90)}, "ab cd ef"))
    editor.keys("K")
    editor.hold("f", (80, 90), (200, 90))
    assert editor.hint.startswith("Held back by Keep 1-planar: Edge e–f is crossed twice")
    editor.release((200, 90))
    assert (editor.analysis.problems, 80 < editor.points()["f"][0] < 95) == ([], True)
    editor.drag("e", (200, 150), modifiers=CTRL)
    assert (editor.steps, editor.tab.remark.text()[:35]) == (1, "Not done, since Keep 1-planar is on")


def test_a_graph_can_be_drawn_by_keyboard_alone(editor):
    editor.keys("A A A")
    for names, key in (("a b", "J"), ("b c", "Shift+J")):
        with editor.answering(names):
            editor.keys("Ctrl+F")
        editor.keys(key)
    assert editor.edges() == ["ab", "bc"]
    editor.keys("N N Shift+N")
    assert editor.selected() == ["a"]
    editor.keys("M Shift+H Shift+Up")
    (bend,) = editor.route("ab").bends
    assert bend[1] == editor.points()["a"][1] - 20
    editor.keys("H Del")
    assert editor.route("ab").bends == ()
