"""What a pixel cache needs of the picture that it holds."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from PySide6.QtGui import QPainter

from pgf_engine.figure.styler import Styler
from pgf_engine.geometry.coarse_grid import CoarseGrid
from pgf_engine.geometry.vectors import Box
from pgf_engine.jit.arrays import Flags, Floats
from pgf_gui.canvas.drawing_ink import DrawingInk
from pgf_gui.canvas.lift import Lift
from pgf_gui.canvas.viewport import Viewport


@dataclass
class CanvasLayer(ABC):
    """One state of a part of the picture that has pixels of its own: the graph, or some annotations.

    The parts are cached apart, so that dragging a vertex repaints no text, and dragging a text no edge.
    """

    styler: Styler
    viewport: Viewport
    ratio: float
    """The number of device pixels per logical pixel."""
    ink: DrawingInk

    @property
    @abstractmethod
    def is_small(self) -> bool:
        """Whether it is small enough to be painted whole in one frame."""

    @property
    @abstractmethod
    def mode(self) -> object:
        """What every cell depends on. If it changes, all must be repainted."""

    @property
    @abstractmethod
    def reach(self) -> float:
        """How many pixels ink may extend beyond the box of what an edit has touched."""

    @property
    @abstractmethod
    def block(self) -> float:
        """The side, in device pixels, of a square to repaint in one go."""

    @abstractmethod
    def paint(
        self, painter: QPainter, cells: CoarseGrid, chosen: Flags, boxes: dict[str, Box]
    ) -> Iterator[None]:
        """Paint all that shows in the chosen cells, and yield between pieces of the work.

        `boxes` is the caller's cache of the boxes of vertices, and may be added to.
        """

    @property
    @abstractmethod
    def lifted(self) -> Lift:
        """What `paint` leaves out."""

    @abstractmethod
    def paint_lifted(self, painter: QPainter) -> None:
        """Paint what `paint` leaves out."""

    @property
    def is_local(self) -> bool:
        """Whether all that is painted for a thing lies near it, so that cells can be painted apart."""
        return True

    def on_device(self, boxes: Floats, margin: float) -> Floats:
        """Map boxes from drawing coordinates to device pixels, grown by a margin in logical pixels."""
        (left, top), (right, bottom) = map(self.viewport.to_screen, (boxes[:2], boxes[2:]))  # type: ignore[arg-type]
        return np.multiply([left - margin, top - margin, right + margin, bottom + margin], self.ratio)

    def _block_for(self, sample: Floats, pieces: float) -> float:
        """Return the block for so many pieces of work in view, given a sample of the things' boxes.

        It holds about one piece, but spans several things' lengths, since a thing is painted again for every
        block that it meets.
        """
        (width, height), (left, top, right, bottom) = self.viewport.size, sample
        extent = np.minimum(np.maximum(right - left, bottom - top) / self.viewport.pixel, width).mean()
        return self.ratio * max(math.sqrt(width * height / pieces), 3 * float(extent))

    def _bounds(self, cells: CoarseGrid, chosen: Flags) -> Box:
        """Return the bounding box of the chosen cells, in drawing coordinates."""
        rows, columns = (
            np.flatnonzero(chosen.any(axis=1)).tolist(),
            np.flatnonzero(chosen.any(axis=0)).tolist(),
        )

        def corner(column: int, row: int) -> tuple[float, float]:
            x, y = cells.origin[0] + column * cells.side, cells.origin[1] + row * cells.side
            return self.viewport.to_drawing((x / self.ratio, y / self.ratio))

        return corner(columns[0], rows[0]) + corner(columns[-1] + 1, rows[-1] + 1)
