"""The tools and commands that add texts, shapes, fills, loops and parallel edges."""

import math

import pytest

from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.editing import paths
from pgf_engine.figure.view_table import View
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.vectors import point_along
from pgf_gui.model.selection import Selection
from tests.builders import drawing
from tests.gui.annotated import CAPTION, box_of_path, chosen, from_context_menu, k4_with
from tests.gui.driver import NONE, SHIFT


def tool(editor):
    return editor.tab.tools.tool.name


def circle(x, y, radius, share=1.0):
    angles = (math.pi + share * math.tau * i / 30 for i in range(31))
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def test_the_text_tool_adds_a_text_and_edits_one(editor):
    editor.load(k4_with(CAPTION))
    editor.keys("X")
    editor.click((300, 267))
    editor.type("(b)")
    editor.keys("Return")
    assert (chosen(editor), tool(editor), editor.steps) == (TextAnnotation("(b)", (300, 270)), "Select", 1)
    editor.keys("X")
    editor.click((100, 270))
    editor.type("(a)")
    editor.click((300, 100))
    assert [text.text for text in editor.drawing.annotations.values()] == ["(a)", "(b)"]


@pytest.mark.parametrize("opening", ["Return", "F2"])
@pytest.mark.parametrize(("place", "text"), [("b", "b"), ((100, 0), "e"), ((100, 270), "caption")])
def test_keys_edit_the_words_of_what_is_selected(editor, opening, place, text):
    editor.load(k4_with(CAPTION, ab={"label": "e"}))
    editor.click(place)
    editor.keys(opening)
    assert (editor.canvas.label_editor.isVisible(), editor.canvas.label_editor.text()) == (True, text)


@pytest.mark.parametrize(
    ("key", "modifiers", "box", "pieces"),
    [
        ("Y", NONE, (250, 50, 350, 60), 1),
        ("Shift+L", SHIFT, (250, 50, 350.499, 50), 1),
        ("Shift+X", NONE, (250, 50, 350, 60), 4),
        ("Shift+E", SHIFT, (250, 50, 350, 150), 4),
    ],
)
def test_a_drag_draws_a_shape_and_hands_over_to_select(square, key, modifiers, box, pieces):
    square.keys(key)
    square.click((250, 50))
    square.hold((250, 50), (300, 90))
    square.keys("Esc")
    square.release((300, 90))
    assert (square.drawing.annotations, square.steps) == ({}, 0)
    square.drag((250, 50), (300, 90), (350, 60), modifiers=modifiers)
    assert (box_of_path(square), len(chosen(square).subpaths[0])) == (box, pieces)
    assert (chosen(square).line.arrow == "forward", tool(square), square.steps) == (key == "Y", "Select", 1)
    assert square.window.commands["Select"].isChecked()
    square.keys("Ctrl+Z")
    assert not square.drawing.annotations


@pytest.mark.slow
@pytest.mark.parametrize("share", [0.97, 0.7])
def test_a_freehand_stroke_is_smoothed_and_closes_near_its_start(editor, share):
    editor.keys("Shift+P")
    editor.drag(*circle(100, 100, 60, share))
    (run,) = chosen(editor).subpaths
    assert (paths.is_closed(run), len(run) <= 5) == (share > 0.9, True)
    assert box_of_path(editor)[:3] == pytest.approx((40, 40, 160), abs=4)


def test_shading_a_picked_face(square):
    square.keys("B")
    square.click((300, 100))
    square.keys("Shift+K")
    assert (square.steps, "outer face" in square.tab.remark.text()) == (0, True)
    square.click((100, 30))
    square.keys("Shift+K S")
    assert box_of_path(square) == (0, 0, 200, 100)
    from_context_menu(square, (170, 100), "Shade Face")
    assert box_of_path(square) == (100, 0, 200, 200)
    from_context_menu(square, (100, 30), "Shade Face")
    assert (square.steps, square.tab.remark.text()) == (2, "This face is shaded already")


def test_shading_the_selected_cycle_of_any_drawing(editor):
    corners = {"a": (0, 60), "b": (100, 0), "c": (200, 60), "d": (160, 180), "e": (40, 180)}
    editor.load(drawing(corners, "ac ad bd be ce ab bc cd de ea"))
    from_context_menu(editor, (100, 100), "Shade Face")
    assert chosen(editor).face  # of the drawing without the edges that are set aside
    editor.keys("Ctrl+Z")
    editor.document.select(Selection.of("ab"))
    editor.keys("Shift+K")
    assert (editor.steps, "no cycle" in editor.tab.remark.text()) == (0, True)
    editor.document.select(Selection.of("abcd"))
    from_context_menu(editor, (120, 35), "Shade Face")
    assert {"".join(sorted(side[:2])) for side in chosen(editor).face} == {"ab", "bc", "cd", "ad"}


def test_a_blob_goes_round_the_selected_vertices(square):
    square.drag((-30, -30), (230, 30))
    from_context_menu(square, "a", "Blob Around")
    assert (chosen(square).opacity, box_of_path(square)) == (0.35, (-16, -16, 216, 16))


@pytest.mark.parametrize("key", "EP")
def test_shift_adds_a_loop_or_a_parallel_edge_and_a_slip_does_not(square, key):
    square.keys(key)
    for way in (["b", (280, -10), "b"], ["b", (215, 5), (205, 18), "b"], ["b", (200, 100), "c"]):
        square.drag(*way)
    square.drag("b", (220, 0), "b", modifiers=SHIFT)
    assert len(square.drawing.edges) == 6
    square.drag("b", (280, -10), "b", modifiers=SHIFT)
    square.drag("b", (200, 100), "c", modifiers=SHIFT)
    square.drag("c", (200, 100), "b", modifiers=SHIFT)
    assert square.edges() == ["ab", "ac", "bb", "bc", "bc", "bd", "cb", "cd", "da"]
    assert {flaw.kind for flaw in square.analysis.flaws} == {"loop", "parallel-edges"}


@pytest.mark.slow
def test_a_way_round_and_back_is_a_loop(square):
    square.keys("P")
    square.drag(*circle(240, 0, 40))
    square.keys("E")
    for place in ("d", (-70, 190), (-40, 260), "d"):
        square.click(place)
    assert square.names(square.drawing.loops()) == ["bb", "dd"]
    square.keys("L")
    assert len(square.route("dd").bends) == 2


@pytest.mark.slow
def test_commands_add_loops_and_parallel_edges_that_meet_nothing(square):
    for _ in range(2):
        square.document.select(Selection.of("a"))
        square.menu("Draw", "Add Loop")
        line = flatten(square.drawing.pieces(square.drawing.edge_between("c", "d")))
        from_context_menu(square, point_along(line, 100)[0], "Add Parallel Edge")
    assert (len(square.drawing.edges), len(square.analysis.survey.contacts)) == (10, 1)


def test_the_plain_view_gives_no_warning_and_no_numbers(square):
    def decorations():
        found = []
        square.canvas.decorating.connect(found.append)
        square.canvas.grab()
        return found[-1]

    for view, warns in ((View.BOTH, True), (View.PLAIN, False)):
        square.canvas.set_view(view)
        square.keys("S")
        square.click("a")
        assert bool(decorations().figure.labels) == warns
        square.keys("Esc E")
        square.hold((-40, 60), (240, 60))
        colours = {stroke.colour for stroke in decorations().figure.strokes + decorations().under.strokes}
        assert ("not be 1-planar" in square.hint, square.canvas.colours.warning in colours) == (warns, warns)
        square.keys("Esc")
        square.release((240, 60))
