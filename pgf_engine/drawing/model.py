"""The drawing itself, and the one way to change it."""

import copy
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from pgf_engine.drawing.annotations import Annotation, Side
from pgf_engine.drawing.numerals import Numerals
from pgf_engine.drawing.plain_text import plain_text
from pgf_engine.drawing.route import STRAIGHT, Piece, Point, Route
from pgf_engine.drawing.style import PLAIN_LINE, PLAIN_VERTEX, DrawingStyle, LineStyle, VertexStyle

Ends = tuple[str, str]
LIST_LENGTH = 4
"""So many colours in each vertex's list are enough for a bipartite 1-planar graph."""


class Counts(NamedTuple):
    """The size of a graph. The loops are among the edges."""

    vertices: int
    edges: int
    loops: int


class DrawingPart(NamedTuple):
    """Some of a drawing. Each edge's ends, and all that an annotation follows, are in it too."""

    vertices: frozenset[str]
    edges: frozenset[int]
    annotations: frozenset[int] = frozenset()


@dataclass(frozen=True, slots=True)
class Vertex:
    """A vertex with its place and its looks. Copy one only with `dataclasses.replace`."""

    point: Point
    label: str | None = None
    """None shows the id; an empty label shows nothing."""
    label_offset: Point | None = None
    """From the vertex to the label's centre, in points. None finds a free spot."""
    style: VertexStyle = PLAIN_VERTEX
    extra: Mapping[str, Any] | None = None
    """Keys of the file that mean nothing to us, kept for the next save."""
    colour_list: tuple[str, ...] | None = None
    """The colours that a list colouring may give it."""


UNPLACED = Vertex((0.0, 0.0))


@dataclass(frozen=True, slots=True)
class Edge:
    """An edge with its route. Change one with `dataclasses.replace`, and make a second with `duplicate`."""

    source: str
    target: str
    route: Route = STRAIGHT
    pin: Ends | None = None
    """While this edge crosses the one with these ends, it goes to the forest."""
    extra: Mapping[str, Any] | None = None
    """Keys of the file that mean nothing to us, kept for the next save."""
    style: LineStyle = PLAIN_LINE
    label: str | None = None
    label_at: tuple[float, float] | None = None
    """Where the label was put: a share of the way along, and points to the right. None finds a free spot."""
    in_forest: bool = False
    """Whether its file had it in the forest. That is a wish, which only a new analysis reads."""
    label_colour: str | None = None
    label_size: float | None = None

    @property
    def ends(self) -> Ends:
        return self.source, self.target

    def other(self, end: str) -> str:
        return self.target if end == self.source else self.source

    def duplicate(self, source: str, target: str, route: Route, pin: Ends | None = None) -> "Edge":
        """A further edge with all of this one's looks and attributes, except those that identify it."""
        extra = {name: value for name, value in (self.extra or {}).items() if name not in ("id", "key")}
        return replace(self, source=source, target=target, route=route, pin=pin, extra=extra or None)


@dataclass(frozen=True, slots=True)
class Change:
    """An edit to a drawing: new values for some vertices, edges and annotations, where None removes one."""

    vertices: Mapping[str, Vertex | None] = field(default_factory=dict)
    edges: Mapping[int, Edge | None] = field(default_factory=dict)
    style: DrawingStyle | None = None
    annotations: Mapping[int, Annotation | None] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.vertices or self.edges or self.style or self.annotations)

    def then(self, later: "Change") -> "Change":
        """The one change that has the effect of this one and then the later one."""
        return Change(
            {**self.vertices, **later.vertices},
            {**self.edges, **later.edges},
            later.style or self.style,
            {**self.annotations, **later.annotations},
        )


class Drawing:
    """A graph as the user drew it, which may be invalid. It changes only by `apply`.

    Vertices have ids. Edges have keys, which are never reused and tell parallel edges apart.
    Annotations have keys too, and are painted in the order of those.
    `extra` holds the keys of the file that mean nothing to us.
    """

    def __init__(
        self,
        vertices: Mapping[str, Vertex] | None = None,
        edges: Iterable[Edge] = (),
        style: DrawingStyle | None = None,
        extra: Mapping[str, Any] | None = None,
        annotations: Iterable[Annotation] = (),
    ) -> None:
        self.vertices: dict[str, Vertex] = {}
        self.edges: dict[int, Edge] = {}
        self.annotations: dict[int, Annotation] = dict(enumerate(annotations))
        self.style = style or DrawingStyle()
        self.extra = dict(extra or {})
        self.next_key = 0
        # Ranks outlive their vertices, so that undoing a deletion restores the order of the file.
        self._rank: dict[str, int] = {}
        self.apply(Change(vertices or {}, dict(enumerate(edges))))

    @cached_property
    def incident(self) -> dict[str, set[int]]:
        """The keys of the edges at each vertex. It is built on first use, which keeps `copy` quick."""
        incident: dict[str, set[int]] = {v: set() for v in self.vertices}
        for key, edge in self.edges.items():
            incident[edge.source].add(key)
            incident[edge.target].add(key)
        return incident

    def copy(
        self,
        ids: Collection[str] | None = None,
        keys: Collection[int] | None = None,
        annotations: Collection[int] = (),
    ) -> "Drawing":
        """A copy of all, or of these vertices, edges and annotations, under the same ids and keys.

        This is the only way to make one drawing from another: whatever else a drawing holds comes along.
        """
        twin = copy.copy(self)
        vars(twin).pop("incident", None)
        twin.vertices = (
            dict(self.vertices) if ids is None else {v: self.vertices[v] for v in self.in_order(ids)}
        )
        twin.edges = dict(self.edges) if keys is None else {key: self.edges[key] for key in sorted(keys)}
        twin._rank = dict(self._rank) if ids is None else {v: i for i, v in enumerate(twin.vertices)}
        kept = self.annotations if ids is None else annotations
        twin.annotations = {key: self.annotations[key] for key in kept}
        twin.extra = dict(self.extra)
        return twin

    def changed(self, change: Change) -> "Drawing":
        """A copy with the change made."""
        twin = self.copy()
        twin.apply(change)
        return twin

    def present_values(self, change: Change) -> Change:
        """What the drawing now has for each thing that the change names."""
        return Change(
            {v: self.vertices.get(v) for v in change.vertices},
            {key: self.edges.get(key) for key in change.edges},
            self.style if change.style else None,
            {key: self.annotations.get(key) for key in change.annotations},
        )

    def apply(self, change: Change) -> Change:
        """Make the change and return the one that undoes it."""
        undo, incident = self.present_values(change), self.incident
        for key, old in undo.edges.items():
            if old:
                del self.edges[key]
                incident[old.source].discard(key)
                incident[old.target].discard(key)
        for v, vertex in change.vertices.items():
            if vertex:
                self.vertices[v] = vertex
                incident.setdefault(v, set())
                self._rank.setdefault(v, len(self._rank))
            elif v in self.vertices:
                del self.vertices[v], incident[v]
        for key, edge in change.edges.items():
            if edge:
                self.edges[key] = edge
                incident[edge.source].add(key)
                incident[edge.target].add(key)
                self.next_key = max(self.next_key, key + 1)
        for key, annotation in change.annotations.items():
            if annotation:
                self.annotations[key] = annotation
            else:
                self.annotations.pop(key, None)
        self.style = change.style or self.style
        return undo

    def ids(self) -> list[str]:
        """The vertices in the order of the file."""
        return self.in_order(self.vertices)

    def in_order(self, ids: Iterable[str]) -> list[str]:
        return sorted(ids, key=self._rank.__getitem__)

    def point(self, v: str) -> Point:
        return self.vertices[v].point

    def pieces(self, key: int) -> list[Piece]:
        """The straight and cubic pieces of an edge, from its source to its target."""
        edge = self.edges[key]
        return edge.route.pieces(self.point(edge.source), self.point(edge.target))

    def edge_between(self, u: str, v: str) -> int | None:
        return min((key for key in self.incident[u] if self.edges[key].other(u) == v), default=None)

    def edges_between(self, u: str, v: str) -> list[int]:
        return sorted(key for key in self.incident.get(u, ()) if self.edges[key].other(u) == v)

    def side(self, tail: str, key: int) -> Side:
        """An edge as a side of a shaded face, walked from this end."""
        head = self.edges[key].other(tail)
        return Side(tail, head, self.edges_between(tail, head).index(key))

    def edge_of(self, side: Side) -> int | None:
        keys = self.edges_between(side.tail, side.head)
        return keys[side.among_parallel] if side.among_parallel < len(keys) else None

    @property
    def next_annotation(self) -> int:
        """The key that puts an annotation on top of all others."""
        return max(self.annotations, default=-1) + 1

    def name(self, v: str) -> str:
        """What the user calls a vertex: its label as plain text, or else its id."""
        return plain_text(self.vertices[v].label or v)

    def pair_name(self, u: str, v: str) -> str:
        """The name of the edge u–v, even if it or its ends are yet to be added."""
        return "–".join(self.name(end) if end in self.vertices else end for end in (u, v))

    def edge_name(self, key: int) -> str:
        return self.pair_name(*self.edges[key].ends)

    def crossing_name(self, key: int, partner: int) -> str:
        """What the user calls the crossing of two edges, such as a–c × b–d."""
        return " × ".join(sorted(map(self.edge_name, (key, partner))))

    def repeated_edges(self) -> list[list[int]]:
        """Each group of two or more edges, other than loops, that have the same ends."""
        groups: dict[Ends, list[int]] = {}
        for key in sorted(self.edges):
            u, v = self.edges[key].ends
            if u != v:
                groups.setdefault((u, v) if u < v else (v, u), []).append(key)
        return [group for group in groups.values() if len(group) > 1]

    def loops(self) -> list[int]:
        return sorted(key for key, edge in self.edges.items() if edge.source == edge.target)

    def is_multigraph(self) -> bool:
        """Whether networkx may need a MultiGraph to hold it."""
        return bool(self.repeated_edges()) or len(self.loops()) > 1

    def surplus_edges(self) -> list[int]:
        """The loops, and all but the first of each repeated edge."""
        return self.loops() + [key for group in self.repeated_edges() for key in group[1:]]

    def counts(self) -> Counts:
        return Counts(len(self.vertices), len(self.edges), len(self.loops()))

    def simplified(self) -> "Drawing":
        """A copy without the surplus edges."""
        return self.copy(keys=self.edges.keys() - self.surplus_edges())


@dataclass(frozen=True)
class BareGraph:
    """A graph that came with no drawing."""

    listed: Drawing
    """Its vertices and edges, with their labels and attributes. The coordinates mean nothing."""
    declared: Numerals | None = None
    """All its vertices, if `listed` leaves out some with no edge. Those in `listed` are in this order."""

    @cached_property
    def unplaced(self) -> Drawing:
        """As `listed`, with every vertex."""
        if not self.declared:
            return self.listed
        whole = self.listed.copy((), ())
        whole.apply(Change(dict.fromkeys(self.declared, UNPLACED) | self.listed.vertices, self.listed.edges))
        return whole

    def counts(self) -> Counts:
        return self.listed.counts()._replace(vertices=len(self.declared or self.listed.vertices))

    def simplified(self) -> "BareGraph":
        return replace(self, listed=self.listed.simplified())
