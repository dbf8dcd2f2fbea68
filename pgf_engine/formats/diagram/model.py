"""A graph as GraphML and GML both describe it: boxes and lines in yEd's pixels, with attributes."""

from collections import Counter
from dataclasses import dataclass, field

from pgf_engine.drawing.route import Point
from pgf_engine.formats.common.shown_looks import NONE, ShownLine
from pgf_engine.formats.common.values import JsonObject
from pgf_engine.formats.diagram.edge_shapes import EdgeShape

YED_DASHES = {NONE: "line", "dashed": "dashed", "dotted": "dotted", "dash-dotted": "dashed_dotted"}


def dash_in(word: str) -> str | None:
    """Our name for one of yEd's kinds of line, as GraphML or GML spells it. None if we have no such dash."""
    bare = word.lower().replace("_", "")
    return next((ours for ours, theirs in YED_DASHES.items() if theirs.replace("_", "") == bare), None)


@dataclass(slots=True)
class Node:
    """A box in a diagram: a vertex, or the frame of a group."""

    id: str
    """What the file's edges call it."""
    place: str = ""
    data: JsonObject = field(default_factory=dict)
    centre: Point | None = None
    size: Point = (0.0, 0.0)
    label: str | None = None
    shape: str | None = None
    """The file's own word for it, such as "ellipse". The colour too is as the file spells it."""
    colour: str | None = None
    border: str | None = None
    label_inside: bool | None = None
    label_colour: str | None = None
    """Written for a label inside, so that it shows against the fill."""
    group: bool = False
    name: str | None = None
    """The id to give its vertex, if there is a better one than `id`: GML's ids are mere numbers."""


@dataclass(slots=True)
class Link:
    """An edge of a diagram, between the nodes with these ids."""

    source: str
    target: str
    place: str = ""
    data: JsonObject = field(default_factory=dict)
    shape: EdgeShape | None = None
    line: ShownLine = field(default_factory=ShownLine)
    label: str | None = None
    """The label that its graphics show. A plain attribute of that name is in `data`."""


@dataclass
class Diagram:
    """One graph of a GraphML or GML file, with what its reader has to tell the user."""

    place: str = ""
    data: JsonObject = field(default_factory=dict)
    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    directed: bool = False
    whole_widths: bool = False
    """The widths of its lines may have been rounded, as yEd does in GML."""
    notes: list[str] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)
