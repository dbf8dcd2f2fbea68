"""From a 1-planar graph and a planar one to their simultaneous drawing, with their labels and styles."""

from collections.abc import Callable
from dataclasses import replace

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.drawing.two_graphs import MARK
from pgf_engine.simultaneous.construction import simultaneous
from pgf_engine.simultaneous.plane_layers import ThreeLayers, three_layers


def layered(first: Analysis, second: Analysis) -> ThreeLayers:
    """Raise InvalidError unless the first graph has a partition and the second is simple and planar."""
    if not first.split:
        raise InvalidError(first.problems)
    if problems := second.graph_flaws:
        raise InvalidError([replace(p, message=f"In the second graph: {p.message}") for p in problems])
    return three_layers(first.graph, first.split.forest, second.graph)


def paired(first: Analysis, second: Analysis, progress: Callable[[float], None] | None = None) -> Drawing:
    """Draw two graphs simultaneously. A shared vertex takes its style from the first.

    Raise InvalidError as `layered` does, or if they are too large to draw.
    """
    drawing = simultaneous(layered(first, second), progress)
    drawing.extra["graph"] = {MARK: True}
    for source in (second, first):
        given = source.attributes.vertices.items() if source.attributes else ()
        vertices = {
            v: replace(
                vertex,
                point=drawing.point(v),
                label=drawing.vertices[v].label if vertex.label is None else vertex.label,
                label_offset=None,
            )
            for v, vertex in given
        }
        drawing.apply(Change(vertices))
    return drawing


def shared_vertices(first: Analysis, second: Analysis) -> int:
    return len(set(first.graph.ids).intersection(second.graph.ids))
