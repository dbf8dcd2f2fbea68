"""The PNG row of the engine's format table. Qt draws it, and is imported only when one is written."""

import math
import sys

from pgf_engine.analysis import Analysis
from pgf_engine.errors import WriteError
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import page_of
from pgf_engine.formats.row import Format
from pgf_gui.preflight import library_trouble

_PIXELS_PER_POINT = 2.5
_LONGEST_SIDE = 8000
_POINTS_PER_METRE = 72 / 0.0254


def write_png(analysis: Analysis, looks: Looks) -> bytes:
    start_qt_for("PNG")

    from PySide6.QtCore import QBuffer
    from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter

    from pgf_gui.painting import paint_figure

    page = page_of(analysis, looks)
    scale = min(_PIXELS_PER_POINT, _LONGEST_SIDE / max(page.width, page.height))
    image = QImage(math.ceil(page.width * scale), math.ceil(page.height * scale), QImage.Format.Format_RGB32)
    image.fill(QColor(page.paper or "transparent"))
    with QPainter(image) as painter:
        paint_figure(painter, page.figure, lambda point: (scale * point[0], scale * point[1]), scale)
    image.setDotsPerMeterX(round(scale * _POINTS_PER_METRE))
    image.setDotsPerMeterY(round(scale * _POINTS_PER_METRE))
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise WriteError(f"The PNG picture could not be made: {writer.errorString()}")
    return bytes(buffer.data().data())


def start_qt_for(kind: str) -> None:
    if trouble := library_trouble():
        raise WriteError(f"{kind} is drawn by Qt; SVG needs nothing more. {trouble}")

    from PySide6.QtWidgets import QApplication

    if not QApplication.instance():
        # On Windows the off-screen platform finds no fonts, and the normal one needs no display.
        QApplication(["pgf"] if sys.platform == "win32" else ["pgf", "-platform", "offscreen"])


PNG = Format("png", "PNG picture", (".png",), None, write_png, picture=True)
