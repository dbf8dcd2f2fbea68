"""A large drawing in a few arrays, with no Python object for each vertex or edge."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from pgf_engine.drawing.model import Change, Drawing, Edge, Ends, Vertex
from pgf_engine.drawing.route import STRAIGHT, Piece, Point, Route
from pgf_engine.jit.arrays import Flags, Floats, Indices, Ints


@dataclass(frozen=True)
class PackedRoutes:
    """The routes of some edges: their bends and control points, in order from source to target.

    Edge e has points[first[e]:first[e + 1]], and none if it is straight. Control points come in pairs.
    """

    first: Indices
    points: Floats
    is_control: Flags

    @classmethod
    def straight(cls, count: int) -> Self:
        return cls(np.zeros(count + 1, np.int32), np.empty((0, 2)), np.empty(0, bool))

    @classmethod
    def along(cls, runs: Iterable[Sequence[Piece]]) -> Self:
        """The routes along these runs of pieces."""
        first, points, is_control = [0], list[Point](), list[bool]()
        for pieces in runs:
            for piece in pieces:
                points += piece[1:]
                is_control += (True, True, False) if len(piece) == 4 else (False,)
            del points[-1], is_control[-1]
            first.append(len(points))
        return cls(
            np.array(first, np.int32), np.array(points, float).reshape(-1, 2), np.array(is_control, bool)
        )

    @classmethod
    def joined(cls, parts: Sequence["PackedRoutes"]) -> Self:
        """The routes of all the parts, one part after another."""
        if not any(len(part.points) for part in parts):
            return cls.straight(sum(len(part.first) - 1 for part in parts))
        first = np.cumsum(np.concatenate([[0], *(np.diff(part.first) for part in parts)]), dtype=np.int32)
        return cls(
            first, np.concatenate([p.points for p in parts]), np.concatenate([p.is_control for p in parts])
        )

    def __getitem__(self, edge: int) -> Route:
        start, stop = self.first[edge : edge + 2].tolist()
        rest = zip(map(tuple, self.points[start:stop].tolist()), self.is_control[start:stop].tolist())
        bends, controls = list[Point](), list[tuple[Point, Point] | None]([None])
        for point, is_control in rest:
            if is_control:
                controls[-1] = point, next(rest)[0]
            else:
                bends.append(point)
                controls.append(None)
        return Route(tuple(bends), tuple(controls)) if start < stop else STRAIGHT

    def merged(self, edges: Ints, others: "PackedRoutes") -> "PackedRoutes":
        """These routes, with `others` for some edges that are straight here, given in ascending order."""
        sizes = np.zeros(len(self.first), np.int32)
        sizes[edges + 1] = np.diff(others.first)
        places = self.first[edges].repeat(sizes[edges + 1])
        return PackedRoutes(
            self.first + np.cumsum(sizes, dtype=np.int32),
            np.insert(self.points, places, others.points, axis=0),
            np.insert(self.is_control, places, others.is_control),
        )


@dataclass(frozen=True)
class PackedDrawing:
    """All of a drawing that bears on its crossings, its partition and the wording of its problems.

    `points` has a row (x, y) for each vertex. `edges` has a row of two vertex numbers for each edge, and that
    row's index is the edge's key. Looks and other programs' attributes are left out.
    """

    ids: Sequence[str]
    points: Floats
    edges: Indices
    routes: PackedRoutes
    label: Callable[[int], str | None] = lambda _: None
    """Gives the label of the vertex with a number."""
    pins: Mapping[int, Ends] = field(default_factory=dict)
    forest: Sequence[int] = ()
    """The keys of the edges that the file had in the forest."""

    @classmethod
    def straight(cls, ids: Sequence[str], points: Floats, edges: Indices) -> Self:
        return cls(ids, points, edges, PackedRoutes.straight(len(edges)))

    def excerpt(self, vertices: Ints, keys: Ints) -> Drawing:
        """Some of it as an ordinary drawing, under the same ids and keys. The vertices must be ascending."""
        ids = {v: self.ids[v] for v in vertices.tolist()}
        points = zip(*self.points[vertices].T.tolist())
        edges = {
            key: Edge(ids[u], ids[v], self.routes[key])
            for key, (u, v) in zip(keys.tolist(), self.edges[keys].tolist())
        }
        drawing = Drawing({ids[v]: Vertex(point, self.label(v)) for v, point in zip(ids, points)})
        drawing.apply(Change(edges=edges))
        return drawing
