"""A pane's pixels, kept between frames. What is out of date is painted again, a little at a time."""

import time
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPixmap, QRegion

from pgf_engine.geometry.vectors import Box, minus
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.dirty_region import FRESH, STALE, URGENT, DirtyRegion
from pgf_gui.canvas.scene import Scene
from pgf_gui.canvas.viewport import Viewport

_CELL = 16  # pixels
_LARGEST_STRETCH = 30_000  # pixels: Qt stretches pixmaps in fixed-point numbers
_MOST_TOUCHED = 300  # vertices: past that, finding their ink takes longer than painting


@dataclass(frozen=True)
class Snapshot:
    """Pixels that stand in, stretched, for those that are not painted yet."""

    pixmap: QPixmap
    viewport: Viewport


class PixmapCache:
    def __init__(self, scene: Scene, stand_ins: Collection[Snapshot] = ()) -> None:
        self.scene = scene
        size = QSize(*(max(1, round(side * scene.ratio)) for side in scene.viewport.size))
        self.pixmap, self._scratch = _blank(size, scene.ratio), _blank(size, scene.ratio)
        self._stale = DirtyRegion(size, round(_CELL * scene.ratio))
        self._boxes: dict[str, Box] = {}
        self._work: Iterator[None] | None = None
        self._way, self._appearance = _way(scene), scene.appearance
        self._fill_in(stand_ins)

    @property
    def is_finished(self) -> bool:
        return self._stale.worst == FRESH

    def shot(self) -> Snapshot:
        return Snapshot(QPixmap(self.pixmap), self.scene.viewport)

    def touch(self, edge_boxes: Floats) -> None:
        """The drawing has changed in these boxes. `show` must follow before `paint`."""
        self._work = None
        self._stale.mark(self.scene.on_device(edge_boxes, self.scene.edge_reach), URGENT)

    def show(self, scene: Scene, touched: Collection[str] = ()) -> None:
        """Go on to another state of the drawing, under the same viewport."""
        old, new = self._appearance, scene.appearance
        self.scene, self._appearance, self._work = scene, new, None
        if (
            not (old and new and old.rules == new.rules and self._way == _way(scene))
            or len(touched) > _MOST_TOUCHED
        ):
            self._renew()
            return
        ids = {*touched, *old.vertices_unlike(new)}
        boxes = {v: scene.vertex_box(v) for v in ids if v in scene.survey.drawing.vertices}
        inked = [*(self._boxes.pop(v) for v in ids if v in self._boxes), *boxes.values()]
        self._boxes |= boxes
        self._stale.mark(scene.on_device(np.array(inked).reshape(-1, 4).T, 0), URGENT)
        recoloured = scene.survey.edge_boxes.sides_of(old.edges_unlike(new))
        self._stale.mark(scene.on_device(recoloured, scene.edge_reach), STALE)
        spots = np.array([point * 2 for point in old.spots ^ new.spots]).reshape(-1, 4).T
        self._stale.mark(scene.on_device(spots, scene.spot_reach), STALE)

    def scroll(self, scene: Scene, stand_ins: Collection[Snapshot]) -> bool:
        """Go on to another viewport, if that takes no more than moving whole pixels."""
        old, new = self.scene.viewport, scene.viewport
        x, y = (scene.ratio * way for way in minus(new.to_screen(old.centre), old.to_screen(old.centre)))
        if (old.zoom, old.size, self.scene.ratio) != (new.zoom, new.size, scene.ratio):
            return False
        if abs(x) >= self.pixmap.width() or abs(y) >= self.pixmap.height():
            return False
        if max(abs(x - round(x)), abs(y - round(y))) > 1e-3:
            return False
        self.scene, self._work, moved = scene, None, self.pixmap
        self.pixmap, self._scratch = self._scratch, self.pixmap
        self.pixmap.fill(Qt.GlobalColor.transparent)
        self._fill_in([*stand_ins, Snapshot(moved, old)])
        self._stale.scroll(round(x), round(y))
        if self._way != _way(scene) or not scene.is_local:
            self._renew()
        return True

    def paint(self, deadline: float, urgent_deadline: float) -> None:
        """Until these times of `time.perf_counter`, or a piece longer."""
        while level := self._stale.worst:
            if time.perf_counter() > (urgent_deadline if level == URGENT else deadline):
                return
            self._work = self._work or self._paint_block()
            if next(self._work, self) is self:
                self._work = None

    def _paint_block(self) -> Iterator[None]:
        """Out of sight, if it may take several frames."""
        chosen = self._stale.choose(self.scene.block)
        region, painter = self._stale.region(chosen), QPainter()
        sheet = self.pixmap if self.scene.is_small else self._scratch

        def begin(target: QPixmap) -> None:
            painter.begin(target)
            painter.setWorldTransform(painter.deviceTransform().inverted()[0])  # cells lie on device pixels
            painter.setClipRegion(region)
            painter.resetTransform()

        begin(sheet)
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
        painter.fillRect(sheet.rect(), Qt.GlobalColor.transparent)
        painter.end()
        pieces, more = self.scene.paint(painter, self._stale.cells, chosen, self._boxes), True
        while more:
            begin(sheet)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            try:
                more = next(pieces, self) is not self
            finally:
                painter.end()
            if more:
                yield
        if sheet is self._scratch:
            begin(self.pixmap)
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
            painter.drawPixmap(QPoint(), sheet)
            painter.end()
        self._stale.clear(chosen)

    def _renew(self) -> None:
        self._stale.mark_all()
        self._boxes, self._way = {}, _way(self.scene)

    def _fill_in(self, shots: Collection[Snapshot]) -> None:
        """Later ones cover earlier ones, so each is drawn only where none of those lies."""
        viewport, free = self.scene.viewport, QRegion(self.pixmap.rect())
        with QPainter(self.pixmap) as painter:
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
            for shot in reversed(list(shots)):
                corner = QPointF(*viewport.to_screen(shot.viewport.to_drawing((0, 0))))
                place = QRectF(
                    corner, shot.pixmap.deviceIndependentSize() * (shot.viewport.pixel / viewport.pixel)
                )
                if free.isEmpty() or max(place.width(), place.height()) > _LARGEST_STRETCH:
                    continue
                painter.setClipRegion(free)
                painter.setRenderHint(
                    QPainter.RenderHint.SmoothPixmapTransform, shot.viewport.zoom != viewport.zoom
                )
                painter.drawPixmap(place, shot.pixmap, QRectF(shot.pixmap.rect()))
                free = free.subtracted(QRegion(place.adjusted(1, 1, -1, -1).toRect()))


def _way(scene: Scene) -> object:
    return scene.is_sketched, scene.grid


def _blank(size: QSize, ratio: float) -> QPixmap:
    pixmap = QPixmap(size)
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap
