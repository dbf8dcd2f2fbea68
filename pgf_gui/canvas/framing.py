"""Choose the viewport that shows a whole drawing beside its legend, or brings a part of it into view."""

from collections.abc import Callable

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.vectors import Box, plus, union_of
from pgf_gui.canvas.viewport import Viewport

_MARGIN = (50.0, 64.0)
_LEGEND_WIDTH, _LEGEND_HEIGHT = 265.0, 60.0  # at least, since a legend grows with pins and steps
_CLOSEST = 1.6  # the largest zoom that fitting may choose


def showing_all(viewport: Viewport, bounds: Callable[[float], Box | None], legend: Point | None) -> Viewport:
    """Return the viewport that fits a drawing, and a legend of this size if there is one.

    `bounds` gives the drawing's box for a length of a point. That length depends on the zoom, so a few
    rounds are needed where text lies at the rim.
    """
    box = bounds(0.0)
    for _ in range(4):
        if not box:
            break
        viewport = _fitted(viewport, box, legend)
        if box == (box := bounds(viewport.point)):
            break
    return viewport


def _fitted(viewport: Viewport, box: Box, legend: Point | None) -> Viewport:
    """The legend gets a strip at the bottom or at the left, whichever leaves the drawing larger."""
    most = _CLOSEST * max(1.0, viewport.spread or 1.0)
    if not legend:
        return viewport.fitted(box, _MARGIN, most)
    width, height = max(_LEGEND_WIDTH, legend[0]), max(_LEGEND_HEIGHT, legend[1] - _MARGIN[1] / 2)
    above = viewport.fitted(box, plus(_MARGIN, (0, height), 0.5), most)
    beside = viewport.fitted(box, plus(_MARGIN, (width, 0), 0.5), most)
    overlap = max(0.0, width + _MARGIN[0] - beside.to_screen(box[:2])[0])
    return beside.panned((overlap, 0)) if beside.zoom > above.zoom else above.panned((0, -height / 2))


def revealing(viewport: Viewport, box: Box) -> Viewport | None:
    """Return a viewport that shows a box and moves as little as will do, or None if this one shows it."""
    seen = viewport.visible(-20)
    if (both := union_of([box, seen])) == seen:
        return None
    wide, near = (viewport.fitted(each, _MARGIN, viewport.zoom) for each in (both, box))
    return wide if wide.zoom > 0.6 * viewport.zoom else near
