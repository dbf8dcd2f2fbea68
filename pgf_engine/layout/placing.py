"""Scale the plans of the components, and pack them side by side."""

import math
from collections.abc import Sequence

import numpy as np

from pgf_engine.drawing.route import Point, Route
from pgf_engine.layout.component import Excerpt, Points
from pgf_engine.layout.plan import Plan

LEAST_SPACING = 15.0
"""The least distance, in points, from a vertex to an edge or another vertex. It leaves room for the disc."""
_SPAN, _DENSE_SPAN = 440.0, 680.0
_EASY_SPACING = 40.0
_SHORTEST_EDGE = 50.0
_GAP = 0.8  # between components, in edge lengths
_ROW_SHAPE = 1.5


def bounds(points: Points) -> tuple[complex, complex]:
    """The bounding box of some points, as its top left corner and its size, width + i·height."""
    corner = complex(points.real.min(), points.imag.min())
    return corner, complex(points.real.max(), points.imag.max()) - corner


def in_points(plans: Sequence[Plan]) -> list[Plan]:
    """Pack plans and scale them to typographic points.

    A small graph fills a page, and a large one grows until its vertices' discs have room.
    """
    size = extent(packed(plans, _GAP))[1]
    span = max(size.real, size.imag, 1)
    easy = _EASY_SPACING / min(plan.spacing for plan in plans)
    scale = max(_SPAN / span, min(easy, _DENSE_SPAN / span), _SHORTEST_EDGE)
    return packed([plan.mapped(max(scale, LEAST_SPACING / plan.spacing)) for plan in plans], _GAP * scale)


def extent(plans: Sequence[Plan]) -> tuple[complex, complex]:
    """The bounding box of several plans, as in `bounds`."""
    return bounds(np.concatenate([plan.outline() for plan in plans]))


def packed(plans: Sequence[Plan], gap: float) -> list[Plan]:
    """Move the plans into rows that start at the origin, the tallest first. The list keeps its order."""
    boxes = [bounds(plan.outline()) for plan in plans]
    area = sum((size.real + gap) * (size.imag + gap) for _, size in boxes)
    widths = sorted(size.real + gap for _, size in boxes)
    row_width = max(math.sqrt(_ROW_SHAPE * area), sum(widths[-2:]))
    placed = list(plans)
    x = y = row_height = 0.0
    for number in sorted(range(len(plans)), key=lambda number: -round(boxes[number][1].imag / gap, 6)):
        corner, size = boxes[number]
        if x + size.real > row_width:
            x, y = 0.0, y + row_height + gap
        if not x:
            row_height = size.imag
        placed[number] = plans[number].mapped(1, complex(x, y + (row_height - size.imag) / 2) - corner)
        x += size.real + gap
    return placed


def shapes(parts: Sequence[Excerpt], plans: Sequence[Plan]) -> tuple[dict[int, Point], dict[int, Route]]:
    """The point of each vertex and the route of each edge, rounded far too little to change a contact."""
    points: dict[int, Point] = {}
    routes: dict[int, Route] = {}
    for part, plan in zip(parts, plans):
        own_points, own_routes = plan.shapes(max(1, math.ceil(math.log10(50 / plan.clearance))))
        points.update(zip(part.nodes, own_points))
        routes.update(zip(part.edges, own_routes))
    return points, routes
