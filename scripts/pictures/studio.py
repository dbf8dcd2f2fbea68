"""Drive an editor window with the mouse and its commands, and take pictures of it."""

from collections import Counter
from pathlib import Path

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from pgf_engine.drawing.route import Point
from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.dialogs.export import ExportDialog
from pgf_gui.model.preferences import Choices
from pgf_gui.window.workspace import Workspace

_LEFT = Qt.MouseButton.LeftButton
_REPAINT_MS = 150
_LEADING_BITS = 0xF8F8F8


class Studio:
    """One window, and the folder for its pictures. Points are in the drawing's coordinates."""

    def __init__(self, workspace: Workspace, folder: Path) -> None:
        self.preferences, self.window = workspace.preferences, workspace.new_window()
        self.window.resize(1100, 700)
        self._folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    @property
    def canvas(self) -> Canvas:
        return self.window.tabs.current.canvas

    def do(self, command: str) -> None:
        self.window.commands[command].trigger()
        QTest.qWait(_REPAINT_MS)

    def open(self, example: str | None = None) -> None:
        """Replace the drawing by one of the examples, or by an empty sheet."""
        self.canvas.settle()
        self.window.tabs.current.document.history.setClean()
        self.window.tabs.close_tab(0)
        if example:
            self.window.tabs.open_example(example)
        self.window.tabs.current.notice.hide()
        self.do("Select")

    def drag(self, *points: Point, release: bool = True) -> None:
        """Press at the first point and move through the others. With one point, this is a click."""
        first, *others = (QPoint(*map(round, self.canvas.viewport.to_screen(point))) for point in points)
        QTest.mousePress(self.canvas, _LEFT, pos=first)
        for point in others:
            QTest.mouseMove(self.canvas, point)
        if release:
            QTest.mouseRelease(self.canvas, _LEFT, pos=[first, *others][-1])
            self._look_away()

    def release(self) -> None:
        QTest.mouseRelease(self.canvas, _LEFT)

    def place(self, places: dict[str, Point]) -> None:
        """Add vertices. The editor names them a, b, c and so on, so the keys must be in that order."""
        self.do("Vertex")
        for point in places.values():
            self.drag(point)

    def join(self, places: dict[str, Point], edges: str) -> None:
        """Draw straight edges, given as in "ab bc"."""
        self.do("Edge")
        for start, end in edges.split():
            self.drag(places[start], places[end])

    def deselect(self) -> None:
        self.do("Select")
        QTest.keyClick(self.canvas, Qt.Key.Key_Escape)

    def _look_away(self) -> None:
        """Take the pointer off the canvas, so that nothing under it lights up."""
        QApplication.sendEvent(self.canvas, QEvent(QEvent.Type.Leave))

    def picture_of(self, widget: QWidget) -> QImage:
        QTest.qWait(_REPAINT_MS)
        return widget.grab().toImage()

    def view(self, view: View, width: int = 440, height: int = 480) -> QImage:
        """A picture of the canvas and its legend. They keep this size until the next `open`."""
        tab = self.window.tabs.current
        tab.setFixedSize(width, height)
        tab.remark.say("")
        self.canvas.set_view(view)
        QTest.qWait(_REPAINT_MS)
        self.canvas.fit()
        return self.picture_of(tab)

    def export_dialog(self, choices: Choices) -> QImage:
        dialog = ExportDialog(self.window, self.window.tabs.current.document, self.canvas.looks, choices)
        return self.picture_of(dialog)

    def save_window(self, name: str) -> None:
        self.save(name, self.picture_of(self.window))

    def save(self, name: str, *pictures: QImage) -> None:
        """Save the pictures side by side, as one file."""
        width, height = sum(each.width() for each in pictures), max(each.height() for each in pictures)
        strip, left = QImage(width, height, QImage.Format.Format_RGB32), 0
        strip.fill(QColor("white"))
        with QPainter(strip) as painter:
            for picture in pictures:
                painter.drawImage(left, 0, picture)
                left += picture.width()
        if not _with_palette(strip).save(str(path := self._folder / f"{name}.png"), quality=0):
            raise OSError(f"{path} could not be written")


def _with_palette(image: QImage) -> QImage:
    """Reduce an image to its 256 commonest colours, for a smaller file. Near-equal colours count as one."""
    palette: dict[int, int] = {}
    for colour, _ in Counter(image.constBits().cast("I")).most_common():
        palette.setdefault(colour & _LEADING_BITS, colour)
    return image.convertToFormat(QImage.Format.Format_Indexed8, list(palette.values())[:256])
