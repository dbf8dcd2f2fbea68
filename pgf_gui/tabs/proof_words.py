"""The text and the legend of the step-through. Their heights follow their widths alone.

A height that followed the content would make the drawing jump from step to step.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QResizeEvent, QTextCharFormat
from PySide6.QtWidgets import QFrame, QTextEdit, QWidget

from pgf_engine.figure.items import Figure, Stroke
from pgf_engine.figure.palette import LIGHT, Palette
from pgf_engine.figure.styler import LegendEntry
from pgf_gui.render.painting import paint_figure
from pgf_gui.widgets.factories import named

_TYPICAL = "one chord in each quadrangle "
_TEXT_LETTERS, _PARAGRAPHS, _MOST_LINES = 660, 3, 10
_LEGEND_LETTERS = 155
_SAMPLE, _GAP, _PARAGRAPH_GAP = 22, 12, 3


def _rows(widget: QWidget, letters: int) -> float:
    """How many of a widget's rows so many letters fill."""
    return letters * widget.fontMetrics().horizontalAdvance(_TYPICAL) / len(_TYPICAL) / max(1, widget.width())


class ProofText(QTextEdit):
    """The paragraphs of a frame, each with its topic in bold. They scroll if long labels overfill it."""

    def __init__(self) -> None:
        super().__init__(readOnly=True)
        named(self, "Explanation of the step").setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys for stepping with the canvas
        self.viewport().setAutoFillBackground(False)
        self.document().setDocumentMargin(0)

    def say(self, paragraphs: Sequence[str]) -> None:
        if self.toPlainText() == "\n".join(paragraphs):
            return
        self.clear()
        cursor, plain, bold = self.textCursor(), QTextCharFormat(), QTextCharFormat()
        bold.setFontWeight(QFont.Weight.Bold)
        spaced = cursor.blockFormat()
        spaced.setTopMargin(_PARAGRAPH_GAP)
        for index, paragraph in enumerate(paragraphs):
            if index:
                cursor.insertBlock(spaced)
            topic, colon, rest = paragraph.partition(":")
            cursor.insertText(topic + colon, bold)
            cursor.insertText(rest, plain)
        self.moveCursor(cursor.MoveOperation.Start)

    def resizeEvent(self, event: QResizeEvent) -> None:
        lines = min(_MOST_LINES, round(_rows(self, _TEXT_LETTERS)) + _PARAGRAPHS - 1)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + _PARAGRAPHS * _PARAGRAPH_GAP)
        super().resizeEvent(event)


class ProofLegend(QWidget):
    """The legend as a strip, since it serves both pictures and a card would crowd either."""

    def __init__(self) -> None:
        super().__init__()
        self.entries: Sequence[LegendEntry] = ()
        self._colours = LIGHT

    def show_entries(self, entries: Sequence[LegendEntry], colours: Palette) -> None:
        self.entries, self._colours = entries, colours
        self.update()

    def places(self) -> list[QRectF]:
        """The rectangle of each entry, in rows that wrap."""
        places, x, y, height = [], _GAP, 3, self.fontMetrics().lineSpacing() + 3
        for entry in self.entries:
            width = _SAMPLE + self.fontMetrics().horizontalAdvance(entry.text)
            if x + width > self.width():
                x, y = _GAP, y + height
            places.append(QRectF(x, y, width, height))
            x += width + _GAP
        return places

    def resizeEvent(self, event: QResizeEvent) -> None:
        filled = _rows(self, _LEGEND_LETTERS)
        rows = 1 if filled <= 1 else math.ceil(1.2 * filled)  # wrapping wastes the end of each row
        self.setFixedHeight(rows * (self.fontMetrics().lineSpacing() + 3) + 6)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._colours.paper))
            painter.setPen(QColor(self._colours.ink))
            for entry, place in zip(self.entries, self.places()):
                x, y, figure = place.left(), place.center().y(), Figure()
                if isinstance(sample := entry.sample, Stroke):
                    line = (x + 3, y), (x + _SAMPLE - 9, y)
                    figure.strokes.append(replace(sample, pieces=[line], width=min(sample.width, 9)))
                elif sample:
                    figure.marks.append(replace(sample, point=(x + 8, y)))
                paint_figure(painter, figure)
                painter.drawText(place.adjusted(_SAMPLE, 0, 9, 0), Qt.AlignmentFlag.AlignVCenter, entry.text)
