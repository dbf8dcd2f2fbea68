"""yEd's kinds of edge, as straight and cubic pieces."""

import math
from dataclasses import dataclass
from itertools import pairwise

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.geometry.vectors import between, direction, minus, plus

CENTRE = (0.0, 0.0)
STRAIGHTNESS = 0.1  # of a quad curve whose file gives none


@dataclass(frozen=True)
class EdgeShape:
    """The shape of an edge as yEd stores it: a kind of curve, its points, and where it meets its nodes."""

    points: tuple[Point, ...] = ()
    """The bends or control points, without the two ends."""
    kind: str = "line"
    """One of spline, bezier, quadcurve and arc. Anything else means a polyline."""
    ports: tuple[Point, Point] = (CENTRE, CENTRE)
    """The two ends of the edge, each as an offset from its node's centre."""
    straightness: float = STRAIGHTNESS
    arc_height: float = 0.0
    arc_ratio: float | None = None
    """If given, an arc's height is this many quarters of the chord."""

    @property
    def approximate(self) -> bool:
        """Whether our curve may differ from yEd's, which does not document how it joins Bézier pieces."""
        return self.kind == "bezier" and len(self.points) > 2

    def pieces(self, source: Point, target: Point) -> list[Piece]:
        """The curve from port to port, given the centres of the two nodes."""
        stops = [plus(source, self.ports[0]), *self.points, plus(target, self.ports[1])]
        if self.kind == "arc":
            return [self._arc(stops[0], stops[-1])]
        if self.points and self.kind == "spline":
            return _natural_spline(stops)
        if self.points and self.kind == "bezier":
            return _bezier(stops)
        if self.points and self.kind == "quadcurve":
            return _rounded(stops, min(1.0, max(0.0, self.straightness)))
        return list(pairwise(stops))

    def _arc(self, start: Point, end: Point) -> Piece:
        """The one piece of an arc edge, which in yEd is a parabola."""
        middle, (dx, dy) = between(start, end), direction(start, end)
        height = self.arc_height if self.arc_ratio is None else self.arc_ratio * math.dist(start, end) / 4
        apex = self.points[0] if self.points else plus(middle, (dy, -dx), height)
        return (start, end) if apex == middle else _quadratic(start, between(middle, apex, 2), end)


def _quadratic(start: Point, control: Point, end: Point) -> Piece:
    """A quadratic Bézier curve, written as a cubic one."""
    return start, between(start, control, 2 / 3), between(end, control, 2 / 3), end


def _bezier(stops: list[Point]) -> list[Piece]:
    """Cubic pieces if there are 3k + 1 points, and otherwise parabolas that join between control points."""
    if len(stops) % 3 == 1:
        return [tuple(stops[i : i + 4]) for i in range(0, len(stops) - 1, 3)]
    controls = stops[1:-1]
    joints = [stops[0], *(between(p, q) for p, q in pairwise(controls)), stops[-1]]
    return [_quadratic(joints[i], control, joints[i + 1]) for i, control in enumerate(controls)]


def _rounded(stops: list[Point], straightness: float) -> list[Piece]:
    """A polyline with rounded corners, which yEd calls a quad curve.

    Each corner is cut by a parabola, which at straightness 0 reaches the middles of its two legs.
    """
    reach = (1 - straightness) / 2
    pieces: list[Piece] = []
    at = stops[0]
    for before, corner, after in zip(stops, stops[1:], stops[2:]):
        if straightness or not pieces:
            pieces.append((at, between(corner, before, reach)))
        at = between(corner, after, reach)
        if reach:
            pieces.append(_quadratic(pieces[-1][-1], corner, at))
    return [*pieces, (at, stops[-1])]


def _natural_spline(stops: list[Point]) -> list[Piece]:
    """The natural cubic spline through these points.

    Its tangents solve a tridiagonal system, by one sweep each way.
    """
    last = len(stops) - 1
    factors: list[float] = []
    tangents: list[Point] = []
    factor, tangent = 0.0, CENTRE
    for i in range(last + 1):
        factor = 1 / ((2 if i in (0, last) else 4) - factor)
        span = minus(stops[min(i + 1, last)], stops[max(i - 1, 0)])
        tangent = factor * (3 * span[0] - tangent[0]), factor * (3 * span[1] - tangent[1])
        factors.append(factor)
        tangents.append(tangent)
    for i in reversed(range(last)):
        tangents[i] = plus(tangents[i], tangents[i + 1], -factors[i])
    return [
        (p, plus(p, tangents[i], 1 / 3), plus(q, tangents[i + 1], -1 / 3), q)
        for i, (p, q) in enumerate(pairwise(stops))
    ]
