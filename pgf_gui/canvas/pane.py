"""Decide when the cached pixels of a pane are kept, scrolled, stretched or repainted."""

import math
import time
from dataclasses import replace

from PySide6.QtGui import QPixmap

from pgf_engine.geometry.vectors import union_of
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.layer import CanvasLayer
from pgf_gui.canvas.lift import Lift
from pgf_gui.canvas.pixmap_cache import PixmapCache, Snapshot

# Time budgets in seconds. No new piece of painting starts once they have run out.
_FOR_STALE, _FOR_URGENT = 0.003, 0.010
_ZOOM_RESTS_AFTER = 0.08  # seconds without a zoom step before repainting starts


class Pane:
    """The pixel cache behind one layer of one copy of the drawing on the canvas."""

    def __init__(self) -> None:
        self._shown: PixmapCache | None = None
        self._before_zoom: Snapshot | None = None
        """The pixels from before a zoom. Every step stretches these, so that blur does not build up."""
        self._overview: Snapshot | None = None
        """The latest pixels that showed the whole drawing. They fill what a pan or zoom exposes."""
        self._rests_at = 0.0

    def touch(self, things: Lift, boxes: Floats) -> None:
        """Note that an edit affected these things, and these boxes."""
        self._before_zoom = None
        if self._shown:
            self._shown.touch(things, boxes)

    def pixmap(self, scene: CanvasLayer) -> QPixmap:
        """Return the pixels for a frame, repainted as far as the time budget allows."""
        start, cache = time.perf_counter(), self._shown or PixmapCache(scene)
        if (cache.scene.viewport, cache.scene.ratio) != (scene.viewport, scene.ratio):
            cache = self._moved(cache, replace(cache.scene, viewport=scene.viewport, ratio=scene.ratio))
        self._shown = cache
        if cache.scene is not scene:
            cache.show(scene)
        if scene.is_small:
            cache.paint(math.inf, math.inf)
        elif start >= self._rests_at:
            cache.paint(start + _FOR_STALE, start + _FOR_URGENT)
        return cache.pixmap

    @property
    def is_finished(self) -> bool:
        return bool(self._shown and self._shown.is_finished)

    @property
    def rest(self) -> float:
        """The seconds to wait before repainting, in case a zoom is still going on."""
        return max(0.0, self._rests_at - time.perf_counter())

    def _moved(self, shown: PixmapCache, scene: CanvasLayer) -> PixmapCache:
        """Follow a change of viewport by scrolling the cache, or else start one from snapshots."""
        before, bounds = shown.scene.viewport, scene.ink.bounds(scene.viewport.point)
        if shown.is_finished:
            self._before_zoom = None
            if bounds and union_of([bounds, before.visible()]) == before.visible():
                self._overview = shown.snapshot()
        overview = [self._overview] if self._overview else []
        if not shown.scroll(scene, overview):
            self._before_zoom = self._before_zoom or shown.snapshot()
            shown = PixmapCache(scene, [] if scene.is_small else [*overview, self._before_zoom])
            if overview or scene.viewport.zoom > before.zoom:  # else there are blanks to fill
                self._rests_at = time.perf_counter() + _ZOOM_RESTS_AFTER
        return shown
