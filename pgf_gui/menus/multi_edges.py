"""The commands of the Draw menu that add a loop or a parallel edge."""

from collections.abc import Callable

from PySide6.QtWidgets import QMenu

from pgf_engine.drawing.model import Ends
from pgf_engine.drawing.route import Route
from pgf_engine.editing import multi_edges, structure
from pgf_gui.menus.registry import Registry
from pgf_gui.model.document import Document
from pgf_gui.model.selection import Selection


def add_multi_edge_actions(actions: Registry, menu: QMenu) -> None:
    def add(text: str, ends: Callable[[Document], Ends | None]) -> None:
        actions.add(
            menu,
            text,
            lambda: _add(actions.document, ends(actions.document)),
            when=lambda: ends(actions.document),
        )

    add("Add Loop", _lone_vertex_twice)
    add("Add Parallel &Edge", _joined_pair)


def _lone_vertex_twice(document: Document) -> Ends | None:
    v = document.selection.lone_vertex
    return None if v is None else (v, v)


def _joined_pair(document: Document) -> Ends | None:
    """Return the ends of the one selected edge, or the two selected vertices if an edge joins them."""
    drawing, selection = document.drawing, document.selection
    key = selection.lone_edge
    if len(selection.vertices) == 2:
        key = drawing.edge_between(*selection.vertices)
    return None if key is None else drawing.edges[key].ends


def _add(document: Document, ends: Ends | None) -> None:
    assert ends
    (u, v), survey = ends, document.analysis.survey
    pieces = multi_edges.free_loop(survey, u) if u == v else multi_edges.bowed(survey, u, v)
    change = structure.add_edge(document.drawing, u, v, Route.of(pieces))
    document.edit(
        f"Add edge {document.drawing.pair_name(u, v)}",
        multi_edges.as_lens(survey, change),
        Selection.of(edges=change.edges),
    )
