"""The three ways in which a graph can be given, and the one place that tells them apart."""

from pgf_engine.analysis.of_bare_graph import BareAnalysis
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.of_rotation import RotationAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.model import BareGraph, Drawing
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.geometry.crossings.survey import Progress
from pgf_engine.partitioning.methods import Method

Content = Drawing | RotationSystem | BareGraph
"""A graph as a file holds it. Each kind has `counts` and `simplified`."""


def analyse(content: Content, method: Method | None = None, progress: Progress | None = None) -> Analysis:
    """Analyse a graph of any kind. Without a method, a drawing uses the one that was saved with it."""
    match content:
        case Drawing():
            return DrawingAnalysis(content, method, progress)
        case RotationSystem():
            return RotationAnalysis(content, method)
        case BareGraph():
            return BareAnalysis(content)
