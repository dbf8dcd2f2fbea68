"""Choose the viewport that shows a whole drawing with its labels, or brings a part of it into view."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.figure.ink import extents, item_box
from pgf_engine.figure.items import Label, Mark
from pgf_engine.figure.styler import Styler
from pgf_engine.figure.view_table import View
from pgf_engine.geometry.vectors import Box, minus, plus, union_of
from pgf_gui.canvas.viewport import SHRINKS_BELOW, Viewport

_MARGIN = (40.0, 54.0)  # room for a selection's frame and its knob, and for a remark
_MOST_MARGIN = 0.11  # of a small canvas
_CLOSEST = 1.6  # the largest zoom that fitting may choose
_ROUNDS = 8
_FEW_VERTICES, _FEW_SHRINK_BELOW = 30, 0.45


def marks_and_labels(styler: Styler, ids: Iterable[str], keys: Iterable[int] = ()) -> list[Mark | Label]:
    """The items of these vertices and edges that keep their size when the zoom changes."""
    items = [item for v in ids for item in (styler.vertex_mark(v), styler.label(v))]
    return list(filter(None, (*items, *map(styler.labeller.of_edge, keys))))


def box_round(box: Box, items: Iterable[Mark | Label], point: float) -> Box:
    """Grow a box to hold these items, where a point of ink has this length."""
    return union_of([box, *(item_box(item, point) for item in items)])


def measured(items: Iterable[Mark | Label]) -> Callable[[Box, float], Box]:
    """Return `box_round` for these items. It measures them once, for the rounds of a fit."""
    parts = np.array([part for item in items for part in extents(item)]).reshape(-1, 2, 4)

    def grow(box: Box, point: float) -> Box:
        sides = np.vstack([parts[:, 0] + point * parts[:, 1], box])
        (left, top), (right, bottom) = sides[:, :2].min(axis=0).tolist(), sides[:, 2:].max(axis=0).tolist()
        return left, top, right, bottom

    return grow


def legible(viewport: Viewport, vertices: int) -> Viewport:
    """Let the ink of a few vertices shrink later, so that their labels can be read in a small pane."""
    return replace(viewport, shrinks_below=_FEW_SHRINK_BELOW if vertices <= _FEW_VERTICES else SHRINKS_BELOW)


def showing_all(viewport: Viewport, bounds: Callable[[float], Box | None], covered: float) -> Viewport:
    """Return the viewport that fits a drawing above the `covered` pixels at the bottom.

    `bounds` gives the drawing's box for a length of a point. That length depends on the zoom, so a few
    rounds are needed where text lies at the rim.
    """
    across, down = (min(gap, _MOST_MARGIN * size) for gap, size in zip(_MARGIN, viewport.size))
    raised, most = max(0.0, covered - down) / 2, _CLOSEST * max(1.0, viewport.spread or 1.0)
    box = bounds(0.0)
    for _ in range(_ROUNDS):
        if not box:
            break
        viewport = viewport.fitted(box, (across, down + raised), most).panned((0, -raised))
        if box == (box := bounds(viewport.point)):
            break
    return viewport


def revealing(viewport: Viewport, box: Box) -> Viewport | None:
    """Return a viewport that shows a box and moves as little as will do, or None if this one shows it."""
    seen = viewport.visible(-20)
    if (both := union_of([box, seen])) == seen:
        return None
    wide, near = (viewport.fitted(each, _MARGIN, viewport.zoom) for each in (both, box))
    return wide if wide.zoom > 0.6 * viewport.zoom else near


class Framer:
    """Decides what a canvas shows when its size or its view changes.

    It fits the drawing anew until the user pans, zooms or edits. From then on the drawing keeps its place in
    the window, whatever bars come and go round the canvas.
    """

    def __init__(self) -> None:
        self.fits = True
        self._origin: Point | None = None
        """Where the canvas lay in its window."""
        self._before_split: tuple[Viewport, Point | None, bool] | None = None

    def resized(self, viewport: Viewport, size: Point, origin: Point) -> Viewport:
        old, self._origin = self._origin, origin
        if old is None:
            return replace(viewport, size=size)
        shift = plus(minus(old, origin), minus(viewport.size, size), 0.5)
        return replace(viewport, size=size).panned(shift)

    def switched(self, viewport: Viewport, old: View, new: View) -> Viewport:
        """A view that shares the room between two pictures is fitted. Leaving it restores what was shown."""
        if new is not old and _is_split(new):
            self._before_split = self._before_split or (viewport, self._origin, self.fits)
            self.fits = True
        elif self._before_split and not _is_split(new):
            (viewport, self._origin, self.fits), self._before_split = self._before_split, None
        return viewport


def _is_split(view: View) -> bool:
    return view is View.PROOF or len(view.panes) > 1
