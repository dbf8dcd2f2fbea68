"""What a user should know of a written file, beyond what its format cannot keep."""

from pgf_engine.analysis import Analysis, AnyAnalysis
from pgf_engine.drawing.problem import listed
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.typeset import bad_math
from pgf_engine.formats.tex import formulas_as_typed, unsettable


def of_planar_code(analysis: AnyAnalysis, _: Looks) -> list[str]:
    note = "The file holds the planarization: each crossing is a vertex, numbered after the real ones"
    return [note] if analysis.graph.crossings else []


def of_tex(analysis: Analysis, _: Looks) -> list[str]:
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
