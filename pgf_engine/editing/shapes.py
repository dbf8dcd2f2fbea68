"""Edits to the shape of one edge, on its list of pieces."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.editing.arcs import arc_through, is_arc
from pgf_engine.geometry.vectors import between, direction, distance_to_line, minus, plus, split_piece


class Handle(NamedTuple):
    """A point of a piece that the user can drag: the bend at its end, or one of its two controls."""

    piece: int
    slot: int

    @property
    def is_bend(self) -> bool:
        return self.slot == BEND


BEND = -1


def handles(pieces: Sequence[Piece]) -> dict[Handle, Point]:
    """The position of each handle of an edge. An arc has only its apex, which says all about it."""
    found = {Handle(i, BEND): piece[-1] for i, piece in enumerate(pieces[:-1])}
    if is_arc(pieces):
        return found
    return found | {
        Handle(i, s): piece[s] for i, piece in enumerate(pieces) if len(piece) == 4 for s in (1, 2)
    }


def is_straight(piece: Piece) -> bool:
    """Whether a piece looks straight, even if it is a cubic."""
    ends = piece[0], piece[-1]
    return all(distance_to_line(point, ends) <= 1e-6 * math.dist(*ends) for point in piece[1:-1])


def joins_smoothly(before: Piece, after: Piece) -> bool:
    """Whether two cubics meet with no corner."""
    turn = math.dist(direction(*before[-2:]), direction(*after[:2]))
    return len(before) == len(after) == 4 and turn < 0.05


def as_cubic(piece: Piece) -> Piece:
    return (
        piece
        if len(piece) == 4
        else (piece[0], between(piece[0], piece[1], 1 / 3), between(piece[0], piece[1], 2 / 3), piece[1])
    )


def with_start(piece: Piece, start: Point) -> Piece:
    """Move a piece's start, and the control next to it."""
    if len(piece) == 2:
        return start, piece[1]
    return start, plus(piece[1], minus(start, piece[0])), *piece[2:]


def with_end(piece: Piece, end: Point) -> Piece:
    return with_start(piece[::-1], end)[::-1]


def move_handle(pieces: Sequence[Piece], handle: Handle, point: Point) -> list[Piece]:
    moved, (index, slot) = list(pieces), handle
    if handle.is_bend and is_arc(pieces):
        return arc_through(pieces[0][0], point, pieces[1][-1])
    if handle.is_bend:
        moved[index : index + 2] = with_end(moved[index], point), with_start(moved[index + 1], point)
        return moved
    moved[index] = (*moved[index][:slot], point, *moved[index][slot + 1 :])
    # A joint that was smooth stays so: the control on its other side swings round.
    neighbour, facing = (index - 1, 2) if slot == 1 else (index + 1, 1)
    if 0 <= neighbour < len(pieces) and joins_smoothly(*(pieces[i] for i in sorted((index, neighbour)))):
        other, joint = pieces[neighbour], pieces[index][0 if slot == 1 else 3]
        swung = plus(joint, direction(point, joint), math.dist(joint, other[facing]))
        moved[neighbour] = (*other[:facing], swung, *other[facing + 1 :])
    return moved


def add_bend(pieces: Sequence[Piece], index: int, t: float) -> list[Piece]:
    return [*pieces[:index], *split_piece(pieces[index], t), *pieces[index + 1 :]]


def remove_bend(pieces: Sequence[Piece], index: int) -> list[Piece]:
    """Join a piece and the next, keeping the directions in which they leave their outer ends."""
    before, after = pieces[index], pieces[index + 1]
    start, end = before[0], after[-1]
    joined: Piece = (start, end)
    if (len(before) == 4 or len(after) == 4) and not is_arc(pieces):
        lengths = math.dist(start, before[-1]), math.dist(after[0], end)
        t = min(0.8, max(0.2, lengths[0] / (sum(lengths) or 1)))
        out = plus(start, minus(before[1], start), 1 / t / (3 if len(before) == 2 else 1))
        back = plus(end, minus(after[-2], end), 1 / (1 - t) / (3 if len(after) == 2 else 1))
        joined = (start, out, back, end)
    return [*pieces[:index], joined, *pieces[index + 2 :]]


def with_corners(pieces: Sequence[Piece]) -> list[Piece]:
    """Replace curves by straight pieces through the same bends. A lone curve gets a bend at its middle."""
    if len(pieces) == 1 and not is_straight(pieces[0]):
        pieces = add_bend(pieces, 0, 0.5)
    return [(piece[0], piece[-1]) for piece in pieces]


def smoothed(pieces: Sequence[Piece], roundness: float = 1.0) -> list[Piece]:
    """Round off the corners of an edge. It keeps its bends, and stays close to the way that it took.

    A control point lies `roundness` times a third of the shorter neighbouring piece from its bend.
    """
    result = [piece for piece in pieces if len(set(piece)) > 1] or list(pieces)
    corners = [i for i, pair in enumerate(pairwise(result)) if not joins_smoothly(*pair)]
    straight_ends = [bool(corners) and len(result[end]) == 2 for end in (0, -1)]
    for index in corners:
        before, after = map(as_cubic, result[index : index + 2])
        joint, ahead = after[0], direction(*after[:2])
        way = direction(direction(joint, before[2]), ahead)
        way = way if any(way) else (-ahead[1], ahead[0])  # the edge doubles back
        reach = roundness * min(math.dist(before[0], joint), math.dist(joint, after[3])) / 3
        result[index] = (*before[:2], plus(joint, way, -reach), joint)
        result[index + 1] = (joint, plus(joint, way, reach), *after[2:])
    # An end that was straight heads for the next control point, or the curve would wiggle there.
    if straight_ends[0]:
        result[0] = (result[0][0], between(result[0][0], result[0][2]), *result[0][2:])
    if straight_ends[1]:
        result[-1] = (*result[-1][:2], between(result[-1][1], result[-1][3]), result[-1][3])
    return result
