"""Find out whether the present view hides a style that the user has chosen."""

from itertools import islice

from pgf_engine.drawing.style import PLAIN_LINE
from pgf_engine.figure.lines import dash_pattern
from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas

_MOST_LOOKED_AT = 500


def hidden_style(canvas: Canvas) -> str:
    """Name a setting of the selection that no pane shows, such as "colour". The answer may be empty."""
    if canvas.view is View.PLAIN:
        return ""
    drawing, selection, shown = canvas.document.drawing, canvas.document.selection, canvas.colours.shown
    stylers = [canvas.styler(pane) for pane in range(len(canvas.view.panes))]
    for key in islice((k for k in selection.edges if drawing.edges[k].style != PLAIN_LINE), _MOST_LOOKED_AT):
        own, pens = drawing.edges[key].style, [pen for styler in stylers if (pen := styler.edge_pen(key))]
        if own.colour and all(pen.colour != shown(own.colour) for pen in pens):
            return "colour"
        if own.width and all(pen.width != own.width for pen in pens):
            return "width"
        if own.dash and all(pen.dash != dash_pattern(own.dash, pen.width) for pen in pens):
            return "dash"
        if own.arrow and all(pen.arrow != own.arrow for pen in pens):
            return "arrowhead"
    for v in islice(selection.vertices, _MOST_LOOKED_AT):
        if (fill := drawing.vertices[v].style.colour) and stylers[0].vertex_mark(v).fill != shown(fill):
            return "fill"
    return ""
