"""The bars over the drawing for the other kinds of partition, and for browsing the forests."""

from contextlib import suppress
from random import Random

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from pgf_engine.analysis.choices import ForestChoices
from pgf_engine.figure.view_table import View, view_of
from pgf_engine.jit.arrays import as_array
from pgf_engine.optional import has_solver
from pgf_engine.partitioning.browsing.census import ALWAYS_COUNTED, census_of
from pgf_engine.splitting.kinds import EdgeSplit, Kind
from pgf_engine.splitting.verified import kinds_that_take, obstacles
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError
from pgf_gui.tools.partitions import LONG_SEARCH, search_longer, show_view
from pgf_gui.widgets.factories import plain_label


class _Bar(QWidget):
    """A line of text with buttons. It shows in some views only, and waits for the end of a gesture."""

    def __init__(self, canvas: Canvas, *buttons: QPushButton) -> None:
        super().__init__()
        self._canvas, self.text = canvas, plain_label()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 4, 8, 4)
        layout.addWidget(self.text, 1)
        for button in buttons:
            layout.addWidget(button)
            button.clicked.connect(canvas.setFocus)
        # The canvas must not move when a button comes or goes.
        self.setMinimumHeight(max(buttons[0].sizeHint().height(), 2 * self.fontMetrics().height()) + 8)
        canvas.restyled.connect(self.follow)

    def follow(self) -> None:
        self.setVisible(is_shown := self._is_for(self._canvas.view))
        if is_shown and not self._canvas.document.is_previewing:
            self._refresh()

    def _is_for(self, view: View) -> bool:
        raise NotImplementedError

    def _refresh(self) -> None:
        raise NotImplementedError


class SplitBar(_Bar):
    """Tells how good a split is and offers a longer search, or why there is none and which kind would do."""

    def __init__(self, canvas: Canvas) -> None:
        self.longer, self.instead = QPushButton("Search Longer"), QPushButton()
        super().__init__(canvas, self.longer, self.instead)
        self._other = Kind.LAYERS
        self.longer.setToolTip(f"For up to {LONG_SEARCH:g} s more. You can stop it, and keep the best so far")
        self.longer.clicked.connect(lambda: search_longer(canvas))
        self.instead.clicked.connect(lambda: show_view(canvas, view_of(self._other)))

    def _is_for(self, view: View) -> bool:
        return view.kind is not None

    def _refresh(self) -> None:
        analysis, view = self._canvas.document.analysis, self._canvas.view
        assert view.kind
        self._canvas.styler()  # which makes the split
        problems = obstacles(analysis, view.kind)
        split: EdgeSplit | None = None if problems else analysis.memo.get(view.kind)
        others = kinds_that_take(analysis) if problems else []
        self.longer.setVisible(bool(split and not split.is_least and has_solver()))
        self.instead.setVisible(bool(others))
        if split:
            unsolved = "" if has_solver() or split.is_least else f" {split.caveat}."
            self.text.setText(f"{view.kind.aim}: {split.verdict}.{unsolved}")
        elif problems:
            needs = (
                "a 1-planar drawing"
                if view.kind.is_by_degree
                else "a drawing with no problem but edges crossed twice"
            )
            self.text.setText(
                f"This kind needs {needs}. " * bool(analysis.flaws) + f"{problems[0].message[:300]}."
            )
        if others:
            self._other = others[0]
            self.instead.setText(f"Show {view_of(self._other).title.title()}")


class BrowseBar(_Bar):
    """Steps through the valid forests. Each step is an edit, so the forest is saved and exported."""

    def __init__(self, canvas: Canvas) -> None:
        self.previous, self.next, self.another = map(QPushButton, ("Previous", "Next", "At Random"))
        super().__init__(canvas, self.previous, self.next, self.another)
        self._chance = Random()
        for button, way in ((self.previous, -1), (self.next, 1), (self.another, 0)):
            button.clicked.connect(lambda _=False, way=way: self.step(way))

    def _is_for(self, view: View) -> bool:
        return view is View.BROWSE

    def _refresh(self) -> None:
        analysis = self._canvas.document.analysis
        census = census_of(split) if (split := analysis.split) else None
        for button in (self.previous, self.next, self.another):
            button.setEnabled(bool(census and (census.count > 1 or not census.is_exact)))
        if not (census and split):
            self.text.setText("There is no forest to browse until the problems are mended.")
        elif census.is_exact:
            self.text.setText(f"{census.summary(split)}. Click a crossing to pin it.")
        else:
            limit = f"They are always counted if at most {ALWAYS_COUNTED} crossings hang together"
            self.text.setText(f"{census.summary(split)}, so each step is at random. {limit}.")

    def step(self, way: int) -> None:
        """Go to the next forest, 1, to the previous one, -1, or to any other, 0."""
        self._canvas.settle()
        document = self._canvas.document
        if not (split := document.analysis.split):
            document.remarked.emit("This drawing has no partition")
            return
        census, method = census_of(split), document.analysis.method
        place = census.place_of(split.forest)
        with suppress(CancelledError):
            forest = (
                census.forest_at(place + way)
                if way and place is not None
                else wait_for(
                    self,
                    "Finding a forest",
                    lambda _: census.other_than(split, method, self._chance),
                    private=True,
                )
            )
            keys = document.analysis.numbering.key_array[as_array(forest or split.forest)].tolist()
            if not document.repartition("Choose another forest", None, ForestChoices.of(keys), self):
                document.remarked.emit("No other forest " + ("is valid" if census.is_exact else "was found"))
