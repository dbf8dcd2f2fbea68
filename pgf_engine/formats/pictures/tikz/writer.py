"""Write plain TikZ that needs no library and is short enough to edit by hand."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise, takewhile
from textwrap import indent
from typing import TypeVar

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.figure.fonts import PRINT_SCALE
from pgf_engine.figure.ink import ink_box
from pgf_engine.figure.items import Figure, Item
from pgf_engine.figure.looks import Fit, Looks
from pgf_engine.figure.page import Page, page_of
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.pictures.tex.labels import PREAMBLE, needs_preamble
from pgf_engine.formats.pictures.tikz.commands import CommandWriter
from pgf_engine.formats.pictures.tikz.coordinates import POINTS_PER_CM
from pgf_engine.formats.pictures.tikz.legend import Legend, legends_of
from pgf_engine.formats.pictures.tikz.options import ORNAMENT
from pgf_engine.formats.pictures.tikz.reader import UNITS_PER_CM, read
from pgf_engine.formats.pictures.tikz.scanner import remark
from pgf_engine.formats.pictures.tikz.styles import Styles
from pgf_engine.geometry.crossings.contacts import Meeting, elements_of
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import box_of, diagonal

# Lengths on paper, in TeX's points.
_COLUMN, _TALLEST, _LARGEST = 200.0, 340.0, 4000.0
_SHORT_EDGE, _SHORT_LABELLED_EDGE = 14.0, 26.0
_INK_SCALE = 0.55
_DIGITS = (2, 3, 4, 6, 9, 12)

Painted = TypeVar("Painted", bound=Item)


def write(analysis: DrawingAnalysis, looks: Looks) -> bytes:
    page = _Page(analysis, looks, page_for(analysis, looks))
    picture = _precise_enough(page, analysis)
    packages = [r"\usepackage{tikz}", *[PREAMBLE] * needs_preamble(picture)]
    if looks.standalone:
        head = [r"\documentclass[border=2pt]{standalone}", *packages, r"\begin{document}"]
        lines = [*head, picture, r"\end{document}"]
    else:
        lines = [f"% Needs {' '.join(packages)}", picture]
    return "\n".join([*lines, ""]).encode("ascii")


def page_for(analysis: DrawingAnalysis, looks: Looks) -> Page:
    """The page that a TikZ picture shows.

    It always has a size for print, as labels use the document's font.
    """
    page = page_of(analysis, looks)
    if looks.width is None and analysis.drawing.style.print_width is None:
        panes = len(looks.view.panes) if analysis.split else 1
        size = _size_on_paper(_without_legend(page.figure), legends_of(page.figure), panes)
        page = page_of(analysis, replace(looks, fit=Fit(size / PRINT_SCALE, size / PRINT_SCALE)))
    return replace(page, scale=PRINT_SCALE)


def _without_legend(whole: Figure) -> Figure:
    return Figure(whole.areas, _drawn(whole.strokes), _drawn(whole.marks), _drawn(whole.labels))


class _Page:
    """A page as the text of a tikzpicture, which can be written with any number of decimals."""

    def __init__(self, analysis: DrawingAnalysis, looks: Looks, page: Page) -> None:
        self._drawing, self._ink = analysis.drawing, looks.palette.ink
        whole = page.figure
        self._paper = None if page.paper == "#ffffff" else page.paper
        self._legends = legends_of(whole)
        self.figure = _without_legend(whole)
        self._styles = Styles(self.figure, looks.palette, _INK_SCALE)

    def text(self, digits: int) -> str:
        picture = CommandWriter(self._drawing, self.figure, self._styles, PRINT_SCALE, digits)
        body = "\n".join(self._body(picture))
        layers = ["paper"] * bool(self._paper) + ["edges"]
        own = settings.of_drawing(self._drawing)
        usual = settings.of_drawing(Drawing())
        own = {key: value for key, value in own.items() if value != usual.get(key)}
        own["unit"] = float(f"{PRINT_SCALE / POINTS_PER_CM * UNITS_PER_CM:.3g}")
        options = indent(",\n".join(self._options()), "  ")
        setup = [
            *self._styles.colour_definitions(),
            "".join(rf"\pgfdeclarelayer{{{name}}}" for name in layers)
            + rf"\pgfsetlayers{{{','.join(layers)},main}}",
        ]
        inside = indent("\n".join([*setup, body]), "  ")
        return f"\\begin{{tikzpicture}}[\n{options}\n]{remark(own)}\n{inside}\n\\end{{tikzpicture}}"

    def _options(self) -> Iterator[str]:
        ink = self._styles.colour(self._ink, "label")
        yield "scale=1"
        yield "every path/.append style={line cap=round, line join=round}"
        yield f"every label/.append style={{text={ink}, inner sep=1.5pt}}"
        yield from self._styles.definitions()
        if self._legends:
            yield f"legend/.style={{{ORNAMENT}, matrix anchor=north west, inner sep=0pt}}"
            yield rf"entry/.style={{anchor=west, text={ink}, font=\small, text height=2ex, text depth=0.8ex}}"

    def _body(self, picture: CommandWriter) -> Iterator[str]:
        figure = self.figure
        under = list(takewhile(lambda mark: mark.vertex is None, figure.marks))
        over: list[Item] = [*figure.marks[len(under) :], *figure.labels]
        yield from picture.vertices()
        yield from _on_layer("edges", map(picture.command, Figure(figure.areas, figure.strokes, under)))
        yield from (picture.command(item) for item in over if item.vertex is None)
        yield from picture.room_for_curves()
        for legend in self._legends:
            yield rf"\matrix[legend] at {picture.at(legend.corner)} {{"
            yield from ("  " + cell for cell in legend.cells(self._styles, self._ink))
            yield "};"
        if self._paper:
            corners = (
                "([shift={(-4pt,-4pt)}]current bounding box.south west) rectangle "
                "([shift={(4pt,4pt)}]current bounding box.north east)"
            )
            paper = self._styles.colour(self._paper, "paper")
            yield from _on_layer("paper", [rf"\fill[{ORNAMENT}, fill={paper}] {corners};"])


def _drawn(items: list[Painted]) -> list[Painted]:
    """The items that are no part of a legend."""
    return [item for item in items if item.role != "legend"]


def _on_layer(name: str, commands: Iterable[str]) -> list[str]:
    return [rf"\begin{{pgfonlayer}}{{{name}}}", *(indent(c, "  ") for c in commands), r"\end{pgfonlayer}"]


def _size_on_paper(figure: Figure, legends: list[Legend], panes: int) -> float:
    """The length on paper of one of the figure's points.

    The picture fits a column with room for labels, unless short edges would vanish or two legends collide.
    """
    left, top, right, bottom = ink_box(Figure(figure.areas, figure.strokes, figure.marks))
    fitting = min(_COLUMN * panes**0.7 / max(right - left, 1), _TALLEST / max(bottom - top, 1))
    edges = (stroke.pieces for stroke in figure.strokes if stroke.edge is not None)
    spans = sorted(filter(None, (math.dist(pieces[0][0], pieces[-1][-1]) for pieces in edges)))
    legible = (
        (_SHORT_LABELLED_EDGE if figure.labels else _SHORT_EDGE) / spans[len(spans) // 4] if spans else 0
    )
    apart = [first.width_on_paper / (second.left - first.left) for first, second in pairwise(legends)]
    controls = (point for stroke in figure.strokes for piece in stroke.pieces for point in piece)
    extent = diagonal(box_of([(left, top), (right, bottom), *controls]))
    return min(max(fitting, legible, *apart), PRINT_SCALE, _LARGEST / max(extent, 1))


def _precise_enough(page: _Page, analysis: DrawingAnalysis) -> str:
    """The picture's text, with the fewest decimals at which it reads back with the same crossings."""
    if analysis.survey.truncated:
        return page.text(_DIGITS[2])
    drawing = analysis.drawing
    shown = {mark.vertex for mark in page.figure.marks if mark.vertex is not None}
    keys = [stroke.edge for stroke in page.figure.strokes if stroke.edge is not None]
    wanted = _contacts(_as_read_back(drawing, shown, keys))
    tries = []
    for digits in _DIGITS:
        text = page.text(digits)
        again = next(read(Source("", text.encode()))).require()
        assert isinstance(again, Drawing)
        if (found := _contacts(again)) == wanted:
            return text
        tries.append(((found - wanted).total() + (wanted - found).total(), digits))
    # A flaw such as a vertex exactly on an edge may survive no rounding.
    return page.text(min(tries)[1])


def _as_read_back(drawing: Drawing, ids: set[str], keys: list[int]) -> Drawing:
    """These vertices, and those of these edges that join two of them, numbered in the order given."""
    edges = (edge for edge in map(drawing.edges.__getitem__, keys) if ids.issuperset(edge.ends))
    return drawing.copy(ids, ()).changed(Change(edges=dict(enumerate(edges))))


def _contacts(drawing: Drawing) -> Counter[object]:
    """The crossings and other contacts of a drawing, without their coordinates, to compare two drawings."""
    return Counter(
        (*elements_of(c), c.kind, c.clockwise) if isinstance(c, Meeting) else frozenset(elements_of(c))
        for c in Survey(drawing).contacts
    )
