"""The inspector, and its drawer."""

from PySide6.QtCore import QPoint, QSettings, Qt
from PySide6.QtGui import QCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QDialogButtonBox,
    QDockWidget,
    QMainWindow,
)

from pgf_engine.drawing.model import Edge, Vertex
from pgf_gui.menus.registry import Registry
from pgf_gui.panels.style import StylePanel
from tests.builders import drawing
from tests.gui.driver import LEFT

POINTS = {"a": (0, 100), "c": (300, 100), "b": (150, 0), "d": (80, 200), "e": (220, 50)}


def places(editor):
    """Where the canvas and the inspector's controls are."""
    QTest.qWait(5)
    inspector = editor.window.panels
    controls = [
        w for kind in (QAbstractButton, QAbstractSpinBox) for w in inspector["Style"].findChildren(kind)
    ]
    widgets = [editor.canvas, inspector.drawer.buttons["History"], *(w for w in controls if w.isVisible())]
    return [(widget.mapTo(editor.window, QPoint()), widget.size()) for widget in widgets]


def test_it_follows_the_selection_whatever_the_drawer_shows(square):
    def shown():
        style, words = square.window.panels["Style"], square.window.panels["Selected"].words
        kinds = [kind for kind, section in style.sections.items() if not section.visibleRegion().isEmpty()]
        return style.of_drawing.isVisible(), kinds, words.text()

    square.keys("Alt+5")
    square.click("a")
    is_drawing, kinds, words = shown()
    assert (is_drawing, kinds) == (False, [Vertex]) and words.startswith(
        "Vertex a has 3 edges\nClockwise: b,"
    )
    square.click((50, 50))
    assert shown()[1] == [Edge] and "b–d" in shown()[2]
    square.keys("Esc")
    assert shown() == (True, [Vertex], "")


def test_problems_come_and_go_and_move_nothing(editor):
    editor.window.resize(1024, 640)
    editor.load(drawing(POINTS, "ac bd be"))
    drawer = editor.window.panels.drawer
    editor.hold("e")
    before = places(editor)
    assert not (drawer.page.isVisible() or drawer.buttons["Problems"].isVisible())
    editor.move((220, 200))
    assert editor.window.panels["Problems"].isVisible() and drawer.buttons["Problems"].text() == "1 problem"
    assert places(editor) == before
    editor.release((220, 200))
    assert places(editor) == before
    editor.keys("Ctrl+Z")
    assert not drawer.page.isVisible() and places(editor) == before


def test_problems_take_the_place_of_no_open_panel_and_of_nothing_under_the_pointer(editor, qtbot):
    editor.load(drawing(POINTS, "ac bd be"))
    drawer = editor.window.panels.drawer
    editor.keys("Alt+5")
    editor.drag("e", (220, 200))
    assert drawer.shown == "History"
    QTest.mouseClick(drawer.buttons["Problems"], LEFT)
    QTest.qWait(5)
    away = QCursor.pos()
    QCursor.setPos(drawer.page.mapToGlobal(drawer.page.rect().center()))
    QTest.qWait(5)
    editor.keys("Ctrl+Z")
    assert (drawer.shown, drawer.buttons["Problems"].text()) == ("Problems", "No problems")
    QCursor.setPos(away)
    qtbot.waitUntil(lambda: drawer.shown is None)


def test_a_loop_in_the_plain_view_raises_no_alarm(editor):
    editor.load(drawing(POINTS, "ab aa"))
    drawer, button = editor.window.panels.drawer, editor.window.panels.drawer.buttons["Problems"]
    assert drawer.shown == "Problems"
    editor.keys("Q")
    assert (drawer.shown, button.property("alarming"), editor.tab.problem.isVisible()) == (None, False, False)
    QTest.mouseClick(button, LEFT)
    assert editor.window.panels["Problems"].list.isVisible()


def test_the_lists_come_and_go_with_their_view(square):
    square.keys("0")
    assert square.window.panels["Lists"].isVisible()
    square.keys("1")
    assert not square.window.panels["Lists"].isVisible()


def test_a_drag_step_refreshes_neither_the_inspector_nor_the_commands(square, monkeypatch):
    square.hold("a", (-10, -10))
    refreshed = []
    square.window._pause.setInterval(60_000)
    for kind in (StylePanel, Registry):
        monkeypatch.setattr(kind, "refresh", lambda self: refreshed.append(type(self)))
    for step in range(11, 20):
        square.move((-step, -step))
    assert refreshed == []
    square.release((-20, -20))
    assert set(refreshed) == {StylePanel, Registry}


def test_a_layout_with_the_docks_of_an_earlier_version_is_ignored(qapp, start, tmp_path):
    old = QMainWindow()
    old.addToolBar("Toolbar").setObjectName("Toolbar")
    for title in ("Facts", "Problems", "Rotation", "Style", "History", "Lists"):
        old.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, QDockWidget(old, objectName=title))
    old.children()[1].hide()
    settings = QSettings(str(tmp_path / "home" / "settings.ini"), QSettings.Format.IniFormat)
    settings.setValue("layout", old.saveState())
    settings.sync()
    editor = start()
    assert editor.window.view_box.isVisible() and editor.window.panels["Style"].isVisible()
    assert editor.canvas.width() > 900


def test_dialogs_have_no_stock_icons(square):
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel | QDialogButtonBox.StandardButton.Close)
    box.ensurePolished()
    assert all(button.icon().isNull() for button in box.buttons())

    def look(dialog):
        assert dialog.iconPixmap().isNull() and all(button.icon().isNull() for button in dialog.buttons())
        dialog.reject()

    square.drag("a", (-30, -30))
    with square.answering(look):
        square.keys("Ctrl+W")
    assert QApplication.activeModalWidget() is None
