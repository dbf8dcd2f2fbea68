"""Use a window as a person would: by mouse and key events, and by answering its dialogs."""

from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QInputDialog,
    QLineEdit,
    QListView,
    QMenu,
    QMessageBox,
)
from shiboken6 import isValid

from pgf_gui.canvas.viewport import Viewport
from pgf_gui.dialogs.progress_dialog import ProgressDialog
from tests.builders import saved

LEFT, RIGHT, MIDDLE = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.MouseButton.MiddleButton
NONE, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier
CTRL, ALT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.AltModifier


class Driver:
    """A place is a vertex's id or a point in the drawing's coordinates."""

    def __init__(self, window, folder):
        self.window, self.folder = window, folder
        self.activate()

    tab = property(lambda self: self.window.tabs.current)
    canvas = property(lambda self: self.tab.canvas)
    document = property(lambda self: self.tab.document)
    drawing = property(lambda self: self.document.drawing)
    analysis = property(lambda self: self.document.analysis)
    steps = property(lambda self: self.document.history.index())
    hint = property(lambda self: self.window.status.hint.text())
    titles = property(lambda self: [tab.document.title for tab in self.window.tabs])

    def activate(self):
        QApplication.processEvents()
        self.window.activateWindow()
        QApplication.processEvents()
        assert QTest.qWaitForWindowActive(self.window)

    def load(self, sketch, name="in.json"):
        """Open a drawing at a zoom of 1, so that a pixel is a unit."""
        (path := self.folder / name).write_bytes(saved(sketch))
        self.window.tabs.open([path])
        self.activate()
        self.actual_size((100, 100))
        return path

    def actual_size(self, centre):
        QApplication.processEvents()
        width, height = self.canvas.viewport.size
        self.canvas.look(
            Viewport(1.0, (centre[0] + width % 2 / 2, centre[1] + height % 2 / 2), 1.0, (width, height))
        )

    def names(self, keys):
        return sorted(self.drawing.edge_name(key).replace("–", "") for key in keys)

    def edges(self):
        return self.names(self.drawing.edges)

    def forest(self):
        return self.names(self.analysis.forest)

    def selected(self):
        return sorted(self.document.selection.vertices) + self.names(self.document.selection.edges)

    def route(self, edge):
        return self.drawing.edges[self.drawing.edge_between(*edge)].route

    def points(self):
        return {v: self.drawing.point(v) for v in self.drawing.ids()}

    def on_canvas(self, place):
        point = self.drawing.point(place) if isinstance(place, str) else place
        return QPoint(*map(round, self.canvas.viewport.to_screen(point)))

    def _mouse(self, send, place, button, modifiers):
        send(
            self.window.windowHandle(),
            button,
            modifiers,
            self.canvas.mapTo(self.window, self.on_canvas(place)),
        )
        QApplication.processEvents()

    def move(self, place, modifiers=NONE):
        def send(window, button, held, position):
            QTest.mouseEvent(QTest.MouseAction.MouseMove, window, button, held, position)

        self._mouse(send, place, Qt.MouseButton.NoButton, modifiers)

    def hold(self, *places, modifiers=NONE, button=LEFT):
        self.move(places[0])
        self._mouse(QTest.mousePress, places[0], button, modifiers)
        for place in places[1:]:
            self.move(place, modifiers)

    def release(self, place, modifiers=NONE, button=LEFT):
        self._mouse(QTest.mouseRelease, place, button, modifiers)

    def drag(self, *places, modifiers=NONE):
        self.hold(*places, modifiers=modifiers)
        self.release(places[-1], modifiers)

    def click(self, place, modifiers=NONE, button=LEFT):
        self.move(place)
        self._mouse(QTest.mouseClick, place, button, modifiers)

    def double_click(self, place):
        self.move(place)
        self._mouse(QTest.mouseDClick, place, LEFT, NONE)

    def wheel(self, place, eighths, modifiers=NONE):
        at = QPointF(self.on_canvas(place))
        phase, button = Qt.ScrollPhase.NoScrollPhase, Qt.MouseButton.NoButton
        QApplication.sendEvent(
            self.canvas, QWheelEvent(at, at, QPoint(), QPoint(0, eighths), button, modifiers, phase, False)
        )

    def keys(self, names):
        for name in names.split():
            if not QApplication.activeWindow():  # off screen, none is after a progress dialog
                self.activate()
            combination = QKeySequence(name)[0]
            QTest.keyClick(self.window.windowHandle(), combination.key(), combination.keyboardModifiers())
            QApplication.processEvents()

    def type(self, text):
        QTest.keyClicks(QApplication.focusWidget(), text)

    def menu(self, *titles):
        """Open a menu of the bar with the mouse, and go on from there with Enter."""
        bar = self.window.menuBar()
        action = _item(bar, titles[0])
        QTest.mouseClick(bar, LEFT, pos=bar.actionGeometry(action).center())
        for title in titles[1:]:
            action = _choose(action.menu(), title)
        self.activate()

    def colour_at(self, place):
        return self.canvas.grab().toImage().pixelColor(self.on_canvas(place)).name()

    @contextmanager
    def answering(self, *answers):
        """Give each dialog or menu that comes up the next answer. Yields the texts of the message boxes."""
        pending, texts, faults, in_hand = list(answers), [], [], []

        def respond():
            dialog = QApplication.activeModalWidget() or QApplication.activePopupWidget()
            if dialog in (None, *in_hand) or (isinstance(dialog, QMenu) and dialog.title()):
                return
            if isinstance(dialog, ProgressDialog) and not (pending and hasattr(pending[0], "for_progress")):
                return
            in_hand.append(dialog)
            try:
                _answer(dialog, pending.pop(0), texts)
            except Exception as fault:
                faults.append((type(dialog).__name__, texts, fault))  # the dialog may be deleted by then
                dialog.close()
            in_hand.remove(dialog)

        timer = QTimer(interval=5)
        timer.timeout.connect(lambda: QTimer.singleShot(0, respond))
        timer.start()
        try:
            yield texts
            for _ in range(400):
                if pending:
                    QTest.qWait(5)
        finally:
            timer.stop()
            QApplication.processEvents()
        assert not (pending or faults), (pending, faults)
        if isValid(self.window) and self.window.isVisible():
            self.activate()


def exporting(title, *toggles, look=None):
    """An answer to the export dialog: pick a format, click some boxes, look, and press Enter."""

    def answer(dialog):
        dialog.format.setCurrentIndex(dialog.format.findText(title, Qt.MatchFlag.MatchStartsWith))
        QTest.qWait(1)
        for box in (getattr(dialog, name) for name in toggles):
            assert box.isVisible()
            QTest.mouseClick(box, LEFT, pos=QPoint(6, box.height() // 2))
        QTest.qWait(1)
        if look:
            look(dialog)
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    return answer


def during_progress(answer):
    """Other answers let a progress dialog run its course."""
    answer.for_progress = True
    return answer


def _item(menu, title):
    (action,) = (
        action for action in menu.actions() if title in action.text().replace("&", "")[: len(title) + 3]
    )
    assert action.isEnabled()
    return action


def _choose(menu, title):
    assert menu.isVisible()
    menu.setActiveAction(action := _item(menu, title))
    QTest.keyClick(menu, Qt.Key.Key_Return)
    return action


def _answer(dialog, answer, texts):
    if callable(answer):
        answer(dialog)
    elif isinstance(dialog, QMessageBox):
        texts.append(dialog.text())
        (button,) = (button for button in dialog.buttons() if button.text().replace("&", "") == answer)
        QTest.mouseClick(button, LEFT)
    elif isinstance(dialog, QMenu):
        _choose(dialog, answer)
    elif answer is None:
        dialog.reject()
    else:
        assert isinstance(dialog, QFileDialog if isinstance(answer, Path) else QInputDialog)
        # Typing drops the selected file only once the dialog has the focus, which may not have come yet.
        for view in dialog.findChildren(QListView, "listView"):
            view.clearSelection()
        field = dialog.findChild(QLineEdit)
        field.setText(str(answer))
        QTest.keyClick(field, Qt.Key.Key_Return)
