"""Find a place for a pasted or duplicated part, and add it."""

from itertools import count

from pgf_engine.drawing.annotations import PathAnnotation
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.editing import paths, structure
from pgf_engine.editing.snapping import GRID_STEP, on_grid
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.outlines import outline_of
from pgf_engine.geometry.vectors import Box, centre_of, grown, minus, plus, union_of
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.selection import Selection


def insert_copy(canvas: Canvas, text: str, part: Drawing) -> bool:
    """Add a copy of `part` to the drawing and select it. Return whether that was done.

    A paste from the context menu goes under the pointer. Otherwise the copy starts where it was, or in the
    middle of the view if that is out of sight, and moves on from there until it has room.
    """
    document, unit = canvas.document, canvas.document.drawing.style.unit
    left, top, right, bottom = (side * unit / part.style.unit for side in _bounds(part))
    box, seen = (left, top, right, bottom), canvas.viewport.visible()
    if canvas.menu_pointer and text == "Paste":
        offset = minus(canvas.menu_pointer.point, centre_of(box))
    else:
        in_view = union_of([seen, centre_of(box) * 2]) == seen
        start = (0.0, 0.0) if in_view else minus(centre_of(seen), centre_of(box))
        offset = (
            _clear_of_all(canvas, box, start) if part.vertices else _off_its_original(canvas, part, start)
        )
    offset = on_grid(offset, canvas.preferences.choices.grid, GRID_STEP * unit)
    change = structure.insert(document.drawing, part, offset)
    if done := document.edit(text, change, Selection.of(change.vertices, change.edges, change.annotations)):
        canvas.reveal([plus(box[:2], offset), plus(box[2:], offset)])
    return done


def _bounds(part: Drawing) -> Box:
    boxes = [box] if (box := Survey(part).bounds()) else []
    for annotation in part.annotations.values():
        if not isinstance(annotation, PathAnnotation):
            boxes.append(annotation.point * 2)
        elif runs := outline_of(part, annotation):
            boxes.append(paths.bounds(runs))
    return union_of(boxes or [(0, 0, 0, 0)])


def _clear_of_all(canvas: Canvas, box: Box, start: Point) -> Point:
    """Return the offset, to the right of `start`, at which a box overlaps nothing."""
    survey, step = canvas.document.analysis.survey, GRID_STEP * canvas.document.drawing.style.unit
    tables = survey.vertex_boxes, survey.edge_boxes, canvas.ink.annotations.places
    for steps in count():
        offset = plus(start, (step, 0), steps * (1 + steps // 50))
        there = grown(plus(box[:2], offset) + plus(box[2:], offset), step)
        if not any(len(table.slots_meeting(there)) for table in tables):
            break
    return offset


def _off_its_original(canvas: Canvas, part: Drawing, start: Point) -> Point:
    """Return the offset, down and to the right of `start`, at which annotations cover no earlier copy.

    They are meant to lie among other things, so they do not look for an empty place.
    """
    drawing, places = canvas.document.drawing, canvas.ink.annotations.places
    step, scale = GRID_STEP * drawing.style.unit, drawing.style.unit / part.style.unit
    first = _bounds(part.copy((), (), [min(part.annotations)]))
    for steps in count():
        offset = plus(start, (step, step), steps)
        there = plus(offset, first[:2], scale) + plus(offset, first[2:], scale)
        sides = places.sides_at(places.slots_meeting(grown(there, step / 4)))
        if not (abs(sides.T - there) < step / 4).all(axis=1).any():
            break
    return offset
