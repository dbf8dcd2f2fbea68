"""A graph as GraphML and GML both describe it: boxes and lines in yEd's pixels, with attributes."""

from collections import Counter
from dataclasses import dataclass, field

from pgf_engine.drawing.route import Point
from pgf_engine.formats.common.values import JsonObject
from pgf_engine.formats.diagram.edge_shapes import EdgeShape


@dataclass(slots=True)
class Node:
    id: str
    """What the file's edges call it."""
    place: str = ""
    data: JsonObject = field(default_factory=dict)
    centre: Point | None = None
    size: Point = (0.0, 0.0)
    label: str | None = None
    shape: str | None = None
    """In the file's own words, as is the colour."""
    colour: str | None = None
    group: bool = False
    name: str | None = None
    """A better id for its vertex."""


@dataclass(slots=True)
class Link:
    source: str
    target: str
    place: str = ""
    data: JsonObject = field(default_factory=dict)
    course: EdgeShape | None = None
    colour: str | None = None
    width: float = 1.0


@dataclass
class Diagram:
    place: str = ""
    data: JsonObject = field(default_factory=dict)
    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    directed: bool = False
    notes: list[str] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)
