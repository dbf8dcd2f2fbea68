"""The layers that a view shows, each with the pane that caches its pixels."""

from collections.abc import Callable

from PySide6.QtGui import QPainter, QPixmap

from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas.layer import CanvasLayer
from pgf_gui.canvas.lift import NOTHING, Lift
from pgf_gui.canvas.pane import Pane

LayerName = int | str
"""The number of a copy of the graph, or which annotations: those `UNDER` it or those `OVER` it."""


class LayerStack:
    """Keeps each layer until the picture changes, since a large one is painted over several frames."""

    def __init__(self) -> None:
        self._panes: dict[LayerName, Pane] = {}
        self._layers: dict[LayerName, CanvasLayer] = {}

    def outdate(self) -> None:
        """Have the layers made anew. Their pixels stay, to be patched."""
        self._layers = {}

    def touch(self, things: Lift, in_graph: Floats, in_annotations: Floats) -> None:
        """Note that an edit affected these things, and these boxes."""
        for name, pane in self._panes.items():
            if isinstance(name, int):
                pane.touch(things, in_graph)
            else:
                # Where a vertex moves, so may the faces and blobs that follow it, which are not lifted.
                pane.touch(NOTHING if things.ids else things, in_annotations)

    def pixmap(self, name: LayerName, ratio: float, make: Callable[[], CanvasLayer | None]) -> QPixmap:
        """Return a layer's pixels. They are null if `make` finds that there is no such layer."""
        layer = self._layers.get(name)
        if not (layer := layer if layer and layer.ratio == ratio else make()):
            self._panes.pop(name, None)
            return QPixmap()
        self._layers[name] = layer
        return self._panes.setdefault(name, Pane()).pixmap(layer)

    def paint_lifted(self, name: LayerName, painter: QPainter) -> None:
        if layer := self._layers.get(name):
            layer.paint_lifted(painter)

    @property
    def is_sharp(self) -> bool:
        return bool(self._layers) and all(self._panes[name].is_finished for name in self._layers)

    @property
    def rest(self) -> float:
        """The seconds to wait before repainting, in case a zoom is still going on."""
        return max(self._panes[name].rest for name in self._layers)
