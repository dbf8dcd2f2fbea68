"""The drawing itself, and the one way to change it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from pgf_engine.drawing.names import plain_text
from pgf_engine.drawing.route import STRAIGHT, Piece, Point, Route
from pgf_engine.drawing.style import PLAIN_VERTEX, DrawingStyle, VertexStyle

Ends = tuple[str, str]
LIST_LENGTH = 4
"""So many colours in each vertex's list are enough for a bipartite 1-planar graph."""


@dataclass(frozen=True, slots=True)
class Vertex:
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


@dataclass(frozen=True, slots=True)
class Edge:
    source: str
    target: str
    route: Route = STRAIGHT
    pin: Ends | None = None
    """While this edge crosses the one with these ends, it goes to the forest."""
    extra: Mapping[str, Any] | None = None

    @property
    def ends(self) -> Ends:
        return self.source, self.target

    def other(self, end: str) -> str:
        return self.target if end == self.source else self.source


@dataclass(frozen=True, slots=True)
class Change:
    """New values for some vertices and edges; None removes one."""

    vertices: Mapping[str, Vertex | None] = field(default_factory=dict)
    edges: Mapping[int, Edge | None] = field(default_factory=dict)
    style: DrawingStyle | None = None

    def __bool__(self) -> bool:
        return bool(self.vertices or self.edges or self.style)

    def then(self, later: "Change") -> "Change":
        return Change(
            {**self.vertices, **later.vertices}, {**self.edges, **later.edges}, later.style or self.style
        )


class Drawing:
    """Vertices by id and edges by a key that is never reused."""

    def __init__(
        self,
        vertices: Mapping[str, Vertex] | None = None,
        edges: Iterable[Edge] = (),
        style: DrawingStyle | None = None,
        extra: Mapping[str, Any] | None = None,
    ) -> None:
        self.vertices: dict[str, Vertex] = {}
        self.edges: dict[int, Edge] = {}
        self.incident: dict[str, set[int]] = {}
        self.style = style or DrawingStyle()
        self.extra = dict(extra or {})
        self.next_key = 0
        # Ranks outlive their vertices, so that undoing a deletion restores the order of the file.
        self._rank: dict[str, int] = {}
        self.apply(Change(vertices or {}, dict(enumerate(edges))))

    def apply(self, change: Change) -> Change:
        """Make the change and return the one that undoes it."""
        undo = Change(
            {v: self.vertices.get(v) for v in change.vertices},
            {key: self.edges.get(key) for key in change.edges},
            self.style if change.style else None,
        )
        for key, old in undo.edges.items():
            if old:
                del self.edges[key]
                self.incident[old.source].discard(key)
                self.incident[old.target].discard(key)
        for v, vertex in change.vertices.items():
            if vertex:
                self.vertices[v] = vertex
                self.incident.setdefault(v, set())
                self._rank.setdefault(v, len(self._rank))
            elif v in self.vertices:
                del self.vertices[v], self.incident[v]
        for key, edge in change.edges.items():
            if edge:
                self.edges[key] = edge
                self.incident[edge.source].add(key)
                self.incident[edge.target].add(key)
                self.next_key = max(self.next_key, key + 1)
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
        edge = self.edges[key]
        return edge.route.pieces(self.point(edge.source), self.point(edge.target))

    def edge_between(self, u: str, v: str) -> int | None:
        return min((key for key in self.incident[u] if self.edges[key].other(u) == v), default=None)

    def name(self, v: str) -> str:
        """What the user calls a vertex."""
        return plain_text(self.vertices[v].label or v)

    def pair_name(self, u: str, v: str) -> str:
        """Of an edge that may not be there yet, and nor may its ends."""
        return "–".join(self.name(end) if end in self.vertices else end for end in (u, v))

    def edge_name(self, key: int) -> str:
        return self.pair_name(*self.edges[key].ends)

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


@dataclass(frozen=True)
class BareGraph:
    """A graph that came with no drawing. The coordinates of `holder` mean nothing."""

    holder: Drawing
