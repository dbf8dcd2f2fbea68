"""The commands of the Draw menu that fix problems."""

from PySide6.QtWidgets import QMenu

from pgf_gui.menus.registry import Registry
from pgf_gui.tools.mending import can_mend, fix, mend_everything, problems_at_hand


def add_mending_commands(actions: Registry, menu: QMenu) -> None:
    actions.add(
        menu,
        "Fi&x First Problem",
        lambda: fix(actions.canvas, problems_at_hand(actions.document)[0]),
        "Ctrl+.",
        when=lambda: problems_at_hand(actions.document),
    )
    actions.add(
        menu,
        "Mend All",
        lambda: mend_everything(actions.canvas),
        "Ctrl+Shift+M",
        when=lambda: can_mend(actions.document),
        also="selection repair untangle",
    )
