"""Describe edges, faces and annotations in words, for the status bar and the panels."""

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import Annotation, TextAnnotation
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.plain_text import plain_text
from pgf_engine.embedding.regions import Region
from pgf_engine.wording import counted, listed


def describe_edge(analysis: DrawingAnalysis, key: int, part: str | None = None) -> str:
    """`part` names the edge's part, if the partition in view is not the paper's."""
    drawing, shown = analysis.drawing, analysis.shown
    partners = analysis.survey.partners(key)
    crosses = f"crosses {listed([drawing.edge_name(k) for k in partners])}" if partners else "is uncrossed"
    words = f"Edge {drawing.edge_name(key)} {crosses}"
    if part:
        return f"{words}; it is in {'' if part[-1].isdigit() else 'the '}{part.lower()}"
    if not (split := shown.split):
        return words
    if key in shown.aside:
        return f"{words}; it is set aside until its problem is mended"
    if partners and shown.aside.issuperset(partners):
        words += ", set aside"
    forest, partners, of_rest = shown.forest, shown.survey.partners(key), " of the rest" * bool(shown.aside)
    if not partners:
        return f"{words}, so it is in the planar part{of_rest}"
    chord = key if key in forest else partners[0]
    tree = f"tree {forest[chord] + 1} ({counted(forest.sizes[forest[chord]], 'edge')})"
    placed = "pinned to" if shown.numbering.of_key[chord] in split.pinned else "in"
    return f"{words}; {drawing.edge_name(chord)} is {placed} the forest{of_rest}, in {tree}"


def describe_rotation(analysis: DrawingAnalysis, v: str) -> str:
    """List a vertex's neighbours clockwise, each with its edge's crossing. Edges set aside are left out."""
    shown, drawing = analysis.shown, analysis.drawing

    def neighbour(key: int) -> str:
        crossings = (f" ({drawing.crossing_name(key, other)})" for other in shown.survey.partners(key))
        return drawing.name(drawing.edges[key].other(v)) + "".join(crossings)

    return "" if shown.flaws else ", ".join(map(neighbour, shown.survey.rotation(v)))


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
    graph = analysis.graph
    if node < len(graph.ids):
        return analysis.drawing.name(graph.ids[node])
    pair = graph.crossing_array[node - len(graph.ids)]
    return analysis.drawing.crossing_name(*analysis.numbering.key_array[pair].tolist())


def describe_face(analysis: DrawingAnalysis, face: Region) -> str:
    analysis = analysis.shown
    walks = [", ".join(node_name(analysis, node) for node in walk) for walk in face.walks]
    angles = counted(sum(len(walk) for walk in face.walks if len(walk) > 1), "angle")
    kind = "Face" if face.bounded else "Outer face"
    kind += " of the rest" * bool(analysis.aside)
    return f"{kind} with {angles}: {'; and '.join(walks) or 'the whole plane'}"
