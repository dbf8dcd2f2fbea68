"""The PNG format, for the engine's table of formats. Qt is imported only when a file is written."""

import math
import sys
from dataclasses import replace
from typing import TYPE_CHECKING

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.errors import WriteError
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import Page, page_of
from pgf_engine.formats.table import READ_PNG
from pgf_gui.startup.preflight import library_trouble

if TYPE_CHECKING:
    from PySide6.QtGui import QImage

_LONGEST_SIDE, _MOST_PIXELS = 32_000, 100_000_000
_POINTS_PER_INCH, _POINTS_PER_METRE = 72, 72 / 0.0254


def pixels_per_point(page: Page, dpi: float) -> float:
    """Return the scale that gives this resolution, reduced if the image would be too large."""
    most = min(
        _LONGEST_SIDE / max(page.width, page.height), math.sqrt(_MOST_PIXELS / (page.width * page.height))
    )
    return min(page.scale * dpi / _POINTS_PER_INCH, most)


def image_of(page: Page, scale: float) -> "QImage":
    from PySide6.QtGui import QColor, QImage, QPainter

    from pgf_gui.render.painting import paint_figure

    kind = QImage.Format.Format_RGB32 if page.paper else QImage.Format.Format_ARGB32_Premultiplied
    image = QImage(math.ceil(page.width * scale), math.ceil(page.height * scale), kind)
    image.fill(QColor(page.paper or "transparent"))
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        paint_figure(painter, page.figure)
    image.setDotsPerMeterX(round(scale / page.scale * _POINTS_PER_METRE))
    image.setDotsPerMeterY(round(scale / page.scale * _POINTS_PER_METRE))
    return image


def write_png(analysis: DrawingAnalysis, looks: Looks) -> bytes:
    start_qt_for("PNG")

    from PySide6.QtCore import QBuffer
    from PySide6.QtGui import QImageWriter

    from pgf_engine.formats.pictures.carried import carried_text
    from pgf_engine.formats.pictures.png import with_drawing

    page, buffer = page_of(analysis, looks), QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image_of(page, pixels_per_point(page, looks.dpi))):
        raise WriteError(f"The PNG picture could not be made: {writer.errorString()}")
    picture, text = bytes(buffer.data().data()), carried_text(analysis.drawing, looks)
    return with_drawing(picture, text) if text else picture


def _caveats(analysis: DrawingAnalysis, looks: Looks) -> list[str]:
    page = page_of(analysis, looks)
    dpi = pixels_per_point(page, looks.dpi) / page.scale * _POINTS_PER_INCH
    note = f"The picture would be too large at {looks.dpi:g} dots an inch, so it has {dpi:.3g}"
    return [note] if dpi < 0.999 * looks.dpi else []


def start_qt_for(kind: str) -> None:
    """Start Qt, if it is not running, to write this kind of file. Raise WriteError if it cannot load."""
    if trouble := library_trouble():
        raise WriteError(f"{kind} is drawn by Qt; SVG needs nothing more. {trouble}")

    from PySide6.QtWidgets import QApplication

    if not QApplication.instance():
        # On Windows the off-screen platform finds no fonts, and the normal one needs no display.
        QApplication(["pgf"] if sys.platform == "win32" else ["pgf", "-platform", "offscreen"])


PNG = replace(READ_PNG, write=write_png, caveats=_caveats)
