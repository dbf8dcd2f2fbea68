"""Ipe figures, with real marks, paths and text, and a layer for each part."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import PathAnnotation
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.drawing.style import CLASSIC, SANS
from pgf_engine.figure.fonts import PRINT_SCALE
from pgf_engine.figure.items import Area, Item, Label, Mark, Shape, Stroke
from pgf_engine.figure.lines import head_length
from pgf_engine.figure.looks import Fit, Looks
from pgf_engine.figure.page import Page, in_print, pages_of
from pgf_engine.formats.common.annotation_settings import of_annotation
from pgf_engine.formats.common.values import JsonObject
from pgf_engine.formats.pictures.ipe import custom
from pgf_engine.formats.pictures.ipe.arrows import cut_for_heads
from pgf_engine.formats.pictures.ipe.style_sheet import DISK, StyleSheet, element, numbers, polygon
from pgf_engine.formats.pictures.ipe.texts import source_of
from pgf_engine.formats.pictures.tex.labels import PREAMBLE
from pgf_engine.formats.pictures.tex.shapes import as_ellipse, is_closed, parts_of
from pgf_engine.formats.pictures.tex.text_lines import baseline_drop
from pgf_engine.geometry.outlines import outline_of
from pgf_engine.geometry.svg_path import subpaths_data
from pgf_engine.geometry.vectors import corners_of, minus, plus

_VERTICES, _PAPER = "vertices", "paper"
_LAYERS = {
    **{"vertex": _VERTICES, "edge": "edges", "faulty edge": "faulty-edges", "label": "labels"},
    **{"crossing": "crossings", "kite": "kites", "kite edge": "kite-edges", "problem": "problems"},
    **{"arrow": "arrows", "list": "lists", "group": "groups", "path": "shapes", "text": "texts"},
}
_ROUND = "1"
# Without cm-super, LaTeX takes $ from a bitmap font, which Ipe shows as a box.
_PLAIN_DOLLAR = r"\def\textdollar{\char36\relax}"
_SANS = r"\renewcommand{\familydefault}{\sfdefault}"
_CLASSIC_SIZE = 14.4  # TeX has a font of this size, which looks as large as a classic label on the canvas


def write(analysis: DrawingAnalysis, looks: Looks) -> bytes:
    drawing, looks, sheet = analysis.drawing, in_print(analysis, looks), StyleSheet(looks.palette)
    pages = pages_of(analysis, looks)
    body = [line for page in pages for line in _PageWriter(page, drawing, looks.fit, sheet).lines()]
    size = numbers(*pages[0].size_on_paper)
    # Ipe crops each page to its own ink, which would change the width and make the steps of the proof jump.
    crop = "no" if len(pages) > 1 or (looks.width and looks.transparent) else "yes"
    layout = element("layout", paper=size, origin="0 0", frame=size, crop=crop)
    lines = [
        '<?xml version="1.0"?>',
        '<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        '<ipe version="70218" creator="PGF Editor">',
        element("preamble", escape(PREAMBLE + _PLAIN_DOLLAR + _SANS * (drawing.style.font == SANS), False)),
        *('<ipestyle name="pgf">', *sheet.definitions(), layout, "</ipestyle>"),
        *body,
        "</ipe>\n",
    ]
    return "\n".join(lines).encode()


class _PageWriter:
    """Writes one <page>: its layers, its view, and an Ipe object for each item of the figure.

    Ipe has no scale of its own, so every length is written at its size on paper.
    """

    def __init__(self, page: Page, drawing: Drawing, fit: Fit, sheet: StyleSheet) -> None:
        self._page, self._drawing, self._fit, self._sheet = page, drawing, fit, sheet
        self._scale, self._unit = page.scale, drawing.style.unit / fit.spread / page.scale
        self._figure = figure = page.figure.mapped(self._scaled)
        self._labelled = {label.edge for label in figure.labels}
        self._starts = {stroke.edge: stroke.pieces[0][0] for stroke in figure.strokes}
        # A second pane shows each annotation again.
        self._originals = {item.annotation: item for item in reversed(figure.under + figure.over)}

    def lines(self) -> list[str]:
        paper, corners = self._page.paper, corners_of((0, 0, *self._page.size_on_paper))
        items = [*([Area([corners], paper, role=_PAPER)] if paper else []), *self._figure]
        names = dict.fromkeys([*map(_layer, items), _VERTICES])
        more = {
            _PAPER: {"edit": "no", "snap": "never"},
            _VERTICES: {"data": custom.for_drawing(self._drawing)},
        }
        return [
            "<page>",
            *(element("layer", name=name, **more.get(name, {})) for name in names),
            element("view", layers=" ".join(names), active=_VERTICES),
            *map(self._object, items),
            "</page>",
        ]

    def _object(self, item: Item) -> str:
        match item:
            case Area():
                return self._area(item)
            case Stroke():
                return self._stroke(item)
            case Shape():
                parts = list(self._shape(item))
                return element("group", "".join(parts), layer=_layer(item)) if parts[1:] else "".join(parts)
            case Mark():
                return self._mark(item)
            case Label():
                return self._label(item)

    def _scaled(self, point: Point) -> Point:
        return self._scale * point[0], self._scale * point[1]

    def _y_up(self, point: Point) -> Point:
        return point[0], self._page.size_on_paper[1] - point[1]

    def _pair(self, point: Point) -> str:
        return numbers(*self._y_up(point))

    def _line(self, pieces: Sequence[Piece]) -> str:
        steps = [f"{' '.join(map(self._pair, p[1:]))} {'l' if len(p) == 2 else 'c'}" for p in pieces]
        return " ".join([f"{self._pair(pieces[0][0])} m", *steps])

    def _outline(self, run: Sequence[Piece]) -> str:
        if ellipse := as_ellipse(run):
            centre, u, v = ellipse
            return f"{numbers(u[0], -u[1], v[0], -v[1])} {self._pair(centre)} e"
        return (
            self._line(run[:-1] if len(run[-1]) == 2 else run) + " h" if is_closed(run) else self._line(run)
        )

    def _area(self, area: Area) -> str:
        return element(
            "path",
            " ".join(polygon(list(map(self._y_up, ring))) for ring in area.rings),
            layer=_layer(area),
            fill=self._sheet.colour(area.colour),
            opacity=self._sheet.opacity(area.opacity),
            fillrule="eofill",
            custom=custom.DECORATION,
        )

    def _pen(self, pen: Stroke) -> dict[str, str | None]:
        """The attributes of a line."""
        head = self._sheet.arrow(self._scale * head_length(pen.width)) if pen.arrow else None
        return {
            "stroke": self._sheet.colour(pen.colour),
            "pen": numbers(self._scale * pen.width),
            "dash": self._sheet.dash(tuple(self._scale * length for length in pen.dash)),
            "opacity": self._sheet.opacity(pen.opacity),
            "cap": _ROUND,
            "join": _ROUND,
            "arrow": None if pen.arrow == "back" else head,
            "rarrow": None if pen.arrow == "forward" else head,
        }

    def _stroke(self, stroke: Stroke) -> str:
        (line, cut), own = cut_for_heads(stroke, self._scale), custom.DECORATION
        if stroke.edge is not None:
            own = custom.for_edge(self._drawing, stroke.edge, stroke.edge in self._labelled, cut)
        return element("path", self._line(line), layer=_layer(stroke), **self._pen(stroke), custom=own)

    def _shape(self, shape: Shape) -> Iterator[str]:
        """Yield the path of an annotation, or its parts if one object cannot show it."""
        assert shape.annotation is not None
        own = self._drawing.annotations[shape.annotation]
        assert isinstance(own, PathAnnotation)
        runs = outline_of(self._drawing, own, self._fit.placing_spread)
        for index, part in enumerate(parts := parts_of(shape)):
            paint, cut = self._pen(part.pen) if part.pen else {}, JsonObject()
            if part.pen and part.pen.arrow:
                line, cut = cut_for_heads(part.strokes()[0], self._scale)
                path = self._line(line)
            else:
                path = " ".join(map(self._outline, part.subpaths))
            paint["opacity"] = self._sheet.opacity(part.opacity)
            if part.fill:
                paint |= {"fill": self._sheet.colour(part.fill), "fillrule": "eofill"}
                paint["stroke-opacity"] = "opaque" if part.pen and paint["opacity"] else None
            data = custom.DECORATION
            if not (shape.fill and index):
                shown = {"path": subpaths_data([runs[index]] if parts[1:] and not shape.fill else runs)}
                drawn = {"colour": part.pen and part.pen.colour, "fill": part.fill}
                data = self._for_annotation(shape, shown, drawn, cut | {"continues": bool(index) or None})
            yield element("path", path, layer=None if parts[1:] else _layer(shape), **paint, custom=data)

    def _for_annotation(self, item: Item, shown: JsonObject, drawn: JsonObject, more: JsonObject) -> str:
        if item.annotation is None or self._originals[item.annotation] is not item:
            return custom.DECORATION
        own = of_annotation(self._drawing, self._drawing.annotations[item.annotation]) | shown
        return custom.for_annotation(item.annotation, own, self._unit, drawn, more)

    def _mark(self, mark: Mark) -> str:
        centre = self._pair(plus(mark.point, mark.offset, self._scale))
        size, width = self._scaled((mark.size, mark.outline_width))
        name, size = self._sheet.symbol(replace(mark, size=size, outline_width=width))
        cos, sin = math.cos(math.radians(mark.angle)), math.sin(math.radians(mark.angle))
        drawn = f"{mark.shape} {mark.fill}".lower()
        return element(
            "use",
            layer=_layer(mark),
            name=name,
            matrix=f"{numbers(cos, -sin, sin, cos)} {centre}" if mark.angle else None,
            pos="0 0" if mark.angle else centre,
            size=numbers(size),
            stroke=self._sheet.colour(mark.outline),
            fill=self._sheet.colour(mark.fill) if mark.fill and name != DISK else None,
            pen=numbers(width) if name != DISK else None,
            custom=custom.DECORATION
            if mark.vertex is None
            else custom.for_vertex(self._drawing, mark.vertex, drawn, self._unit),
        )

    def _label(self, label: Label) -> str:
        source, drop = source_of(label), self._scale * baseline_drop(label)
        centre = plus(label.point, label.offset, self._scale)
        if label.vertex is not None:
            own = custom.for_label(label.vertex, source)
        elif label.edge is not None:
            at = plus((0, 0), minus(centre, self._starts[label.edge]), 1 / self._scale)
            own = custom.for_edge_label(label.edge, label.text, at, self._scale, custom.of_text(source, drop))
        else:
            own = self._for_annotation(label, {}, {"colour": label.colour}, custom.of_text(source, drop))
        is_classic = label.font.face == CLASSIC and self._scale == 1
        size = _CLASSIC_SIZE * label.font.scale if is_classic else label.font.size * self._scale / PRINT_SCALE
        return element(
            "text",
            escape(source, False),
            layer=_layer(label),
            transformations="translations",
            pos=self._pair(plus(centre, (0, drop))),
            stroke=self._sheet.colour(label.colour),
            type="label",
            size=self._sheet.text_size(size),
            halign="left" if label.flush_left else "center",
            valign="baseline",
            custom=own,
        )


def _layer(item: Item) -> str:
    """The name of an item's layer.

    It has no spaces, since a view lists its layers with spaces between them.
    """
    if isinstance(item, Label) and item.edge is not None:
        return "edge-labels"
    return _LAYERS.get(item.role, item.role.replace(" ", "-"))
