"""One tab: a canvas, with notices above it and its legend below."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.editing import groups, placement
from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Changed, Document
from pgf_gui.model.preferences import Preferences
from pgf_gui.model.selection import Selection
from pgf_gui.storage.opening import OpenedGraph
from pgf_gui.tabs.footer import Footer
from pgf_gui.tabs.notices import Notice, Remark
from pgf_gui.tools.controller import ToolController

if TYPE_CHECKING:
    from pgf_gui.tabs.partition_bars import BrowseBar, SplitBar
    from pgf_gui.tabs.proof_bar import ProofBar
    from pgf_gui.tabs.review_bar import ReviewBar
    from pgf_gui.tabs.simultaneous_bar import SimultaneousBar

_SAID_BY_THE_REVIEW = "Took ", "In doubt: "
_MAY_BE_MIRRORED = (
    "The file does not tell whether y points up. If the drawing is upside down, flip it: a mirror image has "
    "the reverse rotation system"
)


class Tab(QWidget):
    """The widget for one open document: its canvas and tools, with their bars and messages."""

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self.document, self.canvas, self.notice = document, Canvas(document, preferences), Notice()
        self.tools = ToolController(self.canvas)
        self.own_width_at_export: float | None = None
        """The drawing's width in print at its last export. Export Again takes up a change of it."""
        document.setParent(self)
        self.footer, self.remark = Footer(self.canvas), Remark(self.canvas)
        self.problem = self.footer.problem
        self._column = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.notice)
        self._pictures = QHBoxLayout()
        self._pictures.addWidget(self.canvas, 1)
        layout.addLayout(self._pictures, 1)
        layout.addWidget(self.footer)
        self.setFocusProxy(self.canvas)
        self.notice.dismiss.clicked.connect(self.canvas.setFocus)
        document.changed.connect(self._follow)
        document.history.indexChanged.connect(self.notice.drop_followed)
        document.remarked.connect(self.remark.say)
        self.canvas.view_changed.connect(self._follow_view)
        self.footer.follow()
        if is_simultaneous(document.drawing):
            self.pair_bar.show()

    @cached_property
    def proof_bar(self) -> "ProofBar":
        """Made on its first use, as are the other bars, since most tabs never show them."""
        from pgf_gui.tabs.proof_bar import ProofBar

        self._column.insertWidget(1, bar := ProofBar(self.canvas))
        self._pictures.addWidget(bar.side, 1)
        self.canvas.restyle()  # which the bar follows
        return bar

    @cached_property
    def pair_bar(self) -> "SimultaneousBar":
        from pgf_gui.tabs.simultaneous_bar import SimultaneousBar

        self._column.insertWidget(1, bar := SimultaneousBar(self.canvas))
        return bar

    @cached_property
    def split_bar(self) -> "SplitBar":
        from pgf_gui.tabs.partition_bars import SplitBar

        self._column.insertWidget(1, bar := SplitBar(self.canvas))
        return bar

    @cached_property
    def browse_bar(self) -> "BrowseBar":
        from pgf_gui.tabs.partition_bars import BrowseBar

        self._column.insertWidget(1, bar := BrowseBar(self.canvas))
        return bar

    @cached_property
    def review_bar(self) -> "ReviewBar":
        from pgf_gui.tabs.review_bar import ReviewBar

        self._column.insertWidget(1, bar := ReviewBar(self.canvas, self.tools))
        return bar

    def review(self) -> None:
        """Show what is graph and what is annotation, until another tool or view is chosen."""
        from pgf_gui.tools.review import ReviewTool

        self.document.select(Selection())
        self.canvas.set_view(View.PLAIN)
        self.tools.set_tool(ReviewTool)
        self.review_bar.follow()

    def report(self, opened: OpenedGraph, pasted: Selection | None = None) -> None:
        """Tell how the drawing or a pasted part was read, and offer a review or a flip."""
        from pgf_engine.formats.common.builder import MAY_BE_MIRRORED

        notes = [_MAY_BE_MIRRORED if note == MAY_BE_MIRRORED else note for note in opened.notes]
        notes = [
            note for note in notes if not (opened.record.traced and note.startswith(_SAID_BY_THE_REVIEW))
        ]
        say, text = self.notice.say_until_changed if pasted else self.notice.say, ". ".join(notes) + "."
        if opened.record.may_be_mirrored:
            say(text, "Flip Vertically", partial(self._flip, pasted))
        elif notes:
            say(text)
        if opened.record.traced:
            self.document.is_traced |= not pasted or pasted.vertices == self.document.drawing.vertices.keys()
            self.review()

    def _flip(self, part: Selection | None) -> None:
        drawing = self.document.drawing
        ids, keys = (part.vertices, part.annotations) if part else (drawing.vertices, drawing.annotations)
        if ids:
            motion = placement.scaling(placement.centre(drawing, ids), 1, -1)
            self.document.edit("Flip vertically", groups.transform(drawing, ids, keys, motion))
        self.notice.hide()
        self.canvas.setFocus()

    def _follow_view(self) -> None:
        if self.tools.tool.is_review and self.canvas.view is not View.PLAIN:
            self.canvas.tool_done.emit()
        if self.canvas.view is View.PROOF:
            self.notice.drop_hints()  # the proof needs the room
            self.proof_bar.show()
        elif self.canvas.view is View.BROWSE:
            self.browse_bar.follow()
        elif self.canvas.view.kind:
            self.split_bar.follow()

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
