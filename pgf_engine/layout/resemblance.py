"""Keep a tidied drawing like the original, in each component's position and size."""

import itertools
from collections.abc import Sequence

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.layout.component import Excerpt, Points
from pgf_engine.layout.placing import LEAST_SPACING, bounds, extent, packed
from pgf_engine.layout.plan import Plan

_SNAP = 0.3  # about the angle by which an upright rotation may miss the best fit, and still be preferred
_MOST_LEFT_IN_PLACE = 100


def node_places(analysis: DrawingAnalysis) -> Points:
    """The position in the drawing of each node of the planarization: the vertices, then the crossings."""
    crossings = (analysis.survey.crossings_on(analysis.keys[edge])[0] for edge, _ in analysis.graph.crossings)
    points = [*map(analysis.drawing.point, analysis.graph.ids), *(crossing.point for crossing in crossings)]
    return np.array([complex(*point) for point in points])


def resembling(
    analysis: DrawingAnalysis, parts: Sequence[Excerpt], plans: Sequence[Plan], old: Points
) -> list[Plan]:
    """Give each plan the position, size and rotation that its component had in the old drawing.

    If the components would then meet, or are very many, pack them where the whole drawing was.
    """
    room = LEAST_SPACING * analysis.drawing.style.unit
    plans = [_turned(plan, old[part.nodes]) for part, plan in zip(parts, plans)]
    outlines = [_outline(analysis, part, old) for part in parts]
    if len(plans) <= _MOST_LEFT_IN_PLACE:
        kept = [_fitted([plan], outline, room)[0] for plan, outline in zip(plans, outlines)]
        boxes = [bounds(plan.outline()) for plan in kept]
        if all(_are_apart(first, second, room) for first, second in itertools.combinations(boxes, 2)):
            return kept
    return _fitted(
        packed([plan.mapped(1 / plan.spacing) for plan in plans], 2), np.concatenate(outlines), room
    )


def _outline(analysis: DrawingAnalysis, part: Excerpt, old: Points) -> Points:
    lines = (analysis.survey.lines[analysis.keys[edge]] for edge in part.edges)
    return np.append(old[part.nodes], [complex(*point) for line in lines for point in line[1:-1]])


def _turned(plan: Plan, old: Points) -> Plan:
    """Rotate a plan to fit the old positions best, or to an upright position if one is close to that."""
    new = plan.sketch.vertices
    old = old[: len(new)]
    alike = np.exp(1j * np.angle(((new - new.mean()).conj() * (old - old.mean())).sum()))
    upright = min(plan.turns, key=lambda turn: abs(turn - alike))
    return plan.mapped(upright if abs(upright - alike) < _SNAP else alike)


def _fitted(plans: Sequence[Plan], outline: Points, room: float) -> list[Plan]:
    """Scale and shift plans onto the bounding box of `outline`, or larger if their vertices need `room`."""
    (corner, size), (old_corner, old_size) = extent(plans), bounds(outline)
    scale = max(abs(old_size) / (abs(size) or 1), *(room / plan.spacing for plan in plans))
    return [plan.mapped(scale, old_corner + old_size / 2 - scale * (corner + size / 2)) for plan in plans]


def _are_apart(first: tuple[complex, complex], second: tuple[complex, complex], room: float) -> bool:
    gaps = first[0] - second[0] - second[1], second[0] - first[0] - first[1]
    return any(max(gap.real, gap.imag) >= room for gap in gaps)
