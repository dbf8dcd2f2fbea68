"""The widget on which a drawing is edited."""

from collections.abc import Collection

import numpy as np
from PySide6.QtCore import QPoint, Qt, Signal

from pgf_engine.drawing.route import Point
from pgf_engine.editing import placement, shapes
from pgf_engine.editing.shapes import Handle
from pgf_engine.editing.snapping import Snap, snap
from pgf_engine.embedding.regions import Region
from pgf_engine.figure.items import Area, Stroke
from pgf_engine.geometry.vectors import corners_of, plus
from pgf_gui.canvas.backdrop import grid_step
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.drawing_view import DrawingView
from pgf_gui.canvas.label_editor import LabelEditor
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.document import Changed, Document
from pgf_gui.model.preferences import Preferences

_SNAP_REACH = 6.0  # pixels


class Canvas(DrawingView):
    """A view of a document with what editing adds: snapping, the label editor, and the tools' marks.

    It handles no input. A `ToolController` listens to its mouse and keys.
    """

    decorating = Signal(object)
    """A frame is being painted. Listeners may add to the `Decorations`."""
    menu_requested = Signal(QPoint)
    described = Signal(str)
    """Text for the status bar: what is under the pointer, or what to do next. It may be empty."""

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__(document, preferences)
        self.label_editor = LabelEditor(document, self)
        self.active_handle: tuple[int, Handle] | None = None
        """The edge's key and the handle on it that arrow keys move and Delete removes."""
        self.face: Region | None = None
        """The highlighted face of the planarization."""
        self.last_snap: Snap | None = None
        self.has_gesture = False
        self.menu_pointer: Pointer | None = None
        """Where the open context menu was called up."""
        self.setAccessibleName("Drawing")
        self.setAccessibleDescription(
            "N and M step through the vertices and the edges; arrow keys move them."
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.viewport_changed.connect(self.label_editor.finish)
        document.changed.connect(self._drop_stale_marks)

    def settle(self) -> bool:
        """Finish any label being typed and cancel any gesture. Return whether there was a gesture."""
        self.label_editor.finish()
        busy = self.has_gesture
        if busy:
            self.document.interrupt()
        return busy

    def snapped(self, pointer: Pointer, point: Point | None = None, moving: Collection[str] = ()) -> Point:
        """Snap a point, by default the pointer's, to the grid or into line with a visible vertex.

        The `moving` vertices do not attract it, and Alt suspends snapping. The result is also kept in
        `last_snap`, so that its guide lines are painted.
        """
        point = pointer.point if point is None else point
        if pointer.alt:
            return point
        choices, drawing = self.preferences.choices, self.document.drawing
        boxes, reach = self.document.analysis.survey.vertex_boxes, _SNAP_REACH * self.viewport.pixel
        slots = boxes.slots_meeting(self.viewport.visible())
        misses = abs(boxes.sides_at(slots)[:2].T - point)
        others = []
        for miss in misses.T if choices.snap_to_vertices else ():
            near = np.flatnonzero(miss <= reach)
            nearest = near[np.argsort(miss[near])[: len(moving) + 1]]
            in_line = boxes.keys_at(slots[miss <= miss[nearest].max(initial=-1)])
            others += [drawing.point(v) for v in in_line if v not in moving]
        self.last_snap = snap(point, choices.grid, grid_step(self.viewport), others, reach)
        return self.last_snap.point

    def edit_label(self, v: str) -> None:
        self.reveal([self.document.drawing.point(v)])
        label = self.styler().label(v)
        centre = self.viewport.to_screen(self.document.drawing.point(v))
        self.label_editor.open(v, plus(centre, label.offset if label else (0, -22), self.viewport.ink))

    def remove_bend(self, key: int, bend: int) -> None:
        drawing = self.document.drawing
        pieces = shapes.remove_bend(drawing.pieces(key), bend)
        self.document.edit("Remove a bend", placement.reshape(drawing, key, pieces))
        self.active_handle = None

    def decorate(self, decorations: Decorations) -> None:
        if self.face:
            outside = [] if self.face.bounded else [corners_of(self.viewport.visible(10))]
            decorations.under.areas.append(Area([*outside, *self.face.rings], decorations.accent, 0.16))
            for ring in self.face.rings:
                sides = list(zip(ring, ring[1:] + ring[:1]))
                decorations.under.strokes.append(Stroke(sides, decorations.accent, 8, (), 0.55))
        super().decorate(decorations)
        for guide in self.last_snap.in_line_with if self.last_snap else ():
            assert self.last_snap
            decorations.guide_line([guide, self.last_snap.point])
        self.decorating.emit(decorations)

    def _drop_stale_marks(self, what: Changed) -> None:
        """Forget the highlighted face after an edit, and the active handle once it is gone or deselected."""
        if Changed.DRAWING in what:
            self.face = None
        if Changed.SELECTION in what and self.active_handle:
            key, (piece, slot) = self.active_handle
            controls = (
                self.document.drawing.edges[key].route.controls
                if self.document.selection.lone_edge == key
                else ()
            )
            if not (piece < len(controls) - 1 if slot < 0 else piece < len(controls) and controls[piece]):
                self.active_handle = None
