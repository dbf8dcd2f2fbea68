"""Where a drawing's ink lies, and at what size if the drawing has a width in print."""

from collections.abc import Collection
from dataclasses import astuple, replace

from PySide6.QtCore import QObject, QTimer, Signal

from pgf_engine.drawing.model import Change
from pgf_engine.figure.looks import NATURAL_FIT, Looks
from pgf_engine.figure.page import in_print
from pgf_engine.figure.view_table import View
from pgf_engine.geometry.vectors import Box, union_of
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.annotation_index import AnnotationIndex
from pgf_gui.canvas.ink_reach import InkReach
from pgf_gui.model.document import Document

_MOST_TO_REFIT_AT_ONCE = 1_000  # vertices, edges and annotations
_PAUSE_MS = 500


class DrawingInk(QObject):
    """What a view knows of its drawing's ink: the `fit`, the index of `annotations`, and the `reach`.

    The last two follow each step of a drag. The fit takes a pass over the whole figure, so it waits for the
    commit, and in a large drawing for a pause after that.
    """

    refitted = Signal()
    """The fit has caught up after a pause."""

    def __init__(self, document: Document, looks: Looks) -> None:
        super().__init__()
        self._document, self._looks = document, looks
        self._is_fitted = False
        self.fit = NATURAL_FIT
        self.spread: float | None = None
        """The fit's spread, or None if the drawing has no width in print."""
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._refit_after_pause)
        if not self._refit():
            self._index()

    def _index(self) -> None:
        self.annotations = AnnotationIndex(self._document.analysis, self.fit)
        self.reach = InkReach(self._document.drawing, self.fit)

    def follow(self, change: Change, ids: Collection[str], point: float) -> tuple[Floats, set[int]]:
        """Catch up with a change that affected these vertices.

        Return the boxes to repaint among the annotations, and the edges to repaint though they may not move.
        """
        self._is_fitted = False
        if change.style:
            self._index()
        self.reach.update(ids, change.edges)
        # An arrowhead stops at the rim of its vertex, whose size may have changed.
        keys = (key for v in change.vertices for key in self._document.drawing.incident.get(v, ()))
        pointing = self.reach.ornate.intersection(keys) if self.reach.ornate else set()
        return self.annotations.update(change.annotations, ids, point), pointing

    def refit(self, looks: Looks) -> None:
        """Bring the fit up to date with the drawing, as these looks show it."""
        if self._is_fitted and looks == self._looks:
            return
        self._looks, self._is_fitted = looks, False
        if self._document.drawing.style.print_width and self._document.size > _MOST_TO_REFIT_AT_ONCE:
            self._pause.start()
        else:
            self._refit()

    def _refit_after_pause(self) -> None:
        if not (self._is_fitted or self._document.is_previewing) and self._refit():
            self.refitted.emit()

    def _refit(self) -> bool:
        """Work out the fit, and return whether it has changed."""
        looks = replace(self._looks, fit=NATURAL_FIT)
        if looks.view is not View.PROOF:  # which is for reading: at a printed size its badges hide the graph
            looks = in_print(self._document.analysis, looks)
        spread, self._is_fitted = looks.width and looks.fit.spread, True
        if (spread, astuple(looks.fit)) == (self.spread, astuple(self.fit)):
            return False
        self.spread, self.fit = spread, looks.fit
        self._index()
        return True

    def bounds(self, point: float) -> Box | None:
        """The box round the graph and the annotations, where a point of ink has this length."""
        boxes = list(filter(None, (self._document.analysis.survey.bounds(), self.annotations.bounds(point))))
        return union_of(boxes) if boxes else None
