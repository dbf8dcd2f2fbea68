"""What the first view of a page shows, as flat lists. Everything is in points, with y down."""

import math
from dataclasses import dataclass

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.common.builder import GraphBuilder, number_in
from pgf_engine.formats.common.values import JsonObject, as_point
from pgf_engine.formats.common.xml_tree import Element
from pgf_engine.formats.pictures.ipe import custom
from pgf_engine.formats.pictures.ipe.arrows import uncut
from pgf_engine.formats.pictures.ipe.matrix import Matrix, numbers_in
from pgf_engine.formats.pictures.ipe.operators import Subpath, subpaths_of
from pgf_engine.formats.pictures.ipe.own_ink import OwnInk
from pgf_engine.formats.pictures.ipe.style_values import BLACK, WHITE, StyleValues
from pgf_engine.formats.pictures.ipe.texts import source_in
from pgf_engine.geometry.vectors import Box

_Y_DOWN = Matrix(1, 0, 0, -1)
_NOT_OBJECTS = {"layer", "view", "notes", "bitmap"}
_LARGEST_VERTEX = 20.0  # the radius of a circle with room for a label
_SHAPES = {"square": "square", "box": "square", "diamond": "diamond", "triangle": "triangle"}
_ESTIMATED = "A spiro spline without its computed curve was approximated; save the file in Ipe to add that"


@dataclass(frozen=True, slots=True)
class IpePath:
    """One connected curve on the page, with its <path> element and the data that we stored there, if any."""

    pieces: list[Piece]
    closed: bool
    element: Element
    own: custom.OwnEdge | None


@dataclass(frozen=True, slots=True)
class Spot:
    """A mark or a small circle, which may be a vertex. `own` is the data that we stored with it, if any."""

    point: Point
    radius: float
    shape: str
    colour: str | None
    place: str
    own: custom.OwnVertex | None = None
    rim: IpePath | None = None
    """The outline of a circle, which may yet turn out to be a cycle through some marks."""


@dataclass(frozen=True, slots=True)
class Text:
    """A text on the page, which may be a label: its TeX, its bounding box, and our data, if any."""

    source: str
    box: Box
    own: custom.OwnLabel | None


class PageInk:
    """The spots, paths and texts that a page shows, before it is known which of them make up the graph."""

    def __init__(self, page: Element, values: StyleValues, graph: GraphBuilder) -> None:
        """Collect the objects of the page's first view. What is left out is counted in `graph`."""
        self.spots: list[Spot] = []
        self.paths: list[IpePath] = []
        self.texts: list[Text] = []
        self.own = OwnInk(values)
        self._values, self._graph = values, graph
        names = [layer.attributes.get("name", "") for layer in page.named("layer")] or ["alpha"]
        layer, known, views = names[0], set(names), page.named("view")
        shown = _layers_shown(views[0]) if views else dict.fromkeys(names, _Y_DOWN)
        if len(views) > 1:
            graph.notes.append(f"The page has {len(views):,} views, and the first was read")
        for element in page.children:
            if element.tag not in _NOT_OBJECTS:
                layer = named if (named := element.attributes.get("layer", "")) in known else layer
                if layer in shown:
                    self._add(element, shown[layer])
                elif custom.fields_in(element) != {}:
                    graph.leave_out("object in a hidden layer", plural="objects in hidden layers")
        self._leave_out_white_paths()

    def _add(self, element: Element, outer: Matrix) -> None:
        """Add an object, or those of a group, under the transformation `outer`.

        Our decorations are skipped.
        """
        matrix, own = _placed(element, outer), custom.fields_in(element)
        if own == {}:
            return
        if element.tag == "group":
            self._graph.leave_out("clipping path", "clip" in element.attributes)
            for child in element.children:
                self._add(child, matrix)
        elif element.tag == "use" and element.attributes.get("name", "").startswith("mark/"):
            self._add_mark(element, matrix, own)
        elif element.tag == "path" and own and "annotation" in own:
            self.own.add_path(element, [_pieces(s, element, matrix, own) for s in subpaths_of(element)], own)
        elif element.tag == "text" and own and own.keys() & {"annotation", "label of"}:
            self.own.add_text(element, _position(element, matrix), own)
        elif element.tag == "path":
            self._add_path(element, matrix, own)
        elif element.tag == "text":
            self._add_text(element, matrix, own)
        else:
            self._graph.leave_out({"use": "symbol", "image": "image"}.get(element.tag, "unknown object"))

    def _add_mark(self, element: Element, matrix: Matrix, own: JsonObject | None) -> None:
        given, place = element.attributes, element.place
        name, _, takes = given["name"].partition("(")
        shape = next((shape for word, shape in _SHAPES.items() if word in name), "circle")
        self._graph.leave_out("mark's cross shape", "cross" in name, "marks' cross shapes")
        stroke, hollow = given.get("stroke", "black"), name in ("mark/circle", "mark/box")
        fill = given.get("fill", "white") if "f" in takes else "white" if hollow else stroke
        self.spots.append(
            Spot(
                _position(element, matrix),
                self._values.mark_radius(given.get("size", "1"), place),
                shape,
                self._colour(fill, fill if own and "f" in takes else stroke, place),
                place,
                custom.own_vertex(own, f"{place}, custom") if own else None,
            )
        )

    def _colour(self, fill: str, stroke: str, place: str) -> str | None:
        """The colour of a vertex: its fill, or its outline if that is coloured and the fill is white.

        Black gives None, so that the vertex follows the theme.
        """
        inside, rim = (self._values.colour(name, place) for name in (fill, stroke))
        self._graph.leave_out("undefined colour", inside is None)
        colour = rim if inside == WHITE and rim not in (None, BLACK) else inside
        return None if colour == BLACK else colour

    def _add_path(self, element: Element, matrix: Matrix, own: JsonObject | None) -> None:
        given, place = element.attributes, element.place
        edge = custom.own_edge(own, f"{place}, custom") if own else None
        for subpath in subpaths_of(element):
            if subpath.estimated and _ESTIMATED not in self._graph.notes:
                self._graph.notes.append(_ESTIMATED)
            path = IpePath(_pieces(subpath, element, matrix, own or {}), subpath.closed, element, edge)
            if subpath.ellipse and (radius := _small_radius(circle := matrix.after(subpath.ellipse))):
                colour = self._colour(given.get("fill", "white"), given.get("stroke", "black"), place)
                self.spots.append(Spot(circle[4:6], radius, "circle", colour, place, rim=path))
            elif self._values.is_transparent(given.get("stroke-opacity", given.get("opacity", "opaque"))):
                self._graph.leave_out("invisible path")
            else:
                self.paths.append(path)

    def _leave_out_white_paths(self) -> None:
        """Drop white paths, which people draw to leave a gap where edges cross.

        If there are no other lines, the page is meant to be dark, and they stay.
        """
        kept = [path for path in self.paths if not self._is_white(path)]
        if any("stroke" in path.element.attributes or "fill" not in path.element.attributes for path in kept):
            self._graph.leave_out("white path", len(self.paths) - len(kept))
            self.paths = kept

    def _is_white(self, path: IpePath) -> bool:
        stroke = path.element.attributes.get("stroke", "black")
        if path.own:  # its part may be coloured white, but then under a name of ours
            return stroke == "white"
        return self._values.colour(stroke, path.element.place) == WHITE

    def _add_text(self, element: Element, matrix: Matrix, own: JsonObject | None) -> None:
        given, source = element.attributes, element.text.strip()
        if given.get("type", "minipage" if "width" in given else "label") == "minipage" or not source:
            self._graph.leave_out("text")
            return
        # Until LaTeX has run, a text has no size.
        guesses = {"width": 5 * min(len(source), 4), "height": 7, "depth": 0}
        width, height, depth = (
            abs(number_in(given[name], element.place)) if name in given else guess
            for name, guess in guesses.items()
        )
        (x, y), tall = _position(element, matrix), height + depth
        x -= {"center": width / 2, "right": width}.get(given.get("halign", ""), 0)
        y -= {"top": 0, "center": tall / 2, "baseline": height}.get(given.get("valign", ""), tall)
        self.texts.append(
            Text(
                source_in(element),
                (x, y, x + width, y + tall),
                custom.own_label(own, f"{element.place}, custom") if own else None,
            )
        )


def _layers_shown(view: Element) -> dict[str, Matrix]:
    """The layers that a view shows, each with its transformation, since a view may move a layer."""
    moved = {move.attributes.get("layer"): _placed(move, _Y_DOWN) for move in view.named("transform")}
    return {name: moved.get(name, _Y_DOWN) for name in view.attributes.get("layers", "").split()}


def _placed(element: Element, outer: Matrix) -> Matrix:
    """The transformation of an element: its own matrix, and then `outer`."""
    if "matrix" not in element.attributes:
        return outer
    return outer.after(Matrix(*numbers_in(element.attributes["matrix"], 6, f"{element.place}, matrix")))


def _pieces(subpath: Subpath, element: Element, matrix: Matrix, own: JsonObject) -> list[Piece]:
    """A curve on the page, with what we cut off for its arrowheads."""
    pieces = [tuple(as_point(matrix(point), element.place) for point in piece) for piece in subpath.pieces]
    return uncut(pieces, own["cut"], f"{element.place}, custom, cut") if "cut" in own else pieces


def _position(element: Element, matrix: Matrix) -> Point:
    place = f"{element.place}, pos"
    x, y = numbers_in(element.attributes.get("pos", "0 0"), 2, place)
    return as_point(matrix((x, y)), place)


def _small_radius(ellipse: Matrix) -> float | None:
    """The longer semi-axis of an ellipse, if it is small and round enough to be a vertex."""
    a, b, c, d = ellipse[:4]
    even, odd = math.hypot(a + d, b - c) / 2, math.hypot(a - d, b + c) / 2
    longest, shortest = even + odd, abs(even - odd)
    return longest if longest <= min(_LARGEST_VERTEX, 1.5 * shortest) else None
