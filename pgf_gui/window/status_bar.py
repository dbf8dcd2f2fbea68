"""The status bar: what to do or what is under the pointer, then the counts and the zoom."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy, QStatusBar

from pgf_engine.wording import counted
from pgf_gui.canvas.canvas import Canvas


class StatusBar(QStatusBar):
    """The bar at the bottom of a window, with a hint on the left and the counts on the right."""

    def __init__(self) -> None:
        super().__init__(sizeGripEnabled=False)
        self.hint, self.counts = QLabel(textFormat=Qt.TextFormat.PlainText, indent=6), QLabel(margin=2)
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.addWidget(self.hint, 1)
        self.addPermanentWidget(self.counts)

    def show_counts(self, canvas: Canvas) -> None:
        drawing = canvas.document.drawing
        vertices, edges = (
            counted(len(drawing.vertices), "vertex", "vertices"),
            counted(len(drawing.edges), "edge"),
        )
        if canvas.styler().problems and (aside := canvas.document.analysis.shown.aside):
            edges += f" ({len(aside):,} set aside)"
        self.counts.setText(f"{vertices} · {edges} · {canvas.viewport.zoom:.0%} ")
