"""The Select menu, with which the keyboard reaches every vertex, edge, annotation, handle and face."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import TypeVar

from PySide6.QtWidgets import QInputDialog

from pgf_engine.drawing.names import NameIndex
from pgf_engine.editing.shapes import handles
from pgf_gui.menus.registry import Registry
from pgf_gui.model.descriptions import describe_annotation, describe_edge, describe_face
from pgf_gui.model.selection import Selection
from pgf_gui.tools.face import regions_of

T = TypeVar("T")


def _after(items: Sequence[T], current: T | None, step: int) -> T:
    """Return the item `step` places from `current`, cyclically. Without a current one, start at an end."""
    return items[(items.index(current) + step) % len(items)] if current in items else items[min(0, step)]


def _pieces(text: str) -> list[str]:
    """Cut a list of names at the plainest kind of separator that it has."""
    cuts = (re.split(pattern, text) for pattern in (r",\s+", r"\s+", r",(?![^{]*\})"))
    return [part for part in next((parts for parts in cuts if parts[1:]), [text]) if part]


class SelectMenu:
    """The commands that select everything, select by name, or step through the parts of the drawing."""

    def __init__(self, actions: Registry) -> None:
        self._actions, menu = actions, actions.menu("&Select")

        def vertices() -> object:
            return actions.document.drawing.vertices

        def edges() -> object:
            return actions.document.drawing.edges

        def annotations() -> object:
            return actions.document.drawing.annotations

        actions.add(menu, "Select &All", self._all, "Ctrl+A", when=lambda: actions.document.size)
        actions.add(menu, "Select N&one", lambda: actions.document.select(Selection()), "Ctrl+Shift+A")
        actions.add(menu, "Select by &Name…", self._by_name, "Ctrl+F", when=vertices)
        menu.addSeparator()
        actions.add(menu, "Next &Vertex", lambda: self._step_vertex(1), "N", when=vertices)
        actions.add(menu, "&Previous Vertex", lambda: self._step_vertex(-1), "Shift+N", when=vertices)
        actions.add(menu, "Next &Edge", lambda: self._step_edge(1), "M", when=edges)
        actions.add(menu, "P&revious Edge", lambda: self._step_edge(-1), "Shift+M", when=edges)
        actions.add(menu, "Next Anno&tation", lambda: self._step_annotation(1), "Z", when=annotations)
        actions.add(
            menu, "Previo&us Annotation", lambda: self._step_annotation(-1), "Shift+Z", when=annotations
        )
        actions.add(menu, "Next &Handle", self._step_handle, "H", when=self._handles)
        actions.add(menu, "Next &Face", self._step_face, "Shift+B", when=edges)

    def _show(self, selection: Selection) -> None:
        document = self._actions.document
        document.select(selection)
        self._actions.canvas.reveal(map(document.drawing.point, selection.with_ends(document.drawing)))

    def _all(self) -> None:
        drawing = self._actions.document.drawing
        self._actions.document.select(Selection.of(drawing.vertices, drawing.edges, drawing.annotations))

    def _by_name(self) -> None:
        document, drawing = self._actions.document, self._actions.document.drawing
        names = [drawing.name(v) for v in islice(drawing.vertices, 2)]
        names += [drawing.edge_name(key).replace("–", "-") for key in islice(drawing.edges, 1)]
        prompt = f"Vertices and edges, by their labels, such as:  {' '.join(names)[:40]}"
        text, accepted = QInputDialog.getText(self._actions.window, "Select by Name", prompt)
        if not (accepted and text.strip()):
            return
        index, found = NameIndex(drawing), Selection()
        # A label may hold spaces or commas, so a piece is cut further only if nothing has that name.
        pending = [text.strip()]
        while pending:
            word = pending.pop()
            if named := Selection.of(index.vertices(word)) or Selection.of(edges=index.edges(word)):
                found |= named
            elif (parts := _pieces(word)) != [word]:
                pending += reversed(parts)
            else:
                document.remarked.emit(f"No vertex or edge is called {word}")
                return
        self._show(found)

    def _step_vertex(self, step: int) -> None:
        document = self._actions.document
        self._show(Selection.of([_after(document.drawing.ids(), document.selection.lone_vertex, step)]))

    def _step_edge(self, step: int) -> None:
        """Select the next or previous edge. If one vertex is selected, start with an edge at it."""
        document = self._actions.document
        v, current = document.selection.lone_vertex, document.selection.lone_edge
        at_vertex = [key for key in document.analysis.keys if v in document.drawing.edges[key].ends]
        key = _after(at_vertex or document.analysis.keys, current, step)
        self._show(Selection.of(edges=[key]))
        canvas = self._actions.canvas
        canvas.described.emit(describe_edge(document.analysis, key, canvas.styler().part_name(key)))

    def _step_annotation(self, step: int) -> None:
        document, canvas = self._actions.document, self._actions.canvas
        key = _after(sorted(document.drawing.annotations), document.selection.lone_annotation, step)
        document.select(Selection.of(annotations=[key]))
        if box := canvas.ink.annotations.bounds(canvas.viewport.point, [key]):
            canvas.reveal([box[:2], box[2:]])
        canvas.described.emit(describe_annotation(document.drawing, key))

    def _handles(self) -> bool:
        document = self._actions.document
        if path := self._actions.canvas.selected_path:
            return bool(path.handles)
        key = document.selection.lone_edge
        return key is not None and bool(handles(document.drawing.pieces(key)))

    def _step_handle(self) -> None:
        canvas, key = self._actions.canvas, self._actions.document.selection.lone_edge
        if path := canvas.selected_path:
            canvas.active_node = _after(
                [(path.key, handle) for handle in path.handles], canvas.active_node, 1
            )
        elif key is not None:
            along = sorted(
                handles(canvas.document.drawing.pieces(key)), key=lambda h: (h.piece, h.is_bend, h.slot)
            )
            canvas.active_handle = _after([(key, handle) for handle in along], canvas.active_handle, 1)
        canvas.described.emit("Arrow keys move the filled handle · Delete removes a bend · Esc lets go")
        canvas.update()

    def _step_face(self) -> None:
        canvas = self._actions.canvas
        if regions := regions_of(canvas):
            canvas.face = regions.after(canvas.face)
            canvas.described.emit(describe_face(canvas.document.analysis, canvas.face))
            canvas.update()
