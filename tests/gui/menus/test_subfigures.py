"""In a figure of several graphs, the commands that redraw change only the one that is selected."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.geometry.vectors import centre_of, grown, union_of
from tests.gui.driver import LEFT
from tests.messy import convex


@pytest.fixture
def pair(editor):
    """A convex K5, and a selected copy of it."""
    editor.load(convex(5))
    editor.original = editor.drawing.copy()
    editor.keys("Ctrl+A Ctrl+D")
    editor.copy_ids = editor.document.selection.vertices
    editor.copy_keys = editor.drawing.edges.keys() - editor.original.edges.keys()
    return editor


def the_copy(pair):
    """Its analysis, after a check that the original is untouched."""
    rest = pair.drawing.copy(pair.original.vertices, pair.original.edges)
    assert (rest.vertices, rest.edges) == (pair.original.vertices, pair.original.edges)
    return DrawingAnalysis(pair.drawing.copy(pair.copy_ids, pair.copy_keys))


def test_only_the_selected_graph_is_mended_and_tidied(pair):
    button = pair.window.panels["Problems"].mend_button
    assert button.text() == "Mend selection"
    pair.keys("Ctrl+Shift+M")
    assert (the_copy(pair).problems, len(pair.analysis.problems)) == ([], 5)
    assert pair.tab.remark.text().endswith(". Only the selection was mended")
    box = the_copy(pair).survey.bounds()
    pair.keys("U")
    assert (pair.steps, the_copy(pair).problems) == (3, [])
    assert union_of([grown(box, 1), the_copy(pair).survey.bounds()]) == grown(box, 1)
    pair.keys("Esc")
    assert button.text() == "Mend all"


def test_a_drawing_is_found_for_the_selected_graph_in_its_place(pair):
    box = the_copy(pair).survey.bounds()
    with pair.answering(lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Return)):
        pair.keys("Ctrl+L")
    assert (the_copy(pair).problems, len(pair.analysis.problems)) == ([], 5)
    assert centre_of(the_copy(pair).survey.bounds()) == pytest.approx(centre_of(box), abs=1)


def test_a_part_of_a_graph_is_no_subfigure(pair):
    pair.keys("Esc N Ctrl+Shift+M")
    assert pair.analysis.problems == []


def test_one_fix_after_another_stays_with_the_same_graph(pair):
    panel = pair.window.panels["Problems"]
    pair.keys("Esc")
    panel.list.setCurrentRow(9)
    for _ in range(2):
        QTest.mouseClick(panel.button, LEFT)
    assert (pair.steps, the_copy(pair).problems) == (3, [])


def test_the_list_and_its_fixes_keep_to_the_selected_graph(pair):
    panel = pair.window.panels["Problems"]
    panel.list.setCurrentRow(2)
    (edge,) = pair.document.selection.edges
    assert edge in pair.copy_keys
    assert (panel.list.count(), panel.summary.text()) == (5, "The selected graph has 5 problems.")
    QTest.mouseClick(panel.button, LEFT)
    pair.activate()
    pair.keys("Ctrl+. Ctrl+.")
    assert (pair.steps, the_copy(pair).problems) == (3, [])
    assert (panel.list.count(), panel.summary.text()) == (0, "The selected graph has no problem.")
