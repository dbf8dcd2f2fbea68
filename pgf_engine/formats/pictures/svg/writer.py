"""SVG pictures, with true curves and with plain labels as text."""

import json
from collections.abc import Iterator
from dataclasses import replace
from html import escape
from itertools import pairwise

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.two_graphs import MARK, graph_of, is_simultaneous
from pgf_engine.figure.items import LABEL_SIZE, Area, Item, Label, Mark, Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import Page, page_of
from pgf_engine.figure.typeset import BASELINE, FONT_FAMILIES, label_box, typeset
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.xml_tree import parse_xml, xml_text
from pgf_engine.formats.json.node_link_writer import native_document
from pgf_engine.formats.pictures.svg.reader import picture_digest
from pgf_engine.geometry.svg_path import path_data
from pgf_engine.geometry.vectors import plus

_NAMESPACE = "urn:pgf-editor"


def write(analysis: DrawingAnalysis, looks: Looks) -> bytes:
    opening, _, body = svg_of(page_of(analysis, looks)).partition("\n")
    digest = picture_digest(parse_xml(Source("", f"{opening}{body}".encode()))[0])
    drawing = escape(json.dumps(native_document(_shown(analysis.drawing, looks))), quote=False)
    metadata = f'<metadata><drawing xmlns="{_NAMESPACE}" picture="{digest}">{drawing}</drawing></metadata>'
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', opening, metadata, body]).encode()


def _shown(drawing: Drawing, looks: Looks) -> Drawing:
    """The drawing to embed. A published picture should hold no more than it shows, so attributes go."""
    shown, is_pair = drawing.copy(*looks.selection or ()), is_simultaneous(drawing)
    shown.apply(
        Change(
            {v: replace(vertex, extra=None) for v, vertex in shown.vertices.items()},
            {
                key: replace(e, extra={"graph": graph_of(e)} if is_pair else None)
                for key, e in shown.edges.items()
            },
        )
    )
    shown.extra = {"graph": {MARK: True}} if is_pair else {}
    return shown


def svg_of(page: Page) -> str:
    width, height = _number(page.width), _number(page.height)
    across, down = map(_number, page.size_on_paper)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}pt" height="{down}pt"'
        f' viewBox="0 0 {width} {height}" fill="none" stroke-linecap="round" stroke-linejoin="round"'
        f' font-family="{", ".join(FONT_FAMILIES)}" font-size="{_number(LABEL_SIZE)}">',
        *([_element("rect", width=page.width, height=page.height, fill=page.paper)] if page.paper else []),
        *(line for item in page.figure for line in _elements(item)),
        "</svg>\n",
    ]
    return "\n".join(lines)


def _number(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")


def _element(tag: str, content: str | None = None, **attributes: str | float | None) -> str:
    """Write an XML element. In the name of an attribute, __ stands for a colon and _ for a hyphen."""
    written = "".join(
        f' {name.replace("__", ":").replace("_", "-")}="{xml_text(v) if isinstance(v, str) else _number(v)}"'
        for name, v in attributes.items()
        if v is not None
    )
    return f"<{tag}{written}/>" if content is None else f"<{tag}{written}>{xml_text(content)}</{tag}>"


def _elements(item: Item) -> Iterator[str]:
    match item:
        case Area():
            rings = " ".join(path_data(list(pairwise(ring)), _number) + " Z" for ring in item.rings)
            yield _element("path", d=rings, fill=item.colour, fill_rule="evenodd", opacity=item.opacity)
        case Stroke():
            yield _element(
                "path",
                d=path_data(item.pieces, _number),
                stroke=item.colour,
                stroke_width=item.width,
                stroke_dasharray=" ".join(map(_number, item.dash)) or None,
                opacity=item.opacity if item.opacity < 1 else None,
            )
        case Mark():
            yield _mark(item)
        case Label():
            yield from _label(item)


def _mark(mark: Mark) -> str:
    fill, stroke, width = mark.fill, mark.outline, mark.outline_width
    x, y = plus(mark.point, mark.offset)
    if corners := [plus((x, y), corner) for corner in mark.corners()]:
        points = " ".join(",".join(map(_number, corner)) for corner in corners)
        return _element("polygon", points=points, fill=fill, stroke=stroke, stroke_width=width)
    return _element("circle", cx=x, cy=y, r=mark.size / 2, fill=fill, stroke=stroke, stroke_width=width)


def _label(label: Label) -> Iterator[str]:
    x, y = plus(label.point, (label_box(label)[0], label.offset[1] + BASELINE))
    for run in typeset(label.text):
        if run.glyphs:
            outlines = " ".join(path_data(ring, _number) + " Z" for glyph in run.glyphs for ring in glyph)
            place = f"translate({_number(x)} {_number(y)})"
            yield _element("path", d=outlines, transform=place, fill=label.colour, aria_label=run.text)
        else:
            yield _element(
                "text",
                run.text,
                x=x if label.flush_left else x + run.width / 2,
                y=y,
                text_anchor=None if label.flush_left else "middle",
                fill=label.colour,
                xml__space="preserve" if " " in run.text else None,
            )
        x += run.width
