"""The energy that the layout minimizes: a sum of squared residuals, each on three points of a mesh."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pgf_engine.jit.arrays import Flags, Floats, Ints
from pgf_engine.layout.component import Points
from pgf_engine.layout.mesh import STOPS, Mesh
from pgf_engine.layout.proximity import NearPairs, gaps
from pgf_engine.layout.targets import corner_targets, frame_of

REACH = 0.7
"""Edges nearer than this repel a vertex. A unit square's corners are just beyond it from a diagonal."""
_CROSSING_REACH = 0.35
_SAMPLE_REACH = 0.4 * np.array([0.08, 0.4, 1, 1, 0.4, 0.08])

_LENGTH = 0.7
_CURVE_LENGTH = 0.5
_CLEARANCE = 1.3
_BENDING = 0.5
_EVEN_PACE = 1.0
_BRAKING = 2.0


@dataclass(frozen=True)
class Demands:
    """The weights of the energy that change from one stage of the layout to the next."""

    smoothness: float
    """The weight against an edge's turning at its crossing."""
    regularity: float = 0.0
    """The weight that pulls the outline toward a regular polygon."""
    stiff: Flags | None = None
    """The curved edges that are to become straight."""


class Residuals(NamedTuple):
    """Terms of the energy, which is the sum of the squares of `values`, with their gradients."""

    values: Floats
    corners: Ints
    """Three rows: the indices of the three points on which each value depends."""
    slopes: Points
    """Like `corners`, three rows: the gradient of each value at each of its points."""


class Obstacles(NamedTuple):
    """The pairs of a point and a side that repel each other, each with its range and strength.

    `corners` is as in `NearPairs`.
    """

    corners: Ints
    reach: Floats
    weight: Floats


class Energy:
    """The energy of a mesh, as a function of the positions of its points.

    It penalizes uneven edge lengths, angles that miss their targets, kinks and bending along edges, and
    points near edges that they are not on.
    """

    def __init__(self, mesh: Mesh, demands: Demands) -> None:
        self._mesh, component = mesh, mesh.sketch.component
        once = mesh.start < mesh.end
        part, edge = mesh.part[once], mesh.edge[once]
        self._chords = np.array([mesh.start[once], mesh.end[once], mesh.end[once]])
        self._length = part * np.where(component.nodes_on_edge[edge, 2] < 0, 1, 0.5**0.5)
        self._length_weight = np.sqrt(part) * np.where(part < 1, _CURVE_LENGTH, _LENGTH)

        corner, self._angle, self._angle_weight, self._may_be_wider = corner_targets(mesh.sketch)
        self._wedges = np.array(
            [
                mesh.second[component.following[corner]],
                component.head[corner],
                mesh.second[component.twin[corner]],
            ]
        )
        turns = [_kinks(mesh, demands), *_curves(mesh, demands), *_frame(mesh, demands)]
        self._joints, self._turn, self._turn_weight = (np.concatenate(row, axis=-1) for row in zip(*turns))

        self._reach = np.full(mesh.point_count, _CROSSING_REACH)
        self._reach[: component.vertex_count], self._reach[mesh.samples] = REACH, _SAMPLE_REACH
        self._edge_of_sample = np.full(mesh.point_count, -1)
        self._edge_of_sample[mesh.samples] = component.edge[mesh.cubics, None]

    def obstacles(self, pairs: NearPairs) -> Obstacles:
        """Select the pairs that repel: those whose point is not on the side's own edge."""
        mesh, point = self._mesh, pairs.corners[0]
        edge = mesh.edge[pairs.side]
        apart = self._edge_of_sample[point] != edge
        for nodes in mesh.sketch.component.nodes_on_edge.T:
            apart &= nodes[edge] != point
        point = point[apart]
        weight = np.where(point < mesh.sketch.component.vertex_count, _CLEARANCE, _CLEARANCE / 2)
        weight[mesh.part[pairs.side[apart]] < 1] *= 0.8
        return Obstacles(pairs.corners[:, apart], self._reach[point], weight)

    def residuals(self, points: Points, obstacles: Obstacles) -> Residuals:
        return concatenated(
            self._lengths(points), self._angles(points), self._turns(points), _repulsion(points, obstacles)
        )

    def _lengths(self, points: Points) -> Residuals:
        chord = points[self._chords[1]] - points[self._chords[0]]
        root = np.sqrt(np.abs(chord) / self._length)
        slope = self._length_weight * (root + 1 / root) / (2 * chord.conj())
        return Residuals(
            self._length_weight * (root - 1 / root), self._chords, np.array([-slope, slope, 0 * slope])
        )

    def _angles(self, points: Points) -> Residuals:
        first, apex, second = points[self._wedges]
        first, second = first - apex, second - apex
        angle = np.angle(second / first) % (2 * np.pi) + 1e-15
        weight = self._angle_weight * ~(self._may_be_wider & (angle > self._angle))
        at_first, at_second = -1j * weight / (angle * first.conj()), 1j * weight / (angle * second.conj())
        slopes = np.array([at_first, -at_first - at_second, at_second])
        return Residuals(weight * np.log(angle / self._angle), self._wedges, slopes)

    def _turns(self, points: Points) -> Residuals:
        """The residuals for kinks, bending and the outline, which each compare two consecutive chords.

        The complex logarithm of the chords' ratio holds the logarithm of their ratio of lengths, and the
        angle between them. A real weight picks out the first, and an imaginary one the second.
        """
        start, joint, end = points[self._joints]
        before, after = joint - start, end - joint
        values = (np.log(after / (before * self._turn)) * self._turn_weight.conj()).real
        at_start, at_end = self._turn_weight / before.conj(), self._turn_weight / after.conj()
        return Residuals(values, self._joints, np.array([at_start, -at_start - at_end, at_end]))


def _repulsion(points: Points, obstacles: Obstacles) -> Residuals:
    gap, along = gaps(points, obstacles.corners)
    near = np.flatnonzero(np.abs(gap) < obstacles.reach)
    ratio, weight = obstacles.reach[near] / np.abs(gap[near]), obstacles.weight[near]
    slopes = -weight * ratio * _widening(gap[near], along[near])
    return Residuals(weight * (ratio - 1), obstacles.corners[:, near], slopes)


def brakes(points: Points, corners: Ints) -> Residuals:
    """Residuals that discourage a step from changing these gaps by much of their width.

    Their values are zero, so they add no energy and act only through their gradients.
    """
    gap, along = gaps(points, corners)
    return Residuals(np.zeros(len(gap)), corners, _BRAKING * _widening(gap, along))


def _widening(gap: Points, along: Floats) -> Points:
    """The gradient of the logarithm of a gap's width."""
    slopes: Points = np.array([np.ones_like(along), along - 1, -along]) / gap.conj()
    return slopes


def concatenated(*terms: Residuals) -> Residuals:
    return Residuals(*(np.concatenate(row, axis=-1) for row in zip(*terms)))


_Turns = tuple[Ints, Points, Points]
"""Triples of points, the ratio that their two chords should have, and weights."""


def _turn_rows(joints: Ints, ratio: complex | Floats, weight: complex | Points | Floats) -> _Turns:
    ones = np.ones(joints.shape[1:], dtype=np.complex128)
    return joints.reshape(3, -1), (ratio * ones).ravel(), (weight * ones).ravel()


def _kinks(mesh: Mesh, demands: Demands) -> _Turns:
    """The terms that keep each crossed edge from turning at its crossing."""
    component = mesh.sketch.component
    first, second = component.halves.T
    joints = np.array([mesh.tangent[first], component.tail[first], mesh.tangent[second]])
    return _turn_rows(joints, 1, 1j * demands.smoothness)


def _curves(mesh: Mesh, demands: Demands) -> list[_Turns]:
    """The terms that make each cubic close to a circular arc: little bending, at an even pace."""
    steps = np.diff(STOPS)
    joints = np.array([mesh.chains[:, :-2], mesh.chains[:, 1:-1], mesh.chains[:, 2:]])
    ratio, density = steps[1:] / steps[:-1], np.sqrt(2 / (steps[1:] + steps[:-1]))
    # A short half of an edge takes a small share of its turn, as in a spring.
    sketch, edge = mesh.sketch, mesh.sketch.component.edge[mesh.cubics]
    lengths = np.abs(np.diff(mesh.points_of(sketch)[mesh.chains])).sum(axis=1)
    bending = _BENDING * np.sqrt(np.bincount(edge, lengths)[edge] / lengths)
    if demands.stiff is not None:
        bending[demands.stiff[edge]] = demands.smoothness
    return [
        _turn_rows(joints, ratio, 1j * np.outer(bending, density)),
        _turn_rows(joints, ratio, _EVEN_PACE * density),
    ]


def _frame(mesh: Mesh, demands: Demands) -> list[_Turns]:
    """The terms that pull the outline toward a regular polygon, if that is demanded."""
    if not demands.regularity:
        return []
    frame = frame_of(mesh.sketch.component, mesh.sketch.outer)
    joints = np.array([np.roll(frame, 1), frame, np.roll(frame, -1)])
    ratio = np.exp(-2j * np.pi / len(frame))
    return [_turn_rows(joints, ratio, weight * demands.regularity) for weight in (1, 1j)]
