"""The preview of a picture, for the export dialog and the graph chooser."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QWidget

from pgf_engine.figure.page import Page
from pgf_gui.render.painting import paint_figure

_INSET, _CHECK, _LARGEST_SCALE = 12, 8, 1.6


class PagePreview(QWidget):
    """A widget that shows a page scaled to fit, or a message in its place."""

    def __init__(self) -> None:
        super().__init__()
        self.page: Page | None = None
        self._words = ""
        self.setMinimumSize(320, 240)
        self.setAccessibleName("Preview")

    def show_page(self, page: Page | None, words: str = "") -> None:
        """Show the page, or `words` if the page is None."""
        self.page, self._words = page, words
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().mid())
            room = QRectF(self.rect()).adjusted(_INSET, _INSET, -_INSET, -_INSET)
            if not (page := self.page):
                painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self._words)
                return
            scale = min(room.width() / page.width, room.height() / page.height, _LARGEST_SCALE)
            sheet = QRectF(0, 0, page.width * scale, page.height * scale)
            sheet.moveCenter(room.center())
            painter.fillRect(sheet, QBrush(QColor(page.paper)) if page.paper else _checks())
            painter.translate(sheet.topLeft())
            painter.scale(scale, scale)
            paint_figure(painter, page.figure)


def _checks() -> QBrush:
    """Return the chequered brush that stands for a transparent background."""
    tile = QPixmap(2 * _CHECK, 2 * _CHECK)
    tile.fill(QColor("#ffffff"))
    with QPainter(tile) as painter:
        for corner in (0, _CHECK):
            painter.fillRect(corner, corner, _CHECK, _CHECK, QColor("#e8e8e8"))
    return QBrush(tile)
