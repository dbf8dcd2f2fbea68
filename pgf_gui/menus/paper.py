"""The Paper menu: the methods, the proof step by step, and the consequences."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from pgf_engine.drawing.model import Change, Ends
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.figure.palette import LIGHT
from pgf_engine.figure.view_table import View
from pgf_engine.partitioning.methods import FORBIDDING_METHOD, METHODS, Method
from pgf_engine.wording import counted
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError
from pgf_gui.menus.registry import Registry
from pgf_gui.menus.simultaneous import draw_simultaneously
from pgf_gui.panels.lists import draw_random_lists
from pgf_gui.tools.partitions import PARTITIONS, search_longer, show_view

_QUICK_EDGES = 1_000


class PaperMenu:
    """The commands that choose the partition method, and show the paper's proof and consequences."""

    def __init__(self, actions: Registry) -> None:
        self._actions, menu, tabs = actions, actions.menu("&Paper"), actions.tabs
        kinds = actions.submenu(menu, "&Kind of Partition")
        choices = {view: (title, view.key if view.kind else "") for view, title in PARTITIONS.items()}
        actions.add_choices(
            kinds,
            choices,
            lambda: actions.canvas.view if actions.canvas.view.kind else View.BOTH,
            lambda view: show_view(actions.canvas, view),
        )
        kinds.addSeparator()
        add_for_split = partial(
            actions.add, kinds, when=lambda: actions.canvas.view.kind, needs="another kind of partition"
        )
        add_for_split("&Search Longer", lambda: search_longer(actions.canvas))
        add_for_split("&Export the Parts as JSON…", self._export_parts)
        methods = actions.submenu(menu, "&Method")
        titles = {name: (f"&{name}: {summary}", "") for name, summary in METHODS.items()}
        actions.add_choices(methods, titles, lambda: actions.document.analysis.method.name, self._use)
        methods.addSeparator()
        actions.add(methods, "Forbid a &Path Between Two Vertices", self._forbid, when=self._pair)
        actions.add(
            methods,
            "&Release the Forbidden Pair",
            self._allow,
            when=lambda: actions.document.drawing.style.forbidden,
        )
        actions.add(menu, "Partition &Afresh", self._afresh, when=lambda: actions.document.drawing.edges)

        def in_proof() -> bool:
            return actions.canvas.view is View.PROOF

        def step(way: int) -> None:
            (tabs.current.proof_bar if in_proof() else tabs.current.browse_bar).step(way)

        def add_view(view: View) -> None:
            actions.add(
                menu,
                view.title,
                lambda: self._toggle(view),
                view.key,
                checked=lambda: actions.canvas.view is view,
            )

        menu.addSeparator()
        add_view(View.PROOF)
        add_step = partial(
            actions.add, menu, when=in_proof, needs=f"the proof: press {View.PROOF.key} to open it"
        )
        for text, way, key in (("&Next Step", 1, "."), ("&Previous Step", -1, ",")):
            add_step(
                text,
                partial(step, way),
                key,
                when=lambda: in_proof() or actions.canvas.view is View.BROWSE,
                also="forest browse",
            )
        add_step("P&lay or Pause", lambda: tabs.current.proof_bar.toggle_play(), "Shift+W")
        actions.add(
            menu,
            "&Export the Steps as PDF…",
            self._export,
            when=lambda: not actions.document.analysis.shown.flaws,
        )
        menu.addSeparator()
        for view in View:
            if view.menu == "Paper" and view is not View.PROOF:
                add_view(view)
        actions.add(
            menu,
            "&Find the Minimum",
            self._toggle_minimum,
            "Shift+F",
            checked=lambda: actions.canvas.looks.minimum,
        )
        actions.add(
            menu,
            "Draw &Random Lists",
            lambda: draw_random_lists(actions.canvas),
            when=lambda: actions.document.drawing.vertices,
        )
        menu.addSeparator()
        actions.add(
            menu,
            "Draw &Simultaneously with a Planar Graph…",
            partial(draw_simultaneously, actions),
            when=lambda: actions.document.drawing.vertices and not is_simultaneous(actions.document.drawing),
        )

    def _toggle(self, view: View) -> None:
        canvas = self._actions.canvas
        show_view(canvas, canvas.usual_view if canvas.view is view else view)

    def _toggle_minimum(self) -> None:
        canvas = self._actions.canvas
        canvas.restyle(minimum=not canvas.looks.minimum)
        if canvas.looks.minimum and canvas.view is not View.ORIENTATION:
            canvas.set_view(View.FORESTS)

    def _choose(self, text: str, method: str, forbidden: Ends | None) -> None:
        """Store the method and the forbidden pair in the drawing and partition afresh, as one edit."""
        document = self._actions.document
        style = replace(document.drawing.style, method=method, forbidden=forbidden)
        if not document.repartition(text, Change(style=style)):
            document.remarked.emit(f"Nothing changed: these are the colours of the {method} method already")
        self._actions.canvas.restyle(traced_method=None)

    def _afresh(self) -> None:
        document = self._actions.document
        before, method = set(document.analysis.shown.forest), document.analysis.method.name
        if document.repartition("Partition afresh"):
            changed = counted(len(before.difference(document.analysis.shown.forest)), "crossing")
            document.remarked.emit(f"The {method} method recoloured {changed}")
        elif document.analysis.shown.split:
            document.remarked.emit(f"Nothing changed: these are the colours of the {method} method already")
        else:
            document.remarked.emit("Nothing changed: this drawing has no partition")

    def _use(self, method: str) -> None:
        kept = self._actions.document.drawing.style.forbidden if method == FORBIDDING_METHOD else None
        with suppress(CancelledError):
            self._try_out(method)
            self._choose(f"Use the {method} method", method, kept)

    def _try_out(self, method: str) -> None:
        """Run a method once on a large drawing, behind a dialog that can cancel it.

        The first run may have to compile, or take longer than the user wants to wait.
        """
        analysis = self._actions.document.analysis.shown
        if len(analysis.drawing.edges) > _QUICK_EDGES and not analysis.flaws:
            graph = analysis.graph
            wait_for(
                self._actions.window, "Partitioning", lambda _: Method(method).forest(graph), private=True
            )

    def _pair(self) -> list[str]:
        """Return the two vertices that are selected, or the ends of the selected edge; else an empty list."""
        document = self._actions.document
        few = len(document.selection.vertices) + len(document.selection.edges) <= 3
        ends = document.selection.with_ends(document.drawing) if few else ()
        return document.drawing.in_order(ends) if len(ends) == 2 else []

    def _forbid(self) -> None:
        u, v = self._pair()
        name = self._actions.document.drawing.name
        self._choose(f"Forbid a path from {name(u)} to {name(v)}", FORBIDDING_METHOD, (u, v))

    def _allow(self) -> None:
        document = self._actions.document
        document.edit(
            "Release the forbidden pair", Change(style=replace(document.drawing.style, forbidden=None))
        )

    def _export_parts(self) -> None:
        from pgf_engine.formats.json.parts_writer import PARTS

        self._actions.tabs.saver().export(PARTS, self._actions.canvas.looks)

    def _export(self) -> None:
        from pgf_gui.render.pdf import PDF

        self._actions.tabs.saver().export(
            PDF, replace(self._actions.canvas.looks, view=View.PROOF, palette=LIGHT)
        )
