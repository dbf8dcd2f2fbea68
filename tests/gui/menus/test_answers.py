"""Commands show what they will do, put things where they are seen, and say when they do nothing."""

import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pgf_engine.editing.snapping import GRID_STEP
from pgf_engine.geometry.vectors import box_of, centre_of, union_of
from pgf_gui.model.selection import Selection
from tests.builders import drawing, k4, saved
from tests.gui.annotated import CAPTION, LINE, k4_with

NO_EDITS = {"Undo", "Redo", "Copy", "Copy as Image", "Copy as TikZ", "Edit Label"}
NO_EDITS |= {"Select All That Look Alike"}
ALWAYS_EDIT = {"Paste", "Duplicate", "Add Vertex", "Add Loop", "Add Parallel Edge", "Blob Around Vertices"}
ALWAYS_EDIT |= {"Cut", "Delete", "Add Bend", "Subdivide", "Cycle Dash", "Cycle Arrowheads"}
ALWAYS_EDIT |= {"Rotate Right", "Rotate Left", "Flip Horizontally", "Flip Vertically"}
SELECTIONS = {
    "nothing": Selection(),
    "vertices": Selection.of("abc"),
    "an edge": Selection.of(edges=[4]),
    "a text": Selection.of(annotations=[0]),
}


def editing_commands(editor):
    menus = editor.window.commands.by_menu
    for action in (action for menu in ("Edit", "Draw", "Arrange", "Figure") for action in menus[menu]):
        is_switch = action.isCheckable() and "Wid" not in action.iconText()
        if not (is_switch or action.text().endswith("…") or action.iconText() in NO_EDITS | ALWAYS_EDIT):
            yield action


@pytest.mark.parametrize("selection", SELECTIONS.values(), ids=SELECTIONS)
def test_every_editing_command_runs_out_of_work_and_says_so(editor, selection):
    editor.load(k4_with(CAPTION, LINE))
    document, remarks, silent = editor.document, [], []
    document.remarked.connect(remarks.append)
    for action in editing_commands(editor):
        document.history.setIndex(0)
        document.select(selection)
        if not action.isEnabled():
            continue
        for _ in range(4):
            steps = editor.steps
            remarks.clear()
            action.trigger()
            if editor.steps == steps:
                break
        if action.isEnabled() and not (editor.steps == steps and remarks):
            silent.append(action.iconText())
    assert silent == []


@pytest.mark.parametrize(
    ("keys", "remark"),
    [
        ("U U", "Tidy Up changed nothing"),
        ("Ctrl+A O O", "Arrange on a Circle changed nothing"),
        ("C", "Smooth Curve needs a selected edge"),
        ("Shift+C", "Sharp Corners needs a selected edge"),
        ("M Alt+Left", "The selection has no label that can be moved"),
        ("Ctrl+Z", "Undo has nothing to act on"),
    ],
)
def test_a_key_that_does_nothing_is_answered(square, keys, remark):
    square.keys(keys)
    assert square.tab.remark.text() == remark


def test_rounding_errors_are_no_change(editor):
    editor.load(drawing({v: (37.1 * i, 11.3 * i * i) for i, v in enumerate("abcdefg")}, "ab cd"))
    editor.keys("Ctrl+A")
    with editor.answering("100"):
        editor.menu("Arrange", "Scale by")
    with editor.answering("360"):
        editor.menu("Arrange", "Rotate by")
    editor.keys("O O")
    assert (editor.steps, editor.tab.remark.text()) == (1, "Arrange on a Circle changed nothing")


def test_the_history_uses_labels(square):
    square.double_click("a")
    square.type("$z$")
    square.keys("Return")
    offset = square.canvas.styler().label("a").offset
    square.drag(offset, (-50, -50))
    square.drag("a", (-20, 30))
    square.drag((200, 60), (250, 60))
    history = square.document.history
    assert [history.text(i) for i in range(4)] == [
        "Label a as z",
        "Move the label of z",
        "Move z",
        "Bend b–c",
    ]


def test_pastes_land_in_the_middle_of_the_view_and_then_around_it(editor):
    editor.load(drawing({"a": (0, 0), "b": (60, 0), "c": (0, 60)}, "ab bc ca"))
    editor.keys("Ctrl+A Ctrl+C")
    editor.actual_size((-220, 190))
    view = editor.canvas.viewport
    for number in range(4):
        editor.keys("Ctrl+V")
        box = box_of(map(editor.drawing.point, editor.document.selection.vertices))
        assert (centre_of(box) == pytest.approx(view.centre)) == (number == 0)
        assert union_of([box, view.visible()]) == view.visible()
    assert (editor.canvas.viewport, editor.analysis.problems, len(editor.points())) == (view, [], 15)


@pytest.mark.parametrize("keys", ["Ctrl+C Ctrl+V", "Ctrl+D"])
def test_a_copy_that_has_no_room_in_the_view_is_shown_beside_its_original(square, keys):
    square.actual_size((100, 100))
    square.canvas.zoom_by(2)
    square.keys(f"Ctrl+A {keys}")
    box, viewport = box_of(square.points().values()), square.canvas.viewport
    assert (len(square.points()), square.analysis.problems) == (8, [])
    assert union_of([box, viewport.visible(-20)]) == viewport.visible(-20)
    assert centre_of(box) == pytest.approx(viewport.centre)


def test_a_paste_into_the_free_middle_is_level_with_an_original_beside_it(editor):
    editor.load(drawing({"a": (0, 0), "b": (60, 0), "c": (0, 60)}, "ab bc ca"))
    editor.actual_size((230, 50))
    editor.keys("Ctrl+A Ctrl+C Ctrl+V")
    left, top, _, _ = box_of(map(editor.drawing.point, editor.document.selection.vertices))
    assert (left, top) == (pytest.approx(200, abs=1), 0)


@pytest.mark.parametrize("width", [200, 330, 410, 700])
def test_a_pasted_copy_lies_close_to_its_original_and_in_line_with_it(editor, width):
    editor.load(drawing({"a": (0, 0), "b": (width, 0), "c": (0, width)}, "ab bc ca"))
    editor.actual_size((width / 2 + 7, width / 2 + 5))
    editor.keys("Ctrl+A Ctrl+C Ctrl+V")
    corner = box_of(map(editor.drawing.point, editor.document.selection.vertices))[:2]
    across, along = sorted(map(abs, corner))
    assert across == 0 and 0 <= along - width * 16 / 10 <= GRID_STEP


@pytest.mark.parametrize(
    ("title", "typed", "expected"), [("Rotate by", "90", (200, 0)), ("Scale by", "50", (50, 50))]
)
@pytest.mark.parametrize("key", ["Esc", "Return"])
def test_rotating_and_scaling_are_previewed(square, title, typed, expected, key):
    def answer(dialog):
        assert QTest.qWaitForWindowActive(dialog)
        square.type(typed)
        QApplication.processEvents()
        assert (square.points()["a"], square.steps) == (expected, 0)
        QTest.keyClick(dialog, QKeySequence(key)[0].key())

    square.keys("Ctrl+A")
    with square.answering(answer):
        square.menu("Arrange", title)
    if key == "Return":
        assert (square.points()["a"], square.steps) == (expected, 1)
        square.keys("Ctrl+Z")
    assert (saved(square.drawing), square.document.modified) == (saved(k4()), False)


def test_generating_is_previewed(editor, qtbot):
    def answer(form):
        qtbot.waitUntil(lambda: form.preview.page is not None)
        before = len(form.preview.page.figure.strokes)
        form.count.selectAll()
        QTest.keyClicks(form.count, "8")
        qtbot.waitUntil(lambda: 0 < len(form.preview.page.figure.strokes) < before)
        form.reject()

    titles = editor.titles
    with editor.answering(answer):
        editor.keys("Ctrl+G")
    assert editor.titles == titles
