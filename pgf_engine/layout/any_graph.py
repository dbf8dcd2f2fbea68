"""Get a drawing for any graph: its own, a layout of its embedding, or else its vertices on a circle."""

from collections.abc import Callable

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.editing.redrawing import drawn_like
from pgf_engine.layout.circle import circle_drawing
from pgf_engine.partitioning.methods import Method


def drawn(analysis: Analysis, progress: Callable[[float], None] | None = None) -> DrawingAnalysis:
    """The analysis of a drawing of this graph, which is laid out first if it has no coordinates.

    Raise InvalidError for a rotation system that is no embedding.
    """
    if isinstance(analysis, DrawingAnalysis):
        return analysis
    if analysis.needs_search and analysis.attributes:
        return DrawingAnalysis(circle_drawing(analysis.attributes))
    if not analysis.embedding:
        raise InvalidError(analysis.problems)
    from pgf_engine.layout.whole_drawing import lay_out  # slow to import

    drawing = lay_out(analysis.embedding, progress=progress)
    if analysis.attributes:
        drawing = drawn_like(analysis.attributes, drawing)
    return DrawingAnalysis(drawing, analysis.method if analysis.method != Method() else None)
