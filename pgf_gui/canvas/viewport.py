"""Which part of the drawing is on the screen."""

from dataclasses import dataclass, replace

from pgf_engine.drawing.route import Point
from pgf_engine.geometry.vectors import Box, centre_of, grown, minus, plus

_ZOOMS = (1e-4, 500.0)
_LARGEST_INK = 1.3
SHRINKS_BELOW = 0.75


@dataclass(frozen=True)
class Viewport:
    """The map between drawing coordinates and the pixels of a pane.

    It computes in doubles relative to the centre, rather than through Qt's transform, so that tiny and
    far-off drawings stay sharp.
    """

    unit: float = 1.0
    centre: Point = (0.0, 0.0)
    zoom: float = 1.0
    size: Point = (800.0, 600.0)
    spread: float | None = None
    """The `Fit.spread` of a drawing that has a width in print."""
    shrinks_below: float = SHRINKS_BELOW
    """The zoom below which the ink shrinks."""

    @property
    def pixel(self) -> float:
        """The length of a pixel in the drawing's coordinates."""
        return self.unit / self.zoom

    @property
    def ink(self) -> float:
        """The factor by which line widths, marks and labels are scaled at this zoom.

        They shrink late, to stay legible, and stop growing, so that zooming in opens up a crowded spot.
        With a width in print they keep their true proportion to the drawing instead.
        """
        if self.spread:
            return self.zoom / self.spread
        return min(self.zoom, _LARGEST_INK) if self.zoom > 1 else min(1.0, self.zoom / self.shrinks_below)

    @property
    def point(self) -> float:
        """The length, in the drawing's coordinates, of a point of ink at this zoom."""
        return self.ink * self.pixel

    def to_screen(self, point: Point) -> Point:
        scale = self.zoom / self.unit
        return (
            (point[0] - self.centre[0]) * scale + self.size[0] / 2,
            (point[1] - self.centre[1]) * scale + self.size[1] / 2,
        )

    def to_drawing(self, screen: Point) -> Point:
        return plus(self.centre, plus(screen, self.size, -0.5), self.pixel)

    def visible(self, margin: float = 0.0) -> Box:
        return grown(self.to_drawing((0, 0)) + self.to_drawing(self.size), margin * self.pixel)

    def panned(self, pixels: Point) -> "Viewport":
        return replace(self, centre=plus(self.centre, pixels, -self.pixel))

    def zoomed(self, factor: float, at: Point) -> "Viewport":
        """Return the viewport zoomed by a factor, with the screen position `at` held fixed."""
        zoomed = replace(self, zoom=min(_ZOOMS[1], max(_ZOOMS[0], self.zoom * factor)))
        return zoomed.panned(minus(at, zoomed.to_screen(self.to_drawing(at))))

    def fitted(self, box: Box, margin: Point, most: float) -> "Viewport":
        """Return the viewport that centres a box within a margin of pixels, at a zoom of at most `most`."""
        spans = (box[2] - box[0]) / self.unit, (box[3] - box[1]) / self.unit
        rooms = (max(size - 2 * gap, size / 2) for size, gap in zip(self.size, margin))
        zoom = min([most, *(room / span for room, span in zip(rooms, spans) if span)])
        return replace(self, centre=centre_of(box), zoom=max(_ZOOMS[0], zoom))
