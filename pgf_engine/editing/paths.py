"""The shapes of path annotations: making them, measuring them, and moving their points."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from pgf_engine.drawing.annotations import Subpaths
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.editing import shapes
from pgf_engine.geometry.outlines import rounded_hull
from pgf_engine.geometry.vectors import (
    Box,
    between,
    box_of,
    centre_of,
    corners_of,
    diagonal,
    direction,
    minus,
    nearest_on_pieces,
    plus,
    point_on,
)

Run = tuple[Piece, ...]
START, MIDDLE = 0, 4
"""Slots of a `PathHandle` besides those of an edge's `Handle`: a run's start, and a lone piece's middle."""
_MOST_PIECES_WITH_HANDLES = 60


class PathHandle(NamedTuple):
    """A point of a path that the user can drag. The slot is START, MIDDLE, a control's or a piece's end."""

    run: int
    piece: int
    slot: int

    @property
    def is_node(self) -> bool:
        """Whether a piece starts or ends here."""
        return self.slot in (START, shapes.BEND)


def rectangle(box: Box) -> Run:
    corners = corners_of(box)
    return tuple(pairwise([*corners, corners[0]]))


def ellipse(box: Box) -> Run:
    (x, y), across, down = centre_of(box), (box[2] - box[0]) / 2, (box[3] - box[1]) / 2
    circle = rounded_hull([(0.0, 0.0)], 1.0)
    return tuple(
        tuple((x + across * round(dx, 9), y + down * round(dy, 9)) for dx, dy in piece) for piece in circle
    )


def is_closed(run: Sequence[Piece]) -> bool:
    return run[0][0] == run[-1][-1]


def is_line(subpaths: Subpaths) -> bool:
    """Whether a path is a single open piece, straight or curved."""
    return len(subpaths) == len(subpaths[0]) == 1 and not is_closed(subpaths[0]) if subpaths else False


def fills_its_box(subpaths: Subpaths) -> bool:
    """Whether a path is an upright rectangle or ellipse, so that its bounding box says all about it."""
    if len(subpaths) != 1 or len(run := subpaths[0]) != 4:
        return False
    box = bounds(subpaths)
    model = (rectangle if len(run[0]) == 2 else ellipse)(box)
    points, near = [point for piece in run for point in piece], 1e-3 * diagonal(box)
    return all(any(math.dist(p, q) <= near for q in points) for piece in model for p in piece)


def bounds(subpaths: Sequence[Sequence[Piece]]) -> Box:
    """The tight bounding box of a path that has at least one piece."""
    return box_of(point for run in subpaths for piece in run for point in _extremes(piece))


def _extremes(piece: Piece) -> Iterator[Point]:
    """A piece's ends, and the points at which it turns back in x or in y."""
    yield from (piece[0], piece[-1])
    for p0, p1, p2, p3 in zip(*piece) if len(piece) == 4 else ():
        a, b, c = p3 - p0 + 3 * (p1 - p2), p0 - 2 * p1 + p2, p1 - p0  # the slope is a t² + 2 b t + c
        if (square := b * b - a * c) >= 0 and (q := -b - math.copysign(math.sqrt(square), b)):
            yield from (point_on(piece, t) for t in (c / q, q / a if a else 0) if 0 < t < 1)


def handles(subpaths: Subpaths) -> dict[PathHandle, Point]:
    """The position of each handle, in order along the path. A box or an ellipse has only its frame."""
    found: dict[PathHandle, Point] = {}
    if sum(map(len, subpaths)) > _MOST_PIECES_WITH_HANDLES or fills_its_box(subpaths):
        return found
    if is_line(subpaths):
        ((piece,),) = subpaths
        spots = {START: piece[0], MIDDLE: point_on(piece, 0.5), shapes.BEND: piece[-1]}
        spots |= {1: piece[1], 2: piece[2]} if len(piece) == 4 else {}
        return {PathHandle(0, 0, slot): point for slot, point in spots.items()}
    for number, run in enumerate(subpaths):
        if not is_closed(run):
            found[PathHandle(number, 0, START)] = run[0][0]
        for index, piece in enumerate(run):
            for slot in (1, 2, shapes.BEND) if len(piece) == 4 else (shapes.BEND,):
                found[PathHandle(number, index, slot)] = piece[slot]
    return found


def with_run(subpaths: Subpaths, number: int, run: Sequence[Piece]) -> Subpaths:
    return (*subpaths[:number], tuple(run), *subpaths[number + 1 :])


def move_handle(subpaths: Subpaths, handle: PathHandle, point: Point) -> Subpaths:
    """Put a handle at a point. A closed run stays closed, and the middle of a straight line curves it."""
    run, (number, index, slot) = list(subpaths[handle.run]), handle
    if slot == MIDDLE:
        start, out, back, end = cubic = shapes.as_cubic(run[0])
        shift = minus(point, point_on(cubic, 0.5))  # the middle follows the controls by three quarters
        bowed = start, plus(out, shift, 4 / 3), plus(back, shift, 4 / 3), end
        run = [(start, end) if point == between(start, end) else bowed]
    elif slot == START:
        run[0] = shapes.with_start(run[0], point)
    elif slot == shapes.BEND and index == len(run) - 1:
        run[0] = shapes.with_start(run[0], point) if is_closed(run) else run[0]
        run[-1] = shapes.with_end(run[-1], point)
    else:
        run = shapes.move_handle(run, shapes.Handle(index, slot), point)
    return with_run(subpaths, number, run)


def with_node(subpaths: Subpaths, near: Point) -> Subpaths:
    """Split the path at its spot nearest to a point."""
    spots = [(number, *nearest_on_pieces(near, run)) for number, run in enumerate(subpaths)]
    number, index, t = min(spots, key=lambda at: math.dist(near, point_on(subpaths[at[0]][at[1]], at[2])))
    return with_run(subpaths, number, shapes.add_bend(subpaths[number], index, t))


def with_smooth_seam(run: Sequence[Piece]) -> list[Piece]:
    """A closed run of cubics with no kink where it ends and starts, unless that is plainly a corner."""
    first, last = run[0], run[-1]
    seam, out, back = first[0], first[1], last[-2]
    if len(run) < 2 or math.dist(direction(back, seam), direction(seam, out)) > 1.2:
        return list(run)
    way = direction(direction(seam, back), direction(seam, out))
    out, back = plus(seam, way, math.dist(seam, out)), plus(seam, way, -math.dist(seam, back))
    return [(seam, out, *first[2:]), *run[1:-1], (*last[:2], back, seam)]


def without_node(subpaths: Subpaths, handle: PathHandle) -> Subpaths | None:
    """Join the two pieces at a handle. None if it is not between two, or too little would be left."""
    run, index = subpaths[handle.run], handle.piece
    if handle.slot != shapes.BEND or (len(run) <= 3 if is_closed(run) else index == len(run) - 1):
        return None
    if index == len(run) - 1:
        run, index = (run[-1], *run[:-1]), 0
    return with_run(subpaths, handle.run, shapes.remove_bend(run, index))
