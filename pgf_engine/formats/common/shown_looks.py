"""The looks that GraphML, GML and DOT show in their own terms, beside our exact settings in "pgf".

Another program may have edited a file of ours. So a reader compares what it shows with what we would have
written for the settings, here called `own`, and takes each difference into them.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from pgf_engine.drawing.style import EDGE_WIDTHS, DrawingStyle
from pgf_engine.figure.palette import LIGHT, Palette
from pgf_engine.formats.common.builder import number_in
from pgf_engine.formats.common.values import Fault, JsonObject

NONE = ""
"""A file shows no dash, arrowhead or label, where None means that it does not say."""
_DEFAULTS = DrawingStyle()
_BLACK = "#000000"


@dataclass(slots=True)
class ShownLine:
    """How a file shows an edge, in our words and in points."""

    colour: str | None = None
    width: float | None = None
    dash: str | None = None
    arrow: str | None = None


def arrow_of(at_source: bool, at_target: bool) -> str:
    """The `arrow` of an edge with these heads."""
    return ((NONE, "forward"), ("back", "both"))[at_source][at_target]


def heads_of(arrow: str | None) -> tuple[bool, bool]:
    """The inverse of `arrow_of`."""
    return arrow in ("back", "both"), arrow in ("forward", "both")


def width_in(text: str | None, point: float = 1.0) -> float | None:
    """A line's width in points, each of which has this length in the file. None if it is no number."""
    try:
        return number_in(text, "") / point
    except Fault:
        return None


def written_fill(own: JsonObject, palette: Palette = LIGHT) -> str:
    """The fill that a file shows for a vertex with these checked settings."""
    default = palette.paper if own.get("label_inside") else palette.ink
    return palette.shown(own["colour"]).lower() if "colour" in own else default


def take_vertex_edits(
    own: JsonObject,
    fill: str | None,
    border: str | None,
    inside: bool | None,
    *,
    plain_border: str,
    palette: Palette = LIGHT,
) -> None:
    """Update the checked settings of a vertex. `plain_border` is what one with no outline was given."""
    if fill and fill != written_fill(own, palette):
        own["colour"] = fill
    if border and border != (palette.shown(own["outline"]).lower() if "outline" in own else plain_border):
        own["outline"] = border
    if inside is not None and inside != own.get("label_inside", False):
        own["label_inside"] = inside


def written_line(own: JsonObject, part: object, style: JsonObject, palette: Palette = LIGHT) -> ShownLine:
    """How a file shows an edge of this part, which is as the Parts view does. `style` is the drawing's."""
    name = "forest" if part == "forest" else "planar"
    chosen = None if palette.monochrome else style.get(f"{name}_colour")
    colour = (chosen or getattr(palette, name)) if part == name else palette.undecided
    width = style.get(f"{name}_width", getattr(_DEFAULTS, f"{name}_width"))
    if part != "forest":
        colour, width = palette.shown(own["colour"]) if "colour" in own else colour, own.get("width", width)
    return ShownLine(colour.lower(), width, own.get("dash", NONE), own.get("arrow", NONE))


def take_line_edits(
    own: JsonObject,
    shown: ShownLine,
    written: ShownLine,
    dash_words: Mapping[str, str | None],
    is_new: bool,
    is_directed: bool,
) -> None:
    """Update the checked settings of an edge. `dash_words` has the format's word for each dash.

    `is_new` says that the other program may have added the edge. Its thin black line is then no choice.
    """
    if shown.colour not in (None, written.colour) and not (is_new and shown.colour == _BLACK):
        own["colour"] = shown.colour
    width = None if is_new and shown.width == 1 else shown.width
    if width is not None and not is_as_wide(width, written.width):
        own["width"] = min(max(round(width, 2), EDGE_WIDTHS[0]), EDGE_WIDTHS[1])
    if shown.dash is not None and dash_words[shown.dash] != dash_words[written.dash or NONE]:
        set_or_drop(own, "dash", shown.dash)
    # networkx swaps the ends of an undirected edge unasked. In a directed file, a swap is an edit.
    if shown.arrow is not None and (shown.arrow != written.arrow or (is_directed and shown.arrow)):
        set_or_drop(own, "arrow", shown.arrow)
        own.pop("from", None)


def is_as_wide(one: float | None, other: float | None) -> bool:
    """Whether two widths are the same, up to the digits that a file has."""
    return math.isclose(one or 0, other or 0, abs_tol=0.002)


def set_or_drop(own: JsonObject, name: str, value: str) -> None:
    if value == NONE:
        own.pop(name, None)
    else:
        own[name] = value
