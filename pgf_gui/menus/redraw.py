"""The commands of the Arrange menu that draw the graph anew, or the subfigure that is selected."""

import math
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.of_rotation import RotationAnalysis
from pgf_engine.analysis.outer_faces import against_straight_edges
from pgf_engine.drawing.model import Change
from pgf_engine.editing.rounding import unless_rounding
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import PGFError
from pgf_engine.wording import listed
from pgf_gui.dialogs.messages import accepted, choose_new_folder, tell
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError, JobControl
from pgf_gui.menus.registry import Registry
from pgf_gui.model.selection import Selection
from pgf_gui.tools.face import regions_of

if TYPE_CHECKING:
    from pgf_engine.search.model import Answer, Goal

_NOT_GOOD = "Only a good drawing can be tidied. Try Arrange > Find a 1-planar Drawing"
_FORBIDDEN = (
    "No straight lines with this outer face: the selected edges, {}, are Thomassen's {} configuration."
)


class RedrawCommands:
    """The commands that tidy the drawing, change its outer face, or search for a 1-planar one."""

    def __init__(self, actions: Registry, menu: QMenu) -> None:
        self._actions = actions
        self._goal: Goal | None = None

        def edges() -> bool:
            return bool(actions.document.drawing.edges)

        actions.add(menu, "&Tidy Up", partial(self._tidy, "Tidy up", None), "U", when=edges, needs="an edge")
        actions.add(
            menu,
            "Make This Face the &Outer One",
            self._turn_inside_out,
            "Shift+U",
            when=edges,
            needs="an edge",
        )
        actions.add(menu, "Make Edges Strai&ght", self._straighten, when=edges, needs="an edge")
        actions.add(menu, "&Find a 1-planar Drawing…", self._find, "Ctrl+L", when=edges, needs="an edge")

    def _subject(self) -> DrawingAnalysis:
        """The analysis of the selected subfigure, or else of the whole drawing."""
        document = self._actions.document
        part = document.selection.subfigure(document.drawing)
        return DrawingAnalysis(part) if part else document.analysis

    def _tidy(self, text: str, outer: int | None) -> None:
        """Lay out the same embedding anew. The face of the half-edge `outer`, if given, goes outside."""
        from pgf_engine.layout.whole_drawing import tidied

        document = self._actions.document
        analysis = self._subject() if outer is None else document.analysis
        if analysis.flaws:
            document.remarked.emit(_NOT_GOOD)
            return

        def work(control: JobControl) -> Change:
            return tidied(analysis, outer, partial(control.report, "Laying out"))

        with suppress(CancelledError):
            self._apply(text, analysis, wait_for(self._actions.window, text, work))

    def _straighten(self) -> None:
        from pgf_engine.layout.straightening import straightened

        document, notice, analysis = (
            self._actions.document,
            self._actions.tabs.current.notice,
            self._subject(),
        )
        if analysis.flaws:
            notice.say_until_changed("Mend the problems first: only a good drawing has an embedding to keep.")
        elif found := against_straight_edges(analysis):
            keys = [analysis.keys[edge] for edge in found.edges]
            document.select(Selection.of(edges=keys))
            names = listed(list(map(analysis.drawing.edge_name, keys)), 4)
            notice.say_until_changed(_FORBIDDEN.format(names, found.name))
        else:
            text = "Make edges straight"

            def work(control: JobControl) -> Change | None:
                return straightened(analysis, partial(control.report, "Laying out"))

            with suppress(CancelledError):
                if (change := wait_for(self._actions.window, text, work)) is None:
                    notice.say_until_changed("A straight-line drawing exists, but no readable one was found.")
                elif change.vertices:
                    self._apply(text, analysis, change)
                elif change.edges:
                    document.edit(text, change)
                else:
                    document.remarked.emit("Every edge is straight already")

    def _turn_inside_out(self) -> None:
        document, canvas = self._actions.document, self._actions.canvas
        if document.analysis.flaws:
            document.remarked.emit(_NOT_GOOD)
            return
        regions = canvas.menu_pointer and regions_of(canvas)
        face = regions.at(canvas.menu_pointer.point) if regions and canvas.menu_pointer else canvas.face
        if not (face and (embedding := document.analysis.embedding)):
            document.remarked.emit("First pick a face: right-click in it, or press B and click")
        elif not face.bounded:
            document.remarked.emit("This is the outer face already")
        else:
            tail, head = face.walks[0][:2]
            side = next(half for half in embedding.half_edges(tail) if embedding.head(half) == head)
            self._tidy("Change the outer face", side)

    def _find(self) -> None:
        from pgf_engine.editing.redrawing import redrawn
        from pgf_engine.search.model import Answer, Goal
        from pgf_gui.dialogs.forms import SearchForm
        from pgf_gui.jobs.embedding_search import find_embedding, laid_out

        actions, analysis = self._actions, self._subject()
        if problems := analysis.graph_flaws:
            tell(
                actions.window,
                "Not a simple graph",
                f"{problems[0].message}. The Problems panel can drop it.",
            )
            return
        if not accepted(form := SearchForm(actions.window, self._goal or Goal())):
            return
        self._goal = goal = form.goal

        def work(control: JobControl) -> tuple[Answer, Change]:
            answer = find_embedding(analysis, goal, control)
            if not answer.embedding:
                return answer, Change()
            model = laid_out(RotationAnalysis(RotationSystem.of(answer.embedding)), control).drawing
            return answer, redrawn(analysis.drawing, model)

        with suppress(CancelledError):
            self._show(analysis, goal, *wait_for(actions.window, "Find a 1-planar drawing", work))

    def _show(self, analysis: DrawingAnalysis, goal: "Goal", answer: "Answer", change: Change) -> None:
        """Apply the drawing that the search found, or say why it found none."""
        from pgf_engine.search.model import Rule, Verdict
        from pgf_engine.search.queries import refusal

        document, notice = self._actions.document, self._actions.tabs.current.notice
        if problems := refusal(analysis, answer, goal):
            document.select(Selection.of(problems[0].vertices))
            has_proof = answer.verdict is Verdict.NO and goal.rule is Rule.ONE_PLANAR
            save = partial(self._save_proof, analysis, answer) if has_proof else None
            notice.say_until_changed(f"{problems[0].message}.", "Save the Proof…" * has_proof, save)
            return
        notice.hide()
        self._apply("Find a 1-planar drawing", analysis, change)
        document.remarked.emit(f"Found a drawing with {answer.crossings_in_words(goal)}")

    def _save_proof(self, analysis: DrawingAnalysis, answer: "Answer") -> None:
        from pgf_engine.proofs.prover import write_certificate

        window, document = self._actions.window, self._actions.document
        suggestion = (document.origin.parent if document.origin else Path.home()) / Path(document.title).stem
        if not (folder := choose_new_folder(window, "Save the Proof", Path(f"{suggestion}-proof"))):
            return

        def work(control: JobControl) -> None:
            write_certificate(folder, analysis, answer.witness, math.inf, partial(control.report, "Proving"))

        try:
            with suppress(CancelledError):
                wait_for(window, "Save the proof", work)
                document.remarked.emit(f"Saved the proof in {folder.name}; pgf certify checks it")
        except PGFError as error:
            tell(window, "Could not save the proof", f"{error}.")

    def _apply(self, text: str, subject: DrawingAnalysis, change: Change) -> None:
        from pgf_engine.editing.redrawing import in_old_place

        if subject is not self._actions.document.analysis:
            change = in_old_place(subject.drawing, change)
        if self._actions.document.edit(text, unless_rounding(self._actions.document.drawing, change)):
            self._actions.canvas.fit()
