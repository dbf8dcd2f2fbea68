"""What Graphviz's attributes mean to us: labels, shapes and colours, and those that only steer Graphviz."""

import colorsys
import html
import re

from pgf_engine.formats.dot.tokens import CODE_ESCAPE, Html, escaped_letter

OWN, OWN_LABEL, OWN_EXTRA, OWN_SCALE = "pgf", "pgf_label", "pgf_extra", "pgf_scale"
OWN_POS = "pgf_pos"
"""Of an edge with an arrowhead: its whole spline, "|", and the `pos` that was written, which stops short."""
DASHES = {"": None, "dashed": "dashed", "dotted": "dotted", "dash-dotted": "dashed"}
WARNING_WIDTH = 2.6
"""Of the dashed line that marks an edge at fault."""

_COMPUTED = """bb lp xlp head_lp tail_lp lwidth lheight rects vertices xdotversion charset key part
    _draw_ _ldraw_ _hdraw_ _tdraw_ _hldraw_ _tldraw_"""
COMPUTED = frozenset(_COMPUTED.split())
"""Attributes that follow from the rest of the file, and so are not kept."""
_PRESENTATION = """URL href target _background arrowhead arrowsize arrowtail bgcolor center color colorscheme
    compound concentrate constraint decorate dir distortion dpi edgeURL edgehref fillcolor fixedsize fontcolor
    fontname fontpath fontsize forcelabels gradientangle headURL headclip headhref headlabel headport height
    image imagepath imagescale inputscale label labelURL labelangle labeldistance labelfloat labelfontcolor
    labelfontname labelfontsize labelhref labeljust labelloc landscape layer layers layout len lhead ltail
    margin minlen mode model newrank nodesep normalize notranslate ordering orientation outputorder overlap
    pack packmode pad page pencolor penwidth peripheries pin pos rank rankdir ranksep ratio regular resolution
    rotate rotation samehead sametail scale sep shape shapefile sides size skew splines start style stylesheet
    tailURL tailclip tailhref taillabel tailport viewport width xlabel"""
PRESENTATION = frozenset(_PRESENTATION.split())
"""Attributes that would change our picture, or make Graphviz open files, and so are not passed on."""

SHAPES = {
    **dict.fromkeys(("circle", "ellipse", "oval", "point"), "circle"),
    **dict.fromkeys(("square", "box", "rect", "rectangle", "record"), "square"),
    "diamond": "diamond",
    "triangle": "triangle",
}
COLOURS = {
    "black": "#000000",
    "white": "#ffffff",
    "gray": "#c0c0c0",
    "lightgray": "#d3d3d3",
    "red": "#ff0000",
    "green": "#00ff00",
    "blue": "#0000ff",
    "cyan": "#00ffff",
    "magenta": "#ff00ff",
    "yellow": "#ffff00",
    "orange": "#ffa500",
    "purple": "#a020f0",
    "brown": "#a52a2a",
    "pink": "#ffc0cb",
    "gold": "#ffd700",
    "navy": "#000080",
    "salmon": "#fa8072",
    "violet": "#ee82ee",
    "skyblue": "#87ceeb",
    "lightblue": "#add8e6",
    "lightyellow": "#ffffe0",
    "darkgreen": "#006400",
    "forestgreen": "#228b22",
}
_SHARE = r"(0?\.\d+|0\.?|1(?:\.0*)?)"


def colour_in(text: str) -> str | None:
    """A Graphviz colour as #rrggbb. None unless it is given as numbers or by a common X11 name."""
    text = text.strip().lower().replace("grey", "gray")
    if re.fullmatch("#[0-9a-f]{6}(?:[0-9a-f]{2})?", text):
        return text[:7]
    if hsv := re.fullmatch(r"[\s,]+".join([_SHARE] * 3), text):
        return "#" + bytes(int(255 * part) for part in colorsys.hsv_to_rgb(*map(float, hsv.groups()))).hex()
    if grey := re.fullmatch("gray([0-9]{1,2}|100)", text):
        return "#" + f"{round(int(grey[1]) * 2.55):02x}" * 3
    return COLOURS.get(text)


def label_in(raw: str, node: str, graph: str, shape: str = "") -> str:
    """The text that Graphviz shows for a label. `node` and `graph` are the names that escapes insert."""
    if isinstance(raw, Html):
        parts = re.split(r"<br\b[^<>]*+>|</tr>", raw.replace("</td>", " ").replace("</TD>", " "), flags=re.I)
        lines = (" ".join(re.sub(r"<[^<>]*+>", "", part).split()) for part in parts)
        return _without_entities("\n".join(filter(None, lines)).replace("\\N", node))
    if shape in ("record", "mrecord"):
        raw = " ".join(re.sub(r"(\\.)|<[^<>]*+>|[{}|]", r"\1 ", raw).split())
    meanings = {"N": node, "G": graph, "n": "\n", "l": "\n", "r": "\n", "": ""}
    # A last \n, \l or \r only aligns the line that it ends.
    text = re.sub(
        rf"\\(?:[nlr]\Z|({CODE_ESCAPE}|.))",
        lambda match: meanings.get(match[1] or "", escaped_letter(match[1] or "")),
        raw,
    )
    return node if raw == "\\N" else _without_entities(text)


def _without_entities(text: str) -> str:
    return re.sub(r"&#?\w{1,10};", lambda match: html.unescape(match[0]), text)
