"""Label vertices or edges with running numbers, in the order in which a reader would look for them."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from enum import Enum
from typing import TypeVar

from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.editing.styling import relabelled
from pgf_engine.geometry.vectors import box_of, point_on

K = TypeVar("K", str, int)

NUMBER_SIGN = re.compile(r"(?<!\\)#")
_THIN = 0.25  # a box whose sides are in this ratio or less holds a row or a column
_ROUND = 0.55  # points lie in a ring if the nearest to their centre is this share as far as the farthest


class Order(Enum):
    """A way to run through places. The values are the texts that the user picks from."""

    DRAWN = "As they were drawn"
    ACROSS = "From left to right"
    DOWN = "From top to bottom"
    CLOCKWISE = "Clockwise from the top"


def numbered(pattern: str, number: int) -> str:
    """Put a number for each # in a pattern. As an index it gets the braces that TeX needs: $v_{10}$."""

    def spelled(sign: re.Match[str]) -> str:
        is_index = pattern[: sign.start()].endswith(("_", "^")) and pattern.count("$", 0, sign.start()) % 2
        return f"{{{number}}}" if is_index and len(str(number)) > 1 else str(number)

    return NUMBER_SIGN.sub(spelled, pattern)


def vertex_places(drawing: Drawing, ids: Collection[str]) -> dict[str, Point]:
    return {v: drawing.point(v) for v in drawing.in_order(ids)}


def edge_places(drawing: Drawing, keys: Collection[int]) -> dict[int, Point]:
    """A point near the middle of each edge, in the order of drawing."""

    def middle(key: int) -> Point:
        pieces = drawing.pieces(key)
        return point_on(pieces[len(pieces) // 2], len(pieces) % 2 / 2)

    return {key: middle(key) for key in sorted(keys)}


def natural_order(points: Collection[Point]) -> Order:
    """Along a row or a column, around a ring, and otherwise as drawn."""
    left, top, right, bottom = box_of(points)
    if bottom - top <= _THIN * (right - left):
        return Order.ACROSS
    if right - left <= _THIN * (bottom - top):
        return Order.DOWN
    centre = _mean(points)
    distances = [math.dist(point, centre) for point in points]
    return Order.CLOCKWISE if len(points) > 2 and min(distances) >= _ROUND * max(distances) else Order.DRAWN


def in_order(places: Mapping[K, Point], order: Order) -> list[K]:
    """Sort ids or keys by their places. `places` itself is in the order of drawing."""
    if order is Order.DRAWN or not places:
        return list(places)
    if order is not Order.CLOCKWISE:
        return sorted(places, key=lambda key: places[key][:: 1 if order is Order.ACROSS else -1])
    x, y = _mean(places.values())
    ring = sorted(places, key=lambda key: math.atan2(places[key][1] - y, places[key][0] - x))
    # Of two at about the same height, the left one is first.
    first = ring.index(min(ring, key=lambda key: places[key][1] + 0.2 * places[key][0]))
    return ring[first:] + ring[:first]


def number_vertices(drawing: Drawing, ids: Collection[str], pattern: str, first: int, order: Order) -> Change:
    """Label these vertices by a pattern, and show the labels if they were hidden."""
    run = enumerate(in_order(vertex_places(drawing, ids), order), first)
    return relabelled(drawing, {v: numbered(pattern, number) for number, v in run})


def number_edges(drawing: Drawing, keys: Collection[int], pattern: str, first: int, order: Order) -> Change:
    run = enumerate(in_order(edge_places(drawing, keys), order), first)
    return Change(edges={key: replace(drawing.edges[key], label=numbered(pattern, n)) for n, key in run})


def _mean(points: Collection[Point]) -> Point:
    return sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)
