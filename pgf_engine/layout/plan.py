"""The finished drawing of one component, before it is turned, scaled and put in its place."""

from dataclasses import dataclass, replace
from typing import Self

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.drawing.route import STRAIGHT, Piece, Point, Route, reversed_pieces
from pgf_engine.embedding.model import Embedding
from pgf_engine.geometry.candidates import Flags
from pgf_engine.layout.component import Points
from pgf_engine.layout.mesh import Mesh
from pgf_engine.layout.sketch import Sketch


@dataclass(frozen=True)
class Plan:
    sketch: Sketch
    bent: Flags
    """For each edge that is not curved, whether it needs a bend at its crossing."""
    clearance: float
    """No point is nearer than this to an edge that it is not on."""
    spacing: float
    """Scale this length to a little more than a disc, and discs are apart."""
    turns: tuple[complex, ...] = (1,)
    """The rotations that make it upright, the best first."""

    def mapped(self, factor: complex, offset: complex = 0) -> Self:
        return replace(
            self,
            sketch=self.sketch.mapped(factor, offset),
            clearance=self.clearance * abs(factor),
            spacing=self.spacing * abs(factor),
        )

    def outline(self) -> Points:
        """Points with the same bounding box."""
        if not self.sketch.curved.any():
            return self.sketch.nodes
        mesh = Mesh(self.sketch)
        return mesh.points_of(self.sketch)[mesh.start]

    def shapes(self, decimals: int | None = None) -> tuple[list[Point], list[Route]]:
        """The vertices' points and the edges' routes."""
        sketch, embedding = self.sketch, self.sketch.component.embedding
        nodes = _listed(sketch.nodes, decimals)
        controls = _listed(sketch.controls, decimals) if sketch.curved.any() else []
        halves: dict[int, list[Piece]] = {}
        component = sketch.component
        for h in component.forward[(sketch.curved | self.bent)[component.edge[component.forward]]].tolist():
            edge, tail = embedding.edge[h], embedding.tail[h]
            inner = (controls[h], controls[embedding.twin[h]]) if sketch.curved[edge] else ()
            piece, pieces = (nodes[tail], *inner, nodes[embedding.head(h)]), halves.setdefault(edge, [])
            if tail == embedding.graph.edges[edge][0]:
                pieces.insert(0, piece)
            else:
                pieces += reversed_pieces([piece])
        routes = [STRAIGHT] * component.edge_count
        for edge, pieces in halves.items():
            routes[edge] = Route.of(pieces)
        return nodes[: component.vertex_count], routes

    def is_faithful(self) -> bool:
        """Whether the exact detector finds the component's crossings and rotation system in it."""
        embedding = self.sketch.component.embedding
        points, routes = self.shapes()
        edges = (Edge(*embedding.graph.ends(edge), route) for edge, route in enumerate(routes))
        found = Analysis(Drawing(dict(zip(embedding.graph.ids, map(Vertex, points))), edges)).embedding
        return found is not None and _successions(found) == _successions(embedding)


def _listed(points: Points, decimals: int | None) -> list[Point]:
    points = points if decimals is None else points.round(decimals) + 0  # adding turns -0.0 into 0.0
    return list(zip(points.real.tolist(), points.imag.tolist()))


def _successions(embedding: Embedding) -> set[tuple[object, ...]]:
    """The corners of an embedding, in terms that do not depend on how its edges are numbered."""
    graph = embedding.graph
    names = [*graph.ids, *(frozenset(frozenset(graph.edges[e]) for e in pair) for pair in graph.crossings)]
    return {
        (names[tail], names[embedding.head(h)], names[embedding.head(embedding.next_in_face(h))])
        for h, tail in enumerate(embedding.tail)
    }
