"""Curving edges, picking among things that overlap, and a whole figure in few gestures."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from pgf_engine.editing.arcs import is_arc
from pgf_engine.geometry.vectors import between, distance_to_line, minus, plus
from tests.builders import drawing
from tests.gui.annotated import CAPTION, KITE, LINE, k4_with
from tests.gui.driver import LEFT, NONE, SHIFT
from tests.gui.tools.frames import frame

OVERLAID = {"a": (0, 0), "b": (200, 0), "c": (300, 0)}


def misses(editor, point, key=0):
    return distance_to_line(point, editor.analysis.survey.lines[key])


def in_haste(editor, place, clicks, then_drag_to=None):
    """Click with so little time in between that Qt sees double-clicks."""

    def send(event, where):
        at = editor.canvas.mapTo(editor.window, editor.on_canvas(where))
        event(editor.window.windowHandle(), LEFT, NONE, at, 1)

    editor.move(place)
    for _ in range(clicks):
        send(QTest.mousePress, place)
        send(QTest.mouseRelease, place)
    if then_drag_to:
        send(QTest.mousePress, place)
        editor.move(then_drag_to)
        editor.release(then_drag_to)


def test_a_dragged_edge_curves_through_the_pointer_and_snaps_back(square):
    for grabbed, point in (((25, 3), (40, -50)), ((40, -50), (100, -90)), ((36, -64), (20, -80))):
        square.drag(grabbed, point)
        assert (misses(square, point) < 0.5, is_arc(square.drawing.pieces(0))) == (True, True)
    square.drag("b", (240, -20))
    square.drag(square.route("ab").bends[0], (120, -7))
    assert (square.route("ab").curved, square.steps) == (False, 5)


def test_shift_makes_a_corner_and_c_rounds_it_with_any_tool(square):
    square.hold((100, 0), (90, -30))
    square.release((20, -60), SHIFT)
    assert (square.route("ab").bends, square.route("ab").curved) == (((20, -60),), False)
    square.keys("E C")
    line = square.analysis.survey.lines[0]
    assert max(distance_to_line(point, [(0, 0), (20, -60), (200, 0)]) for point in line) < 12
    assert (square.route("ab").curved, square.tab.tools.tool.name) == (True, "Edge")


def test_c_rounds_more_tightly_rather_than_cross_an_edge(editor):
    editor.load(drawing({"a": (0, 0), "b": (200, 0), "c": (42, -60), "d": (10, -90)}, "ab cd"), "near.json")
    editor.drag((100, 0), (100, -100), modifiers=SHIFT)
    editor.keys("C")
    assert (editor.route("ab").curved, len(editor.analysis.survey.contacts)) == (True, 0)


@pytest.mark.parametrize(("clicks", "bent"), [(0, "ac"), (1, "ac"), (2, "ab")])
def test_a_drag_takes_the_selected_one_of_two_edges_or_else_the_red_one(editor, clicks, bent):
    editor.load(drawing(OVERLAID, "ab ac"))
    for _ in range(clicks):
        editor.click((60, 0))
    editor.drag((130, 0), (130, -60))
    assert [name for name in ("ab", "ac") if editor.route(name).curved] == [bent]


@pytest.mark.parametrize("is_hasty", [False, True])
def test_repeated_clicks_cycle_and_edit_nothing(editor, is_hasty):
    sketch = drawing(OVERLAID | {"d": (280, 0), "e": (281, 0)}, "ab ac")
    sketch.annotations[0] = replace(LINE, subpaths=((((260, 0), (400, 0)),),))
    editor.load(sketch)
    for spot, expected in (((100, 0), ["ac", "ab", "ac"]), ((279, 0), ["d", "e", "ac", "line", "d"])):
        seen = []
        for _ in expected:
            in_haste(editor, spot, 1) if is_hasty else editor.click(spot)
            seen += editor.selected() or ["line"]
        assert (seen, editor.steps, editor.canvas.label_editor.target) == (expected, 0, None)


def test_a_click_and_then_a_drag_is_no_double_click(editor):
    editor.load(k4_with(KITE, CAPTION))
    in_haste(editor, (100, 40), 1, then_drag_to=(130, 80))
    assert (editor.points()["a"], len(editor.points()), editor.steps) == ((30, 40), 4, 1)
    in_haste(editor, CAPTION.point, 1, then_drag_to=(300, 300))
    assert (editor.drawing.annotations[1].point, editor.canvas.label_editor.target) == ((300, 300), None)


def test_a_drag_inside_the_frame_moves_the_selection_and_a_click_lets_go(square):
    square.drag((-40, -40), (240, 30))
    square.drag((60, 15), (90, -35))
    assert [square.points()[v] for v in "abc"] == [(30, -50), (230, -50), (200, 200)]
    square.click((120, -35))
    assert (square.selected(), square.steps) == ([], 1)


def test_the_frame_holds_the_curves_and_labels(square):
    square.drag((100, 0), (100, -90))
    square.click("c")
    square.keys("Alt+Shift+Right Ctrl+A")
    label = plus((200, 200), square.canvas.styler().label("c").offset)
    assert frame(square).holds((100, -90)) and frame(square).holds(label)


def test_a_crossing_is_named_as_in_the_panels(square):
    square.move((100, 100))
    assert square.hint.startswith(f"Crossing {square.drawing.crossing_name(4, 5)} · Click")


class Counting:
    """A driver that counts each click, drag and key chord."""

    def __init__(self, editor):
        self._editor, self.gestures = editor, 0

    def __getattr__(self, name):
        def gesture(*arguments):
            self.gestures += len(arguments[0].split()) if name == "keys" else 1
            getattr(self._editor, name)(*arguments)

        return gesture


def test_k6_with_curves_and_labels_takes_few_gestures(editor):
    """The steps of the manual."""
    user = Counting(editor)
    user.keys("V")
    for point in ((105, 0), (190, 55), (180, 140), (95, 205), (10, 150), (20, 45)):
        user.click(point)
    assert "Ctrl+A" in editor.tab.tools.tool.hint
    user.keys("Ctrl+A")
    assert all(key in editor.hint for key in ("O ", "J ", "Ctrl+Alt+N", "Esc"))
    user.keys("O J")
    with editor.answering(lambda form: QTest.keyClick(form, Qt.Key.Key_Return)):
        user.keys("Ctrl+Alt+N")
    user.gestures += 1  # Enter
    user.keys("Esc S")
    at, centre = editor.points(), between(editor.points()["a"], editor.points()["d"])
    for u, v, past, far in (
        ("b", "f", "aa", 1.4),
        ("c", "e", "dd", 1.4),
        ("b", "e", "cd", 2.3),
        ("c", "f", "de", 2.3),
    ):
        outward = minus(between(at[past[0]], at[past[1]]), centre)
        user.drag(between(at[u], at[v], 0.14), plus(centre, outward, far))

    graph = editor.drawing
    assert (len(graph.edges), editor.analysis.problems, len(editor.forest())) == (15, [], 3)
    assert [graph.vertices[v].label for v in "abcdef"] == [f"$v_{i}$" for i in range(1, 7)]
    assert sum(edge.route.curved for edge in graph.edges.values()) == 4
    assert user.gestures <= 30
