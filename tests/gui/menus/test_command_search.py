from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from pgf_engine.drawing.model import Change
from pgf_engine.figure.view_table import View
from pgf_gui.dialogs.command_search import commands_in, matching


def search(editor, text, *keys):
    """Type into Ctrl+K, press keys, and return the rows and the note that it showed."""
    seen = []

    def answer(dialog):
        QTest.keyClicks(dialog.field, text)
        for key in keys:
            QTest.keyClick(dialog.field, key)
        seen.extend([[command.name for command in dialog.shown], dialog.note.text()])
        dialog.grab()
        if dialog.isVisible():
            QTest.keyClick(dialog.field, Qt.Key.Key_Escape)

    with editor.answering(answer):
        editor.keys("Ctrl+K")
    return seen


def test_it_runs_commands_views_tools_and_examples_and_lists_the_recent_first(square):
    for text in ("sel all", "planarization", "route"):
        search(square, text, Qt.Key.Key_Return)
    assert len(square.document.selection.vertices) == 4
    assert (square.canvas.view, square.tab.tools.tool.name) == (View.PLANARIZATION, "Route")
    assert search(square, "")[0][:3] == ["Route", "Planarization", "Select All"]
    search(square, "examples k6", Qt.Key.Key_Return)
    assert len(square.drawing.edges) == 15


def test_a_command_that_does_not_apply_is_listed_but_not_run(square):
    names, note = search(square, "subdivide", Qt.Key.Key_Return)
    assert (names[0], note, square.steps) == ("Subdivide", "Subdivide needs one selected edge", 0)
    assert search(square, "qqq", Qt.Key.Key_Return) == [[], "No command has that name"]


def test_a_command_added_to_a_menu_appears_and_the_arrow_keys_reach_it(square):
    menu, ran = square.window.menuBar().addMenu("&More").addMenu("Deep"), []
    menu.addAction("Zebra &One")
    menu.addAction("Zebra && &Two").triggered.connect(lambda: ran.append(True))
    assert search(square, "zbr", Qt.Key.Key_Down, Qt.Key.Key_Return)[0][:2] == ["Zebra One", "Zebra & Two"]
    assert ran == [True]


@pytest.mark.slow
def test_every_command_is_found_by_its_name(square):
    commands = list(commands_in(square.window.menuBar()))
    assert len(commands) > 100
    assert [each.name for each in commands if each not in matching(each.name, commands, [])[:3]] == []


@pytest.mark.parametrize(
    ("word", "name"), [("generate", "New from a Family…"), ("rename", "Edit Label"), ("tikz", "Export…")]
)
def test_a_command_is_found_by_another_word_for_it(square, word, name):
    assert name in search(square, word)[0][:3]


def test_a_short_name_leads_and_labelling_finds_the_numbering(square):
    square.click("a")
    square.document.edit("Label a as z", Change({"a": replace(square.drawing.vertices["a"], label="z")}))
    names = search(square, "label")[0]
    assert names.index("Edit Label") < names.index("Undo Label a as z") and "Number the Selection…" in names
