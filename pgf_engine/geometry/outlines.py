"""The present shape of a path annotation, which may follow vertices as a blob or a shaded face."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from pgf_engine.drawing.annotations import PathAnnotation, Side, Subpaths
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.route import Piece, Point, reversed_pieces
from pgf_engine.geometry.curves import crossing_point, part_between
from pgf_engine.geometry.predicates import turn
from pgf_engine.geometry.vectors import nearest_on_pieces


def outline_of(drawing: Drawing, path: PathAnnotation, spread: float = 1.0) -> Subpaths:
    """The runs of a path. A blob's padding is in points, so it depends on the figure's `spread`."""
    if path.around:
        points = [drawing.point(v) for v in path.around if v in drawing.vertices]
        return (rounded_hull(points, path.padding * drawing.style.unit / spread),) if points else ()
    if path.face:
        return (ring,) if (ring := _face_ring(drawing, path.face)) else ()
    return path.subpaths


def rounded_hull(points: Iterable[Point], radius: float) -> tuple[Piece, ...]:
    """The closed outline of all that lies within a radius of the points' convex hull."""
    hull = [complex(*point) for point in _convex_hull(points)]
    if len(hull) == 1:
        return closed(_arc(hull[0], radius, 0.0, math.tau))
    normals = [cmath.phase((b - a) * -1j) for a, b in pairwise([*hull, hull[0]])]
    arcs = (
        _arc(z, radius, normals[i - 1], (normals[i] - normals[i - 1]) % math.tau) for i, z in enumerate(hull)
    )
    return closed([piece for arc in arcs for piece in arc])


def closed(pieces: Sequence[Piece]) -> tuple[Piece, ...]:
    """A closed run through these pieces in turn. Straight ones bridge the gaps that are not mere rounding."""
    run: list[Piece] = []
    for piece, following in pairwise([*pieces, pieces[0]]):
        is_joined = math.dist(piece[-1], following[0]) <= 1e-9 * math.dist(piece[0], piece[-1])
        run += [(*piece[:-1], following[0])] if is_joined else [piece, (piece[-1], following[0])]
    return tuple(run)


def _convex_hull(points: Iterable[Point]) -> list[Point]:
    """The corners, clockwise on the screen, by Andrew's monotone chains."""
    ordered, hull = sorted(set(points)), []
    for way in (ordered, ordered[::-1]):
        chain: list[Point] = []
        for point in way:
            while len(chain) > 1 and turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull or ordered


def _arc(centre: complex, radius: float, start: float, angle: float) -> list[Piece]:
    """A clockwise arc, as a cubic for each quarter turn or less."""
    angle = 0.0 if math.tau - 1e-9 < angle < math.tau else angle  # rounding, at a corner that is nearly flat
    count = max(1, math.ceil(angle / (math.pi / 2) - 1e-9))
    arm = 4j / 3 * math.tan(angle / count / 4)
    rays = [cmath.rect(radius, start + angle * i / count) for i in range(count + 1)]
    cubics = ((a, a + arm * a, b - arm * b, b) for a, b in pairwise(rays))
    return [tuple(((centre + z).real, (centre + z).imag) for z in cubic) for cubic in cubics]


def side_pieces(drawing: Drawing, side: Side) -> list[Piece]:
    """The route of a side from its tail. A straight line stands in for an edge that is not there."""
    if (key := drawing.edge_of(side)) is None:
        return [(drawing.point(side.tail), drawing.point(side.head))]
    pieces = drawing.pieces(key)
    return pieces if drawing.edges[key].source == side.tail else reversed_pieces(pieces)


def _face_ring(drawing: Drawing, face: Sequence[Side]) -> tuple[Piece, ...]:
    """Each side from the corner before it to the corner after it. Two that no longer cross are bridged."""
    sides = [side for side in face if side.tail in drawing.vertices and side.head in drawing.vertices]
    routes = [side_pieces(drawing, side) for side in sides]
    crossings = [
        None if sides[i - 1].head == side.tail else crossing_point(routes[i - 1], routes[i])
        for i, side in enumerate(sides)
    ]
    pieces = []
    for route, before, after in zip(routes, crossings, crossings[1:] + crossings[:1]):
        start = nearest_on_pieces(before, route) if before else (0, 0.0)
        stop = nearest_on_pieces(after, route) if after else (len(route) - 1, 1.0)
        part = part_between(route, start, stop)
        part[0] = (before or part[0][0], *part[0][1:])
        part[-1] = (*part[-1][:-1], after or part[-1][-1])
        pieces += part
    return closed(pieces) if pieces else ()
