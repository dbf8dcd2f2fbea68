"""Notes on the labels that TeX cannot set as the editor shows them."""

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.typeset import bad_math
from pgf_engine.formats.pictures.tex.labels import formulas_as_typed, unsettable
from pgf_engine.wording import listed


def label_caveats(analysis: DrawingAnalysis, _: Looks) -> list[str]:
    drawing = analysis.drawing
    if not drawing.style.labels:
        return []
    labels = [v if vertex.label is None else vertex.label for v, vertex in drawing.vertices.items()]
    notes = []
    if letters := dict.fromkeys(letter for label in labels for letter in unsettable(label)):
        notes.append(f"pdflatex cannot set {listed(list(map(repr, letters)))}, so the labels show a stand-in")
    as_typed = dict.fromkeys(formula for label in labels for formula in formulas_as_typed(label))
    if formulas := [formula for formula in as_typed if not bad_math(formula)]:
        notes.append(f"Set as typed, since only math that is sure to compile reaches TeX: {listed(formulas)}")
    return notes
