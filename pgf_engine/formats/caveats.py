"""What a user should know of a written file, beyond what its format cannot keep."""

from pgf_engine.analysis import Analysis, AnyAnalysis
from pgf_engine.drawing.problem import listed
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.tex import unsettable


def of_planar_code(analysis: AnyAnalysis, _: Looks) -> list[str]:
    note = "The file holds the planarization: each crossing is a vertex, numbered after the real ones"
    return [note] if analysis.graph.crossings else []


def of_tex(analysis: Analysis, _: Looks) -> list[str]:
    drawing = analysis.drawing
    labels = (v if vertex.label is None else vertex.label for v, vertex in drawing.vertices.items())
    letters = dict.fromkeys(letter for label in labels for letter in unsettable(label))
    if not (letters and drawing.style.labels):
        return []
    return [f"pdflatex cannot set {listed(list(map(repr, letters)))}, so the labels show a stand-in"]
