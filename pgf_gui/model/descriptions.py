"""Describe edges, faces and annotations in words, for the status bar and the panels."""

from pgf_engine.analysis.of_drawing import DrawingAnalysis, is_pinned
from pgf_engine.drawing.annotations import Annotation, TextAnnotation
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.plain_text import plain_text
from pgf_engine.embedding.regions import Region
from pgf_engine.wording import counted, listed


def describe_edge(analysis: DrawingAnalysis, key: int) -> str:
    drawing, forest = analysis.drawing, analysis.forest
    partners = analysis.survey.partners(key)
    crosses = f"crosses {listed([drawing.edge_name(k) for k in partners])}" if partners else "is uncrossed"
    words = f"Edge {drawing.edge_name(key)} {crosses}"
    if not analysis.split:
        return words
    if not partners:
        return f"{words}, so it is in the planar part"
    chord, other = (key, partners[0]) if key in forest else (partners[0], key)
    size = counted(forest.sizes[forest[chord]], "edge")
    placed = "pinned to" if is_pinned(drawing.edges[chord], drawing.edges[other]) else "in"
    return f"{words}; {drawing.edge_name(chord)} is {placed} the forest, in tree {forest[chord] + 1} ({size})"


def annotation_kind(annotation: Annotation) -> str:
    """Return what the user calls an annotation, such as "arrow"."""
    if isinstance(annotation, TextAnnotation):
        return "text"
    if annotation.anchors:
        return "blob" if annotation.around else "shaded face"
    if annotation.fill or any(run[0][0] == run[-1][-1] for run in annotation.subpaths):
        return "shape"
    return "arrow" if annotation.line.arrow else "line"


def describe_annotation(drawing: Drawing, key: int) -> str:
    annotation = drawing.annotations[key]
    kind = annotation_kind(annotation).capitalize()
    if isinstance(annotation, TextAnnotation):
        return f"{kind}: {' '.join(plain_text(annotation.text).split())[:80]}"
    if not annotation.anchors:
        return kind
    return f"{kind} that follows {listed([drawing.name(v) for v in drawing.in_order(annotation.anchors)])}"


def node_name(analysis: DrawingAnalysis, node: int) -> str:
    """Return the name of a node of the planarization, which is a vertex or a crossing."""
    name = analysis.graph.node_ids[node]
    return analysis.drawing.name(name) if node < len(analysis.graph.ids) else name


def describe_face(analysis: DrawingAnalysis, face: Region) -> str:
    walks = [", ".join(node_name(analysis, node) for node in walk) for walk in face.walks]
    angles = counted(sum(len(walk) for walk in face.walks if len(walk) > 1), "angle")
    kind = "Face" if face.bounded else "Outer face"
    return f"{kind} with {angles}: {'; and '.join(walks) or 'the whole plane'}"
