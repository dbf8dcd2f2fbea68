"""The icons and example drawings that ship with the editor."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QPoint, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer

from pgf_gui.startup.resources import RESOURCES as RESOURCES

EXAMPLES = {
    "k5": "K5",
    "k6": "K6",
    "optimal-8": "Optimal graph on 8 vertices",
    "bipartite": "Bipartite graph K4,4",
    "case-1a": "Case 1.a of the proof",
    "case-1b": "Case 1.b of the proof",
    "case-1c": "Case 1.c of the proof",
    "case-2": "Case 2 of the proof",
}
FIGURES = {
    "contraction": "Figure: contracting a quadrangle",
    "kite": "Figure: a kite with a shaded face",
    "two-colours": "Figure: a bipartite graph with labelled edges",
}
"""Finished figures for a paper, which open in the Plain view."""


def example_file(name: str) -> Path:
    return RESOURCES / ("figures" if name in FIGURES else "examples") / f"{name}.json"


def icon(name: str) -> QIcon:
    return QIcon(_ThemedIcon((RESOURCES / "icons" / f"{name}.svg").read_text("utf-8")))


class _ThemedIcon(QIconEngine):
    """An SVG icon that is drawn afresh for each size, in the current theme's text colour."""

    def __init__(self, svg: str) -> None:
        super().__init__()
        self._svg = svg

    def clone(self) -> QIconEngine:
        return _ThemedIcon(self._svg)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        group = QPalette.ColorGroup.Disabled if mode == QIcon.Mode.Disabled else QPalette.ColorGroup.Active
        colour = QGuiApplication.palette().color(group, QPalette.ColorRole.WindowText).name()
        QSvgRenderer(QByteArray(self._svg.replace("currentColor", colour).encode())).render(
            painter, QRectF(rect)
        )

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap
