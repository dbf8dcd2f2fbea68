"""Which faces of a drawing's embedding are outside, and whether that allows straight edges."""

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.embedding.model import Embedding
from pgf_engine.embedding.straightness import Configuration, forbidden_configuration
from pgf_engine.geometry.vectors import signed_area


def outer_half_edges(analysis: DrawingAnalysis, embedding: Embedding) -> dict[int, int]:
    """For the first node of each component with an edge, a half-edge of its outer face."""
    survey, graph = analysis.survey, embedding.graph
    origins = {root: analysis.drawing.point(graph.ids[root]) for root in embedding.component}
    swept = [0.0] * len(embedding.tail)
    for h, tail in enumerate(embedding.tail):
        if tail < embedding.head(h):
            v, key = graph.ids[tail], analysis.keys[embedding.edge[h]]
            crossings = survey.crossings_on(key)
            line = survey.spoke(crossings[0], v, key) if crossings else survey.line_from(v, key)
            swept[h] = signed_area([origins[embedding.component[tail]], *line])
            swept[embedding.twin[h]] = -swept[h]
    # Inner faces run clockwise, so the outer one has the least signed area.
    faces = sorted(embedding.faces, key=lambda face: sum(swept[h] for h in face), reverse=True)
    return {embedding.component[embedding.tail[face[0]]]: face[0] for face in faces}


def against_straight_edges(analysis: DrawingAnalysis) -> Configuration | None:
    """What forbids a straight-line drawing with the embedding of this good drawing, if anything does."""
    embedding = analysis.embedding
    assert embedding
    return forbidden_configuration(embedding, outer_half_edges(analysis, embedding).values())
