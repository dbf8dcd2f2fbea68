"""The strip under the canvas, with the legend and the first problem. There they hide nothing."""

from dataclasses import dataclass
from functools import lru_cache
from html import escape

from PySide6.QtCore import QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QLabel, QWidget

from pgf_engine.drawing.problem import InvalidError
from pgf_engine.figure.ink import ink_box
from pgf_engine.figure.items import Figure
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import legend_figure, shifted
from pgf_engine.figure.palette import Palette
from pgf_engine.figure.styler import LegendEntry
from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.keys import native_keys
from pgf_gui.render.painting import paint_figure

# In pixels.
_ROW, _INSET, _PADDING, _GAP = 21, 12, 5, 22
_LEAST_FOR_PROBLEM = 260
_FEWEST_ROWS, _MOST_ROWS = 2, 8
_PAUSE_MS = 200


@dataclass(frozen=True)
class _Content:
    """All that the strip shows. Most steps of a drag leave it as it is, and so repaint nothing."""

    view: View
    palette: Palette
    legends: tuple[tuple[LegendEntry, ...], ...]
    problem: str
    refusal: str


@lru_cache(maxsize=256)
def _entry(entry: LegendEntry, palette: Palette) -> tuple[Figure, float]:
    figure = legend_figure([entry], Looks(palette=palette))
    return figure, ink_box(figure)[2]


class _Warning(QLabel):
    """Red text that is cut short if it has only one line."""

    colour = "red"

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.text()
        if self.height() <= _ROW:
            text = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.setPen(QColor(self.colour))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap, text)


class Footer(QWidget):
    """The legend of each pane, flowing in rows, and then a problem or why the view has nothing to show.

    Its height never changes during a gesture, and within one view it only grows.
    """

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas = canvas
        self.problem = _Warning(self, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.entries: list[tuple[QRectF, Figure]] = []
        """The legend's entries, each with its place."""
        self._content: _Content | None = None
        self._rows = _FEWEST_ROWS
        self._retry = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._retry.timeout.connect(self._lay_out)
        self._rest = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._rest.timeout.connect(self._show_present)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Legend")
        self.setFixedHeight(self._rows * _ROW + 2 * _PADDING)
        canvas.restyled.connect(self.follow)

    def follow(self) -> None:
        """Show a change. A drag in a large drawing is followed a few times a second, not at each step."""
        if self._canvas.document.is_previewing and self._canvas.document.is_large:
            if self._rest.isActive():
                return
            self._rest.start()
        else:
            self._rest.stop()
        self._show_present()

    def _show_present(self) -> None:
        old, new = self._content, self._present()
        if new == old:
            return
        self._content = new
        if not (old and new and old.view is new.view):
            self._rows = _FEWEST_ROWS
            self.setHidden(new is None)
        text = native_keys(new.problem or new.refusal) if new else ""
        self.problem.setText(text[:400])
        self.problem.setToolTip(f"<p>{escape(text[:400])}</p>")
        self.problem.setVisible(bool(text))
        self._lay_out()

    def _present(self) -> _Content | None:
        canvas, view = self._canvas, self._canvas.view
        if view in (View.PLAIN, View.PROOF):  # the proof's bar has a legend for both of its pictures
            return None
        drawing, panes = canvas.document.drawing, range(len(view.panes))
        problems = canvas.styler().problems
        return _Content(
            view,
            canvas.colours,
            tuple(tuple(canvas.styler(pane).legend()) for pane in panes) if drawing.vertices else (),
            str(InvalidError(problems)) if problems else "",
            str(canvas.styler().refusal or ""),
        )

    def _lay_out(self) -> None:
        if not (content := self._content):
            return
        used = self._flow(content)
        rows = min(_MOST_ROWS, max(self._rows, used + self._rows_for_problem(content, used)))
        if rows != self._rows and (self._canvas.has_gesture or self._canvas.document.is_previewing):
            self._retry.start()
        else:
            self._rows = rows
        self.setFixedHeight(self._rows * _ROW + 2 * _PADDING)
        row = min(used, self._rows - 1)
        left, lines = self._end_of(row), 1 if content.problem else self._rows - row
        self.problem.colour = content.palette.warning
        self.problem.setGeometry(left, _PADDING + row * _ROW, self.width() - _INSET - left, lines * _ROW)
        self.setAccessibleDescription(". ".join(e.text for legend in content.legends for e in legend))
        self.update()

    def _flow(self, content: _Content) -> int:
        """Place the entries under their panes, and return how many rows they take."""
        self.entries, rows = [], 0
        room = self.width() // max(1, len(content.legends))
        for pane, legend in enumerate(content.legends):
            x, row = 0.0, 0
            for figure, width in (_entry(entry, content.palette) for entry in legend):
                if x and x + width > room - 2 * _INSET:
                    x, row = 0.0, row + 1
                self.entries.append(
                    (QRectF(pane * room + _INSET + x, _PADDING + row * _ROW, width, _ROW), figure)
                )
                x, rows = x + width + _GAP, max(rows, row + 1)
        return rows

    def _end_of(self, row: int) -> int:
        ends = (box.right() + _GAP for box, _ in self.entries if box.top() == _PADDING + row * _ROW)
        return round(max(ends, default=_INSET))

    def _rows_for_problem(self, content: _Content, used: int) -> int:
        """A problem may be cut short, since the inspector lists it. A refusal is told nowhere else."""
        if content.problem:
            return int(self.width() - self._end_of(used - 1) < _LEAST_FOR_PROBLEM)
        if not content.refusal:
            return 0
        room = QRect(0, 0, self.width() - 2 * _INSET, 0)
        box = self.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, self.problem.text())
        return -(-box.height() // _ROW)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._rows = _FEWEST_ROWS
            self._lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self._canvas.colours
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(palette.paper))
            if self.entries:
                painter.fillRect(0, 0, self.width(), 1, QColor(palette.tint(palette.planar, 0.2)))
            for box, figure in self.entries:
                paint_figure(painter, shifted(figure, (box.left(), box.top())))
