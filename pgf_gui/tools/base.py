"""The base classes of the mouse tools, and of the gestures that they start."""

import math
from collections.abc import Callable
from typing import ClassVar

from PySide6.QtCore import Qt

from pgf_engine.drawing.model import Change
from pgf_engine.editing import structure
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.descriptions import describe_edge
from pgf_gui.model.document import Document
from pgf_gui.model.selection import Selection

_DRAG_THRESHOLD = 4.0  # pixels
_FOR_VERTICES = "O puts them on a circle · J joins them all · Ctrl+Alt+N numbers them · Esc lets go"


def add_vertex(document: Document, change: Change) -> None:
    """Make a change that adds one vertex, and select that."""
    ((v, vertex),) = change.vertices.items()
    is_named = vertex and vertex.label is None
    document.edit(f"Add vertex {v}" if is_named else "Add a vertex", change, Selection.of([v]))


class Gesture:
    """One mouse interaction in progress, such as dragging a vertex or drawing an edge.

    A tool starts it on a press. `press` and `release` return the gesture to go on with, or None to end it.
    Esc drops it without telling it.
    """

    hint = "Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer) -> None:
        self.canvas, self.document, self.start = canvas, canvas.document, start
        self._dragged = False
        self.on_click: Callable[[], object] | None = None
        """What a drag does instead if it is released on the spot."""

    def has_dragged(self, pointer: Pointer) -> bool:
        """Whether the pointer has left the spot of the press, now or earlier."""
        self._dragged |= math.dist(self.start.screen, pointer.screen) > _DRAG_THRESHOLD
        return self._dragged

    def move(self, pointer: Pointer) -> None:
        pass

    def release(self, pointer: Pointer) -> "Gesture | None":
        return None

    def press(self, pointer: Pointer, double: bool) -> "Gesture | None":
        return self

    def right_click(self, pointer: Pointer) -> None:
        pass

    def decorate(self, decorations: Decorations) -> None:
        pass


class SecondPress(Gesture):
    """A press soon after a click. It is a double-click once it is released, but a drag if it moves on."""

    hint = ""


class Tool:
    """A mode of the mouse, chosen in the toolbar. A press either edits at once or returns a gesture."""

    name: ClassVar[str]
    key: ClassVar[str]
    hint: ClassVar[str]
    cursor: ClassVar[Qt.CursorShape] = Qt.CursorShape.CrossCursor
    picks_annotations: ClassVar[bool] = False
    is_review: ClassVar[bool] = False

    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.document = canvas, canvas.document

    def press(self, pointer: Pointer) -> Gesture | None:
        return None

    def double_click(self, pointer: Pointer) -> Gesture | None:
        if pointer.vertex is not None:
            return self.press(pointer)
        self.place_vertex(pointer)
        return None

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        return self.cursor

    def hover(self, pointer: Pointer) -> str:
        """Describe what is under the pointer, for the status bar."""
        if pointer.vertex is None and pointer.edge is not None:
            return describe_edge(
                self.document.analysis, pointer.edge, self.canvas.styler().part_name(pointer.edge)
            )
        return ""

    def advice(self) -> str:
        """Say what can be done with the selection, in place of the tool's own hint."""
        return _FOR_VERTICES if len(self.document.selection.vertices) > 2 else ""

    def decorate(self, decorations: Decorations, hover: Pointer | None) -> None:
        if hover and hover.vertex is not None:
            decorations.ring(hover.vertex, 1.2)
        elif hover and self.picks_annotations and hover.hit.annotations:
            decorations.outline(hover.hit.annotations, 0.8)
        elif hover and hover.edge is not None:
            decorations.partner_and_tree(hover.edge)

    def place_vertex(self, pointer: Pointer) -> None:
        """Add a vertex at the pointer. On an edge, where a loose vertex would be a problem, subdivide it."""
        drawing = self.document.drawing
        if pointer.edge is None:
            change = structure.add_vertex(drawing, self.canvas.snapped(pointer))
        else:
            change = structure.subdivide(drawing, pointer.edge, *pointer.spot_on(pointer.edge))
        add_vertex(self.document, change)
