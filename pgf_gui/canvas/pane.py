"""Decide when the cached pixels of a pane are kept, scrolled, stretched or repainted."""

import math
import time
from collections.abc import Collection
from dataclasses import replace

from PySide6.QtGui import QPixmap

from pgf_engine.figure.views.problems import ProblemsStyler
from pgf_engine.geometry.vectors import union_of
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.layer import CanvasLayer
from pgf_gui.canvas.pixmap_cache import PixmapCache, Snapshot
from pgf_gui.canvas.scene import Scene

# Time budgets in seconds. No new piece of painting starts once they have run out.
_FOR_STALE, _FOR_URGENT, _WHILE_IDLE = 0.003, 0.010, 0.005
_ZOOM_RESTS_AFTER = 0.08  # seconds without a zoom step before repainting starts


class Pane:
    """The pixel caches behind one layer of one copy of the drawing on the canvas.

    An edit that makes or mends a problem recolours every edge, since a drawing with a problem has no
    partition. So there are up to two caches, keyed by `Styler.is_undecided`: one with the partition's
    colours and a spare one without. A drag in and out of trouble then only switches between them.
    """

    def __init__(self) -> None:
        self._caches: dict[bool, PixmapCache] = {}
        self._touched: dict[bool, set[str]] = {}
        self._shown: PixmapCache | None = None
        self._before_zoom: Snapshot | None = None
        """The pixels from before a zoom. Every step stretches these, so that blur does not build up."""
        self._overview: Snapshot | None = None
        """The latest pixels that showed the whole drawing. They fill what a pan or zoom exposes."""
        self._rests_at = 0.0

    def touch(self, ids: Collection[str], boxes: Floats) -> None:
        """Note in every cache that an edit affected these vertices and boxes."""
        self._before_zoom = None
        for undecided, cache in self._caches.items():
            cache.touch(boxes)
            self._touched[undecided].update(ids)

    def pixmap(self, scene: CanvasLayer) -> QPixmap:
        """Return the pixels for a frame, repainted as far as the time budget allows."""
        start, undecided, shown = time.perf_counter(), scene.is_undecided, self._shown
        if shown and (shown.scene.viewport, shown.scene.ratio) != (scene.viewport, scene.ratio):
            self._move(shown, replace(shown.scene, viewport=scene.viewport, ratio=scene.ratio))
        if undecided not in self._caches:
            self._caches[undecided] = PixmapCache(scene, [self._shown.snapshot()] if self._shown else [])
            self._touched[undecided] = set()
        self._shown = cache = self._updated(undecided, scene)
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

    def prepare(self, scene: Scene) -> bool:
        """Use an idle moment to paint some of the spare cache. Return whether there is more to do."""
        if not (self._shown and self._shown.scene is scene) or scene.is_small:
            return False
        if scene.is_undecided or not scene.styler.appearance:
            return False
        if True not in self._caches:
            self._caches[True] = PixmapCache(
                replace(scene, styler=ProblemsStyler.standing_by_for(scene.styler)), [self._shown.snapshot()]
            )
            self._touched[True] = set()
        spare, deadline = self._caches[True], time.perf_counter() + _WHILE_IDLE
        if spare.scene.styler.origin is not scene.styler:
            self._updated(True, replace(scene, styler=ProblemsStyler.standing_by_for(scene.styler)))
        spare.paint(deadline, deadline)
        return not spare.is_finished

    def _updated(self, undecided: bool, scene: CanvasLayer) -> PixmapCache:
        cache = self._caches[undecided]
        if cache.scene is not scene:
            cache.show(scene, self._touched[undecided])
            self._touched[undecided] = set()
        return cache

    def _move(self, shown: PixmapCache, scene: CanvasLayer) -> None:
        """Follow a change of viewport by scrolling the shown cache, or else start one from snapshots.

        The other cache is dropped.
        """
        before, bounds = shown.scene.viewport, scene.ink.bounds(scene.viewport.point)
        if shown.is_finished:
            self._before_zoom = None
            if bounds and union_of([bounds, before.visible()]) == before.visible():
                self._overview = shown.snapshot()
        overview = [self._overview] if self._overview else []
        if not shown.scroll(scene, overview):
            self._before_zoom = self._before_zoom or shown.snapshot()
            self._shown = shown = PixmapCache(scene, [] if scene.is_small else [*overview, self._before_zoom])
            if overview or scene.viewport.zoom > before.zoom:  # else there are blanks to fill
                self._rests_at = time.perf_counter() + _ZOOM_RESTS_AFTER
        self._caches = {scene.is_undecided: shown}
