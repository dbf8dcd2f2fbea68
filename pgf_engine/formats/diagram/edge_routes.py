"""Work out the curve of each edge of a diagram, from the centre of one node to that of the other.

A file of ours has each curve twice: exactly, in our own attribute, and as the polyline that yEd shows. The
exact one is used unless the edge has been edited since.
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

from pgf_engine.drawing.route import Piece, Point, reversed_pieces
from pgf_engine.formats.common.builder import GraphBuilder
from pgf_engine.formats.common.values import Fault, as_point
from pgf_engine.formats.diagram.edge_shapes import CENTRE
from pgf_engine.formats.diagram.from_drawing import scaled, shown_bends
from pgf_engine.formats.diagram.model import Link, Node
from pgf_engine.geometry.svg_path import parse_subpaths
from pgf_engine.geometry.vectors import between, nearest_on_segment

_SLACK = 0.01  # pixels: more than other programs round by, and less than a hand moves


def coincide(these: Sequence[Point], those: Sequence[Point]) -> bool:
    """Whether two lists of points are the same, up to another program's rounding."""
    return len(these) == len(those) and all(
        math.isclose(a, b, rel_tol=1e-12, abs_tol=_SLACK) for p, q in zip(these, those) for a, b in zip(p, q)
    )


class Router:
    """Turns the links of a diagram into curves in the drawing's coordinates.

    `ends` gives the vertex and the node for each id of the file. `scale` is pixels per unit of the drawing.
    """

    def __init__(
        self, graph: GraphBuilder, scale: float, ends: Mapping[str, tuple[str, Node]], links: Sequence[Link]
    ) -> None:
        self._graph, self._scale, self._ends = graph, scale, ends
        self._exits = Counter[tuple[str, Point | None]]()
        for link in links:
            if link.shape and link.shape.ports != (CENTRE, CENTRE):
                pieces = link.shape.pieces(self._centre(link.source), self._centre(link.target))
                for end, piece in ((link.source, pieces[0]), (link.target, pieces[-1][::-1])):
                    self._exits[end, self._exit(end, piece)] += 1

    def pieces(self, link: Link, path: object) -> Sequence[Piece]:
        """The curve of a link, or no pieces for a straight one. `path` is our exact SVG path, if any."""
        if path is not None:
            if exact := self._still_exact(link, _parsed(str(path), link.place)):
                return exact
            if link.shape is None:
                self._graph.leave_out("route of a moved edge", plural="routes of moved edges")
        if link.shape is None:
            return ()
        pieces = link.shape.pieces(self._centre(link.source), self._centre(link.target))
        if link.shape.ports != (CENTRE, CENTRE):
            first, last = self._spoke(link.source, pieces[0]), self._spoke(link.target, pieces[-1][::-1])
            if first:
                pieces[:1] = [first, (first[1], *pieces[0][1:])]
            if last:
                pieces[-1:] = [(*pieces[-1][:-1], last[1]), last[::-1]]
        return [tuple(scaled(point, 1 / self._scale) for point in piece) for piece in pieces]

    def _centre(self, end: str) -> Point:
        return scaled(self._graph.vertices[self._ends[end][0]].point, self._scale)

    def _still_exact(self, link: Link, pieces: list[Piece]) -> list[Piece] | None:
        """Our exact curve, from source to target, or None if the file no longer shows that curve."""
        centres, shape = [self._centre(link.source), self._centre(link.target)], link.shape
        if shape and (shape.kind != "line" or not coincide(shape.ports, (CENTRE, CENTRE))):
            return None
        # networkx may swap the ends of an undirected edge.
        for way in (pieces, reversed_pieces(pieces)):
            ends = [scaled(point, self._scale) for point in (way[0][0], way[-1][-1])]
            if coincide(ends, centres) and (
                shape is None or coincide(shape.points, shown_bends(way, self._scale))
            ):
                return way
        return None

    def _spoke(self, end: str, piece: Piece) -> Piece | None:
        """The segment from a node's centre to where the edge leaves its box.

        It is None if the edge needs none, or if another edge leaves at the same point: the two would overlap.
        """
        rim = self._exit(end, piece)
        return (self._centre(end), rim) if rim and self._exits[end, rim] == 1 else None

    def _exit(self, end: str, piece: Piece) -> Point | None:
        """Where a piece that starts at a port leaves the node's box.

        For a curve, or a segment that does not leave the box, it is the port itself. It is None if the piece
        might as well start at the centre.
        """
        centre, port, ahead = self._centre(end), piece[0], piece[1]
        if nearest_on_segment(port, centre, ahead)[0] <= _SLACK and (len(piece) == 2 or port == centre):
            return None
        shares = [
            (middle + math.copysign(side / 2, b - a) - a) / (b - a)
            for middle, side, a, b in zip(centre, self._ends[end][1].size, port, ahead)
            if a != b
        ]
        share = min(shares, default=0.0)
        return between(port, ahead, share) if len(piece) == 2 and 1e-9 < share < 1 else port


def _parsed(path: str, place: str) -> list[Piece]:
    try:
        subpaths = parse_subpaths(path)
    except ValueError as error:
        raise Fault(place, f"the edge's path {error}") from error
    if len(subpaths) != 1:
        raise Fault(place, "the edge's path is not one line")
    return [tuple(as_point(point, place) for point in piece) for piece in subpaths[0]]
