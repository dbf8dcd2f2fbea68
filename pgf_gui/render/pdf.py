"""The PDF format, for the engine's table of formats. It has one page, or one for each step of the proof."""

import math

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import pages_of
from pgf_engine.formats.common.format import Format
from pgf_gui.render.png import start_qt_for

_LONGEST_SIDE = 14_000  # points; viewers refuse pages past 200 inches
_DOTS_PER_POINT = 10


def write_pdf(analysis: DrawingAnalysis, looks: Looks) -> bytes:
    start_qt_for("PDF")

    from PySide6.QtCore import QBuffer, QMarginsF, QSizeF
    from PySide6.QtGui import QPageSize, QPainter, QPdfWriter

    from pgf_gui.render.painting import paint_figure

    pages = pages_of(analysis, looks)
    shrink = min(pages[0].scale, _LONGEST_SIDE / max(pages[0].width, pages[0].height))
    size = QSizeF(math.ceil(pages[0].width * shrink), math.ceil(pages[0].height * shrink))
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setCreator("PGF Editor")
    writer.setResolution(72 * _DOTS_PER_POINT)
    writer.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        painter.scale(shrink * _DOTS_PER_POINT, shrink * _DOTS_PER_POINT)
        for index, page in enumerate(pages):
            if index:
                writer.newPage()
            paint_figure(painter, page.figure)
    return bytes(buffer.data().data())


PDF = Format("pdf", "PDF document", (".pdf",), None, write_pdf, picture=True)
