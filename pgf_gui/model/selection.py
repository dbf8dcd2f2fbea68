"""What is selected in a drawing."""

from collections.abc import Iterable
from dataclasses import dataclass

from pgf_engine.drawing.model import Drawing
from pgf_engine.editing.structure import inner_edges


@dataclass(frozen=True)
class Selection:
    """An immutable set of vertices, by id, and of edges and annotations, by key."""

    vertices: frozenset[str] = frozenset()
    edges: frozenset[int] = frozenset()
    annotations: frozenset[int] = frozenset()

    @classmethod
    def of(
        cls, vertices: Iterable[str] = (), edges: Iterable[int] = (), annotations: Iterable[int] = ()
    ) -> "Selection":
        return cls(frozenset(vertices), frozenset(edges), frozenset(annotations))

    def __bool__(self) -> bool:
        return bool(self.vertices or self.edges or self.annotations)

    def __or__(self, other: "Selection") -> "Selection":
        return Selection(
            self.vertices | other.vertices, self.edges | other.edges, self.annotations | other.annotations
        )

    def __contains__(self, other: "Selection") -> bool:
        return all(part <= own for part, own in zip(other.parts, self.parts))

    def __xor__(self, other: "Selection") -> "Selection":
        return Selection(
            self.vertices ^ other.vertices, self.edges ^ other.edges, self.annotations ^ other.annotations
        )

    @property
    def parts(self) -> tuple[frozenset[str], frozenset[int], frozenset[int]]:
        return self.vertices, self.edges, self.annotations

    @property
    def lone_vertex(self) -> str | None:
        return (
            next(iter(self.vertices))
            if len(self.vertices) == 1 and not (self.edges or self.annotations)
            else None
        )

    @property
    def lone_edge(self) -> int | None:
        return (
            next(iter(self.edges))
            if len(self.edges) == 1 and not (self.vertices or self.annotations)
            else None
        )

    @property
    def lone_annotation(self) -> int | None:
        return (
            min(self.annotations)
            if len(self.annotations) == 1 and not (self.vertices or self.edges)
            else None
        )

    def within(self, drawing: Drawing) -> "Selection":
        """Return the part of the selection that still exists in the drawing."""
        vertices = (v for v in self.vertices if v in drawing.vertices)
        return Selection.of(
            vertices,
            (key for key in self.edges if key in drawing.edges),
            self.annotations & drawing.annotations.keys(),
        )

    def with_ends(self, drawing: Drawing) -> frozenset[str]:
        """Return the selected vertices and the ends of the selected edges."""
        return self.vertices.union(*(drawing.edges[key].ends for key in self.edges))

    def moving_vertices(self, drawing: Drawing) -> frozenset[str]:
        """Return all the vertices that move with the selection, also those of its blobs and shaded faces."""
        return self.with_ends(drawing).union(*(drawing.annotations[key].anchors for key in self.annotations))

    def free_annotations(self, drawing: Drawing) -> list[int]:
        """Return the selected annotations that follow no vertex."""
        return [key for key in self.annotations if not drawing.annotations[key].anchors]

    def with_inner_edges(self, drawing: Drawing) -> frozenset[int]:
        """Return the selected edges and the edges between selected vertices."""
        return self.edges | inner_edges(drawing, self.vertices)

    def subfigure(self, drawing: Drawing) -> Drawing | None:
        """Return a copy of the selected graph, if it has an edge and is one of several that no edge joins."""
        ids = self.vertices
        if len(ids) == len(drawing.vertices):
            return None
        keys = {key for v in ids for key in drawing.incident[v]}
        is_apart = all(ids.issuperset(drawing.edges[key].ends) for key in keys)
        return drawing.copy(ids, keys) if keys and is_apart else None
