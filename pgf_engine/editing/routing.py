"""Route an edge through the faces of a drawing, as a tidy curve that adds no problem.

The way through a corridor is pulled taut, pushed clear of obstacles and fitted with a curve. The crossing
detector checks the result. What else is wrong with the drawing does not matter.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing, Edge
from pgf_engine.drawing.route import Piece, Point, Route
from pgf_engine.editing.corridor import CLEARANCE, Corridor, Pulse, Way, find_corridor
from pgf_engine.editing.room import Ink, Room
from pgf_engine.errors import PGFError
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.fitting import fit_curve
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.triangulation import TangledWalls
from pgf_engine.geometry.vectors import between, length_of

TOO_TANGLED = "The drawing has too many crossings to search for routes in it"


class NoRoute(PGFError):
    """An edge cannot be routed. The message tells the user why."""


def route_edge(analysis: DrawingAnalysis, source: str, target: str, inks: Sequence[Ink] = ()) -> Route:
    """Find a route for a new edge, with no crossing if there is one, and else across one uncrossed edge."""
    drawing = analysis.drawing
    if drawing.edge_between(source, target) is not None:
        raise NoRoute(f"Edge {drawing.pair_name(source, target)} is there already")
    router = EdgeRouter(drawing, inks)
    router.lay(drawing.next_key, Edge(source, target))
    return router.drawing.edges[drawing.next_key].route


class EdgeRouter:
    """A scratch copy of a drawing, from which edges are lifted and in which they are laid anew."""

    def __init__(self, drawing: Drawing, inks: Sequence[Ink] = (), pulse: Pulse = lambda: None) -> None:
        self.drawing, self.inks, self.pulse = drawing.copy(), inks, pulse
        self.survey = Survey(self.drawing, lambda _: self._beat())

    def _beat(self) -> None:
        self.pulse()

    def apply(self, change: Change) -> Change:
        """Make the change and return the one that undoes it."""
        self.survey.update(undo := self.drawing.apply(change))
        return undo

    def lay(self, key: int, edge: Edge, way: Way | None = None) -> float:
        """Add an edge by a fresh route, the given way if that is open. Raise NoRoute if there is none.

        Return how poor it looks: its length, and more if it is cramped or winding.
        """
        drawing, name = self.drawing, self.drawing.pair_name(*edge.ends)
        if self.survey.truncated:
            raise NoRoute(TOO_TANGLED)
        if drawing.point(edge.source) == drawing.point(edge.target):
            raise NoRoute(f"Edge {name} cannot be routed, since it ends where it starts")
        too_tight = NoRoute(f"Edges lie too close together to route {name} between them; spread them out")
        try:
            corridor = find_corridor(self.survey, *edge.ends, way, self.pulse)
        except TangledWalls:
            raise too_tight from None
        if not corridor:
            raise NoRoute(
                f"This embedding has no room for {name}: its ends share no face, "
                "and no uncrossed edge that it may cross lies between their faces"
            )
        partners = [] if corridor.crossed is None else [corridor.crossed]
        for pieces, room in self._proposals(edge.ends, corridor):
            self.pulse()
            undo = self.apply(Change(edges={key: replace(edge, route=Route.of(pieces))}))
            met = self.survey.contacts_at(key)
            if len(met) == len(partners) and self.survey.partners(key) == partners:
                line = self.survey.lines[key]
                cramp = 1 - float(room.ease(line).min(initial=1.0))
                return length_of(line) + CLEARANCE * drawing.style.unit * (len(pieces) + 12 * cramp**2)
            self.apply(undo)
        raise too_tight

    def _proposals(self, ends: tuple[str, str], corridor: Corridor) -> Iterator[tuple[Sequence[Piece], Room]]:
        """Yield shapes for the edge, the prettiest first.

        The last is ugly, but inside the corridor by construction.
        """
        start, goal = map(self.drawing.point, ends)
        safe = [start, *(between(*gate) for gate in corridor.gates), goal]
        # A long edge sweeps wide of what it passes; a short one cannot afford to.
        clearance = CLEARANCE * self.drawing.style.unit
        length = length_of(_taut(safe, corridor, clearance))
        clearance = min(length / 4, 2.5 * clearance, max(clearance, length / 12))
        taut = _taut(safe, corridor, clearance)
        room = Room(self.survey, ends, corridor.crossed, taut, clearance, self.inks)
        band = room.relaxed(taut)
        possible = room.ease(band)
        for tolerance in (math.inf, clearance / 2, clearance / 4, clearance / 10):
            pieces = fit_curve(band, tolerance)
            if (room.ease(flatten(pieces)) >= possible * (0.4 if len(pieces[0]) == 2 else 0.6)).all():
                yield pieces, room
        for line, share in product((band, taut, safe), (1 / 4, 1 / 15, 1 / 60)):
            yield fit_curve(line, share * clearance), room
        yield list(pairwise(safe)), room


def _taut(line: Sequence[Point], corridor: Corridor, clearance: float) -> list[Point]:
    """Shorten a polyline by sliding its points along their gates, keeping clear of the gates' ends."""
    points = list(line)
    for _ in range(40):
        for i, (a, b) in enumerate(corridor.gates, 1):
            span, along = complex(*points[i + 1]) - complex(*points[i - 1]), complex(*b) - complex(*a)
            if span and (slant := (along / span).imag):
                t = ((complex(*points[i - 1]) - complex(*a)) / span).imag / slant
                margin = min(0.5, max(0.04, clearance / abs(along)))
                points[i] = between(a, b, min(1 - margin, max(margin, t)))
    return points
