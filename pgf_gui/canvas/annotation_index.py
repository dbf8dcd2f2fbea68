"""Where the annotations of a drawing lie, kept up to date with each edit."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.editing import paths
from pgf_engine.figure.items import Label, Shape
from pgf_engine.figure.looks import Fit, Looks
from pgf_engine.figure.typeset import label_box
from pgf_engine.figure.views.plain import PlainStyler
from pgf_engine.geometry.boxes import BoxTable
from pgf_engine.geometry.vectors import Box, grown
from pgf_engine.jit.arrays import Floats, Ints
from pgf_gui.canvas.ink_reach import line_reach

_EVERYWHERE = (-math.inf, -math.inf, math.inf, math.inf)


class AnnotationIndex:
    """The present shape and the bounding box of each annotation.

    Text and line widths need not scale with the zoom. So a box is kept in two parts: the places, in the
    drawing's coordinates, and how far the ink reaches past them, in points. Methods that join the two take
    `point`, the length of a point in the drawing's coordinates.
    """

    def __init__(self, analysis: DrawingAnalysis, fit: Fit) -> None:
        self._analysis, self._looks = analysis, Looks(fit=fit)
        self.items: dict[int, Shape | Label] = {}
        self.layers: dict[bool, set[int]] = {True: set(), False: set()}
        """The keys of those that lie under the graph, and of those that do not."""
        self.places = BoxTable[int]()
        self.text_centres = BoxTable[int]()
        self._reaches = BoxTable[int]()
        """It gains and loses keys together with `places`, so the two have the same slots."""
        self._farthest = 0.0
        self._followers: dict[str, set[int]] = defaultdict(set)
        """The annotations that follow each vertex, or once did."""
        self.update(analysis.drawing.annotations, (), 1.0)

    def update(self, keys: Collection[int], ids: Iterable[str], point: float) -> Floats:
        """Catch up with an edit to these annotations and at these vertices. Return the boxes to repaint."""
        following = {key for v in ids for key in self._followers.get(v, ())} if self._followers else ()
        if not (keys or following):
            return np.empty((4, 0))
        annotations, styler = self._analysis.drawing.annotations, PlainStyler(self._analysis, self._looks)
        items = {key: styler.annotation(key) if key in annotations else None for key in {*keys, *following}}
        changed = [key for key, item in items.items() if key in keys or item != self.items.get(key)]
        before = self.boxes_of(changed, point)
        for key in changed:
            self._put(key, items[key])
        return np.hstack([before, self.boxes_of(changed, point)])

    def _put(self, key: int, item: Shape | Label | None) -> None:
        self.text_centres.discard(key)
        for layer in self.layers.values():
            layer.discard(key)
        if item is None or (isinstance(item, Shape) and not item.subpaths):
            self.items.pop(key, None)
            self.places.discard(key)
            self._reaches.discard(key)
            return
        if isinstance(item, Label):
            place, reach = item.point * 2, label_box(item)
            self.text_centres.put(key, place)
        else:
            place = paths.bounds(item.subpaths)
            reach = grown((0, 0, 0, 0), line_reach(item.pen.width, item.pen.arrow) if item.pen else 0)
        self.items[key], self._farthest = item, max(self._farthest, *map(abs, reach))
        self.places.put(key, place)
        self._reaches.put(key, reach)
        own = self._analysis.drawing.annotations[key]
        self.layers[own.is_under].add(key)
        for v in own.anchors:
            self._followers[v].add(key)

    def boxes_of(self, keys: Collection[int], point: float) -> Floats:
        """The boxes round these annotations' ink, as four rows: left, top, right and bottom."""
        return self.places.sides_of(keys) + point * self._reaches.sides_of(keys)

    def boxes_at(self, slots: Ints, point: float) -> Floats:
        return self.places.sides_at(slots) + point * self._reaches.sides_at(slots)

    def slots_meeting(self, box: Box, point: float) -> Ints:
        slots = self.places.slots_meeting(grown(box, self._farthest * point))
        left, top, right, bottom = self.boxes_at(slots, point)
        return slots.compress((left <= box[2]) & (right >= box[0]) & (top <= box[3]) & (bottom >= box[1]))

    def meeting(self, box: Box, point: float) -> list[int]:
        """The keys of the annotations whose boxes meet this one."""
        return self.places.keys_at(self.slots_meeting(box, point)) if self.items else []

    def bounds(self, point: float, keys: Collection[int] | None = None) -> Box | None:
        """The box round the ink of these annotations, or of all. With a `point` of 0, round their places."""
        if keys is None:
            left, top, right, bottom = self.boxes_at(self.places.slots_meeting(_EVERYWHERE), point)
        else:
            left, top, right, bottom = self.boxes_of(keys, point)
        if not len(left):
            return None
        return float(left.min()), float(top.min()), float(right.max()), float(bottom.max())
