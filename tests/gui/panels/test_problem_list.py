"""A problem can be read whole, and a jump to it shows the vertices that it names."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from pgf_engine.figure.ink import item_box
from pgf_engine.geometry.vectors import union_of
from tests.builders import example


def spoilt_k6(editor):
    editor.window.resize(1024, 640)
    editor.load(example("k6"))
    editor.keys("F")
    (_, ay), (bx, by) = map(editor.drawing.point, "ab")
    editor.drag("d", (bx, (ay + by) / 2 - 60))
    assert len(editor.analysis.problems) > 2
    return editor.window.panels["Problems"].list


def test_each_row_has_room_for_its_wrapped_text(editor):
    rows = spoilt_k6(editor)
    heights = set()
    for item in map(rows.item, range(rows.count())):
        room = rows.visualItemRect(item).adjusted(8, 0, -8, 0)
        needed = rows.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, item.text()).height()
        assert needed <= room.height()
        heights.add(needed)
    assert max(heights) > 1.5 * rows.fontMetrics().height()


def test_a_jump_shows_the_labels_that_the_problem_names(editor):
    rows, canvas = spoilt_k6(editor), editor.canvas
    for index, problem in enumerate(editor.analysis.problems):
        rows.scrollToItem(item := rows.item(index))
        QTest.mouseClick(rows.viewport(), Qt.MouseButton.LeftButton, pos=rows.visualItemRect(item).center())
        labels = [canvas.styler().label(v) for ends in problem.edges for v in ends]
        seen = canvas.viewport.visible()
        assert union_of([seen, *(item_box(label, canvas.viewport.point) for label in labels)]) == seen
