"""The Arrange menu: edits that move several vertices, or all."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtWidgets import QInputDialog, QMenu

from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.editing import placement
from pgf_gui.menus.redraw import RedrawCommands
from pgf_gui.menus.registry import Registry

Arrangement = Callable[[Drawing, Collection[str]], Change]


def _about_centre(motion: Callable[[Point], placement.Motion]) -> Arrangement:
    """Make an arrangement that applies a motion about the centre of the vertices."""
    return lambda drawing, ids: placement.transform(drawing, ids, motion(placement.centre(drawing, ids)))


class ArrangeMenu:
    """The commands that redraw the graph, or rotate, scale, flip and align the selected vertices."""

    def __init__(self, actions: Registry) -> None:
        self._actions = actions
        self.menu = menu = actions.menu("&Arrange")
        self._redraw = RedrawCommands(actions, menu)
        menu.addSeparator()
        self._add(menu, "Rotate &Right", _about_centre(partial(placement.rotation, degrees=90)), "]")
        self._add(menu, "Rotate &Left", _about_centre(partial(placement.rotation, degrees=-90)), "[")
        actions.add(menu, "Rotate &by…", self._rotate, when=partial(self._at_least, 2))
        actions.add(menu, "&Scale by…", self._scale, when=partial(self._at_least, 2))
        self._add(menu, "Flip &Horizontally", _about_centre(lambda centre: placement.scaling(centre, -1, 1)))
        self._add(menu, "Flip &Vertically", _about_centre(lambda centre: placement.scaling(centre, 1, -1)))
        menu.addSeparator()
        align = actions.submenu(menu, "&Align")
        for axis, sides in enumerate((("&Left", "&Centre", "&Right"), ("&Top", "&Middle", "&Bottom"))):
            for side, where in zip(sides, (0.0, 0.5, 1.0)):
                self._add(align, f"Align {side}", partial(placement.align, axis=axis, where=where))
        self._add(menu, "&Distribute Horizontally", partial(placement.distribute, axis=0), least=3)
        self._add(menu, "Distribute V&ertically", partial(placement.distribute, axis=1), least=3)
        self._add(menu, "Arrange on a &Circle", placement.on_circle, "O", least=3)

    def _add(self, menu: QMenu, text: str, arrangement: Arrangement, keys: str = "", least: int = 2) -> None:
        run = partial(self._arrange, text.replace("&", "").capitalize(), arrangement)
        self._actions.add(menu, text, run, keys, when=partial(self._at_least, least))

    def _at_least(self, count: int) -> bool:
        """Whether the selection would move at least this many vertices."""
        document = self._actions.document
        selection = document.selection
        return len(selection.vertices) >= count or len(selection.with_ends(document.drawing)) >= count

    def _arrange(self, text: str, arrangement: Arrangement) -> None:
        document = self._actions.document
        document.edit(text, arrangement(document.drawing, document.selection.with_ends(document.drawing)))

    def _rotate(self) -> None:
        degrees, accepted = QInputDialog.getDouble(
            self._actions.window, "Rotate", "Degrees clockwise:", 45, -360, 360, 2
        )
        if accepted:
            self._arrange("Rotate", _about_centre(lambda centre: placement.rotation(centre, degrees)))

    def _scale(self) -> None:
        percent, accepted = QInputDialog.getDouble(
            self._actions.window, "Scale", "Per cent:", 150, 1, 10_000, 1
        )
        if accepted:
            self._arrange(
                "Scale", _about_centre(lambda centre: placement.scaling(centre, percent / 100, percent / 100))
            )
