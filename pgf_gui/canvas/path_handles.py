"""The handles of the one selected path annotation, and the edits that moving them makes."""

from dataclasses import dataclass, replace

from pgf_engine.drawing.annotations import PADDINGS, PathAnnotation
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.editing import paths
from pgf_engine.editing.paths import PathHandle
from pgf_gui.canvas.drawing_ink import DrawingInk
from pgf_gui.model.document import Document

_RIM = PathHandle(0, 0, paths.MIDDLE)


@dataclass(frozen=True)
class SelectedPath:
    """A path as it is now, with its handles. A blob has one, which sets its padding, and a face has none."""

    key: int
    path: PathAnnotation
    handles: dict[PathHandle, Point]
    point: float
    """The length of a point of padding in the drawing's coordinates."""

    @classmethod
    def of(cls, document: Document, ink: DrawingInk) -> "SelectedPath | None":
        drawing, key = document.drawing, document.selection.lone_annotation
        if key is None or not isinstance(path := drawing.annotations[key], PathAnnotation):
            return None
        point, handles = drawing.style.unit / ink.fit.placing_spread, paths.handles(path.subpaths)
        if path.around:
            x, y = max(map(drawing.point, path.around))
            handles = {_RIM: (x + path.padding * point, y)}
        return cls(key, path, handles, point)

    def with_handle_at(self, handle: PathHandle, point: Point) -> Change:
        if self.path.around:
            padding = self.path.padding + (point[0] - self.handles[handle][0]) / self.point
            path = replace(self.path, padding=min(max(round(padding, 1), PADDINGS[0]), PADDINGS[1]))
        else:
            path = replace(self.path, subpaths=paths.move_handle(self.path.subpaths, handle, point))
        return Change(annotations={self.key: path})

    def without(self, handle: PathHandle) -> Change:
        """Remove the corner at a handle, or straighten a line at its middle. Nothing, if neither applies."""
        runs = self.path.subpaths
        if handle.slot == paths.MIDDLE and runs and len(piece := runs[0][0]) == 4:
            return Change(annotations={self.key: replace(self.path, subpaths=(((piece[0], piece[-1]),),))})
        fewer = paths.without_node(runs, handle) if runs else None
        return Change(annotations={self.key: replace(self.path, subpaths=fewer)} if fewer else {})

    def with_node_near(self, point: Point) -> Change:
        return Change(
            annotations={self.key: replace(self.path, subpaths=paths.with_node(self.path.subpaths, point))}
        )
