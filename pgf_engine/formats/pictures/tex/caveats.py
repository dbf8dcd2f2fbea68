"""Notes on the labels and texts that TeX cannot set as the editor shows them."""

from collections.abc import Iterator

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.model import Drawing
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.typeset import bad_math
from pgf_engine.formats.pictures.tex.labels import formulas_as_typed, unsettable
from pgf_engine.wording import listed


def label_caveats(analysis: DrawingAnalysis, _: Looks) -> list[str]:
    labels, notes = list(_lines_shown(analysis.drawing)), []
    if letters := dict.fromkeys(letter for label in labels for letter in unsettable(label)):
        notes.append(f"pdflatex cannot set {listed(list(map(repr, letters)))}, so the labels show a stand-in")
    as_typed = dict.fromkeys(formula for label in labels for formula in formulas_as_typed(label))
    if formulas := [formula for formula in as_typed if not bad_math(formula)]:
        notes.append(f"Set as typed, since only math that is sure to compile reaches TeX: {listed(formulas)}")
    return notes


def _lines_shown(drawing: Drawing) -> Iterator[str]:
    if drawing.style.labels:
        yield from (v if vertex.label is None else vertex.label for v, vertex in drawing.vertices.items())
    yield from (edge.label for edge in drawing.edges.values() if edge.label)
    for annotation in drawing.annotations.values():
        if isinstance(annotation, TextAnnotation):
            yield from annotation.text.splitlines()
