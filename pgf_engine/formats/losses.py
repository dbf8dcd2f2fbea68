"""Say what a written file does not keep of this graph."""

from collections.abc import Iterator
from textwrap import shorten
from typing import cast

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.numerals import Numerals
from pgf_engine.drawing.plain_text import plain_text
from pgf_engine.drawing.style import PLAIN_LINE, PLAIN_VERTEX, DrawingStyle
from pgf_engine.drawing.two_graphs import BOTH, is_simultaneous
from pgf_engine.figure.crowding import crowded_labels
from pgf_engine.figure.items import Figure, Label
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import POINTS_PER_CM, page_of
from pgf_engine.figure.view_table import View
from pgf_engine.formats.common.format import Format, Keeps
from pgf_engine.formats.common.values import shown
from pgf_engine.formats.table import PLANAR_CODE
from pgf_engine.wording import listed


def losses(analysis: Analysis, row: Format, looks: Looks) -> list[str]:
    """Notes for the user on what a file of this format, written with these looks, leaves out."""
    if row.picture:
        notes = _picture_notes(cast(DrawingAnalysis, analysis), looks)  # `render` takes no other
    else:
        lost = [name for part, name in _features(analysis, row) if part not in row.keeps]
        notes = [f"{row.title} cannot keep {listed(lost, 9)}"] if lost else []
    return notes + (row.caveats(analysis, looks) if row.caveats else [])


def _picture_notes(analysis: DrawingAnalysis, looks: Looks) -> list[str]:
    """Notes on the options that a picture could not meet. Nobody expects a picture to keep data."""
    notes = []
    if asked := looks.width or analysis.drawing.style.print_width:
        page = page_of(analysis, looks)
        width = page.size_on_paper[0] / POINTS_PER_CM
        words = "legend and labels" if looks.legend and looks.view is not View.PLAIN else "labels"
        notes += [f"The {words} need {width:.1f} cm"] if width > asked + 0.05 else []
        notes += _tight_text(analysis.drawing, page.figure)
    if is_simultaneous(analysis.drawing):
        notes += ["A simultaneous drawing has only one view"] * (looks.view not in (View.BOTH, View.PLAIN))
    elif looks.graphs != BOTH:
        notes.append("This drawing holds one graph, so there is none to leave out")
    return notes


def _tight_text(drawing: Drawing, figure: Figure) -> Iterator[str]:
    """Notes on the texts and labels that suffer from the width in print."""
    labels = (item for item in figure if isinstance(item, Label))
    if broken := [each.text for each in labels if len(each.lines) > len(each.text.splitlines())]:
        texts = listed([f"“{shorten(plain_text(text), 30, placeholder='…')}”" for text in broken], 2)
        yield f"This width breaks {texts} into more lines"
    if crowded := dict.fromkeys(crowded_labels(drawing, figure)):
        names = listed([drawing.name(v) for v in crowded])
        yield f"This width leaves little room to label {names}. Try a smaller font, or labels inside"


def _features(analysis: Analysis, row: Format) -> Iterator[tuple[Keeps, str]]:
    """Each thing that this graph has and a format may lack, with its name in a note."""
    graph, first = analysis.graph, int(row is PLANAR_CODE)
    numerals = Numerals(range(first, first + len(graph.ids)))
    if graph.ids != numerals and set(graph.ids) != set(numerals):
        yield Keeps.IDS, "the ids (vertices are numbered in order)"
    if analysis.has_coordinates:
        yield Keeps.COORDINATES, "the coordinates and curves"
    if graph.crossings:
        yield Keeps.CROSSINGS, "the crossings"
        if analysis.split:
            yield Keeps.PARTS, "the partition"
    if not (drawing := analysis.listed):
        return
    vertices, edges = drawing.vertices.values(), drawing.edges.values()
    if any(vertex.label is not None for vertex in vertices) or any(edge.label for edge in edges):
        yield Keeps.LABELS, "the labels"
    has_own_looks = any(v.style != PLAIN_VERTEX for v in vertices) or any(
        e.style != PLAIN_LINE for e in edges
    )
    if drawing.style != DrawingStyle(drawing.style.unit) or has_own_looks:
        yield Keeps.STYLES, "the styles"
    if drawing.annotations:
        yield Keeps.STYLES, "the annotations"
    if any(edge.pin for edge in edges):
        yield Keeps.PINS, "the pins"
    if any(vertex.colour_list for vertex in vertices):
        yield Keeps.LISTS, "the lists of colours"
    if any(vertex.extra for vertex in vertices) or any(edge.extra for edge in edges):
        yield Keeps.ATTRIBUTES, "other programs' attributes of vertices and edges"
    if names := [*drawing.extra.get("graph", ()), *(key for key in drawing.extra if key != "graph")]:
        yield Keeps.DESCRIPTION, f"the graph's own attributes ({listed(list(map(shown, names)), 4)})"
