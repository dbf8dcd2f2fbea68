"""One tab: a canvas, with notices above it and its legend below."""

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Changed, Document
from pgf_gui.model.preferences import Preferences
from pgf_gui.tabs.footer import Footer
from pgf_gui.tabs.notices import Notice, Remark
from pgf_gui.tabs.proof_bar import ProofBar
from pgf_gui.tabs.simultaneous_bar import SimultaneousBar
from pgf_gui.tools.controller import ToolController


class Tab(QWidget):
    """The widget for one open document: its canvas and tools, with their bars and messages."""

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self.document, self.canvas, self.notice = document, Canvas(document, preferences), Notice()
        self.tools = ToolController(self.canvas)
        self.own_width_at_export: float | None = None
        """The drawing's width in print at its last export. Export Again takes up a change of it."""
        document.setParent(self)
        self.proof_bar, self.pair_bar = ProofBar(self.canvas), SimultaneousBar(self.canvas)
        self.footer, self.remark = Footer(self.canvas), Remark(self.canvas)
        self.problem = self.footer.problem
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.notice)
        layout.addWidget(self.proof_bar)
        layout.addWidget(self.pair_bar)
        pictures = QHBoxLayout()
        pictures.addWidget(self.canvas, 1)
        pictures.addWidget(self.proof_bar.side, 1)
        layout.addLayout(pictures, 1)
        layout.addWidget(self.footer)
        self.setFocusProxy(self.canvas)
        self.notice.dismiss.clicked.connect(self.canvas.setFocus)
        document.changed.connect(self._follow)
        document.history.indexChanged.connect(self.notice.drop_followed)
        document.remarked.connect(self.remark.say)
        self.footer.follow()

    def _follow(self, what: Changed) -> None:
        if Changed.DRAWING in what and self.remark.text():
            self.remark.say("")

    def welcome(self) -> None:
        """Tell a new user how to begin. Each hint goes once it has been followed."""
        drawing = self.document.drawing
        places, edges = {v: drawing.point(v) for v in drawing.vertices}, set(drawing.edges)

        def has_moved() -> bool:
            return any(drawing.point(v) != places[v] for v in places if v in drawing.vertices)

        def has_vertex() -> bool:
            return any(v not in places for v in drawing.vertices)

        def has_edge() -> bool:
            return any(key not in edges for key in drawing.edges)

        self.notice.hint(
            {
                f"This is {self.document.title}, split into a forest (bold) and a planar graph.": lambda: (
                    True
                ),
                "Drag a vertex and watch the colours follow.": has_moved,
                "To place vertices, press V and click.": has_vertex,
                "To draw an edge, press E and drag from one vertex to another.": has_edge,
                "Ctrl+N gives an empty sheet.": lambda: has_vertex() or has_edge(),
            }
        )
