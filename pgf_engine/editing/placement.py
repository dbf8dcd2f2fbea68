"""Edits that move vertices, and carry their edges along."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

from pgf_engine.drawing.model import Change, Drawing, Edge
from pgf_engine.drawing.route import STRAIGHT, Piece, Point, Route
from pgf_engine.editing.arcs import arc_through, is_arc
from pgf_engine.editing.shapes import with_end, with_start
from pgf_engine.geometry.vectors import box_of, centre_of, minus, plus

Motion = Callable[[Point], Point]


def reshape(drawing: Drawing, key: int, pieces: Sequence[Piece]) -> Change:
    """Give an edge the route that these pieces draw."""
    return Change(edges={key: replace(drawing.edges[key], route=Route.of(pieces))})


def reshape_all(
    drawing: Drawing, keys: Collection[int], shape: Callable[[Sequence[Piece]], Sequence[Piece]]
) -> Change:
    """Give each of these edges the route that `shape` makes of its pieces."""
    edges = {}
    for key in keys:
        edge, route = drawing.edges[key], Route.of(shape(drawing.pieces(key)))
        # A loop with fewer than two corners would shrink to a line or to nothing.
        if route != edge.route and (edge.source != edge.target or route.curved or len(route.bends) > 1):
            edges[key] = replace(edge, route=route)
    return Change(edges=edges)


def place(drawing: Drawing, points: Mapping[str, Point], motion: Motion | None = None) -> Change:
    """Put vertices at new points. An edge between two of them follows `motion`, or else keeps its shape."""
    edges: dict[int, Edge] = {}
    for key in {key for v in points for key in drawing.incident[v]}:
        edge = drawing.edges[key]
        if edge.route == STRAIGHT:
            continue
        pieces = drawing.pieces(key)
        if edge.source in points and edge.target in points:
            old, new = (pieces[0][0], pieces[-1][-1]), (points[edge.source], points[edge.target])
            route = edge.route.mapped(motion or _similarity(old, new))
        elif is_arc(pieces):
            start, end = (points.get(v, drawing.point(v)) for v in edge.ends)
            route = Route.of(arc_through(start, pieces[0][-1], end))
        elif edge.source in points:
            route = Route.of([with_start(pieces[0], points[edge.source]), *pieces[1:]])
        else:
            route = Route.of([*pieces[:-1], with_end(pieces[-1], points[edge.target])])
        edges[key] = replace(edge, route=route)
    return Change({v: replace(drawing.vertices[v], point=point) for v, point in points.items()}, edges)


def transform(drawing: Drawing, vertices: Collection[str], motion: Motion) -> Change:
    return place(drawing, {v: motion(drawing.point(v)) for v in vertices}, motion)


def _similarity(old: tuple[Point, Point], new: tuple[Point, Point]) -> Motion:
    """The rotation, scaling and translation that takes one pair of points to another."""
    span = complex(*minus(old[1], old[0]))
    factor = complex(*minus(new[1], new[0])) / span if span else 1
    return _about(old[0], factor, new[0])


def _about(centre: Point, factor: complex, new_centre: Point) -> Motion:
    """The motion that takes `centre` to `new_centre`, and multiplies offsets from it by a complex factor."""

    def motion(point: Point) -> Point:
        offset = complex(*minus(point, centre)) * factor
        return plus(new_centre, (offset.real, offset.imag))

    return motion


def shift(offset: Point) -> Motion:
    return lambda point: plus(point, offset)


def rotation(centre: Point, degrees: float) -> Motion:
    """A clockwise rotation. Quarter turns are exact, so that what was on a grid stays on it."""
    quarters, rest = divmod(degrees, 90)
    factor = 1j ** int(quarters % 4) * complex(math.cos(math.radians(rest)), math.sin(math.radians(rest)))
    return _about(centre, factor, centre)


def scaling(centre: Point, x_factor: float, y_factor: float) -> Motion:
    def along(value: float, middle: float, factor: float) -> float:
        return value if factor == 1 else middle + factor * (value - middle)

    return lambda point: (along(point[0], centre[0], x_factor), along(point[1], centre[1], y_factor))


def centre(drawing: Drawing, vertices: Collection[str]) -> Point:
    return centre_of(box_of(map(drawing.point, vertices)))


def _with_coordinate(point: Point, axis: int, value: float) -> Point:
    return (value, point[1]) if axis == 0 else (point[0], value)


def align(drawing: Drawing, vertices: Collection[str], axis: int, where: float) -> Change:
    """Give the vertices one x (axis 0) or y (axis 1): the least at `where` 0, the greatest at 1."""
    values = [drawing.point(v)[axis] for v in vertices]
    value = min(values) * (1 - where) + max(values) * where
    return place(drawing, {v: _with_coordinate(drawing.point(v), axis, value) for v in vertices})


def distribute(drawing: Drawing, vertices: Collection[str], axis: int) -> Change:
    """Space the vertices evenly in x (axis 0) or y (axis 1), between the two outermost."""
    order = sorted(drawing.in_order(vertices), key=lambda v: drawing.point(v)[axis])
    low, high = drawing.point(order[0])[axis], drawing.point(order[-1])[axis]
    values = [low + (high - low) * i / (len(order) - 1) for i in range(len(order) - 1)] + [high]
    return place(drawing, {v: _with_coordinate(drawing.point(v), axis, x) for v, x in zip(order, values)})


def on_circle(drawing: Drawing, vertices: Collection[str]) -> Change:
    """Put the vertices on a regular polygon with a corner at the top, keeping their cyclic order."""
    xs, ys = zip(*map(drawing.point, vertices))
    middle = math.fsum(xs) / len(xs), math.fsum(ys) / len(ys)
    radius = math.fsum(math.dist(middle, point) for point in zip(xs, ys)) / len(xs)
    radius, step = radius or 10 * len(xs) * drawing.style.unit, math.tau / len(xs)

    def bearing(v: str) -> float:
        x, y = minus(drawing.point(v), middle)
        return (math.atan2(x, -y) + step / 2) % math.tau

    order = sorted(drawing.in_order(vertices), key=bearing)
    rays = ((math.sin(i * step), -math.cos(i * step)) for i in range(len(order)))
    return place(drawing, {v: plus(middle, ray, radius) for v, ray in zip(order, rays)})
