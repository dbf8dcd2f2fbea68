"""Counts, classes and the verifier's verdict."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLabel

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.consequences.bipartite import is_bipartite
from pgf_engine.embedding import graph_classes
from pgf_gui.panels.base import Panel
from pgf_gui.widgets.factories import plain_label

_ROWS = {
    "Vertices": "n",
    "Edges": "m, against the most that a 1-planar graph on n vertices can have",
    "Crossings": "The crossing pairs of this drawing",
    "Trees": "The trees of the forest that have an edge",
    "Method": "The partition method, which the Paper menu sets. "
    "Edits keep its choices; Paper > Partition Afresh runs it again",
    "Bipartite": "The graph has no odd cycle",
    "IC-planar": "No two crossings of this drawing share a vertex",
    "NIC-planar": "No two crossings of this drawing share two vertices",
    "Optimal": "The drawing is 1-planar and has 4n − 8 edges",
    "Verifier": "A separate check of the partition: each edge once, no cycle, no crossing left, "
    "and no forest path between the ends of an uncrossed edge",
}
_LINES = (
    ("Vertices",),
    ("Edges",),
    ("Crossings",),
    ("Trees",),
    ("Method",),
    ("Bipartite", "Optimal"),
    ("IC-planar", "NIC-planar"),
    ("Verifier",),
)
"""Short facts share a line, which leaves room in the inspector on a small screen."""
_UNKNOWN = "–"


class FactsPanel(Panel):
    """The panel with the graph's counts, the classes that it is in, and the check of its partition."""

    title = "Facts"

    def __init__(self) -> None:
        super().__init__()
        self.values = {name: plain_label() for name in _ROWS}
        self._shown: object = None
        for name, value in self.values.items():
            value.setToolTip(_ROWS[name])
            value.setAccessibleDescription(name)
            value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        grid = QGridLayout(self)
        grid.setVerticalSpacing(3)
        grid.setHorizontalSpacing(12)
        for row, names in enumerate(_LINES):
            for place, name in enumerate(names):
                grid.addWidget(QLabel(name), row, 2 * place, Qt.AlignmentFlag.AlignTop)
                grid.addWidget(self.values[name], row, 2 * place + 1, 1, 3 if len(names) == 1 else 1)
                grid.setColumnStretch(2 * place + 1, 1)
        grid.setRowStretch(len(_LINES), 1)

    def refresh(self) -> None:
        analysis = self.document.analysis
        if analysis.graph is not self._shown:  # the same object for as long as a drag changes no fact
            self._shown = analysis.graph
            for label, text in zip(self.values.values(), _facts(analysis), strict=True):
                label.setText(text)
            self._make_room()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def _make_room(self) -> None:
        """Ask for the height that the wrapped text needs, since a dock does not grow by itself."""
        self.setMinimumHeight(max(0, self.heightForWidth(self.width())))


def _facts(analysis: DrawingAnalysis) -> list[str]:
    graph, shown, method = analysis.graph, analysis.shown, analysis.method
    of_rest = " in the rest" * bool(shown.aside)
    bound = graph_classes.edge_bound(len(graph.ids))
    classes = (graph_classes.is_ic_planar, graph_classes.is_nic_planar, graph_classes.is_optimal)
    return [
        f"{len(graph.ids):,}",
        f"{len(graph.edges):,}"
        + ("" if bound is None else f"  (4n − 8 = {bound:,})")
        + (f", {len(shown.aside):,} set aside" if shown.aside else ""),
        f"{len(graph.crossings):,}" + (" or more" if analysis.survey.truncated else ""),
        f"{shown.split.tree_count:,}{of_rest}" if shown.split else _UNKNOWN,
        method.name
        + (
            f", with no path {'–'.join(map(analysis.drawing.name, method.forbidden))}"
            if method.forbidden
            else ""
        ),
        "yes" if is_bipartite(graph) else "no",
        *(_UNKNOWN if analysis.flaws else "yes" if holds(graph) else "no" for holds in classes),
        _verdict(shown),
    ]


def _verdict(analysis: DrawingAnalysis) -> str:
    if not (split := analysis.split):
        return "no partition to check"
    if split.faults:
        return f"✗ rejected: {split.faults[0]}"
    if split.lost_guarantees:
        return f"✓ but the pins cost a guarantee. {split.lost_guarantees[0][:120]}"
    if analysis.aside:
        return "✓ the partition of the rest is right"
    return ". ".join(filter(None, ("✓ the partition is right", analysis.caveat)))
