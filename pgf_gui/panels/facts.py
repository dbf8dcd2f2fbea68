"""Counts, classes and the verifier's verdict."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QPushButton

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.outer_faces import against_straight_edges
from pgf_engine.consequences.bipartite import is_bipartite
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.embedding import graph_classes
from pgf_engine.figure.view_table import View
from pgf_gui.panels.base import Panel
from pgf_gui.tools.partitions import PARTITIONS, show_view
from pgf_gui.widgets.factories import named, plain_label

_ROWS = {
    "Vertices": "n",
    "Edges": "m, against the most that a 1-planar graph on n vertices can have",
    "Crossings": "The crossing pairs of this drawing",
    "Most on an edge": "The most crossings on one edge. With k, the drawing is k-planar",
    "Trees": "The trees of the forest that have an edge",
    "Method": "The partition method, which the Paper menu sets. "
    "Edits keep its choices; Paper > Partition Afresh runs it again",
    "Bipartite": "The graph has no odd cycle",
    "IC-planar": "No two crossings of this drawing share a vertex",
    "NIC-planar": "No two crossings of this drawing share two vertices",
    "Optimal": "The drawing is 1-planar and has 4n − 8 edges",
    "Straight": "Whether this embedding, with its outer face, has a straight-line drawing. "
    "Arrange > Make Edges Straight draws it, or shows what forbids it",
    "Verifier": "A separate check of the partition: each edge once, no cycle, no crossing left, "
    "and no forest path between the ends of an uncrossed edge",
}
_LINES = (
    ("Vertices",),
    ("Edges",),
    ("Crossings", "Most on an edge"),
    ("Trees", "Straight"),
    ("Method",),
    ("Bipartite", "Optimal"),
    ("IC-planar", "NIC-planar"),
    ("Verifier",),
)
"""Short facts share a line, which leaves room in the inspector on a small screen."""
_UNKNOWN = "–"
_LARGEST_FOR_STRAIGHTNESS = 1_500  # vertices and edges; the test runs after each edit


class FactsPanel(Panel):
    """The panel with the graph's counts, the classes that it is in, and the check of its partition."""

    title = "Facts"

    def __init__(self) -> None:
        super().__init__()
        self.values = {name: plain_label() for name in _ROWS}
        self._shown: object = None
        self._is_split = False
        for name, value in self.values.items():
            value.setToolTip(_ROWS[name])
            value.setAccessibleDescription(name)
            value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.kind, self.layers = (
            named(QComboBox(), "Kind of partition", tip=True),
            QPushButton("Show Its Plane Layers"),
        )
        self.kind.addItems(list(PARTITIONS.values()))
        self.kind.activated.connect(lambda index: self._choose(list(PARTITIONS)[index]))
        self.layers.clicked.connect(lambda: self._choose(View.LAYERS))
        grid = QGridLayout(self)
        grid.addWidget(QLabel("Partition"), 0, 0)
        grid.addWidget(self.kind, 0, 1, 1, 3)
        grid.addWidget(self.layers, 1, 1, 1, 3)
        grid.setVerticalSpacing(3)
        grid.setHorizontalSpacing(12)
        for row, names in enumerate(_LINES, 2):
            for place, name in enumerate(names):
                grid.addWidget(QLabel(name), row, 2 * place, Qt.AlignmentFlag.AlignTop)
                grid.addWidget(self.values[name], row, 2 * place + 1, 1, 3 if len(names) == 1 else 1)
                grid.setColumnStretch(2 * place + 1, 1)
        grid.setRowStretch(len(_LINES) + 2, 1)

    def _choose(self, view: View) -> None:
        show_view(self.canvas, view)
        self.refresh()  # the user may have cancelled
        self.canvas.setFocus()

    def refresh(self) -> None:
        analysis, view = self.document.analysis, self.canvas.view
        self.kind.setCurrentIndex(list(PARTITIONS).index(view) if view.kind else 0)
        self.layers.setVisible(
            not view.kind
            and bool(analysis.flaws)
            and not analysis.flaws_but_crossings
            and not is_simultaneous(analysis.drawing)
        )
        is_split = bool(view.kind) and not self.canvas.styler().problems
        # The graph is the same object for as long as a drag changes no fact.
        if analysis.graph is not self._shown or is_split != self._is_split:
            self._shown, self._is_split = analysis.graph, is_split
            facts = dict(zip(_ROWS, _facts(analysis), strict=True))
            for name, text in (facts | _of_a_split(analysis) if is_split else facts).items():
                self.values[name].setText(text)
            self._make_room()
        if not self.document.is_previewing:  # the outer face may change while the graph stays the same
            self.values["Straight"].setText(_straightness(analysis))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def _make_room(self) -> None:
        """Ask for the height that the wrapped text needs, since a dock does not grow by itself."""
        self.setMinimumHeight(max(0, self.heightForWidth(self.width())))


def _facts(analysis: DrawingAnalysis) -> list[str]:
    graph, shown, method = analysis.graph, analysis.shown, analysis.method
    of_rest = " in the rest" * bool(shown.aside)
    classes = (graph_classes.is_ic_planar, graph_classes.is_nic_planar, graph_classes.is_optimal)
    return [
        f"{len(graph.ids):,}",
        _edges(analysis) + (f", {len(shown.aside):,} set aside" if shown.aside else ""),
        f"{len(graph.crossings):,}" + (" or more" if analysis.survey.truncated else ""),
        f"{graph_classes.most_crossings(graph):,}" + "+" * analysis.survey.truncated,
        f"{shown.split.tree_count:,}{of_rest}" if shown.split else _UNKNOWN,
        method.name
        + (
            f", with no path {'–'.join(map(analysis.drawing.name, method.forbidden))}"
            if method.forbidden
            else ""
        ),
        "yes" if is_bipartite(graph) else "no",
        *(_UNKNOWN if analysis.flaws else "yes" if holds(graph) else "no" for holds in classes),
        _UNKNOWN,
        _verdict(shown),
    ]


def _straightness(analysis: DrawingAnalysis) -> str:
    if (
        analysis.flaws
        or len(analysis.drawing.edges) + len(analysis.drawing.vertices) > _LARGEST_FOR_STRAIGHTNESS
    ):
        return _UNKNOWN
    return f"no ({found.name})" if (found := against_straight_edges(analysis)) else "possible"


def _of_a_split(analysis: DrawingAnalysis) -> dict[str, str]:
    """What differs while another kind of partition is shown. None is shown unless its verifier accepts it."""
    return {
        "Edges": _edges(analysis),
        "Trees": _UNKNOWN,
        "Method": _UNKNOWN,
        "Verifier": "✓ the partition is right",
    }


def _edges(analysis: DrawingAnalysis) -> str:
    bound = graph_classes.edge_bound(len(analysis.graph.ids))
    return f"{len(analysis.graph.edges):,}" + ("" if bound is None else f"  (4n − 8 = {bound:,})")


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
