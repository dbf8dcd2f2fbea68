"""A drawing for an embedding, and a tidier one for a drawing."""

from collections.abc import Callable, Collection
from dataclasses import replace

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.drawing.route import Route, reversed_pieces
from pgf_engine.embedding.model import Embedding
from pgf_engine.layout.grid import grid_drawing

Progress = Callable[[float], None]


def lay_out(
    embedding: Embedding, *, outer: Collection[int] = (), progress: Progress | None = None
) -> Drawing:
    """A drawing with exactly the embedding's crossings and rotation system."""
    if progress:
        progress(0.0)
    return grid_drawing(embedding)


def tidied(analysis: Analysis, outer: int | None = None, progress: Progress | None = None) -> Change:
    """The change that redraws a good drawing with the same embedding. Raise InvalidError for a bad one."""
    if not (embedding := analysis.embedding):
        raise InvalidError(analysis.flaws)
    old, new = analysis.drawing, lay_out(embedding, outer=() if outer is None else [outer], progress=progress)
    edges = {}
    for number, key in enumerate(analysis.keys):
        pieces, edge = new.pieces(number), old.edges[key]
        forward = edge.source == new.edges[number].source
        edges[key] = replace(edge, route=Route.of(pieces if forward else reversed_pieces(pieces)))
    vertices = {v: replace(old.vertices[v], point=new.point(v), label_offset=None) for v in old.vertices}
    return Change(vertices, edges)
