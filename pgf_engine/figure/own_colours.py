"""Turn what a view shows into the drawing's own styles, as a start for a figure."""

from dataclasses import replace

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Edge, Vertex
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.palette import LIGHT
from pgf_engine.figure.styler import Styler
from pgf_engine.figure.view_table import View
from pgf_engine.figure.views.choice import styler_for


def adopt_colours(analysis: DrawingAnalysis, looks: Looks) -> Change:
    """The change after which the Plain view has the colours, widths and directions that these looks show.

    The colours are those for white paper. An edge that the view hides is left as it is.
    """
    drawing, looks = analysis.drawing, replace(looks, palette=LIGHT)
    stylers = [styler_for(analysis, replace(looks, view=view)) for view in looks.view.panes]
    usual = styler_for(analysis, replace(looks, view=View.PLAIN))
    edges = {key: _adopted_edge(edge, key, stylers) for key, edge in drawing.edges.items()}
    vertices: dict[str, Vertex] = {}
    for v, vertex in drawing.vertices.items():
        if (fill := stylers[0].vertex_mark(v).fill) not in (LIGHT.ink, usual.vertex_mark(v).fill):
            vertices[v] = replace(vertex, style=replace(vertex.style, colour=fill))
    return Change(vertices, {key: edge for key, edge in edges.items() if edge != drawing.edges[key]})


def _adopted_edge(edge: Edge, key: int, stylers: list[Styler]) -> Edge:
    styler = next((styler for styler in stylers if styler.pen(key)), None)
    if not (styler and styler.shows_analysis and (pen := styler.edge_pen(key))):
        return edge
    dash = (
        None
        if not pen.dash
        else "dotted"
        if pen.dash[0] < 3
        else "dashed"
        if len(pen.dash) == 2
        else "dash-dotted"
    )
    arrow = styler.direction(key) or edge.style.arrow
    return replace(
        edge, style=replace(edge.style, colour=pen.colour, width=pen.width, dash=dash, arrow=arrow)
    )
