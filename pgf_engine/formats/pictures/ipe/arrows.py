"""Paths that stop short for their arrowheads. Ipe draws a line to its very end, which would blunt the tip."""

import math
from collections.abc import Sequence
from functools import partial

from pgf_engine.drawing.route import Piece, Point, reversed_pieces
from pgf_engine.figure.items import Stroke, moved_pieces
from pgf_engine.figure.lines import NOTCH, head_length, with_heads
from pgf_engine.formats.common.values import JsonObject, as_list, as_object, as_point, wrong
from pgf_engine.geometry.vectors import direction, minus, plus

ROUNDING = 0.02
"""What Ipe's six digits may move a point by."""


def cut_for_heads(stroke: Stroke, scale: float) -> tuple[list[Piece], JsonObject]:
    """The line of a stroke up to its arrowheads, and the data from which `uncut` restores the whole.

    The stroke's places are on paper, where one of the figure's points has the length `scale`.
    """
    line = with_heads(stroke, stroke.pieces, scale)[0]
    if not stroke.arrow:
        return line, {}

    def from_start(point: Point) -> Point:
        x, y = minus(point, line[0][0])
        return round(x, 3), round(y, 3)

    both = {"line": moved_pieces(line, from_start), "whole": moved_pieces(stroke.pieces, from_start)}
    reach = NOTCH * scale * head_length(stroke.width)
    lacks = [round(reach * (stroke.arrow in (way, "both")), 3) for way in ("back", "forward")]
    return line, {"cut": both | {"tips": lacks}}


def uncut(pieces: list[Piece], cut: object, place: str) -> list[Piece]:
    """The whole of a path that we cut. If it was reshaped in Ipe, its ends go on as far as its tips."""
    fields = as_object(cut, place)
    line, whole = (_as_pieces(fields.get(name), f"{place}, {name}") for name in ("line", "whole"))
    if shift_between(line, pieces) is not None:
        return moved_pieces(whole, partial(plus, pieces[0][0]))
    for reach in as_point(fields.get("tips"), f"{place}, tips"):
        start, *others = pieces[0]
        pieces = reversed_pieces([(plus(start, direction(others[0], start), reach), *others), *pieces[1:]])
    return pieces


def shift_between(first: Sequence[Piece], second: Sequence[Piece], slack: float = ROUNDING) -> Point | None:
    """The vector that moves the first pieces onto the second, if there is one."""
    if not first or list(map(len, first)) != list(map(len, second)):
        return None
    shift = minus(second[0][0], first[0][0])
    pairs = (pair for one, other in zip(first, second) for pair in zip(one, other))
    return shift if all(math.dist(plus(p, shift), q) <= slack for p, q in pairs) else None


def _as_pieces(value: object, place: str) -> list[Piece]:
    pieces = [tuple(as_point(p, place) for p in as_list(piece, place)) for piece in as_list(value, place)]
    if not pieces or any(len(piece) not in (2, 4) for piece in pieces):
        raise wrong(value, place, "straight and cubic pieces")
    return pieces
