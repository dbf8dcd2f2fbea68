"""The pictures behind one pane of the canvas, and which of them to keep, move or paint next."""

import math
import time
from collections.abc import Collection
from dataclasses import replace

from PySide6.QtGui import QPixmap

from pgf_engine.figure.views.problems import ProblemsStyler
from pgf_engine.geometry.vectors import union_of
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.pixmap_cache import PixmapCache, Snapshot
from pgf_gui.canvas.scene import Scene

# Seconds in which a new piece of painting may start.
_FOR_STALE, _FOR_URGENT, _WHILE_IDLE = 0.003, 0.010, 0.005
_ZOOM_RESTS_AFTER = 0.08


class Pane:
    """An edit that makes or mends a problem changes every colour, so there is a picture for either case."""

    def __init__(self) -> None:
        self._pictures: dict[bool, PixmapCache] = {}
        self._touched: dict[bool, set[str]] = {}
        self._shown: PixmapCache | None = None
        self._sharp: Snapshot | None = None
        """From before a zoom, so that its steps do not blur each other."""
        self._whole: Snapshot | None = None
        """The latest that held all of the drawing."""
        self._rests_at = 0.0

    def touch(self, ids: Collection[str], edge_boxes: Floats) -> None:
        self._sharp = None
        for case, picture in self._pictures.items():
            picture.touch(edge_boxes)
            self._touched[case].update(ids)

    def pixmap(self, scene: Scene) -> QPixmap:
        """For a frame: as nearly up to date as time allows."""
        start, case, shown = time.perf_counter(), scene.styler.is_undecided, self._shown
        if shown and (shown.scene.viewport, shown.scene.ratio) != (scene.viewport, scene.ratio):
            self._move(shown, replace(shown.scene, viewport=scene.viewport, ratio=scene.ratio))
        if case not in self._pictures:
            self._pictures[case] = PixmapCache(scene, [self._shown.shot()] if self._shown else [])
            self._touched[case] = set()
        self._shown = picture = self._updated(case, scene)
        if scene.is_small:
            picture.paint(math.inf, math.inf)
        elif start >= self._rests_at:
            picture.paint(start + _FOR_STALE, start + _FOR_URGENT)
        return picture.pixmap

    @property
    def is_finished(self) -> bool:
        return bool(self._shown and self._shown.is_finished)

    @property
    def rest(self) -> float:
        """Seconds until it is worth going on."""
        return max(0.0, self._rests_at - time.perf_counter())

    def prepare(self, scene: Scene) -> bool:
        """Use an idle moment, once the picture in view is finished. Return whether there is more to do."""
        if not (self._shown and self._shown.scene is scene) or scene.is_small:
            return False
        if scene.styler.is_undecided or not scene.styler.appearance:
            return False
        if True not in self._pictures:
            self._pictures[True] = PixmapCache(
                replace(scene, styler=ProblemsStyler.standing_by_for(scene.styler)), [self._shown.shot()]
            )
            self._touched[True] = set()
        spare, deadline = self._pictures[True], time.perf_counter() + _WHILE_IDLE
        if spare.scene.styler.origin is not scene.styler:
            self._updated(True, replace(scene, styler=ProblemsStyler.standing_by_for(scene.styler)))
        spare.paint(deadline, deadline)
        return not spare.is_finished

    def _updated(self, case: bool, scene: Scene) -> PixmapCache:
        picture = self._pictures[case]
        if picture.scene is not scene:
            picture.show(scene, self._touched[case])
            self._touched[case] = set()
        return picture

    def _move(self, shown: PixmapCache, scene: Scene) -> None:
        before, bounds = shown.scene.viewport, scene.survey.bounds()
        if shown.is_finished:
            self._sharp = None
            if bounds and union_of([bounds, before.visible()]) == before.visible():
                self._whole = shown.shot()
        whole = [self._whole] if self._whole else []
        if not shown.scroll(scene, whole):
            self._sharp = self._sharp or shown.shot()
            self._shown = shown = PixmapCache(scene, [] if scene.is_small else [*whole, self._sharp])
            if whole or scene.viewport.zoom > before.zoom:  # else there are blanks to fill
                self._rests_at = time.perf_counter() + _ZOOM_RESTS_AFTER
        self._pictures = {scene.styler.is_undecided: shown}
