"""Track which parts of a cached pixmap must be repainted."""

import numpy as np
from PySide6.QtCore import QPoint, QRect, QSize
from PySide6.QtGui import QRegion

from pgf_engine.geometry.coarse_grid import CoarseGrid
from pgf_engine.jit.arrays import Flags, Floats

FRESH, STALE, URGENT = 0, 1, 2
"""A cell's level. An urgent cell is blank or shows something in the wrong place; a stale one can wait."""


class DirtyRegion:
    """A grid of square cells of device pixels over a pixmap, each fresh, stale or urgent."""

    def __init__(self, size: QSize, side: int) -> None:
        self._size, self._side = size, side
        self.cells = CoarseGrid((0, 0), side, (size.height() // side + 2, size.width() // side + 2))
        self._levels = np.full(self.cells.shape, STALE, np.int8)

    @property
    def worst(self) -> int:
        return int(self._levels.max())

    def mark_all(self) -> None:
        np.maximum(self._levels, STALE, out=self._levels)

    def mark(self, boxes: Floats, level: int) -> None:
        """Raise the cells that these boxes meet to at least this level."""
        if boxes.size:
            self._levels[self.cells.covered_by(boxes) & (self._levels < level)] = level

    def clear(self, chosen: Flags) -> None:
        self._levels[chosen] = FRESH

    def scroll(self, dx: int, dy: int) -> None:
        """Follow a scroll of the pixmap, and mark the strips that it exposes as urgent.

        The grid moves with the pixels. Otherwise a dirty cell would spill into its neighbours each time.
        """
        side, width, height = self._side, self._size.width(), self._size.height()
        x, y = int(self.cells.origin[0]) + dx, int(self.cells.origin[1]) + dy
        columns, rows = -(-x // side), -(-y // side)
        self.cells = CoarseGrid((x - columns * side, y - rows * side), side, self.cells.shape)
        self._levels = np.roll(self._levels, (rows, columns), (0, 1))
        strips = [(0, 0, dx - 1, height)] * (dx > 0) + [(width + dx, 0, width, height)] * (dx < 0)
        strips += [(0, 0, width, dy - 1)] * (dy > 0) + [(0, height + dy, width, height)] * (dy < 0)
        self.mark(np.array(strips, float).T, URGENT)

    def choose(self, block: float) -> Flags:
        """Choose the cells to repaint next: neighbouring ones of the worst level.

        At most as many are chosen as fill a square of side `block`, in device pixels. If that square covers
        the grid, all dirty cells are chosen.
        """
        side = max(1, round(min(block / self._side, sum(self.cells.shape))))
        whole = side >= max(self.cells.shape)
        rows, columns = np.nonzero(self._levels >= (STALE if whole else self.worst))
        first = np.lexsort((columns, rows // side))[: side * side]
        chosen = np.zeros(self.cells.shape, bool)
        chosen[rows[first], columns[first]] = True
        return chosen

    def region(self, chosen: Flags) -> QRegion:
        """Convert the chosen cells to a region that Qt can clip to."""
        side, (x, y), region = self._side, map(int, self.cells.origin), QRegion()
        if chosen.all():
            return QRegion(QRect(QPoint(), self._size))
        rows, ends = np.nonzero(np.diff(chosen, prepend=False, append=False))
        for row, start, stop in zip(rows[::2].tolist(), ends[::2].tolist(), ends[1::2].tolist()):
            region = region.united(QRect(x + start * side, y + row * side, (stop - start) * side, side))
        return region
