"""What there is to know about the selection, besides its style."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout

from pgf_engine.wording import counted
from pgf_gui.model.descriptions import describe_annotation, describe_edge, describe_rotation
from pgf_gui.model.document import Changed
from pgf_gui.panels.base import Panel
from pgf_gui.widgets.factories import plain_label

_LONGEST = 300  # characters


class SelectedPanel(Panel):
    """The panel with a vertex's rotation, an edge's crossing, or what a larger selection holds."""

    title = "Selected"
    follows = Changed.DRAWING | Changed.SELECTION

    def __init__(self) -> None:
        super().__init__()
        self.words = plain_label()
        self.words.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        self.words.setContentsMargins(0, 6, 0, 4)
        layout.addWidget(self.words)

    def refresh(self) -> None:
        text = self._text()
        self.words.setText(text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…")
        self.words.setVisible(bool(text))

    def _text(self) -> str:
        analysis, selection = self.document.analysis, self.document.selection
        drawing = analysis.drawing
        if selection.lone_vertex is not None:
            return self._at_vertex(selection.lone_vertex)
        if selection.lone_edge is not None:
            return describe_edge(
                analysis, selection.lone_edge, self.canvas.styler().part_name(selection.lone_edge)
            )
        if selection.lone_annotation is not None:
            return describe_annotation(drawing, selection.lone_annotation)
        if self.document.is_huge or not (keys := selection.with_inner_edges(drawing)):
            return ""
        edges = counted(len(keys), "edge")
        if self.canvas.view.kind or not (
            self.canvas.styler().shows_analysis and (forest := analysis.shown.forest)
        ):
            return f"The selection spans {edges}"
        return f"The selection spans {edges}, with {sum(key in forest for key in keys):,} in the forest"

    def _at_vertex(self, v: str) -> str:
        analysis = self.document.analysis
        degree = (
            f"Vertex {analysis.drawing.name(v)[:40]} has {counted(len(analysis.drawing.incident[v]), 'edge')}"
        )
        order, of_rest = describe_rotation(analysis, v), " in the rest" * bool(analysis.shown.aside)
        return f"{degree}\nClockwise{of_rest}: {order}" if order else degree
