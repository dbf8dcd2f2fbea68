"""Approximate a sketch by straight chords, on which its energy and collisions are computed."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from pgf_engine.jit.arrays import Floats, Ints
from pgf_engine.layout.component import Points
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.sparse_algebra import Matrix, matrix

# The parameters at which a cubic is sampled. Short steps at the ends make the first chord follow the tangent.
STOPS = np.array([0, 0.06, 0.2, 0.4, 0.6, 0.8, 0.94, 1])
_INNER = STOPS[1:-1]
_BERNSTEIN = np.array([factor * _INNER**i * (1 - _INNER) ** (3 - i) for i, factor in enumerate((1, 3, 3, 1))])


class Mesh:
    """A sketch as points joined by straight chords: one for a straight segment, and several for a cubic.

    The descent moves only the variables. The samples of the cubics are linear in them.

        points    | nodes | control points | samples of the cubics |
                  |<----- variables ------>|

    A side is a chord seen from one of its two faces. `start`, `end`, `part`, `edge` and `face` have an entry
    for each side, sorted by face.
    """

    def __init__(self, sketch: Sketch) -> None:
        self.sketch, component = sketch, sketch.component
        tail, head, twin = component.tail, component.head, component.twin
        is_curved = sketch.curved[component.edge]
        self._bent, plain = np.flatnonzero(is_curved), np.flatnonzero(~is_curved)
        self.variable_count = component.node_count + len(self._bent)
        self.tangent: Ints = head.copy()
        """For each half-edge, a point in the direction in which it leaves its tail."""
        self.tangent[self._bent] = np.arange(component.node_count, self.variable_count)

        self.cubics: Ints = component.forward[is_curved[component.forward]]
        """One half-edge of each curved segment."""
        ahead, back = self.cubics, twin[self.cubics]
        self.polygons = np.column_stack([tail[ahead], self.tangent[ahead], self.tangent[back], head[ahead]])
        """For each cubic, the four points of its control polygon."""
        self.point_count = self.variable_count + len(_INNER) * len(ahead)
        self.samples: Ints = np.arange(self.variable_count, self.point_count).reshape(-1, len(_INNER))
        self.chains: Ints = np.column_stack([tail[ahead], self.samples, head[ahead]])
        """For each cubic, the points that its chords join, from tail to head."""
        self.second: Ints = head.copy()
        """For each half-edge, the end of its first chord."""
        self.second[ahead], self.second[back] = self.samples[:, 0], self.samples[:, -1]

        starts, ends = self.chains[:, :-1].ravel(), self.chains[:, 1:].ravel()
        half_edge = np.concatenate([plain, *(np.repeat(h, len(STOPS) - 1) for h in (ahead, back))])
        order = np.argsort(component.face[half_edge], kind="stable")
        self.start: Ints = np.concatenate([tail[plain], starts, ends])[order]
        self.end: Ints = np.concatenate([head[plain], ends, starts])[order]
        self.part: Floats = np.concatenate([np.ones(len(plain)), np.tile(np.diff(STOPS), 2 * len(ahead))])[
            order
        ]
        """For each side, the fraction of its segment's parameter range that it covers."""
        self.edge: Ints = component.edge[half_edge[order]]
        self.face: Ints = component.face[half_edge[order]]

    def variables(self, sketch: Sketch) -> Points:
        return np.concatenate(
            [sketch.nodes, (sketch.nodes[sketch.component.tail] + sketch.arms())[self._bent]]
        )

    def points(self, variables: Points) -> Points:
        return np.concatenate([variables, (variables[self.polygons] @ _BERNSTEIN).ravel()])

    def points_of(self, sketch: Sketch) -> Points:
        return self.points(self.variables(sketch))

    def sketch_at(self, points: Points) -> Sketch:
        return replace(self.sketch, nodes=points[: len(self.sketch.nodes)], controls=points[self.tangent])

    @cached_property
    def derivative(self) -> Matrix:
        """The Jacobian of the points with respect to the variables, with x and y of each in turn."""
        own = np.arange(self.variable_count)
        rows, columns, values = np.broadcast_arrays(
            self.samples[:, None, :], self.polygons[:, :, None], _BERNSTEIN
        )
        rows, columns = (2 * np.append(own, places)[:, None] + (0, 1) for places in (rows, columns))
        values = np.repeat(np.append(np.ones(len(own)), values), 2)
        return matrix(rows, columns, values, (2 * self.point_count, 2 * self.variable_count))
