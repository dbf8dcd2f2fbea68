"""The Route tool: pick two vertices and get an edge through the faces."""

from functools import partial

from pgf_engine.editing import structure
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import Pointer
from pgf_gui.model.selection import Selection
from pgf_gui.tools.base import Gesture, Tool
from pgf_gui.tools.route_search import search_for_route


def add_routed_edge(canvas: Canvas, source: str, target: str) -> None:
    """Join two vertices along a route through the faces, or tell the user that none was found."""
    from pgf_engine.editing.routing import route_edge

    document = canvas.document
    route = search_for_route(canvas, "Route", partial(route_edge, document.analysis, source, target))
    if route is not None:
        change = structure.add_edge(document.drawing, source, target, route)
        name = document.drawing.pair_name(source, target)
        document.edit(f"Route edge {name}", change, Selection.of(edges=change.edges))


class PickSecondEnd(Gesture):
    """The gesture that waits for the second vertex of an edge to be routed."""

    hint = "Pick the second vertex · Esc cancels"

    def __init__(self, canvas: Canvas, start: Pointer, source: str) -> None:
        super().__init__(canvas, start)
        self._source, self._latest = source, start

    def move(self, pointer: Pointer) -> None:
        self._latest = pointer

    def press(self, pointer: Pointer, double: bool) -> Gesture | None:
        return self  # a progress dialog that came up now would swallow the button's release

    def release(self, pointer: Pointer) -> Gesture | None:
        if pointer.end is None or pointer.end == self._source:
            return self
        add_routed_edge(self.canvas, self._source, pointer.end)
        return None

    def decorate(self, decorations: Decorations) -> None:
        decorations.guide_line([self.document.drawing.point(self._source), self._latest.point])
        for v in (self._source, self._latest.end):
            if v is not None:
                decorations.ring(v)


class RouteTool(Tool):
    """The tool that joins two picked vertices by an edge whose route is found automatically."""

    name, key = "Route", "R"
    hint = "Pick two vertices: the edge finds its way through the faces, with no crossing if it can"

    def press(self, pointer: Pointer) -> Gesture | None:
        return None if pointer.end is None else PickSecondEnd(self.canvas, pointer, pointer.end)
