"""Edits to the shape of one edge, on its list of pieces."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.geometry.vectors import direction, minus, plus, point_on, split_piece


class Handle(NamedTuple):
    """A point of a piece that the user can drag: the bend at its end, or one of its two controls."""

    piece: int
    slot: int

    @property
    def is_bend(self) -> bool:
        return self.slot == BEND


BEND = -1


def handles(pieces: Sequence[Piece]) -> dict[Handle, Point]:
    """The position of each handle of an edge."""
    found = {Handle(i, BEND): piece[-1] for i, piece in enumerate(pieces[:-1])}
    return found | {
        Handle(i, s): piece[s] for i, piece in enumerate(pieces) if len(piece) == 4 for s in (1, 2)
    }


def with_start(piece: Piece, start: Point) -> Piece:
    """Move a piece's start, and the control next to it."""
    if len(piece) == 2:
        return start, piece[1]
    return start, plus(piece[1], minus(start, piece[0])), *piece[2:]


def with_end(piece: Piece, end: Point) -> Piece:
    return with_start(piece[::-1], end)[::-1]


def move_handle(pieces: Sequence[Piece], handle: Handle, point: Point) -> list[Piece]:
    moved, (index, slot) = list(pieces), handle
    if handle.is_bend:
        moved[index : index + 2] = with_end(moved[index], point), with_start(moved[index + 1], point)
        return moved
    moved[index] = (*moved[index][:slot], point, *moved[index][slot + 1 :])
    # A joint that was smooth stays so: the control on its other side swings round.
    neighbour, facing = (index - 1, 2) if slot == 1 else (index + 1, 1)
    if 0 <= neighbour < len(pieces) and len(other := pieces[neighbour]) == 4:
        joint = pieces[index][0 if slot == 1 else 3]
        if math.dist(direction(pieces[index][slot], joint), direction(joint, other[facing])) < 0.05:
            swung = plus(joint, direction(point, joint), math.dist(joint, other[facing]))
            moved[neighbour] = (*other[:facing], swung, *other[facing + 1 :])
    return moved


def pulled_parameter(piece: Piece, t: float) -> float:
    """The parameter of the spot that follows the pointer when a piece is grabbed at t.

    On a curve it keeps away from the ends, where following would throw the control points far off.
    """
    return t if len(piece) == 2 else min(0.85, max(0.15, t))


def pull(pieces: Sequence[Piece], index: int, t: float, point: Point) -> list[Piece]:
    """Drag a spot of the edge to a point. A straight piece gains a bend; a curve flexes."""
    piece = pieces[index]
    if len(piece) == 2:
        return [*pieces[:index], (piece[0], point), (point, piece[1]), *pieces[index + 1 :]]
    t = pulled_parameter(piece, t)
    shift = minus(point, point_on(piece, t))
    weights = 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t * t
    pulled = list(pieces)
    for slot, weight in zip((1, 2), weights):
        share = weight / (weights[0] ** 2 + weights[1] ** 2)
        pulled = move_handle(pulled, Handle(index, slot), plus(piece[slot], shift, share))
    return pulled


def add_bend(pieces: Sequence[Piece], index: int, t: float) -> list[Piece]:
    return [*pieces[:index], *split_piece(pieces[index], t), *pieces[index + 1 :]]


def remove_bend(pieces: Sequence[Piece], index: int) -> list[Piece]:
    """Join a piece and the next, keeping the directions in which they leave their outer ends."""
    before, after = pieces[index], pieces[index + 1]
    start, end = before[0], after[-1]
    joined: Piece = (start, end)
    if len(before) == 4 or len(after) == 4:
        lengths = math.dist(start, before[-1]), math.dist(after[0], end)
        t = min(0.8, max(0.2, lengths[0] / (sum(lengths) or 1)))
        out = plus(start, minus(before[1], start), 1 / t / (3 if len(before) == 2 else 1))
        back = plus(end, minus(after[-2], end), 1 / (1 - t) / (3 if len(after) == 2 else 1))
        joined = (start, out, back, end)
    return [*pieces[:index], joined, *pieces[index + 2 :]]


def with_corners(pieces: Sequence[Piece]) -> list[Piece]:
    """Replace curves by straight pieces through the same bends. A lone curve gets a bend at its middle."""
    if len(pieces) == 1 and len(pieces[0]) == 4:
        pieces = add_bend(pieces, 0, 0.5)
    return [(piece[0], piece[-1]) for piece in pieces]


def smoothed(pieces: Sequence[Piece]) -> list[Piece]:
    """A smooth curve through the same bends, made of nearly circular arcs."""
    stops = [point for point, _ in groupby([pieces[0][0], *(piece[-1] for piece in pieces)])]
    if len(stops) < 2 or (len(pieces) == 1 and len(pieces[0]) == 4):
        return list(pieces)
    chords = [complex(*direction(p, q)) for p, q in pairwise(stops)]
    lengths = [math.dist(p, q) for p, q in pairwise(stops)]
    # At a bend, the tangent of the circle through it and its two neighbours.
    inner = [u * m + v * n for (u, v), (n, m) in zip(pairwise(chords), pairwise(lengths))]
    inner = [t / abs(t) if t else chord * 1j for t, chord in zip(inner, chords)]
    tangents = [chords[0] ** 2 / inner[0], *inner, chords[-1] ** 2 / inner[-1]] if inner else chords * 2

    def control(stop: int, chord: int, sign: int) -> Point:
        tangent = tangents[stop]
        reach = 2 * lengths[chord] / 3 / (1 + max(0.0, (tangent / chords[chord]).real))
        return plus(stops[stop], (tangent.real, tangent.imag), sign * reach)

    return [(stops[i], control(i, i, 1), control(i + 1, i, -1), stops[i + 1]) for i in range(len(chords))]
