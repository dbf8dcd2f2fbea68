"""The Arrange menu: edits that move several things or all, and the order of annotations."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtWidgets import QMenu

from pgf_engine.drawing.annotations import PathAnnotation
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.editing import annotating, groups, placement
from pgf_engine.editing.groups import Arrangement
from pgf_engine.editing.rounding import unless_rounding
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
            actions.add(
                menu,
                text,
                run,
                keys,
                when=lambda: actions.document.selection.annotations,
                needs="a selected text or shape",
            )

    def _add_motion(self, menu: QMenu, text: str, motion: Motion, keys: str = "") -> None:
        self._actions.add(
            menu,
            text,
            partial(self._move, _step_name(text), motion),
            keys,
            when=self._has_extent,
            needs="a selection to turn",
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
        self._actions.add(
            menu,
            text,
            run,
            keys,
            when=partial(self._at_least, least),
            needs=f"{least} or more selected vertices",
        )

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

    def _mover(self) -> Callable[[Motion], Change]:
        """Return the function that gives the change for a motion of the selection, from where it is now."""
        document, selection = self._actions.document, self._actions.document.selection
        ids, keys = selection.moving_vertices(document.drawing), selection.free_annotations(document.drawing)
        before = groups.snapshot(document.drawing, ids, keys)
        centre = centre_of(moving_box(document, self._actions.canvas.ink.annotations) or (0, 0, 0, 0))
        return lambda motion: groups.transform(before, ids, keys, motion(centre))

    def _edit(self, text: str, change: Change) -> None:
        self._actions.document.edit(text, unless_rounding(self._actions.document.drawing, change))

    def _move(self, text: str, motion: Motion) -> None:
        self._edit(text, self._mover()(motion))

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
        self._edit(
            text, groups.arrange(drawing, document.selection.moving_vertices(drawing), grips, arrangement)
        )

    def _order(
        self, text: str, order: Callable[[Drawing, Collection[int]], tuple[Change, list[int]]]
    ) -> None:
        document, selection = self._actions.document, self._actions.document.selection
        change, keys = order(document.drawing, selection.annotations)
        document.edit(text, change, Selection.of(selection.vertices, selection.edges, keys))

    def _rotate(self) -> None:
        def motion(degrees: float) -> Motion:
            return partial(placement.rotation, degrees=degrees)

        self._move_by(motion, "Rotate", "Degrees clockwise:", 45, (-360, 360), step=15)

    def _scale(self) -> None:
        def motion(percent: float) -> Motion:
            return lambda centre: placement.scaling(centre, percent / 100, percent / 100)

        self._move_by(motion, "Scale", "Per cent:", 150, (1, 10_000), step=10)

    def _move_by(
        self,
        motion: Callable[[float], Motion],
        title: str,
        prompt: str,
        value: float,
        limits: tuple[float, float],
        step: float,
    ) -> None:
        from pgf_gui.menus.previewing import AmountForm, accepted_with_preview

        form = AmountForm(self._actions.canvas, title, prompt, value, limits, step=step)
        move = self._mover()

        def change() -> Change:
            return move(motion(form.doubleValue()))

        if accepted_with_preview(form, self._actions.canvas, [form.doubleValueChanged], change):
            self._edit(form.windowTitle(), change())
