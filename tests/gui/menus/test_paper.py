"""The methods, the proof and the consequences in the editor."""

import re

import pytest
from PySide6.QtTest import QTest

from pgf_engine.figure.palette import LIGHT
from pgf_engine.figure.view_table import View
from pgf_engine.formats.files import read_file
from tests.builders import drawing, example, load
from tests.gui.driver import LEFT


def legend(editor):
    return [entry.text for entry in editor.canvas.styler().legend()]


def test_the_method_is_an_edit_that_is_saved(editor):
    path = editor.load(example("case-1a"))
    editor.menu("Paper", "Method", "incidence")
    assert editor.forest() == ["ab", "bc", "dg"]
    editor.keys("Ctrl+S Ctrl+Z")
    assert (editor.forest(), load(path).style.method) == (["ab", "ac", "df"], "incidence")


def test_a_forbidden_pair_is_kept_apart_or_explained(editor):
    editor.load(example("case-2"))
    with editor.answering("a e"):
        editor.keys("Ctrl+F")
    editor.menu("Paper", "Method", "Forbid")
    assert editor.forest() == ["ac", "df"]
    assert editor.window.panels["Facts"].values["Method"].text() == "ackerman, with no path a–e"


def test_stepping_through_the_proof(editor):
    editor.menu("Examples", "Case 1.c")
    bar, titles = editor.tab.proof_bar, []
    for _ in range(8):
        titles.append(bar.title.text())
        editor.keys(".")
    assert titles == [
        *("The goal", "The kites", "The skeleton"),
        *("Step 1 of 3: Case 2", "Step 2 of 3: Case 1.c", "Step 3 of 3: Case 2"),
        *("The partition", "The partition"),
    ]
    editor.keys(",")
    QTest.mouseClick(bar.back, LEFT)
    where, case, lemma = bar.text.toPlainText().splitlines()
    assert where == (
        "x: We are still at x = {a, b}. The quadrangles left at x are its worklist: f2, f3. "
        "The next is f2, from the crossing a–c × d–g, with corners z₀ = x, z₁ = d, z₂ = c and z₃ = g."
    )
    assert "opposite corners of f3 too" in case and "d–g joins the forest." in case
    assert "x would then be opposite itself in f3" in case
    assert lemma.startswith("Lemmas 4 and 5: If two opposite corners") and "back through f3" in lemma
    editor.actual_size((0, 0))
    assert editor.colour_at((-156, -90)) == LIGHT.chord
    assert editor.colour_at((52, -150)) == LIGHT.forest
    assert editor.colour_at((59, -154)) == LIGHT.tint(LIGHT.group, 0.38)
    assert editor.colour_at((0, 180)) not in (LIGHT.paper, editor.colour_at((-100, -130)))
    labels = editor.canvas.styler().figure().labels
    assert {label.text for label in labels if label.point == editor.drawing.point("c")} == {"c", "z₂"}


def test_the_slider_and_the_choice_of_method(editor):
    editor.menu("Examples", "Case 1.c")
    bar = editor.tab.proof_bar
    bar.slider.setFocus()
    editor.keys("End Left")
    assert bar.title.text() == "Step 3 of 3: Case 2"
    bar.method.setFocus()
    editor.keys("Down")
    assert bar.title.text() == "Step 3 of 3: Case 1.a"


def test_play_runs_to_the_end_and_pause_stops(square, qtbot):
    square.keys("W")
    bar = square.tab.proof_bar
    QTest.mouseClick(bar.play, LEFT)
    square.keys("Shift+W")
    assert (bar.timer.isActive(), bar.play.accessibleName()) == (False, "Play")
    bar.timer.setInterval(1)
    square.keys("Shift+W")
    qtbot.waitUntil(lambda: not bar.timer.isActive())
    assert bar.title.text() == "The partition"
    square.keys("W")
    assert (bar.isVisible(), square.window.view_box.currentText()) == (False, View.BOTH.title)


def test_the_proof_follows_edits_to_the_users_drawing(square):
    square.keys("W . . .")
    assert square.tab.proof_bar.title.text() == "Step 1 of 1: Case 2"
    square.drag("c", (50, 50))
    assert square.tab.proof_bar.title.text() == "No crossing"
    square.drag("c", (100, 0))
    assert square.tab.proof_bar.title.text() == "No crossing"  # of the rest, with the bad edges set aside


def test_the_steps_are_exported_as_a_pdf(square, tmp_path):
    with square.answering(tmp_path / "steps"):
        square.menu("Paper", "Export the Steps")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "steps.pdf").read_bytes())) == 5


@pytest.mark.parametrize(
    ("keys", "first", "last"),
    [
        ("8", "Forest 1: 3 edges", "Forest 4"),
        ("Shift+F", "Forest 1: 5 edges", "15 edges on 6 vertices: at least 3 forests"),
        ("9 Shift+F", "In-degree at most 3", "15 edges on 6 vertices: at least in-degree 3"),
    ],
)
def test_forests_and_orientation(editor, keys, first, last):
    editor.load(example("k6"))
    editor.keys(keys)
    assert (legend(editor)[0], legend(editor)[-1][: len(last)]) == (first, last)


def test_arrows_point_to_the_heads(square):
    square.keys("9")
    heads = []
    for arrow in (mark for mark in square.canvas.styler().figure().marks if mark.shape == "arrow"):
        tip = arrow.corners()[0]
        ahead = [arrow.point[i] + 12 * tip[i] for i in (0, 1)]
        heads += [
            v for v, p in square.points().items() if max(abs(p[0] - ahead[0]), abs(p[1] - ahead[1])) < 15
        ]
    assert len(heads) == 6
    assert f"In-degree at most {max(map(heads.count, heads))}" in legend(square)


@pytest.mark.slow
def test_lists_are_drawn_at_random_edited_and_saved(editor):
    path = editor.load(example("bipartite"))
    editor.keys("F 0")
    panel = editor.window.panels["Lists"]
    assert editor.tab.problem.text().startswith("Vertex a has no list of colours")
    QTest.mouseClick(panel.button, LEFT)
    assert not editor.tab.problem.isVisible()
    assert not {editor.colour_at(v) for v in "abcd"} & {LIGHT.paper, *(editor.colour_at(v) for v in "pqrs")}
    panel.table.setCurrentIndex(panel.model.index(1, 1))
    panel.table.setFocus()
    for letter in "red green blue":
        QTest.keyClick(editor.window.windowHandle(), letter)
    editor.keys("Return Ctrl+S")
    assert editor.tab.problem.text() == "Vertex b has only 3 different colours in its list; it needs 4"
    assert load(path).vertices["b"].colour_list == ("red", "green", "blue")
    editor.keys("Ctrl+Z")
    assert not editor.tab.problem.isVisible()


def test_a_graph_that_is_not_bipartite_shows_an_odd_cycle(square):
    square.keys("0")
    assert square.tab.problem.text().startswith("The graph is not bipartite")
    assert sum(stroke.colour == LIGHT.warning for stroke in square.canvas.styler().figure().strokes) == 3


def test_x_is_shaded_while_it_is_a_single_vertex(square):
    square.keys("W . . .")
    square.actual_size((100, 100))
    assert square.colour_at((-12, 2)) == LIGHT.tint(LIGHT.group, 0.38)


@pytest.mark.parametrize("drawn", [True, False], ids=["skeleton edge", "added kite edge"])
def test_case_1b_points_at_the_adjacent_pair(editor, drawn):
    points = {"a": (0, 0), "b": (-200, 200), "c": (200, 200), "d": (0, 130), "e": (-200, 0), "f": (200, 0)}
    points |= {"g": (-100, 320), "h": (100, 320)}
    editor.load(drawing(points, "ab de ac df " + ("bc" if drawn else "bh cg")))
    editor.keys("F W . . . .")
    assert editor.tab.proof_bar.title.text().endswith("Case 1.b")
    (pointer,) = (s for s in editor.canvas.styler().figure().strokes if s.colour == LIGHT.warning)
    assert {pointer.pieces[0][0], pointer.pieces[-1][-1]} == {points["b"], points["c"]}


@pytest.mark.slow
def test_a_simultaneous_drawing_shows_either_graph(editor, tmp_path):
    editor.load(example("k6"))
    (file := tmp_path / "second.txt").write_text("a b\nb z\n")
    with editor.answering(file):
        editor.menu("Paper", "Draw Simultaneously")
    shown = []
    for name in ("both", "first", "second"):
        editor.tab.pair_bar.buttons[name].click()
        shown.append(len(editor.canvas.styler().figure().strokes))
    assert (shown, editor.tab.problem.isVisible(), editor.tab.pair_bar.isVisible()) == (
        [16, 15, 2],
        False,
        True,
    )
    editor.canvas.setFocus()
    editor.keys("4")
    assert (editor.canvas.view.name, editor.window.view_box.currentIndex()) == ("BOTH", 0)
    editor.keys("E")
    editor.drag("z", (editor.drawing.point("z")[0] + 3, editor.drawing.point("z")[1] + 41))
    assert len(editor.drawing.edges) == 17
    editor.tab.pair_bar.check.click()
    assert editor.tab.remark.text().startswith("No three edges")


def test_a_second_graph_that_is_not_planar_is_shown_its_obstacle(square):
    square.load(example("k5"), "k5.json")
    square.keys("Ctrl+PgUp")
    with square.answering(lambda dialog: dialog.accept()):
        square.menu("Paper", "Draw Simultaneously")
    assert (square.document.title, len(square.document.selection.edges)) == ("k5.json", 10)


def test_leaving_the_proof_goes_back_to_the_view_before_it(square):
    square.keys("Q W W")
    assert square.canvas.view is View.PLAIN
    square.keys("8 W")
    square.tab.proof_bar.leave.click()
    assert square.canvas.view is View.PLAIN


def test_the_proof_is_not_shrunk_to_the_width_in_print(square):
    square.menu("Figure", "As Wide as a Page")
    in_print = square.canvas.viewport.spread
    square.keys("W")
    assert square.canvas.viewport.spread is None
    square.keys("W")
    assert square.canvas.viewport.spread == in_print is not None


def test_a_pair_too_large_to_draw_offers_its_layers(square, tmp_path):
    (file := tmp_path / "second.txt").write_text("a c\n" + "".join(f"a {v}\n" for v in range(10)))
    with (
        pytest.MonkeyPatch.context() as patch,
        square.answering(file, "Save the Layers…", out := tmp_path / "a.jsonl"),
    ):
        patch.setattr("pgf_engine.simultaneous.construction.MOST_VERTICES", 9)
        square.menu("Paper", "Draw Simultaneously")
    assert [record.require().counts().edges for record in read_file(out)] == [5, 1, 11]
