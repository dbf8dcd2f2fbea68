"""The Figure menu."""

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from pgf_engine.drawing.style import LineStyle
from pgf_engine.figure.palette import LIGHT
from pgf_engine.figure.view_table import View
from pgf_gui.model.selection import Selection


def edge(editor, ends):
    return editor.drawing.edges[editor.drawing.edge_between(*ends)]


@pytest.mark.slow
def test_a_style_is_cycled_copied_pasted_and_found_again(square):
    square.click((100, 0))
    square.keys("Shift+D Shift+D Shift+A Ctrl+Alt+C")
    square.click((100, 200))
    square.keys("Ctrl+Alt+V Ctrl+Alt+A")
    assert edge(square, "cd").style == LineStyle(dash="dotted", arrow="forward")
    assert (square.selected(), square.steps) == (["ab", "cd"], 4)
    square.keys("Shift+D Shift+D")
    assert edge(square, "ab").style == LineStyle(arrow="forward")


@pytest.mark.slow
def test_the_selection_is_numbered_by_a_pattern(square):
    def from_nine(form):
        QTest.keyClicks(form.pattern, "u")
        form.first.setValue(9)
        assert form.sample.text() == "u₉, u₁₀ … u₁₂"
        QTest.keyClick(form, Qt.Key.Key_Return)

    square.keys("Ctrl+A")
    with square.answering(from_nine):
        square.keys("Ctrl+Alt+N")
    assert [square.drawing.vertices[v].label for v in "abcd"] == ["$u_9$", "$u_{10}$", "$u_{11}$", "$u_{12}$"]
    square.document.select(Selection.of(edges=[square.drawing.edge_between(*e) for e in ("cd", "ab")]))
    with square.answering(lambda form: QTest.keyClick(form, Qt.Key.Key_Return)):
        square.keys("Ctrl+Alt+N")
    assert (edge(square, "ab").label, edge(square, "cd").label, square.steps) == ("$e_1$", "$e_2$", 2)


def test_the_colours_of_a_view_are_kept_and_a_width_is_picked(square):
    square.keys("Shift+Q")
    assert (square.canvas.view, edge(square, "ac").style.colour) == (View.PLAIN, LIGHT.forest)
    square.menu("Figure", "As Wide as a Page")
    assert square.drawing.style.print_width == 16


def test_no_two_commands_share_a_key(square):
    actions = (action for menu in square.window.commands.by_menu.values() for action in menu)
    keys = Counter(key.toString() for action in actions for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []
