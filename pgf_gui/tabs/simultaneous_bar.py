"""The bar over a simultaneous drawing: which of its graphs to show, and a check after edits."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QRadioButton, QWidget

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.two_graphs import BOTH, FIRST, SECOND, graph_of, is_simultaneous
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError

TITLES = {BOTH: "Both graphs", FIRST: "First graph", SECOND: "Second graph"}


class SimultaneousBar(QWidget):
    """The bar that shows either graph of a simultaneous drawing or both, and checks quasiplanarity."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas = canvas
        self.buttons = {name: QRadioButton(title) for name, title in TITLES.items()}
        self.check = QPushButton("Check Quasiplanarity")
        layout = QHBoxLayout(self)
        layout.addWidget(QLabel("Simultaneous drawing:"))
        for name, button in self.buttons.items():
            button.clicked.connect(partial(self._show, name))
            layout.addWidget(button)
        layout.addStretch()
        layout.addWidget(self.check)
        self.check.clicked.connect(self._check)
        self.buttons[BOTH].setChecked(True)
        if not is_simultaneous(canvas.document.drawing):
            self.hide()

    def _show(self, name: str, *_: object) -> None:
        self._canvas.restyle(graphs=name)

    def _check(self) -> None:
        from pgf_engine.simultaneous.verify import quasefe_faults

        document = self._canvas.document
        edges = {key: replace(e, extra={"graph": graph_of(e)}) for key, e in document.drawing.edges.items()}
        as_shown = document.drawing.changed(Change(edges=edges))
        with suppress(CancelledError):
            faults = wait_for(self, "Check", lambda _: quasefe_faults(as_shown))
            document.remarked.emit(faults[0] if faults else "No three edges of either graph cross each other")
