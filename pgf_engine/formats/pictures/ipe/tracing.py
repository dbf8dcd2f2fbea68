"""Follow each path from vertex to vertex, and so cut it into edges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from pgf_engine.drawing.route import Piece, Point, reversed_pieces
from pgf_engine.formats.common.builder import GraphBuilder
from pgf_engine.formats.pictures.ipe.arrows import ROUNDING
from pgf_engine.formats.pictures.ipe.page_ink import IpePath
from pgf_engine.formats.pictures.ipe.spots import Spots, moved_together, shift_of
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.vectors import length_of, minus, plus, split_piece

# How far from a vertex's rim a path may end. Arrows are often kept clear of their vertices.
_REACH, _ARROW_REACH = 4.0, 10.0
_SLIP = 2.0  # how far a path may miss or overshoot its vertex by accident, in points

Stop = tuple[int, float, int]
"""The index of a piece, the parameter on it, and the vertex that is there."""


@dataclass(frozen=True, slots=True)
class Stretch:
    """The part of a path from one vertex to the next, which becomes an edge.

    Its ends are indices of spots.
    """

    source: int
    target: int
    pieces: list[Piece]
    path: IpePath


class Tracer:
    """Cuts paths into edges at the vertices that they run through."""

    def __init__(self, spots: Spots, graph: GraphBuilder) -> None:
        """What is left out is counted in `graph`."""
        self._spots, self._graph = spots, graph

    def stretches(self, path: IpePath) -> list[Stretch]:
        given = path.element.attributes
        if "fill" in given and "stroke" not in given:
            self._graph.leave_out("filled area")
            return []
        arrowed = "arrow" in given or "rarrow" in given
        found = list(self._cut(path, _ARROW_REACH if arrowed else _REACH))
        if not found:
            self._graph.leave_out("path that joins no two vertices", plural="paths that join no two vertices")
            return []
        self._graph.directed |= arrowed and not (path.own and path.own.settings.get("arrow"))
        self._graph.leave_out("filled area", "fill" in given)
        if not path.own and (given.get("stroke", "black") != "black" or "dash" in given):
            self._graph.leave_out("edge's colour or dashes", len(found), "edges' colours or dashes")
        return found

    def _cut(self, path: IpePath, reach: float) -> Iterator[Stretch]:
        """Yield the stretches between consecutive vertices on a path. Its ends may miss theirs by `reach`."""
        pieces, last = path.pieces, len(path.pieces) - 1
        stops = sorted((i, *hit) for i, piece in enumerate(pieces) for hit in self._spots.along(piece))
        ends = [] if path.closed else self._ends(path, reach)
        if path.closed:
            # Around once more, as far as the first stop.
            pieces, stops = pieces * 2, stops + [(i + last + 1, t, v) for i, t, v in stops[:1]]
        else:
            source, target = ends
            if source is not None and target is not None and self._is_as_written(path, source, target):
                # We wrote it past these vertices, however closely.
                start = self._spots.vertices[source]
                stops = [stop for stop in stops if not moved_together(self._spots.vertices[stop[2]], start)]
                if not stops:
                    yield Stretch(source, target, pieces, path)
                    return
            # Of marks that overlap at an end, only the nearest is meant.
            stops = [stop for stop in stops if stop[:2] not in ((0, 0.0), (last, 1.0))]
            stops = [(0, 0.0, source), *stops] if source is not None else stops
            stops = [*stops, (last, 1.0, target)] if target is not None else stops
        loose = ends.count(None)
        for first, second in pairwise(stops):
            source, target, between = first[2], second[2], _between(pieces, first, second)
            if between and (source != target or self._leaves(source, between)):
                between = reversed_pieces(_led_to(self._point(source), reversed_pieces(between)))
                self._graph.leave_out("loose end of a path", loose, "loose ends of paths")
                loose = 0
                yield Stretch(source, target, _led_to(self._point(target), between), path)

    def _ends(self, path: IpePath, reach: float) -> list[int | None]:
        """The vertex at each end of an open path, or None for an end that is near none."""
        # A speck between two marks is no edge.
        reach = min(reach, length_of([point for piece in path.pieces for point in piece]) / 2)
        ends: list[int | None] = []
        for side, point in enumerate((path.pieces[0][0], path.pieces[-1][-1])):
            named = self._spots.originals.get(path.own.ends[side]) if path.own else None
            if named is not None and math.dist(point, self._point(named)) <= ROUNDING:
                ends.append(named)
            else:
                ends.append(next((v for _, v in self._spots.nearest(point * 2, reach)), None))
        return ends

    def _is_as_written(self, path: IpePath, source: int, target: int) -> bool:
        """Whether a path is an edge of ours that was moved only along with both its vertices, if at all."""
        start, end = self._spots.vertices[source], self._spots.vertices[target]
        if not (path.own and start.own and end.own and (shift := shift_of(start))):
            return False
        points, unit = [point for piece in path.pieces for point in piece[1:]], start.own.unit
        return (
            path.own.ends == (start.own.id, end.own.id)
            and moved_together(start, end)
            and len(points) == len(path.own.via) + 1
            and all(
                math.dist(plus(point, shift), (x / unit, y / unit)) <= ROUNDING
                for point, (x, y) in zip(points, path.own.via)
            )
        )

    def _leaves(self, v: int, pieces: Sequence[Piece]) -> bool:
        """Whether a curve gets away from v, and so is a loop and not a path that overshoots its vertex."""
        line, centre = flatten(pieces), self._point(v)
        start = max(self._spots.radius(v), math.dist(centre, line[0]), math.dist(centre, line[-1]))
        return any(math.dist(centre, point) > start + _SLIP for point in line)

    def _point(self, v: int) -> Point:
        return self._spots.vertices[v].point


def _between(pieces: Sequence[Piece], first: Stop, second: Stop) -> list[Piece]:
    """The part of a curve between two stops."""
    (i, start, _), (j, end, _) = first, second
    kept = []
    for index in range(i, j + 1):
        piece, low, high = pieces[index], start if index == i else 0.0, end if index == j else 1.0
        if low < high:
            piece = split_piece(piece, high)[0] if high < 1 else piece
            kept.append(split_piece(piece, low / high)[1] if low else piece)
    return kept


def _led_to(centre: Point, pieces: list[Piece]) -> list[Piece]:
    """Add a straight piece to a curve that stops short of a centre, since moving its end would bend it."""
    *_, before, end = pieces[-1]
    (x, y), (dx, dy) = minus(centre, end), minus(end, before)
    stops_short = len(pieces[-1]) == 4 and math.hypot(x, y) > _SLIP and x * dx + y * dy >= 0
    return [*pieces, (end, centre)] if stops_short else pieces
