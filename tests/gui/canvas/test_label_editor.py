"""Typing labels and free text in place."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from pgf_gui.canvas.label_targets import AnnotationText, EdgeLabel, NewText, VertexLabel
from pgf_gui.model.selection import Selection


def opened(editor, target):
    editor.canvas.label_editor.open(target, (300, 200))
    return editor.canvas.label_editor


def test_free_text_is_added_with_lines_edited_and_deleted_by_emptying(square):
    field = opened(square, NewText((50, 300)))
    small = field.size()
    square.type("before the contraction of $e$")
    square.keys("Shift+Return")
    square.type("(a)")
    assert field.width() > small.width() + 40 and field.height() > small.height() + 8
    square.keys("Return")
    (text,) = square.drawing.annotations.values()
    assert (text.text, text.point, square.steps) == ("before the contraction of $e$\n(a)", (50, 300), 1)
    opened(square, AnnotationText(0))
    square.type("(b)")
    square.keys("Return")
    assert (square.drawing.annotations[0].text, square.steps) == ("(b)", 2)
    opened(square, AnnotationText(0))
    square.keys("Backspace Return")
    opened(square, NewText((0, 0)))
    square.keys("Space Return")
    assert (square.drawing.annotations, square.steps) == ({}, 3)


def test_an_edge_label_is_one_line_and_goes_when_emptied(square):
    QGuiApplication.clipboard().setText("<b>two\nlines")
    opened(square, EdgeLabel(0))
    square.keys("Ctrl+V Shift+Return")
    assert square.drawing.edges[0].label == "<b>two lines"
    opened(square, EdgeLabel(0))
    square.keys("Del Return")
    assert (square.drawing.edges[0].label, square.steps) == (None, 2)


@pytest.mark.parametrize(
    ("selection", "first", "key", "reached"),
    [
        (Selection(), VertexLabel("a"), "Tab", VertexLabel("b")),
        (Selection.of("a"), VertexLabel("a"), "Shift+Tab", VertexLabel("d")),
        (Selection.of("bd"), VertexLabel("d"), "Tab", VertexLabel("b")),
        (Selection.of(edges=[1, 4]), EdgeLabel(1), "Tab", EdgeLabel(4)),
        (Selection(), EdgeLabel(1), "Shift+Tab", EdgeLabel(0)),
    ],
)
def test_tab_applies_a_label_and_goes_on(square, selection, first, key, reached):
    square.document.select(selection)
    asked = []
    opened(square, first).advanced.connect(asked.append)
    square.type("x")
    square.keys(key)
    assert (asked, square.steps) == ([reached], 1)


@pytest.mark.slow
def test_malformed_math_is_pointed_out_while_it_is_typed(square):
    complaint = opened(square, VertexLabel("a")).complaint
    square.type("$v_{<b>1")
    assert (complaint.isVisible(), complaint.text()) == (True, "A $ has no partner")
    square.type("$")
    assert complaint.text().startswith("$v_{<b>1$ cannot be set")
    assert complaint.textFormat() == Qt.TextFormat.PlainText
    square.keys("Left")
    square.type("}")
    assert not complaint.isVisible()
    square.keys("Return")
