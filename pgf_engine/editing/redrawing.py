"""Give a drawing the vertex positions and edge routes of a model: another drawing of the same graph."""

from collections.abc import Callable
from dataclasses import replace

from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point, Route, reversed_pieces
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import box_of, centre_of, minus, plus


def redrawn(drawing: Drawing, model: Drawing) -> Change:
    """The change that makes a drawing look like the model, at the model's size on the screen.

    The drawing keeps its centre, labels, styles and attributes.
    """
    if not drawing.vertices:
        return Change()
    ours, theirs = (centre_of(box_of(map(each.point, each.vertices))) for each in (drawing, model))
    scale = drawing.style.unit / model.style.unit
    shift = plus(ours, theirs, -scale)

    return _following(drawing, model, lambda point: plus(shift, point, scale))


def in_old_place(drawing: Drawing, change: Change) -> Change:
    """The change that redraws a whole drawing, scaled and shifted to fill the box that it has now."""
    new = drawing.changed(change)
    before, after = Survey(drawing).bounds(), Survey(new).bounds()
    if not (before and after):
        return change
    sides = zip(minus(before[2:], before[:2]), minus(after[2:], after[:2]))
    scale = min((room / needed for room, needed in sides if room and needed), default=1.0)
    shift = plus(centre_of(before), centre_of(after), -scale)
    return _following(drawing, new, lambda point: plus(shift, point, scale))


def drawn_like(unplaced: Drawing, model: Drawing) -> Drawing:
    """Draw a graph that has no positions yet with exactly the model's positions and routes."""
    drawing = unplaced.changed(_following(unplaced, model, lambda point: point))
    drawing.style = replace(drawing.style, unit=model.style.unit)
    return drawing


def _following(drawing: Drawing, model: Drawing, place: Callable[[Point], Point]) -> Change:
    """The change that copies the model's positions and routes, mapped by `place`."""
    pieces = {edge.ends: model.pieces(key) for key, edge in model.edges.items()}
    edges = {}
    for key, edge in drawing.edges.items():
        route = Route.of(pieces.get(edge.ends) or reversed_pieces(pieces[edge.target, edge.source]))
        edges[key] = replace(edge, route=route.mapped(place))
    vertices = {
        v: replace(vertex, point=place(model.point(v)), label_offset=None)
        for v, vertex in drawing.vertices.items()
    }
    return Change(vertices, edges)
