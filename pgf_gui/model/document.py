"""An open drawing, with its undo history and its selection."""

from collections.abc import Hashable, Iterator
from enum import Flag, auto
from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from pgf_engine import limits
from pgf_engine.analysis.choices import AFRESH, ForestChoices
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.format import Format
from pgf_gui.model.doubts import Doubts
from pgf_gui.model.preferences import Preferences
from pgf_gui.model.selection import Selection
from pgf_gui.model.undo import Edit, Transition

_LARGE, _HUGE = 200, 10_000


def _points_of(change: Change) -> Iterator[Point]:
    """Yield the places of the vertices and annotations that a change sets."""
    yield from (vertex.point for vertex in change.vertices.values() if vertex)
    for annotation in change.annotations.values():
        if isinstance(annotation, TextAnnotation):
            yield annotation.point
        elif annotation:
            yield from (point for run in annotation.subpaths for piece in run for point in piece)


def _pasted_forest(drawing: Drawing, change: Change) -> list[int]:
    """The keys of the edges that come marked as in the forest, with a copy of some other drawing."""
    edges = change.edges.items()
    return [key for key, e in edges if e and e.in_forest and drawing.vertices.keys().isdisjoint(e.ends)]


class Changed(Flag):
    """The flags with which `Document.changed` says what has changed."""

    DRAWING = auto()
    SELECTION = auto()
    FILE = auto()
    """The document's name, or whether it has unsaved work."""
    INTERRUPTED = auto()
    """Something else is about to change the drawing, so a gesture under way is void."""


class Document(QObject):
    """An open drawing with its analysis, selection, undo history and file.

    Every change to the drawing goes through it. A command calls `edit`. A drag calls `preview` at each
    step, and ends with `commit` or is taken back by `interrupt`.
    """

    changed = Signal(Changed)
    touched = Signal(object, object, object)
    """Sent before `changed`, with the change, the vertices that may look different, and boxes to repaint."""
    committed = Signal()
    """Sent when the previewed changes become permanent."""
    remarked = Signal(str)
    """A passing message for the user."""

    def __init__(self, analysis: DrawingAnalysis, title: str, preferences: Preferences) -> None:
        super().__init__()
        self.analysis, self.title, self._preferences = analysis, title, preferences
        self.path: Path | None = None
        """Where Save writes. An imported file has none, so it is never saved over unasked."""
        self.origin: Path | None = None
        """The file that it was read from or last saved to."""
        self.fingerprint: str | None = None
        """The hash of the file at `path` when it was last read or saved."""
        self.last_export: tuple[Format, Looks, Path] | None = None
        self.doubts = Doubts(analysis.drawing)
        self.is_traced = False
        """It is another program's figure, which is exported at its own scale unless a width is chosen."""
        self.selection = Selection()
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self._announce_file)
        self._rollback = Change()
        """The change that takes back all that has been previewed."""
        analysis.start_editing()
        self._choices = analysis.choices
        """The colours after the latest step of the history. Each step of a drag starts from these."""

    @property
    def drawing(self) -> Drawing:
        return self.analysis.drawing

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def is_previewing(self) -> bool:
        return bool(self._rollback)

    @property
    def size(self) -> int:
        """The number of vertices, edges and annotations."""
        return len(self.drawing.vertices) + len(self.drawing.edges) + len(self.drawing.annotations)

    @property
    def is_large(self) -> bool:
        """Whether a pass over the whole drawing at each step would slow a drag noticeably."""
        return self.size > _LARGE

    @property
    def is_huge(self) -> bool:
        """Whether rendering the whole drawing takes a second or more."""
        return self.size > _HUGE

    @property
    def keeps_one_planar(self) -> bool:
        """Whether edits that would break 1-planarity are refused.

        They never are in a drawing that has a flaw already, or it could not be mended.
        """
        return self._preferences.choices.keep_one_planar and not self.analysis.flaws

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.changed.emit(Changed.SELECTION)

    def edit(
        self, text: str, change: Change, select: Selection | None = None, series: Hashable = None
    ) -> bool:
        """Make one undoable edit, named `text`, and return whether it was made.

        `select` is the selection afterwards. Consecutive edits with the same `series` merge into one undo
        step.
        """
        self.interrupt()
        if refusal := self._refusal(change):
            self.remarked.emit(refusal)
            return False
        before = self.selection
        self.preview(change)
        return self.commit(text, select, series, before)

    def repartition(
        self,
        text: str,
        change: Change | None = None,
        choices: ForestChoices = AFRESH,
        series: Hashable = None,
    ) -> bool:
        """Give up the present colours for these choices, or the method's own, as one undoable edit.

        `change` is made with it, and `series` is as in `edit`. Return whether anything is different.
        """
        self.interrupt()
        self.analysis.choose(choices)
        self.preview(change or Change())
        return self.commit(text, series=series)

    def flaw_after(self, change: Change) -> str | None:
        """Return the message of the first flaw that the drawing would have after a change, if any."""
        with self.analysis.trying(change):
            return next((flaw.message for flaw in self.analysis.flaws), None)

    def _refusal(self, change: Change) -> str | None:
        """Return the reason why a change is not allowed, or None if it is."""
        edges = self.drawing.edges
        if len(edges) + sum(key not in edges for key in change.edges) > limits.EDITOR_EDGES:
            return f"Not done: the editor holds at most {limits.EDITOR_EDGES:,} edges"
        if any(max(abs(x), abs(y)) > limits.COORDINATE for x, y in _points_of(change)):
            return f"Not done: a coordinate would be past the limit of {limits.COORDINATE:g}"
        if self.keeps_one_planar and (flaw := self.flaw_after(change)):
            return f"Not done, since Keep 1-planar is on: {flaw}"
        return None

    def preview(self, change: Change) -> None:
        """Show one more step of a gesture, which `commit` or `interrupt` will end."""
        if pasted := _pasted_forest(self.drawing, change):
            self.analysis.choose(self._choices.plus(pasted))
        self._rollback = self._apply(change).then(self._rollback)
        self._announce(self.selection)

    def commit(
        self,
        text: str,
        select: Selection | None = None,
        series: Hashable = None,
        before: Selection | None = None,
    ) -> bool:
        """Record what has been previewed as one step of the history, unless it came to nothing."""
        backward, self._rollback = self._rollback, Change()
        forward = self.drawing.present_values(backward)
        if backward:
            self.committed.emit()
        choices = self.analysis.keep_choices()
        if forward == backward and choices.looks_like(self._choices):
            self.analysis.choose(self._choices)
            return False
        undone = Transition(backward, self.selection if before is None else before, self._choices)
        self._choices = choices
        self.select(self.selection if select is None else select)
        self.history.push(
            Edit(text, Transition(forward, self.selection, choices), undone, self._replay, series)
        )
        return True

    def interrupt(self) -> None:
        """Cancel any gesture under way, and take back what it has previewed."""
        self.changed.emit(Changed.INTERRUPTED)
        if self._rollback:
            rollback, self._rollback = self._rollback, Change()
            self.analysis.choose(self._choices)
            self._apply(rollback)
            self._announce(self.selection)

    def mark_saved(self, path: Path, fingerprint: str | None) -> None:
        self.path, self.origin, self.title, self.fingerprint = path, path, path.name, fingerprint
        self.history.setClean()
        self._announce_file()

    def _replay(self, step: Transition) -> None:
        self.interrupt()
        self._choices = step.choices
        self.analysis.choose(step.choices)
        self._apply(step.change)
        self._announce(step.selection)

    def _apply(self, change: Change) -> Change:
        """Apply a change, announce what must be repainted, and return the change that undoes it."""
        survey, edges = self.analysis.survey, self.drawing.edges
        left = survey.vertex_boxes.sides_of(change.vertices)
        undo = self.analysis.apply(change)
        moved = [*undo.edges.values(), *map(edges.get, survey.reshaped)]
        ids = set(change.vertices).union(*(edge.ends for edge in moved if edge))
        boxes = np.hstack([left, survey.vacated, survey.edge_boxes.sides_of(survey.reshaped)])
        self.touched.emit(change, ids, boxes)
        return undo

    def _announce(self, selection: Selection) -> None:
        self.selection = selection.within(self.drawing)
        self.changed.emit(Changed.DRAWING | Changed.SELECTION)

    def _announce_file(self) -> None:
        self.changed.emit(Changed.FILE)
