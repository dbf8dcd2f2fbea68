"""Edits to vertices and annotations together: moving them, arranging them, and changing their order."""

from collections.abc import Callable, Collection, Mapping

from pgf_engine.drawing.annotations import Annotation
from pgf_engine.drawing.model import Change, Drawing, Vertex
from pgf_engine.drawing.route import Point
from pgf_engine.editing import annotating, placement, structure
from pgf_engine.geometry.vectors import minus

Arrangement = Callable[[Drawing, Collection[str]], Change]
"""An edit that gives some vertices new places."""


def snapshot(drawing: Drawing, vertices: Collection[str], annotations: Collection[int]) -> Drawing:
    """All that `transform` reads, as it is now, so that each step of a preview can start from it."""
    part = structure.surroundings(drawing, vertices)
    part.apply(Change(annotations={key: drawing.annotations[key] for key in annotations}))
    return part


def transform(
    drawing: Drawing, vertices: Collection[str], annotations: Collection[int], motion: placement.Motion
) -> Change:
    return placement.transform(drawing, vertices, motion).then(annotating.moved(drawing, annotations, motion))


def arrange(
    drawing: Drawing, vertices: Collection[str], grips: Mapping[int, Point], arrangement: Arrangement
) -> Change:
    """Arrange vertices and annotations. Each annotation shifts as a vertex at its grip would."""
    if not grips:
        return arrangement(drawing, vertices)
    prefix = "#" * (1 + max(map(len, drawing.vertices), default=0))  # longer than any id
    stand_ins = {f"{prefix}{key}": key for key in grips}
    larger = drawing.changed(Change({v: Vertex(grips[key]) for v, key in stand_ins.items()}))
    change = arrangement(larger, [*vertices, *stand_ins])
    shifted: dict[int, Annotation | None] = {}
    for v, key in stand_ins.items():
        if (vertex := change.vertices.get(v)) and vertex.point != grips[key]:
            shifted[key] = drawing.annotations[key].moved(placement.shift(minus(vertex.point, grips[key])))
    real = {v: vertex for v, vertex in change.vertices.items() if v not in stand_ins}
    return Change(real, change.edges, annotations=shifted)


def by_one_step(drawing: Drawing, keys: Collection[int], forward: bool) -> tuple[Change, list[int]]:
    """Take annotations each past the next, but never past each other. Also return their new keys."""
    work, whole, placed = drawing.copy(), Change(), list[int]()
    for key in sorted(keys, key=lambda key: (not drawing.annotations[key].is_under, key), reverse=forward):
        change, new = annotating.one_step(work, key, forward)
        if new in placed:
            change, new = Change(), key
        work.apply(change)
        whole = whole.then(change)
        placed.append(new)
    return whole, placed
