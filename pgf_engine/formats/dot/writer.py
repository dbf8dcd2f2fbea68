"""DOT files that `neato -n2` draws as we do."""

import math
import re
from collections.abc import Mapping
from typing import Any

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.plain_text import plain_text
from pgf_engine.figure.fonts import FONT_FAMILIES, LABEL_SIZE
from pgf_engine.figure.items import Label, Stroke
from pgf_engine.figure.lines import head_length, with_heads
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.views.choice import styler_for_data
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.shown_looks import heads_of
from pgf_engine.formats.common.values import JsonObject, compact
from pgf_engine.formats.dot.attributes import (
    COMPUTED,
    DASHES,
    OWN,
    OWN_EXTRA,
    OWN_LABEL,
    OWN_POS,
    OWN_SCALE,
    PRESENTATION,
)
from pgf_engine.formats.dot.splines import point_text, spline_text
from pgf_engine.formats.dot.tokens import KEYWORDS, quoted
from pgf_engine.geometry.svg_path import exact
from pgf_engine.geometry.vectors import box_of, plus

_POINTS_PER_INCH = 72
_ARROW_SHARE = 0.08  # Graphviz's arrowhead is 10 points long, and its outline adds to that
_LARGEST_EXPONENT = 330  # keeps the scale within the limit on numbers
Values = Mapping[str, str | float | None]


def write(analysis: DrawingAnalysis, looks: Looks) -> bytes:
    return _DotWriter(analysis, looks).text().encode()


class _DotWriter:
    """Writes one drawing as DOT, with every position and curve fixed."""

    def __init__(self, analysis: DrawingAnalysis, looks: Looks) -> None:
        self._analysis, self._drawing, self._palette = analysis, analysis.drawing, looks.palette
        self._styler = styler_for_data(analysis, looks.palette)
        # Graphviz wants points. A power of two comes near, and is undone exactly when the file is read.
        unit = self._drawing.style.unit
        self._scale = 2.0 ** min(round(-math.log2(unit)), _LARGEST_EXPONENT)
        self._point = unit * self._scale
        self._font: Values = {
            "fontname": FONT_FAMILIES[0],
            "fontsize": LABEL_SIZE * self._point,
            "fontcolor": self._palette.ink,
        }

    def text(self) -> str:
        drawing = self._drawing
        has_arrows = any(edge.style.arrow for edge in drawing.edges.values())
        graph = {
            "outputorder": "edgesfirst",
            # Annotations and whole curves would not move along if Graphviz shifted the picture.
            "notranslate": "true" if drawing.annotations or has_arrows else None,
            "bgcolor": self._palette.paper,
            OWN: _json(settings.of_drawing(drawing)),
            OWN_SCALE: exact(self._scale) if self._scale != 1 else None,
        }
        node: Values = {
            "label": "",
            "shape": "circle",
            "style": "filled",
            "fixedsize": "true",
            "color": self._palette.ink,
            "penwidth": self._point,
            **self._font,
        }
        lines = [
            _statement("graph", graph),
            _statement("node", node),
            *map(self._node, drawing.ids()),
            *map(self._edge, sorted(drawing.edges)),
        ]
        return "// Draw it with: neato -n2 -Tpdf\ngraph {\n" + "".join(lines) + "}\n"

    def _node(self, v: str) -> str:
        vertex, mark, label = self._drawing.vertices[v], self._styler.vertex_mark(v), self._styler.label(v)
        left, top, right, bottom = box_of(mark.corners() or [(0, 0), (mark.size, mark.size)])
        values: dict[str, str | float | None] = {
            "pos": point_text(vertex.point, self._scale),
            "shape": None if mark.shape == "circle" else mark.shape,
            "width": (right - left) * self._point / _POINTS_PER_INCH,
            "height": (bottom - top) * self._point / _POINTS_PER_INCH,
            "fillcolor": mark.fill,
            "color": mark.outline if vertex.style.outline else None,
        }
        shown, typed = plain_text(label.text) if label else "", v if vertex.label is None else vertex.label
        if label and vertex.style.label_inside:
            values |= {"label": _text(label), "fontcolor": label.colour}
        elif label:
            values |= {"xlabel": _text(label), "xlp": self._place(label)}
        values[OWN_LABEL] = None if shown == typed else typed
        values[OWN] = _json(settings.of_vertex(vertex))
        return _statement(quoted(v), values | _extra(vertex.extra))

    def _edge(self, key: int) -> str:
        edge, pen = self._drawing.edges[key], self._styler.edge_pen(key)
        assert pen
        values: dict[str, str | float | None] = {
            "part": pen.role if pen.role in ("forest", "planar") else None,
            "color": pen.colour,
            "penwidth": pen.width * self._point,
            "style": DASHES[edge.style.dash or ("dashed" if pen.dash else "")],
            "pos": spline_text(self._drawing.pieces(key), self._scale),
            OWN: _json(settings.of_undirected_edge(self._drawing, key)),
        }
        if pen.arrow:
            values |= self._arrows(key, pen)
        if edge.label and (label := self._styler.labeller.of_edge(key)):
            values |= {"label": _text(label), "lp": self._place(label), **self._font}
        return _statement(f"{quoted(edge.source)} -- {quoted(edge.target)}", values | _extra(edge.extra))

    def _arrows(self, key: int, pen: Stroke) -> Values:
        """Graphviz draws an arrowhead only where the spline stops short, and `pos` gives the tip."""
        pieces = self._drawing.pieces(key)
        line, heads = with_heads(pen, pieces, self._drawing.style.unit)
        ends = [end for end, has_head in zip("se", heads_of(pen.arrow)) if has_head]
        tips = [f"{end},{point_text(head[0], self._scale)}" for end, head in zip(ends, heads)]
        pos = " ".join([*tips, spline_text(line or pieces, self._scale)])
        return {
            "dir": pen.arrow,
            "arrowsize": _ARROW_SHARE * head_length(pen.width) * self._point,
            "pos": pos,
            OWN_POS: f"{spline_text(pieces, self._scale)}|{pos}",
        }

    def _place(self, label: Label) -> str:
        x, y = plus(label.point, label.offset, self._drawing.style.unit)
        return point_text((round(x * self._scale, 2), round(y * self._scale, 2)), 1)


def _text(label: Label) -> str:
    return plain_text(label.text).replace("&", "&amp;")


def _json(value: JsonObject) -> str | None:
    return compact(value) if value else None


def _extra(extra: Mapping[str, Any] | None) -> dict[str, str | float | None]:
    """Other programs' attributes, as DOT attributes.

    They are plain where that is harmless, and go into our JSON where text alone would not restore them.
    """
    plain: dict[str, str | float | None] = {}
    rest = {}
    for name, value in (extra or {}).items():
        reserved = name in PRESENTATION or name in COMPUTED or name.startswith(OWN)
        if not reserved and type(value) in (str, int, float):
            plain[name] = str(value)
        if plain.get(name) != value or not value:
            rest[name] = value
    return plain | {OWN_EXTRA: _json(rest)}


def _statement(subject: str, values: Values) -> str:
    written = (
        f"{name if _is_bare(name) else quoted(name)}={quoted(v) if isinstance(v, str) else f'{v:.3f}'}"
        for name, v in values.items()
        if v is not None
    )
    return f"  {subject} [{', '.join(written)}];\n"


def _is_bare(name: str) -> bool:
    """Whether a name needs no quotation marks."""
    return name.lower() not in KEYWORDS and bool(re.fullmatch("[A-Za-z_]{1,99}", name))
