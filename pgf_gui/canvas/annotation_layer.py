"""Paint the annotations that lie in some cells of the screen."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtGui import QPainter

from pgf_engine.figure.items import Figure
from pgf_engine.figure.palette import Palette
from pgf_engine.geometry.coarse_grid import CoarseGrid
from pgf_engine.geometry.vectors import Box, grown
from pgf_engine.jit.arrays import Flags
from pgf_gui.canvas.layer import CanvasLayer
from pgf_gui.canvas.lift import NOTHING, Lift
from pgf_gui.render.painting import paint_figure

_MOST_AT_ONCE = 200
_PIECE = 40  # so many take a few milliseconds
_BLEED = 6.0  # pixels, since a letter may overhang its box


@dataclass
class AnnotationLayer(CanvasLayer):
    """The annotations under the graph, or those over it."""

    palette: Palette
    is_under: bool
    moving: frozenset[int]

    @property
    def _keys(self) -> set[int]:
        return self.ink.annotations.layers[self.is_under]

    @property
    def is_small(self) -> bool:
        return len(self._keys) <= _MOST_AT_ONCE

    @property
    def mode(self) -> object:
        """A new style or fit makes a new index, and the Plain view has blacker ink than the others."""
        return self.ink.annotations, self.palette, self.styler.shows_analysis

    @property
    def reach(self) -> float:
        return _BLEED

    @property
    def lifted(self) -> Lift:
        """Lifting changes the order for a while, so a small layer, which is quick anyway, does without."""
        return NOTHING if self.is_small or len(self.moving) > _PIECE else Lift(annotations=self.moving)

    def paint_lifted(self, painter: QPainter) -> None:
        self._paint_keys(painter, sorted(self._keys & self.lifted.annotations))

    @cached_property
    def block(self) -> float:
        index, viewport = self.ink.annotations, self.viewport
        if self.is_small or not len(slots := index.slots_meeting(viewport.visible(), viewport.point)):
            return math.inf
        sample = index.boxes_at(slots[:: 1 + len(slots) // 200], viewport.point)
        return self._block_for(sample, len(slots) * len(self._keys) / len(index.items) / _PIECE)

    def paint(
        self, painter: QPainter, cells: CoarseGrid, chosen: Flags, boxes: dict[str, Box]
    ) -> Iterator[None]:
        index, viewport = self.ink.annotations, self.viewport
        slots = index.slots_meeting(
            grown(self._bounds(cells, chosen), _BLEED * viewport.pixel), viewport.point
        )
        met = cells.meeting(chosen, self.on_device(index.boxes_at(slots, viewport.point), _BLEED))
        keys = sorted(self._keys.intersection(index.places.keys_at(slots[met])) - self.lifted.annotations)
        for start in range(0, len(keys), _PIECE):
            if start:
                yield
            self._paint_keys(painter, keys[start : start + _PIECE])

    def _paint_keys(self, painter: QPainter, keys: list[int]) -> None:
        if keys:
            piece = Figure(over=list(map(self.styler.annotation, keys)))
            paint_figure(painter, piece, self.viewport.to_screen, self.viewport.ink)
