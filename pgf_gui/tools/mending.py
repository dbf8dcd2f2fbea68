"""Fix one problem or mend them all, and tell the user what came of it."""

from collections import Counter
from collections.abc import Collection
from typing import TYPE_CHECKING

from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.problem import Problem, concerns
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.wording import counted, listed
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.model.document import Document
from pgf_gui.model.selection import Selection
from pgf_gui.tools.route_search import inks_of, search_for

if TYPE_CHECKING:
    from pgf_engine.editing.mending.mender import Mending
    from pgf_engine.editing.repairs import Repair


def repair_of(document: Document, problem: Problem) -> "Repair | None":
    from pgf_engine.editing.repairs import repair_for

    return repair_for(document.analysis, problem)


def can_mend(document: Document) -> bool:
    return bool(document.analysis.flaws) and not is_simultaneous(document.drawing)


def problems_at_hand(document: Document) -> list[Problem]:
    """The problems of the selected subfigure, or else all."""
    problems = document.analysis.problems
    part = document.selection.subfigure(document.drawing) if problems else None
    return [each for each in problems if concerns(each, part.vertices, part.edges)] if part else problems


def fix(canvas: Canvas, problem: Problem) -> None:
    """Apply the automatic repair for a problem, if it has one."""
    document = canvas.document
    if not (repair := repair_of(document, problem)):
        document.remarked.emit("This problem has no automatic fix")
        return
    inks = inks_of(document.analysis)
    change = search_for(canvas, repair.title, lambda control: repair.make(inks, control.report))
    keys = _rerouted(document.drawing, change) if change else []
    if change and _apply(canvas, repair.title, change):
        document.remarked.emit(
            f"Rerouted {_names(document.drawing, keys)}" if keys else f"Fixed: {problem.message}"
        )


def mend_title(document: Document) -> str:
    return "Mend selection" if document.selection.subfigure(document.drawing) else "Mend all"


def mend_everything(canvas: Canvas) -> None:
    """Reroute as few edges as can be found to end the problems, in one step of the history.

    If a subfigure is selected, the rest of the drawing is left as it is.
    """
    from pgf_engine.editing.mending.mender import mend_all

    document, title = canvas.document, mend_title(canvas.document)
    inks, part = inks_of(document.analysis), document.selection.subfigure(document.drawing)
    mending = search_for(
        canvas, title, lambda control: mend_all(document.drawing, inks, control.report, part)
    )
    if mending and (not mending.change or _apply(canvas, title, mending.change)):
        document.remarked.emit(_account(document, mending, part))


def _rerouted(drawing: Drawing, change: Change) -> list[int]:
    return [key for key, edge in change.edges.items() if edge and edge.route != drawing.edges[key].route]


def _apply(canvas: Canvas, text: str, change: Change) -> bool:
    """Make the edit, and bring the edges that it rerouted into view. A subfigure stays selected."""
    document, keys = canvas.document, _rerouted(canvas.document.drawing, change)
    selection = document.selection if document.selection.subfigure(document.drawing) else Selection()
    if not document.edit(text, change, selection):
        return False
    if keys:
        canvas.reveal(point for key in keys for point in document.analysis.survey.lines[key])
    return True


def _names(drawing: Drawing, keys: Collection[int]) -> str:
    return listed([drawing.edge_name(key) for key in sorted(keys)])


def _account(document: Document, mending: "Mending", part: Drawing | None) -> str:
    """Say what Mend all has changed, and what it has left and why."""
    from pgf_engine.editing.mending.mender import REROUTABLE, has_too_many_edges

    drawing, keys = part or document.drawing, mending.change.edges
    fewest = ", the fewest possible" if mending.is_least and len(keys) > 1 else ""
    said = [
        f"Rerouted {counted(len(keys), 'edge')}{fewest}: {_names(drawing, keys)}"
        if keys
        else "Nothing changed"
    ]
    kinds = Counter(problem.kind for problem in mending.left)
    if left := sum(kinds[kind] for kind in REROUTABLE):
        count = len(drawing.vertices)
        reason = (
            f"no 1-planar graph with {count:,} vertices has more than {4 * count - 8:,} edges"
            if has_too_many_edges(drawing)
            else "no routes were found that make no new one. Try Arrange > Find a 1-planar Drawing"
        )
        said.append(f"{counted(left, 'problem is', 'problems are')} left: {reason}")
    if piles := [problem for problem in mending.left if problem.kind == "coincident-vertices"]:
        others = f", as are those of {counted(len(piles) - 1, 'more group')}" if piles[1:] else ""
        said.append(f"{piles[0].message}{others}: move or merge them")
    nouns = {"loop": "loop", "parallel-edges": "repeated edge"}
    if meant := [counted(kinds[kind], noun) for kind, noun in nouns.items() if kinds[kind]]:
        said.append(f"Kept {listed(meant)}, which may be meant")
    if not mending.left and document.analysis.problems:
        said.append("Only the selection was mended" if part else document.analysis.problems[0].message)
    return ". ".join(said)
