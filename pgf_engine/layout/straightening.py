"""Make every edge of a good drawing straight, with the same embedding and the same outer faces."""

from dataclasses import replace

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.outer_faces import outer_half_edges
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import STRAIGHT
from pgf_engine.layout.effort import Progress
from pgf_engine.layout.placing import bounds
from pgf_engine.layout.plan import corners_of
from pgf_engine.layout.resemblance import node_places
from pgf_engine.layout.whole_drawing import tidied

_READABLE = 300.0  # points of diagonal, times the root of the number of vertices


def straightened(analysis: DrawingAnalysis, progress: Progress | None = None) -> Change | None:
    """The change that does it, or None if no readable drawing was found. Vertices move only if they must."""
    old = analysis.drawing
    edges = {key: replace(edge, route=STRAIGHT) for key, edge in old.edges.items()}
    in_place = DrawingAnalysis(Drawing(dict(old.vertices), edges.values()))
    if in_place.embedding and _shape(in_place) == _shape(analysis):
        return Change({}, {key: edge for key, edge in edges.items() if edge != old.edges[key]})
    change = tidied(analysis, progress=progress, straight=True)
    if any(edge and edge.route != STRAIGHT for edge in change.edges.values()):
        return None
    # The layout grows until the discs have room, so one with a crowded spot is huge.
    size = abs(bounds(np.array([complex(*vertex.point) for vertex in change.vertices.values() if vertex]))[1])
    readable = _READABLE * old.style.unit * len(old.vertices) ** 0.5
    return change if size <= max(readable, 2 * abs(bounds(node_places(analysis))[1])) else None


def _shape(analysis: DrawingAnalysis) -> object:
    """The corners of the embedding, and those of its outer faces."""
    embedding = analysis.embedding
    assert embedding
    outer = set(outer_half_edges(analysis, embedding).values())
    outside = [h for face in embedding.faces if outer.intersection(face) for h in face]
    return corners_of(embedding), corners_of(embedding, outside)
