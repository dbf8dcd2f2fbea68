"""The view, the tabs, the themes and access."""

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import (
    QAccessible,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QNativeGestureEvent,
    QPointingDevice,
)
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QMenu, QTreeWidget, QWidget

from pgf_engine.drawing.model import Change, Vertex
from pgf_engine.figure.palette import DARK, LIGHT
from pgf_engine.figure.view_table import View
from pgf_gui.widgets.assets import EXAMPLES, FIGURES, RESOURCES
from tests import builders
from tests.gui.driver import CTRL, LEFT, MIDDLE, NONE


def test_the_first_start_shows_an_example_and_a_hint_and_later_ones_do_not(start):
    first = start()
    assert (first.titles, len(first.forest())) == (["K6"], 3)
    assert "press V and click" in first.tab.notice.label.text()
    first.window.close()
    assert start().titles == ["Untitled"]


@pytest.mark.slow
def test_every_example_opens_with_a_partition_and_no_place_to_save_to(editor):
    assert sorted(EXAMPLES) == sorted(file.stem for file in builders.EXAMPLES.iterdir())
    for title in EXAMPLES.values():
        editor.menu("Examples", title)
        assert (editor.document.title, bool(editor.forest()), editor.document.path) == (title, True, None)


def test_every_example_figure_opens_in_the_plain_view_at_its_width_in_print(editor):
    assert sorted(FIGURES) == sorted(file.stem for file in (RESOURCES / "figures").iterdir())
    for title in FIGURES.values():
        editor.menu("Examples", title)
        assert (editor.document.title, editor.canvas.view, editor.document.path) == (title, View.PLAIN, None)
        assert editor.drawing.style.print_width <= 8


def test_scrolling_space_and_the_middle_button_pan(square):
    def moved_by(pan):
        before = square.on_canvas("a")
        pan()
        return (square.on_canvas("a") - before).toTuple()

    def with_space():
        QTest.keyPress(square.canvas, Qt.Key.Key_Space)
        square.hold("b", (230, 40))
        square.release("b")
        QTest.keyRelease(square.canvas, Qt.Key.Key_Space)

    def with_middle_button():
        square.hold("b", (180, 10), button=MIDDLE)
        square.release("b", button=MIDDLE)

    assert moved_by(lambda: square.wheel("a", -120)) == (0, -60)
    assert moved_by(with_space) == (30, 40)
    assert moved_by(with_middle_button) == (-20, 10)
    assert moved_by(lambda: square.keys("Ctrl+Left")) == (60, 0)
    assert square.steps == 0


def test_zooming_keeps_the_spot_under_the_pointer_and_goes_by_the_size_of_the_scroll(square):
    spot = square.on_canvas("b")
    for _ in range(12):
        square.wheel("b", 10, CTRL)
    assert (square.canvas.viewport.zoom, square.on_canvas("b")) == (pytest.approx(1.2), spot)
    at, device = QPointF(spot), QPointingDevice.primaryPointingDevice()
    pinch = QNativeGestureEvent(Qt.NativeGestureType.ZoomNativeGesture, device, 2, at, at, at, 0.5, QPointF())
    QApplication.sendEvent(square.canvas, pinch)
    assert (square.canvas.viewport.zoom, square.on_canvas("b")) == (pytest.approx(1.8), spot)


@pytest.mark.parametrize(("scale", "shift"), [(1e-9, 0), (1, 1e9), (1e6, 0)])
def test_an_import_fits_the_window_and_is_editable_whatever_its_units(editor, tmp_path, scale, shift):
    nodes = ", ".join(f'{{"id": {i}, "position": [{i * scale + shift}, {i * i * scale}]}}' for i in range(3))
    (file := tmp_path / "a.geg").write_text(f'{{"nodes": [{nodes}], "edges": []}}')
    editor.window.tabs.open([file])
    editor.keys("Ctrl++ Ctrl++ F E")
    assert all(editor.canvas.rect().contains(editor.on_canvas(v)) for v in "012")
    assert (editor.on_canvas("2") - editor.on_canvas("0")).y() > 300
    editor.drag("0", "2")
    assert editor.edges() == ["02"]


@pytest.mark.slow
def test_tabs_have_their_own_history(square):
    square.drag("a", (-30, -30))
    square.keys("Ctrl+N A A Ctrl+PgUp Ctrl+Z")
    assert (square.points()["a"], square.window.windowTitle()) == ((0, 0), "in.json[*] – PGF Editor")
    square.keys("Ctrl+PgDown")
    assert (square.steps, square.window.isWindowModified()) == (2, True)


def test_a_dropped_file_opens_once_and_is_listed_as_recent(editor):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(builders.SAMPLES / "version-1.json")] * 2)
    at, action = QPointF(editor.window.rect().center()), Qt.DropAction.CopyAction
    QApplication.sendEvent(editor.window, QDragEnterEvent(at, action, data, LEFT, NONE))
    QApplication.sendEvent(editor.window, QDropEvent(at, action, data, LEFT, NONE))
    assert editor.titles == ["Untitled", "version-1.json"]
    editor.keys("Ctrl+W")
    editor.menu("File", "Open Recent", "version-1.json")
    assert editor.document.title == "version-1.json"


@pytest.mark.slow
def test_the_window_and_the_choices_are_remembered(start):
    first = start()
    first.keys("G K")
    first.window.resize(760, 650)
    first.menu("View", "Panels", "Show the Inspector")
    first.window.close()
    window = start().workspace.new_window()
    assert (window.height(), window.panels.isVisible()) == (650, False)
    assert window.commands["Square grid"].isChecked()
    assert window.commands["Keep 1-planar"].isChecked()


@pytest.mark.slow
def test_the_theme_follows_the_system_unless_one_is_chosen(square, monkeypatch):
    def paper():
        QApplication.processEvents()
        assert square.tab.notice.label.palette().base().color().name() == square.colour_at((300, 60))
        assert square.window.tabs.tabBar().palette().base().color().name() == square.colour_at((300, 60))
        return square.colour_at((300, 60))

    hints = QGuiApplication.styleHints()
    assert paper() == LIGHT.paper
    monkeypatch.setattr(
        type(hints), "colorScheme", lambda _: Qt.ColorScheme.Dark
    )  # off screen there is no system
    hints.colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    assert paper() == DARK.paper
    square.menu("View", "Theme", "Light")
    assert paper() == LIGHT.paper


def test_the_list_of_shortcuts_has_each_one_once(editor):
    rows = {}

    def read(dialog):
        tree = dialog.findChild(QTreeWidget)
        items = tree.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
        rows.update((item.text(0), item.text(1)) for item in items)
        dialog.reject()

    with editor.answering(read):
        editor.keys("F1")
    assert (rows["Vertex"], rows["Undo"], rows["Suspend snapping"]) == ("V", "Ctrl+Z", "Hold Alt")
    actions = [action for menu in editor.window.commands.by_menu.values() for action in menu]
    keys = [key.toString() for action in actions for key in action.shortcuts()]
    assert len(set(keys)) == len(keys) > 60
    assert "" not in keys


def test_all_that_takes_the_focus_has_an_accessible_name(square):
    names = []
    for panel in ("Alt+3", "Alt+4", "Alt+5", "Alt+6"):
        square.keys(panel)
        for widget in square.window.findChildren(QWidget):
            if (
                widget.focusPolicy() & Qt.FocusPolicy.TabFocus
                and widget.isVisible()
                and not widget.focusProxy()
            ):
                names.append(QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name))
    assert {"Drawing", "Forest width, in print", "Undo history"} <= set(names)
    assert "" not in names


def test_no_two_items_of_a_menu_share_a_letter(editor):
    for menu in (editor.window.menuBar(), *editor.window.findChildren(QMenu)):
        texts = [action.text() for action in menu.actions()]
        letters = [text[text.index("&") + 1].lower() for text in texts if "&" in text]
        assert len(set(letters)) == len(letters), texts


def test_a_users_text_is_never_taken_for_markup(editor):
    sketch = builders.k4()
    sketch.apply(Change({"a": Vertex((0.0, 0.0), "<b>&x</b>")}))
    editor.load(sketch, "<i>&y.json")
    editor.drag("a", (300, 100))
    showing = [label for label in editor.window.findChildren(QLabel) if "<b>&x</b>" in label.text()]
    assert {label.textFormat() for label in showing} == {Qt.TextFormat.PlainText}
    assert editor.window.tabs.tabText(1) == "<i>&&y.json •"
    assert "&lt;i&gt;" in editor.window.tabs.tabToolTip(1)
    assert editor.document.history.undoText() == "Move <b>&&x</b>"
