"""What repeated clicks on one spot step through: the things that overlap there, or a crossing's pins."""

from collections.abc import Callable
from functools import partial

from pgf_engine.analysis.demands import is_pinned
from pgf_engine.drawing.route import Point
from pgf_engine.editing import structure
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.picking import REACH, Pointer
from pgf_gui.model.selection import Selection


def is_contested(pointer: Pointer) -> bool:
    """Whether things overlap so that a quick second click means the next of them, and no double-click.

    A fill yields to whatever lies on it, and a line to the words over it.
    """
    if pointer.vertex is None and pointer.is_on_words:
        return len(pointer.texts) > 1
    return len(pointer.hits or pointer.fills) > 1


class ClickCycle:
    """The memory of the last click, by which another on the same spot selects the next thing there."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas, self._document = canvas, canvas.document
        self._spot: Point = (0.0, 0.0)
        self._things: list[Selection] = []
        """In the order of the first click, since selecting one of them brings it to the top."""

    def click_at(self, pointer: Pointer) -> Callable[[], None]:
        """Return what to do if this press turns out to be a click."""
        if pointer.crossing and pointer.hit.edges:
            return partial(toggle_pin, self._canvas, pointer.crossing)
        things, selection = pointer.hits_and_fills, self._document.selection
        is_repeat = pointer.pixels_to(self._spot) <= REACH and set(things) == set(self._things)
        if is_repeat and selection in things:
            after = (self._things.index(selection) + 1) % len(things)
            return partial(self._select, pointer.point, self._things, self._things[after])
        return partial(self._select, pointer.point, things, pointer.hit_or_fill)

    def _select(self, spot: Point, things: list[Selection], chosen: Selection) -> None:
        self._spot, self._things = spot, things
        self._document.select(chosen)


def toggle_pin(canvas: Canvas, crossing: Meeting) -> None:
    """Release the pin at a crossing, or if it has none, pin the edge that is shown in the planar part."""
    document, drawing, pair = canvas.document, canvas.document.drawing, crossing[:2]
    for key, partner in (pair, pair[::-1]):
        if is_pinned(drawing.edges[key], drawing.edges[partner]):
            document.edit(f"Release {drawing.edge_name(key)}", structure.unpin(drawing, pair), Selection())
            return
    key, partner = pair[::-1] if canvas.styler().is_bold(pair[0]) else pair
    document.edit(f"Pin {drawing.edge_name(key)}", structure.pin(drawing, key, partner), Selection())
