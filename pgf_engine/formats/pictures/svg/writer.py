"""SVG pictures, with true curves and with plain labels as text."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from html import escape
from itertools import pairwise

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.figure.fonts import (
    FONT_FAMILIES,
    LABEL_SIZE,
    SERIF_FAMILIES,
    SERIF_SIZE,
    letter_width,
    serif_outlines,
)
from pgf_engine.figure.items import Area, Item, Label, Mark, Shape, Stroke, moved_pieces
from pgf_engine.figure.lines import with_heads
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import Page, page_of
from pgf_engine.figure.typeset import BASELINE, Glyph, label_box, single_lines, typeset
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.xml_tree import parse_xml, xml_text
from pgf_engine.formats.pictures.carried import carried_text
from pgf_engine.formats.pictures.svg.reader import picture_digest
from pgf_engine.geometry.svg_path import path_data, subpaths_data
from pgf_engine.geometry.vectors import plus

_NAMESPACE = "urn:pgf-editor"


def write(analysis: DrawingAnalysis, looks: Looks) -> bytes:
    opening, _, body = svg_of(page_of(analysis, looks)).partition("\n")
    metadata = []
    if text := carried_text(analysis.drawing, looks):
        digest = picture_digest(parse_xml(Source("", f"{opening}{body}".encode()))[0])
        drawing = f'<drawing xmlns="{_NAMESPACE}" picture="{digest}">{escape(text, quote=False)}</drawing>'
        metadata = [f"<metadata>{drawing}</metadata>"]
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', opening, *metadata, body]).encode()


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
        case Shape():
            if item.fill:
                runs, opacity = (
                    subpaths_data(item.subpaths, _number),
                    item.opacity if item.opacity < 1 else None,
                )
                yield _element("path", d=runs, fill=item.fill, fill_rule="evenodd", opacity=opacity)
            yield from (line for stroke in item.strokes() for line in _elements(stroke))
        case Stroke(arrow=str()):
            pieces, heads = with_heads(item, item.pieces)
            yield from _elements(replace(item, pieces=pieces, arrow=None))
            yield from (line for head in heads for line in _elements(Area([head], item.colour, item.opacity)))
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
            yield from (element for line in single_lines(item) for element in _label(line))


def _mark(mark: Mark) -> str:
    fill, stroke, width = mark.fill, mark.outline, mark.outline_width
    x, y = plus(mark.point, mark.offset)
    if corners := [plus((x, y), corner) for corner in mark.corners()]:
        points = " ".join(",".join(map(_number, corner)) for corner in corners)
        return _element("polygon", points=points, fill=fill, stroke=stroke, stroke_width=width)
    return _element("circle", cx=x, cy=y, r=mark.size / 2, fill=fill, stroke=stroke, stroke_width=width)


def _label(label: Label) -> Iterator[str]:
    """Serif text is drawn as outlines, since few viewers have its font, over hidden text to search."""
    scale, serif = label.font.scale, label.font.is_serif
    x, y = plus(label.point, (label_box(label)[0], label.offset[1] + scale * BASELINE))
    for run in typeset(label.text, serif):
        glyphs = run.glyphs or (_serif_glyphs(run.text) if serif else None)
        if glyphs:
            outlines = " ".join(path_data(ring, _number) + " Z" for glyph in glyphs for ring in glyph)
            place = f"translate({_number(x)} {_number(y)})" + f" scale({_number(scale)})" * (scale != 1)
            yield _element("path", d=outlines, transform=place, fill=label.colour, aria_label=run.text)
        if not run.glyphs:
            yield _element(
                "text",
                run.text,
                x=x if label.flush_left else x + scale * run.width / 2,
                y=y,
                text_anchor=None if label.flush_left else "middle",
                fill=label.colour,
                fill_opacity=0 if glyphs else None,
                font_family=", ".join(SERIF_FAMILIES) if serif else None,
                font_size=scale * (SERIF_SIZE if serif else LABEL_SIZE) if serif or scale != 1 else None,
                xml__space="preserve" if " " in run.text else None,
            )
        x += scale * run.width


def _serif_glyphs(text: str) -> list[Glyph] | None:
    """The outlines of a text from the origin, or None if the font lacks one of its letters."""
    glyphs, x = [], 0.0
    for letter in text:
        if (rings := serif_outlines(letter)) is None:
            return None
        glyphs.append([moved_pieces(ring, partial(plus, (x, 0.0))) for ring in rings])
        x += SERIF_SIZE * letter_width(letter, True)
    return glyphs if any(glyphs) else None
