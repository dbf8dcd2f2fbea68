"""Ipe figures, with real marks, paths and text, and a layer for each part."""

import math
from dataclasses import replace
from html import escape

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Area, Item, Label, Mark, Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import Page, pages_of
from pgf_engine.figure.typeset import BASELINE
from pgf_engine.formats.pictures.ipe import custom
from pgf_engine.formats.pictures.ipe.style_sheet import DISK, StyleSheet, element, numbers, polygon
from pgf_engine.formats.pictures.tex.labels import PREAMBLE, to_tex
from pgf_engine.geometry.vectors import corners_of, plus

_VERTICES, _PAPER = "vertices", "paper"
_LAYERS = {
    **{"vertex": _VERTICES, "edge": "edges", "faulty edge": "faulty-edges", "label": "labels"},
    **{"crossing": "crossings", "kite": "kites", "kite edge": "kite-edges", "problem": "problems"},
    **{"arrow": "arrows", "list": "lists", "group": "groups"},
}
_ROUND = "1"
# Without cm-super, LaTeX takes $ from a bitmap font, which Ipe shows as a box.
_PLAIN_DOLLAR = r"\def\textdollar{\char36\relax}"
# Sizes that TeX has fonts for, at which text looks as large as our labels.
_TEXT_SIZE, _PRINTED_TEXT_SIZE = "14.4", "9"


def write(analysis: DrawingAnalysis, looks: Looks) -> bytes:
    pages, sheet = list(map(_on_paper, pages_of(analysis, looks))), StyleSheet(looks.palette)
    body = [line for page in pages for line in _PageWriter(page, analysis.drawing, sheet).lines()]
    size = numbers(pages[0].width, pages[0].height)
    # Ipe crops each page to its own ink, which would make the steps of the proof jump.
    layout = element("layout", paper=size, origin="0 0", frame=size, crop="no" if len(pages) > 1 else "yes")
    lines = [
        '<?xml version="1.0"?>',
        '<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        '<ipe version="70218" creator="PGF Editor">',
        element("preamble", escape(PREAMBLE + _PLAIN_DOLLAR, False)),
        *('<ipestyle name="pgf">', *sheet.definitions(), layout, "</ipestyle>"),
        *body,
        "</ipe>\n",
    ]
    return "\n".join(lines).encode()


def _on_paper(page: Page) -> Page:
    """The page with every length at its size on paper, since Ipe has no scale of its own.

    Labels are also shifted, to be placed by their baseline.
    """
    scale = page.scale

    def scaled(point: Point) -> Point:
        return scale * point[0], scale * point[1]

    def resized(item: Item) -> Item:
        match item:
            case Stroke():
                return replace(item, width=scale * item.width, dash=tuple(scale * d for d in item.dash))
            case Mark():
                size, outline = scaled((item.size, item.outline_width))
                return replace(item, size=size, outline_width=outline, offset=scaled(item.offset))
            case Label():
                return replace(item, offset=scaled(plus(item.offset, (0, BASELINE))))
        return item

    return Page(page.figure.mapped(scaled).restyled(resized), *page.size_on_paper, page.paper, scale)


class _PageWriter:
    """Writes one <page>: its layers, its view, and an Ipe object for each item of the figure."""

    def __init__(self, page: Page, drawing: Drawing, sheet: StyleSheet) -> None:
        self._page, self._drawing, self._sheet = page, drawing, sheet

    def lines(self) -> list[str]:
        page = self._page
        corners = corners_of((0, 0, page.width, page.height))
        items = [*([Area([corners], page.paper, role=_PAPER)] if page.paper else []), *page.figure]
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
            case Mark():
                return self._mark(item)
            case Label():
                return self._label(item)

    def _y_up(self, point: Point) -> Point:
        return point[0], self._page.height - point[1]

    def _pair(self, point: Point) -> str:
        return numbers(*self._y_up(point))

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

    def _stroke(self, stroke: Stroke) -> str:
        steps = [f"{' '.join(map(self._pair, p[1:]))} {'l' if len(p) == 2 else 'c'}" for p in stroke.pieces]
        return element(
            "path",
            " ".join([f"{self._pair(stroke.pieces[0][0])} m", *steps]),
            layer=_layer(stroke),
            stroke=self._sheet.colour(stroke.colour),
            pen=numbers(stroke.width),
            dash=self._sheet.dash(stroke.dash),
            opacity=self._sheet.opacity(stroke.opacity),
            cap=_ROUND,
            join=_ROUND,
            custom=custom.DECORATION if stroke.edge is None else custom.for_edge(self._drawing, stroke.edge),
        )

    def _mark(self, mark: Mark) -> str:
        (name, size), centre = self._sheet.symbol(mark), self._pair(plus(mark.point, mark.offset))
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
            pen=numbers(mark.outline_width) if name != DISK else None,
            custom=custom.DECORATION
            if mark.vertex is None
            else custom.for_vertex(self._drawing, mark.vertex, drawn),
        )

    def _label(self, label: Label) -> str:
        source = to_tex(label.text)
        return element(
            "text",
            escape(source, False),
            layer=_layer(label),
            transformations="translations",
            pos=self._pair(plus(label.point, label.offset)),
            stroke=self._sheet.colour(label.colour),
            type="label",
            size=_TEXT_SIZE if self._page.scale == 1 else _PRINTED_TEXT_SIZE,
            halign="left" if label.flush_left else "center",
            valign="baseline",
            custom=custom.DECORATION if label.vertex is None else custom.for_label(label.vertex, source),
        )


def _layer(item: Item) -> str:
    """The name of an item's layer.

    It has no spaces, since a view lists its layers with spaces between them.
    """
    return _LAYERS.get(item.role, item.role.replace(" ", "-"))
