"""Pictures of graphs and results, for Jupyter."""

from typing import TypeVar

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.figure.looks import Looks

MOST_EDGES = 2_000
"""A larger graph shows as text, since a notebook should not stall at the mention of a name."""


def picture(analysis: Analysis, looks: Looks) -> str | None:
    """The graph as SVG, laid out if need be, or None if it has no embedding to lay out."""
    from pgf_engine.figure.page import page_of
    from pgf_engine.formats.pictures.svg.writer import svg_of
    from pgf_engine.layout.any_graph import drawn

    can_be_drawn = analysis.has_coordinates or analysis.embedding
    return svg_of(page_of(drawn(analysis), looks)) if can_be_drawn else None


class Shown:
    """The base of results that show as a picture in Jupyter.

    What the picture is made from is no field of the result, so it is not printed, compared or pickled.
    """

    _scene: tuple[Analysis, Looks] | None = None

    def _repr_svg_(self) -> str | None:
        return picture(*self._scene) if self._scene else None

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_scene"}


S = TypeVar("S", bound=Shown)


def showing(result: S, analysis: Analysis, looks: Looks) -> S:
    """Let a result show this analysis in Jupyter, unless it is too large."""
    if max(len(analysis.graph.ids), len(analysis.graph.edges)) <= MOST_EDGES:
        object.__setattr__(result, "_scene", (analysis, looks))  # results are frozen
    return result
