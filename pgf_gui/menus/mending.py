"""The commands of the Draw menu that fix problems."""

from PySide6.QtWidgets import QMenu

from pgf_gui.menus.registry import Registry
from pgf_gui.tools.mending import can_mend, fix, mend_everything


def add_mending_commands(actions: Registry, menu: QMenu) -> None:
    actions.add(
        menu,
        "Fi&x First Problem",
        lambda: fix(actions.canvas, actions.document.analysis.problems[0]),
        "Ctrl+.",
        when=lambda: actions.document.analysis.problems,
    )
    actions.add(
        menu,
        "Mend All",
        lambda: mend_everything(actions.canvas),
        "Ctrl+Shift+M",
        when=lambda: can_mend(actions.document),
        also="selection repair",
    )
