"""A pane's pixels, kept between frames. What is out of date is painted again, a little at a time."""

import time
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPixmap, QRegion

from pgf_engine.figure.appearance import Appearance
from pgf_engine.geometry.vectors import Box, minus
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.dirty_region import FRESH, STALE, URGENT, DirtyRegion
from pgf_gui.canvas.layer import CanvasLayer
from pgf_gui.canvas.lift import Lift
from pgf_gui.canvas.scene import Scene
from pgf_gui.canvas.viewport import Viewport

_CELL = 16  # pixels
_LARGEST_STRETCH = 30_000  # pixels: Qt stretches pixmaps in fixed-point numbers
_MOST_TOUCHED = 300  # vertices: past that, finding their boxes takes longer than repainting all


@dataclass(frozen=True)
class Snapshot:
    """A copy of a cache's pixels with their viewport. It stands in, stretched, for unpainted pixels."""

    pixmap: QPixmap
    viewport: Viewport


class PixmapCache:
    """The painted pixels of a layer, with the dirty region that is still to be repainted."""

    def __init__(self, scene: CanvasLayer, stand_ins: Collection[Snapshot] = ()) -> None:
        self.scene = scene
        size = QSize(*(max(1, round(side * scene.ratio)) for side in scene.viewport.size))
        self.pixmap, self._scratch = _blank(size, scene.ratio), _blank(size, scene.ratio)
        self._dirty = DirtyRegion(size, round(_CELL * scene.ratio))
        self._boxes: dict[str, Box] = {}
        self._work: Iterator[None] | None = None
        self._mode, self._appearance = scene.mode, _appearance(scene)
        self._lifted = scene.lifted
        self._touched: set[str] = set()
        """The vertices that edits have affected since the last scene."""
        self._fill_in(stand_ins)

    @property
    def is_finished(self) -> bool:
        return self._dirty.worst == FRESH

    def snapshot(self) -> Snapshot:
        return Snapshot(QPixmap(self.pixmap), self.scene.viewport)

    def touch(self, things: Lift, boxes: Floats) -> None:
        """Mark the boxes in which the drawing has changed as urgent. `show` must follow before `paint`."""
        self._work = None
        if not things or things - self._lifted:
            self._touched |= things.ids
            self._mark(boxes, self.scene.reach, URGENT)

    def show(self, scene: CanvasLayer) -> None:
        """Switch to a new scene with the same viewport, and mark as dirty what looks different in it."""
        old, new, touched = self._appearance, _appearance(scene), self._touched
        self.scene, self._appearance, self._work, self._touched = scene, new, None, set()
        put_down, self._lifted = self._lifted - scene.lifted, scene.lifted
        if self._mode != scene.mode:
            self._invalidate_all()
        elif isinstance(scene, Scene):
            self._mark(scene.survey.edge_boxes.sides_of(put_down.keys), scene.reach, URGENT)
            self._mark_restyled(scene, old, new, touched | put_down.ids)
        elif put_down:
            boxes = scene.ink.annotations.boxes_of(put_down.annotations, scene.viewport.point)
            self._mark(boxes, scene.reach, URGENT)

    def _mark(self, boxes: Floats, margin: float, level: int) -> None:
        if boxes.size:
            self._dirty.mark(self.scene.on_device(boxes, margin), level)

    def _mark_restyled(
        self, scene: Scene, old: Appearance | None, new: Appearance | None, touched: Collection[str]
    ) -> None:
        """Unlike an annotation, a vertex or an edge may look different though no edit has touched it."""
        if not (old and new and old.rules == new.rules) or len(touched) > _MOST_TOUCHED:
            self._invalidate_all()
            return
        ids = {*touched, *old.vertices_unlike(new) - scene.lifted.ids}
        boxes = {v: scene.vertex_box(v) for v in ids if v in scene.survey.drawing.vertices}
        inked = [*(self._boxes.pop(v) for v in ids if v in self._boxes), *boxes.values()]
        self._boxes |= boxes
        self._mark(np.array(inked).reshape(-1, 4).T, 0, URGENT)
        recoloured = scene.survey.edge_boxes.sides_of(set(old.edges_unlike(new)) - scene.lifted.keys)
        self._mark(recoloured, scene.reach, STALE)
        spots = np.array([point * 2 for point in old.spots ^ new.spots]).reshape(-1, 4).T
        self._mark(spots, scene.spot_reach, STALE)

    def scroll(self, scene: CanvasLayer, stand_ins: Collection[Snapshot]) -> bool:
        """Switch to another viewport, if it is a shift by whole device pixels. Return whether it was."""
        old, new = self.scene.viewport, scene.viewport
        x, y = (scene.ratio * shift for shift in minus(new.to_screen(old.centre), old.to_screen(old.centre)))
        if (old.zoom, old.ink, old.size, self.scene.ratio) != (new.zoom, new.ink, new.size, scene.ratio):
            return False
        if abs(x) >= self.pixmap.width() or abs(y) >= self.pixmap.height():
            return False
        if max(abs(x - round(x)), abs(y - round(y))) > 1e-3:
            return False
        self.scene, self._work, moved = scene, None, self.pixmap
        self.pixmap, self._scratch = self._scratch, self.pixmap
        self.pixmap.fill(Qt.GlobalColor.transparent)
        self._fill_in([*stand_ins, Snapshot(moved, old)])
        self._dirty.scroll(round(x), round(y))
        if self._mode != scene.mode or not scene.is_local:
            self._invalidate_all()
        return True

    def paint(self, deadline: float, urgent_deadline: float) -> None:
        """Repaint dirty cells until none is left or the deadline for their level has passed.

        The deadlines are times of `time.perf_counter`. The last piece of painting may overrun them.
        """
        while level := self._dirty.worst:
            if time.perf_counter() > (urgent_deadline if level == URGENT else deadline):
                return
            self._work = self._work or self._paint_block()
            if next(self._work, self) is self:
                self._work = None

    def _paint_block(self) -> Iterator[None]:
        """Repaint one block of dirty cells, and yield between pieces of the work.

        A large scene goes to the scratch pixmap first, so that no frame shows a half-painted block.
        """
        chosen = self._dirty.choose(self.scene.block)
        region, painter = self._dirty.region(chosen), QPainter()
        surface = self.pixmap if self.scene.is_small else self._scratch

        def begin(target: QPixmap) -> None:
            painter.begin(target)
            painter.setWorldTransform(painter.deviceTransform().inverted()[0])  # cells lie on device pixels
            painter.setClipRegion(region)
            painter.resetTransform()

        begin(surface)
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
        painter.fillRect(surface.rect(), Qt.GlobalColor.transparent)
        painter.end()
        pieces, more = self.scene.paint(painter, self._dirty.cells, chosen, self._boxes), True
        while more:
            begin(surface)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            try:
                more = next(pieces, self) is not self
            finally:
                painter.end()
            if more:
                yield
        if surface is self._scratch:
            begin(self.pixmap)
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
            painter.drawPixmap(QPoint(), surface)
            painter.end()
        self._dirty.clear(chosen)

    def _invalidate_all(self) -> None:
        self._dirty.mark_all()
        self._boxes, self._mode = {}, self.scene.mode

    def _fill_in(self, snapshots: Collection[Snapshot]) -> None:
        """Paint snapshots into the pixmap, moved and stretched to its viewport.

        Later ones cover earlier ones, so each is drawn only where no later one lies.
        """
        viewport, free = self.scene.viewport, QRegion(self.pixmap.rect())
        with QPainter(self.pixmap) as painter:
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
            for snapshot in reversed(list(snapshots)):
                corner = QPointF(*viewport.to_screen(snapshot.viewport.to_drawing((0, 0))))
                place = QRectF(
                    corner,
                    snapshot.pixmap.deviceIndependentSize() * (snapshot.viewport.pixel / viewport.pixel),
                )
                if free.isEmpty() or max(place.width(), place.height()) > _LARGEST_STRETCH:
                    continue
                painter.setClipRegion(free)
                painter.setRenderHint(
                    QPainter.RenderHint.SmoothPixmapTransform, snapshot.viewport.zoom != viewport.zoom
                )
                painter.drawPixmap(place, snapshot.pixmap, QRectF(snapshot.pixmap.rect()))
                free = free.subtracted(QRegion(place.adjusted(1, 1, -1, -1).toRect()))


def _appearance(layer: CanvasLayer) -> Appearance | None:
    return layer.appearance if isinstance(layer, Scene) else None


def _blank(size: QSize, ratio: float) -> QPixmap:
    pixmap = QPixmap(size)
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap
