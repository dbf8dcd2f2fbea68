"""The Arrange menu: edits that move several things or all, and the order of annotations."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtWidgets import QInputDialog, QMenu

from pgf_engine.drawing.annotations import PathAnnotation
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.editing import annotating, groups, placement
from pgf_engine.editing.groups import Arrangement
from pgf_engine.geometry.vectors import between, centre_of
from pgf_gui.canvas.selection_frame import moving_box
from pgf_gui.menus.redraw import RedrawCommands
from pgf_gui.menus.registry import Registry
from pgf_gui.model.selection import Selection

Motion = Callable[[Point], placement.Motion]
"""A motion about a centre that is yet to be given."""
_ORDERS = (
    ("Bring to Fro&nt", "Ctrl+Shift+]", partial(annotating.to_front, front=True)),
    ("Bring For&ward", "Ctrl+]", partial(groups.by_one_step, forward=True)),
    ("Send Bac&kward", "Ctrl+[", partial(groups.by_one_step, forward=False)),
    ("Send to Back", "Ctrl+Shift+[", partial(annotating.to_front, front=False)),
)


def _step_name(text: str) -> str:
    return text.replace("&", "").capitalize()


class ArrangeMenu:
    """The commands that redraw the graph, or rotate, scale, flip, align and order what is selected."""

    def __init__(self, actions: Registry) -> None:
        self._actions = actions
        self.menu = menu = actions.menu("&Arrange")
        self._redraw = RedrawCommands(actions, menu)
        menu.addSeparator()
        self._add_motion(menu, "Rotate &Right", partial(placement.rotation, degrees=90), "]")
        self._add_motion(menu, "Rotate &Left", partial(placement.rotation, degrees=-90), "[")
        actions.add(menu, "Rotate &by…", self._rotate, when=self._has_extent)
        actions.add(menu, "&Scale by…", self._scale, when=self._has_extent)
        self._add_motion(menu, "Flip &Horizontally", lambda centre: placement.scaling(centre, -1, 1))
        self._add_motion(menu, "Flip &Vertically", lambda centre: placement.scaling(centre, 1, -1))
        menu.addSeparator()
        align = actions.submenu(menu, "&Align")
        for axis, sides in enumerate((("&Left", "&Centre", "&Right"), ("&Top", "&Middle", "&Bottom"))):
            for side, where in zip(sides, (0.0, 0.5, 1.0)):
                self._add(
                    align, f"Align {side}", partial(placement.align, axis=axis, where=where), where=where
                )
        self._add(menu, "&Distribute Horizontally", partial(placement.distribute, axis=0), least=3)
        self._add(menu, "Distribute V&ertically", partial(placement.distribute, axis=1), least=3)
        self._add(menu, "Arrange on a &Circle", placement.on_circle, "O", least=3)
        menu.addSeparator()
        for text, keys, order in _ORDERS:
            run = partial(self._order, _step_name(text), order)
            actions.add(menu, text, run, keys, when=lambda: actions.document.selection.annotations)

    def _add_motion(self, menu: QMenu, text: str, motion: Motion, keys: str = "") -> None:
        self._actions.add(
            menu, text, partial(self._move, _step_name(text), motion), keys, when=self._has_extent
        )

    def _add(
        self,
        menu: QMenu,
        text: str,
        arrangement: Arrangement,
        keys: str = "",
        least: int = 2,
        where: float = 0.5,
    ) -> None:
        run = partial(self._arrange, _step_name(text), arrangement, where)
        self._actions.add(menu, text, run, keys, when=partial(self._at_least, least))

    def _at_least(self, count: int) -> bool:
        """Whether the selection would move at least this many vertices and annotations."""
        selection, drawing = self._actions.document.selection, self._actions.document.drawing
        if len(selection.vertices) >= count:
            return True
        return len(selection.moving_vertices(drawing)) + len(selection.free_annotations(drawing)) >= count

    def _has_extent(self) -> bool:
        """Whether the selection is more than one vertex or one text, so that turning it would show."""
        selection, annotations = self._actions.document.selection, self._actions.document.drawing.annotations
        return any(
            isinstance(annotations[key], PathAnnotation) for key in selection.annotations
        ) or self._at_least(2)

    def _move(self, text: str, motion: Motion) -> None:
        document, selection = self._actions.document, self._actions.document.selection
        if box := moving_box(document, self._actions.canvas.ink.annotations):
            ids = selection.moving_vertices(document.drawing)
            document.edit(
                text, groups.transform(document.drawing, ids, selection.annotations, motion(centre_of(box)))
            )

    def _arrange(self, text: str, arrangement: Arrangement, where: float) -> None:
        """An annotation is held `where` on its box's diagonal, so that Align Left lines up left sides."""
        document, canvas, drawing = (
            self._actions.document,
            self._actions.canvas,
            self._actions.document.drawing,
        )
        index, grips = canvas.ink.annotations, {}
        for key in document.selection.free_annotations(drawing):
            is_text = not isinstance(drawing.annotations[key], PathAnnotation)
            if box := index.bounds(canvas.viewport.point if is_text else 0.0, [key]):
                grips[key] = between(box[:2], box[2:], where)
        document.edit(
            text, groups.arrange(drawing, document.selection.moving_vertices(drawing), grips, arrangement)
        )

    def _order(
        self, text: str, order: Callable[[Drawing, Collection[int]], tuple[Change, list[int]]]
    ) -> None:
        document, selection = self._actions.document, self._actions.document.selection
        change, keys = order(document.drawing, selection.annotations)
        document.edit(text, change, Selection.of(selection.vertices, selection.edges, keys))

    def _rotate(self) -> None:
        degrees, accepted = QInputDialog.getDouble(
            self._actions.window, "Rotate", "Degrees clockwise:", 45, -360, 360, 2
        )
        if accepted:
            self._move("Rotate", lambda centre: placement.rotation(centre, degrees))

    def _scale(self) -> None:
        percent, accepted = QInputDialog.getDouble(
            self._actions.window, "Scale", "Per cent:", 150, 1, 10_000, 1
        )
        if accepted:
            self._move("Scale", lambda centre: placement.scaling(centre, percent / 100, percent / 100))
