"""A graph as GraphML and GML both describe it: boxes and lines in yEd's pixels, with attributes."""

from collections import Counter
from dataclasses import dataclass, field

from pgf_engine.drawing.route import Point
from pgf_engine.formats.common.values import JsonObject
from pgf_engine.formats.diagram.edge_shapes import EdgeShape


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
    colour: str | None = None
    width: float = 1.0


@dataclass
class Diagram:
    """One graph of a GraphML or GML file, with what its reader has to tell the user."""

    place: str = ""
    data: JsonObject = field(default_factory=dict)
    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    directed: bool = False
    notes: list[str] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)
