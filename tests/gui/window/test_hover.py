"""No highlight outlasts the pointer."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolBar

BESIDE_EDGE = (50, 3)


def close_menu(menu):
    QTest.keyClick(menu, Qt.Key.Key_Escape)
    QTest.qWait(1)


def open_and_close_menu(editor):
    editor.keys("Alt+F")
    close_menu(QApplication.activePopupWidget())


def context_menu(editor):
    with editor.answering(close_menu):
        at = editor.on_canvas(BESIDE_EDGE)
        QApplication.sendEvent(editor.canvas, QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, at, at))


def dialog(editor):
    with editor.answering(None):
        editor.keys("F1")


def other_view(editor):
    editor.keys("2")


def other_window(editor):
    editor.workspace.new_window().activateWindow()
    QTest.qWait(1)


@pytest.mark.parametrize("interlude", [open_and_close_menu, context_menu, dialog, other_view, other_window])
def test_an_edge_does_not_stay_lit(square, interlude):
    square.move((-50, -50))
    unlit, hint = square.colour_at(BESIDE_EDGE), square.hint
    square.move(BESIDE_EDGE)
    assert square.colour_at(BESIDE_EDGE) != unlit and square.hint != hint
    interlude(square)
    assert (square.colour_at(BESIDE_EDGE), square.hint) == (unlit, hint)


def test_after_a_menu_no_button_or_title_is_lit_and_keys_go_to_the_tools(square):
    button = square.window.findChild(QToolBar, "Toolbar").widgetForAction(square.window.commands["Fit"])
    QTest.mouseMove(square.window.windowHandle(), button.mapTo(square.window, button.rect().center()))
    assert button.underMouse()
    open_and_close_menu(square)
    assert (button.underMouse(), square.window.menuBar().activeAction()) == (False, None)
    square.keys("V")
    assert square.tab.tools.tool.name == "Vertex"
