"""The finished drawing of one component, and its check by the exact crossing detector."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Self

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.drawing.route import STRAIGHT, Piece, Point, Route, reversed_pieces
from pgf_engine.embedding.model import Embedding
from pgf_engine.jit.arrays import Flags
from pgf_engine.layout.component import Points
from pgf_engine.layout.mesh import Mesh
from pgf_engine.layout.sketch import Sketch


@dataclass(frozen=True)
class Plan:
    """A finished sketch, with what is needed to rotate it, scale it and turn it into routes."""

    sketch: Sketch
    bent: Flags
    """For each edge, whether to draw the mesh's chords, because one line or true cubics might collide."""
    clearance: float
    """No point is nearer than this to an edge that it is not on."""
    spacing: float
    """The room around each vertex. Scaled to `LEAST_SPACING`, it keeps the vertices' discs apart."""
    turns: tuple[complex, ...] = (1,)
    """The rotations that make it upright, the best first."""
    sweeps: Mapping[int, Points] = field(default_factory=dict)
    """For some half-edges, the control points of a chain of cubics that replaces the sketch's segment."""

    def mapped(self, factor: complex, offset: complex = 0) -> Self:
        """The plan under z → factor·z + offset, which rotates, scales and shifts it."""
        return replace(
            self,
            sketch=self.sketch.mapped(factor, offset),
            clearance=self.clearance * abs(factor),
            spacing=self.spacing * abs(factor),
            sweeps={h: chain * factor + offset for h, chain in self.sweeps.items()},
        )

    def outline(self) -> Points:
        """Points along the drawing, enough to give its bounding box."""
        if self.sweeps or not self.sketch.curved.any():
            return np.concatenate([self.sketch.nodes, *self.sweeps.values()])
        mesh = Mesh(self.sketch)
        return mesh.points_of(self.sketch)[mesh.start]

    def shapes(self, decimals: int | None = None) -> tuple[list[Point], list[Route]]:
        """The vertices' points and the edges' routes."""
        component = self.sketch.component
        nodes = _listed(self.sketch.nodes, decimals)
        halves: dict[int, list[Piece]] = {}
        segments = dict(self._segments(nodes, decimals))
        for h, pieces in self._swept(segments, nodes, decimals).items():
            edge = component.embedding.edge[h]
            if component.embedding.tail[h] == component.embedding.graph.edges[edge][0]:
                halves[edge] = pieces + halves.get(edge, [])
            else:
                halves[edge] = halves.get(edge, []) + reversed_pieces(pieces)
        routes = [STRAIGHT] * component.edge_count
        for edge, pieces in halves.items():
            routes[edge] = Route.of(pieces)
        return nodes[: component.vertex_count], routes

    def _segments(self, nodes: list[Point], decimals: int | None) -> Iterator[tuple[int, list[Piece]]]:
        """A half-edge and its pieces, for each segment of an edge that is not one straight line."""
        sketch, component = self.sketch, self.sketch.component
        for h in component.forward[(self.bent & ~sketch.curved)[component.edge[component.forward]]].tolist():
            yield h, [(nodes[component.tail[h]], nodes[component.head[h]])]
        if sketch.curved.any():
            mesh = Mesh(sketch)
            points = _listed(mesh.points_of(sketch), decimals)
            for h, chain, polygon in zip(mesh.cubics.tolist(), mesh.chains, mesh.polygons):
                pieces = pairwise(chain) if self.bent[component.edge[h]] else [polygon]
                yield h, [tuple(points[i] for i in piece) for piece in pieces]

    def _swept(
        self, segments: dict[int, list[Piece]], nodes: list[Point], decimals: int | None
    ) -> dict[int, list[Piece]]:
        """The segments with the sweeps put in, and with the straight halves of their edges."""
        component = self.sketch.component
        for h, chain in self.sweeps.items():
            for half in component.forward[component.edge[component.forward] == component.edge[h]].tolist():
                segments.setdefault(half, [(nodes[component.tail[half]], nodes[component.head[half]])])
            points = [nodes[component.tail[h]], *_listed(chain[1:-1], decimals), nodes[component.head[h]]]
            pieces: list[Piece] = [tuple(points[i : i + 4]) for i in range(0, len(points) - 1, 3)]
            is_forward = h in segments
            segments[h if is_forward else int(component.twin[h])] = (
                pieces if is_forward else reversed_pieces(pieces)
            )
        return segments

    def misdrawn_edges(self) -> Flags:
        """For each edge, whether the exact detector finds it crossed otherwise than in the embedding.

        If the drawing is wrong but no edge is to blame, all are flagged.
        """
        embedding = self.sketch.component.embedding
        graph = embedding.graph
        points, routes = self.shapes()
        edges = (Edge(*graph.ends(edge), route) for edge, route in enumerate(routes))
        analysis = DrawingAnalysis(Drawing(dict(zip(graph.ids, map(Vertex, points))), edges))
        misdrawn = np.zeros(len(routes), dtype=bool)
        if analysis.embedding and corners_of(analysis.embedding) == corners_of(embedding):
            return misdrawn
        partner = {edge: sum(pair) - edge for pair in graph.crossings for edge in pair}
        for edge in range(len(routes)):
            misdrawn[edge] = analysis.survey.partners(edge) != ([partner[edge]] if edge in partner else [])
        return misdrawn if misdrawn.any() else ~misdrawn


def _listed(points: Points, decimals: int | None) -> list[Point]:
    points = points if decimals is None else points.round(decimals) + 0  # adding turns -0.0 into 0.0
    return list(zip(points.real.tolist(), points.imag.tolist()))


def corners_of(embedding: Embedding, half_edges: Iterable[int] = ()) -> set[tuple[object, ...]]:
    """The corners after these half-edges, or else all, in terms that do not depend on the edges' numbers."""
    graph = embedding.graph
    names = [*graph.ids, *(frozenset(frozenset(graph.edges[e]) for e in pair) for pair in graph.crossings)]
    return {
        (names[embedding.tail[h]], names[embedding.head(h)], names[embedding.head(embedding.next_in_face(h))])
        for h in half_edges or range(len(embedding.tail))
    }
