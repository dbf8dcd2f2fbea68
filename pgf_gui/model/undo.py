"""The one undo command. It holds only what changed."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace

from PySide6.QtGui import QUndoCommand

from pgf_engine.analysis.choices import ForestChoices
from pgf_engine.drawing.model import Change
from pgf_gui.model.selection import Selection


@dataclass(frozen=True)
class Transition:
    """One direction of an edit: the change to apply, and the selection and colours to show after it."""

    change: Change
    selection: Selection
    choices: ForestChoices


class Edit(QUndoCommand):
    """One step of the undo history, with a transition for each direction.

    It is pushed after the edit has been made, so the stack's first `redo` has nothing to do.
    """

    def __init__(
        self,
        text: str,
        forward: Transition,
        backward: Transition,
        replay: Callable[[Transition], None],
        series: Hashable = None,
    ) -> None:
        # Qt shows the first line in the history and the second in the menu, where & marks a shortcut.
        line = " ".join(text.split())
        super().__init__(f"{line}\n{line.replace('&', '&&')}")
        self._forward, self._backward, self._replay, self._series = forward, backward, replay, series
        self._done = True

    def redo(self) -> None:
        if not self._done:
            self._replay(self._forward)
        self._done = True

    def undo(self) -> None:
        self._replay(self._backward)
        self._done = False

    def id(self) -> int:
        return -1 if self._series is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        """Edits of one series, such as the nudges of a held key, are undone as one."""
        if not isinstance(other, Edit) or other._series != self._series:
            return False
        self._forward = replace(other._forward, change=self._forward.change.then(other._forward.change))
        self._backward = replace(self._backward, change=other._backward.change.then(self._backward.change))
        return True
