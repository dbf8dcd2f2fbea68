"""A simultaneous drawing: either of its two graphs, or both."""

from collections import Counter

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.two_graphs import BOTH, FIRST, SECOND, graph_of
from pgf_engine.figure.items import Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.wording import counted

_WORDS = {FIRST: "First graph only", SECOND: "Second graph only", BOTH: "In both graphs"}


class SimultaneousStyler(Styler):
    """Colours each edge by the graphs that it is in. It replaces every view of such a drawing."""

    needs_partition = False

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        super().__init__(analysis, looks)
        # It is not meant to be 1-planar, so its crossings are no problem.
        self.problems, self._offending = [], set()
        palette = looks.palette
        pens = {
            FIRST: Stroke((), palette.trees[0], 1.6, role="first graph"),
            SECOND: Stroke(
                (), palette.trees[1], 1.6, (6, 4) if palette.monochrome else (), role="second graph"
            ),
            BOTH: Stroke((), palette.ink, 3.0, role="both graphs"),
        }
        self._pens = {
            name: pen for name, pen in pens.items() if BOTH in (name, looks.graphs) or name == looks.graphs
        }

    def pen(self, key: int) -> Stroke | None:
        return self._pens.get(graph_of(self._drawing.edges[key]))

    def legend(self) -> list[LegendEntry]:
        sizes = Counter(map(graph_of, self._drawing.edges.values()))
        return [
            LegendEntry(pen, f"{_WORDS[name]}: {counted(sizes[name], 'edge')}")
            for name, pen in self._pens.items()
        ]
