"""Edits that first have to search for a route, and may find none."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.model import Change
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.typeset import label_box
from pgf_engine.figure.view_table import View
from pgf_engine.figure.views.choice import styler_for
from pgf_engine.geometry.vectors import centre_of, plus
from pgf_gui.dialogs.messages import busy
from pgf_gui.model.document import Document

if TYPE_CHECKING:
    from pgf_engine.editing.room import Ink

_MOST_LABELLED = 2_000  # vertices
_BESIDE = 45.0  # points: a label that is farther from its owner leaves room for an edge between them


def inks_of(analysis: DrawingAnalysis) -> "list[Ink]":
    """The marks, labels and texts of a drawing, which a route should keep clear of."""
    from pgf_engine.editing.room import Ink

    drawing, inks = analysis.drawing, list[Ink]()
    if len(drawing.vertices) > _MOST_LABELLED:
        return inks
    styler = styler_for(analysis, Looks(view=View.PLAIN))
    labeller = styler.labeller
    for v in drawing.ids():
        reach = styler.vertex_mark(v).reach
        inks.append(Ink(drawing.point(v), (-reach, -reach, reach, reach)))
    texts = (labeller.of_text(k, a) for k, a in drawing.annotations.items() if isinstance(a, TextAnnotation))
    labels = [*map(labeller.of_vertex, drawing.ids()), *map(labeller.of_edge, sorted(drawing.edges)), *texts]
    for label in filter(None, labels):
        left, top, right, bottom = box = label_box(label)
        x, y = centre_of(box) if math.hypot(*centre_of(box)) > _BESIDE else (0.0, 0.0)
        inks.append(
            Ink(plus(label.point, (x, y), drawing.style.unit), (left - x, top - y, right - x, bottom - y))
        )
    return inks


def search_for(document: Document, make: Callable[[], Change]) -> Change | None:
    """Run `make`, which searches for a route, and return its change. If it fails, say why and return None."""
    from pgf_engine.editing.routing import NoRoute

    try:
        with busy():
            return make()
    except NoRoute as refusal:
        document.remarked.emit(str(refusal))
        return None
