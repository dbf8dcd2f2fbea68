"""Make the pictures in docs/images from the real window: .venv/bin/python scripts/make_pictures.py"""

import os
import random
import tempfile
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pgf_engine.drawing.route import Point
from pgf_engine.figure.view_table import View
from pgf_gui.dialogs.export import ExportDialog
from pgf_gui.model.preferences import Choices, Theme
from pgf_gui.window.main_window import Window
from pgf_gui.window.workspace import Workspace

IMAGES = Path(__file__).parent.parent / "docs" / "images"
LEFT = Qt.MouseButton.LeftButton


class Studio:
    def __init__(self, window: Window) -> None:
        self.window = window

    def open(self, example: str) -> None:
        self.window.tabs.current.canvas.settle()
        self.window.tabs.current.document.history.setClean()
        self.window.tabs.close_tab(0)
        self.window.tabs.open_example(example)
        self.window.tabs.current.notice.hide()
        self.window.commands["Select"].trigger()
        QTest.qWait(50)

    def at(self, point: Point) -> QPoint:
        return QPoint(*map(round, self.window.tabs.current.canvas.viewport.to_screen(point)))

    def drag(self, *points: Point, release: bool = True) -> None:
        canvas = self.window.tabs.current.canvas
        QTest.mousePress(canvas, LEFT, pos=self.at(points[0]))
        for point in points[1:]:
            QTest.mouseMove(canvas, self.at(point))
        if release:
            QTest.mouseRelease(canvas, LEFT, pos=self.at(points[-1]))

    def shoot(self, name: str) -> None:
        QTest.qWait(50)
        self.window.grab().save(str(IMAGES / f"{name}.png"))

    def views(self, name: str, *views: View) -> None:
        canvas, shots = self.window.tabs.current.canvas, []
        canvas.setFixedSize(440, 560)
        for view in views:
            canvas.set_view(view)
            canvas.fit()
            QTest.qWait(50)
            shots.append(canvas.grab().toImage())
        strip = QImage(sum(shot.width() for shot in shots), shots[0].height(), QImage.Format.Format_RGB32)
        with QPainter(strip) as painter:
            for index, shot in enumerate(shots):
                painter.drawImage(index * shot.width(), 0, shot)
        strip.save(str(IMAGES / f"{name}.png"))


def make_pictures(workspace: Workspace) -> None:
    studio = Studio(workspace.new_window())
    studio.window.resize(1180, 720)
    studio.open("optimal-8")
    studio.drag((-60, -60))
    studio.shoot("editor")

    tab, choices = studio.window.tabs.current, Choices(export_monochrome=True)
    dialog = ExportDialog(studio.window, tab.document, tab.canvas.looks, choices)
    dialog.grab().save(str(IMAGES / "export.png"))

    studio.open("bipartite")
    studio.window.commands["Pen"].trigger()
    studio.drag((-110, 0), (-75, 14), (-30, 20), (30, 20), (90, 45), (150, 85), (215, 130), release=False)
    studio.shoot("pen")
    QTest.mouseRelease(studio.window.tabs.current.canvas, LEFT)

    workspace.preferences.choose(theme=Theme.DARK)
    studio.open("k5")
    studio.drag((70, 20), (230, -90))
    studio.shoot("problems")

    workspace.preferences.choose(theme=Theme.LIGHT)
    studio.open("case-1c")
    studio.window.tabs.current.proof_bar.step(4)
    studio.shoot("proof")

    studio.open("bipartite")
    random.seed(1)
    studio.window.commands["Draw Random Lists"].trigger()
    studio.views("views", View.TREES, View.PLANARIZATION, View.SKELETON)
    studio.views("consequences", View.FORESTS, View.ORIENTATION, View.COLOURING)


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QApplication([])
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        make_pictures(workspace := Workspace(Path(home)))
        workspace.shut_down()
