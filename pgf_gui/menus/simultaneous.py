"""The command that draws the present drawing's graph together with a planar one."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QInputDialog

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.format import Keeps
from pgf_engine.formats.table import ROTATION, all_formats
from pgf_gui.dialogs.messages import ask, choose_files, tell
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError, JobControl
from pgf_gui.jobs.warm_up import made_ready
from pgf_gui.menus.registry import Registry
from pgf_gui.model.document import Document
from pgf_gui.model.selection import Selection
from pgf_gui.storage.saving import Saver
from pgf_gui.tabs.tab import Tab

_TITLE, _FROM_FILE = "Simultaneous drawing", "From a file…"


def draw_simultaneously(actions: Registry) -> None:
    """Ask for a planar graph, and open a new tab with it and the current graph drawn together."""
    from pgf_engine.simultaneous.pairing import paired, shared_vertices

    first = actions.document
    if not first.analysis.split:
        tell(actions.window, _TITLE, "This drawing needs a partition first: mend its problems.")
        return
    if not (other := _second_tab(actions)):
        return
    second = other.document

    def work(control: JobControl) -> DrawingAnalysis:
        drawing = paired(first.analysis, second.analysis, partial(control.report, "Drawing both graphs"))
        return made_ready(DrawingAnalysis(drawing), control)

    try:
        with suppress(CancelledError):
            analysis = wait_for(actions.window, _TITLE, work)
            tab = actions.tabs.add(
                Document(analysis, f"{first.title} with {second.title}", actions.preferences)
            )
            if not shared_vertices(first.analysis, second.analysis):
                tab.notice.say("The two graphs have no vertex id in common.")
    except InvalidError as error:
        if (problem := error.problems[0]).kind == "too-large":
            _offer_layers(actions, first, second, problem.message)
            return
        if problem.kind != "not-planar":
            tell(actions.window, _TITLE, str(error))
            return
        actions.tabs.setCurrentWidget(other)
        keys = (second.drawing.edge_between(*ends) for ends in problem.edges)
        second.select(Selection.of(problem.vertices, (key for key in keys if key is not None)))
        other.notice.say_until_changed(f"{problem.message}. That subgraph is selected.")


def _offer_layers(actions: Registry, first: Document, second: Document, reason: str) -> None:
    from pgf_engine.formats.json.rotation_file import lines_of
    from pgf_engine.simultaneous.pairing import layered

    text = f"{reason}. Its three plane layers can still be saved, as a rotation system each."
    if ask(actions.window, _TITLE, text, ["&Save the Layers…", "Cancel"]) != "Cancel":
        row = replace(
            ROTATION,
            name="layers",
            title="Layers",
            write=lambda *_: lines_of(layered(first.analysis, second.analysis).named().values()),
            keeps=Keeps.ALL,
        )
        Saver(actions.window, first, actions.preferences).export(row, Looks())


def _second_tab(actions: Registry) -> Tab | None:
    """Ask for the planar graph, and return its tab, or None if the user cancels.

    A file is opened in a tab too, so that a subgraph that is not planar can be shown there.
    """
    tabs, first = actions.tabs, actions.tabs.current
    tabs.keep_all()
    others = {
        f"{i}: {tab.document.title}": tab
        for i, tab in enumerate(tabs, 1)
        if tab is not first and tab.document.drawing.vertices
    }
    choice, accepted = _FROM_FILE, True
    if others:
        prompt = "The planar graph, which shares vertices with this one by id:"
        choice, accepted = QInputDialog.getItem(
            actions.window, _TITLE, prompt, [*others, _FROM_FILE], 0, False
        )
    if not accepted or choice in others:
        return others[choice] if accepted else None
    readable = [row for row in all_formats() if row.read]
    tabs.open(choose_files(tabs, actions.preferences.folder(), readable, "Open the planar graph")[:1])
    return None if tabs.current is first else tabs.current
