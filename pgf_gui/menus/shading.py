"""The commands of the Draw menu that shade a face and put a blob around vertices."""

from PySide6.QtWidgets import QMenu

from pgf_engine.editing import annotating, shading
from pgf_gui.menus.registry import Registry
from pgf_gui.model.selection import Selection
from pgf_gui.tools.face import regions_of

_SELECT_A_CYCLE = "select the vertices or edges around it"


class ShadingCommands:
    """The commands that add a fill which follows the graph."""

    def __init__(self, actions: Registry, menu: QMenu) -> None:
        self._actions = actions
        actions.add(menu, "Shade F&ace", self._shade, "Shift+K", when=lambda: actions.document.drawing.edges)
        actions.add(menu, "Bl&ob Around Vertices", self._blob, "Shift+O", when=self._has_graph_selected)

    def _has_graph_selected(self) -> bool:
        selection = self._actions.document.selection
        return bool(selection.vertices or selection.edges)

    def _blob(self) -> None:
        document, drawing = self._actions.document, self._actions.document.drawing
        change = annotating.add(drawing, shading.blob(drawing, document.selection.with_ends(drawing)))
        document.edit("Add a blob", change, Selection.of(annotations=change.annotations))

    def _shade(self) -> None:
        document, drawing, canvas = (
            self._actions.document,
            self._actions.document.drawing,
            self._actions.canvas,
        )
        walk = (
            self._selected_cycle() if self._has_graph_selected() and not canvas.face else self._picked_face()
        )
        if isinstance(walk, str):
            document.remarked.emit(walk)
            return
        face = shading.shaded(drawing, walk)
        if (key := shading.shading_of(drawing, face.face)) is not None:
            document.select(Selection.of(annotations=[key]))
            document.remarked.emit("This face is shaded already")
            return
        change = annotating.add(drawing, face)
        document.edit("Shade a face", change, Selection.of(annotations=change.annotations))

    def _selected_cycle(self) -> shading.Walk | str:
        """Return the walk round the selection, or why there is none."""
        document, selection = self._actions.document, self._actions.document.selection
        ids, keys = selection.with_ends(document.drawing), selection.with_inner_edges(document.drawing)
        walk = shading.around_cycle(document.analysis.survey, ids, keys)
        return walk or "Nothing was shaded: no cycle was found through all of the selection"

    def _picked_face(self) -> shading.Walk | str:
        """Return the walk round the right-clicked or highlighted face, or why there is none."""
        canvas, analysis = self._actions.canvas, self._actions.document.analysis.shown
        if analysis.flaws:
            return (
                f"Only a good 1-planar drawing has faces to pick. To shade a region here, {_SELECT_A_CYCLE}"
            )
        regions = canvas.menu_pointer and regions_of(canvas)
        face = regions.at(canvas.menu_pointer.point) if regions and canvas.menu_pointer else canvas.face
        if not face:
            return f"First pick a face: right-click in it, press B and click, or {_SELECT_A_CYCLE}"
        if not face.bounded:
            return "The outer face cannot be shaded, since it has no end"
        return shading.around_face(analysis, face.walks[0])
