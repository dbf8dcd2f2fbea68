"""Draw a small plane multigraph without crossings. Each arc is a chain of joints, so that it can curve."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from pgf_engine.embedding.model import CrossedGraph, Embedding, Pair
from pgf_engine.jit.arrays import Ints
from pgf_engine.layout.component import Component, Points
from pgf_engine.layout.descent import relaxed
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.energy import Demands, Energy, Obstacles, Residuals, concatenated
from pgf_engine.layout.mesh import Mesh
from pgf_engine.layout.proximity import NearPairs
from pgf_engine.layout.rounding import rounded
from pgf_engine.layout.schnyder_grid import grid_points
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.sparse_algebra import one_thread
from pgf_engine.layout.tutte import tutte_points

# Lengths are in ideal arc lengths.
_JOINT_REACH = np.array([0.1, 0.2, 0.2, 0.1])
_JOINTS = len(_JOINT_REACH)
_VERTEX_REACH = 0.5
_OWN_REACH = 0.1  # an arc repels itself a little, or it could tie itself in a curl
_TENSION, _BENDING, _FANNING, _CLEARANCE, _PULL = 0.7, 0.9, 1.0, 1.0, 0.5
_STEPS = 80


def drawn_multigraph(
    around: Sequence[Sequence[int]], outer: int, wishes: Points, effort: Effort
) -> tuple[Points, dict[int, Points]]:
    """Place the vertices of a connected plane multigraph with no loop, and the points along each arc.

    `around` has the darts at each vertex, clockwise; arc a has the darts 2a and 2a + 1. The face to the right
    of the dart `outer` is the outer one. `wishes` has a place for each vertex, which it keeps roughly.
    Any vertices past those are crossings, through which the arcs run straight.
    """
    component, chains = _subdivided(around)
    start, joint = chains[outer >> 1][:: -1 if outer & 1 else 1][:2]
    face = int(component.face[(component.tail == start) & (component.head == joint)][0])
    with one_thread():
        tutte = tutte_points(component, face, effort)
        nodes = tutte[0] if tutte else grid_points(component, face)
        sketch = Sketch.straight(component, face, nodes).normalized().mapped(1 / (_JOINTS + 1))
        sketch = sketch.mapped(1, -sketch.nodes[: len(wishes)].mean())
        turn = np.angle((sketch.nodes[: len(wishes)].conj() * (wishes - wishes.mean())).sum())
        energy = partial(_ArcEnergy, chains=np.array(list(chains.values())), wishes=wishes - wishes.mean())
        nodes = relaxed(
            sketch.mapped(np.exp(1j * turn)), Demands(0), effort, _STEPS, 1e-3, energy
        ).sketch.nodes
    return nodes[: len(wishes)], dict(zip(chains, rounded(nodes[list(chains.values())])))


def _subdivided(around: Sequence[Sequence[int]]) -> tuple[Component, dict[int, list[int]]]:
    """The simple graph with joints on each arc, which come after the vertices, and each arc's nodes."""
    tail = {dart: v for v, darts in enumerate(around) for dart in darts}
    chains: dict[int, list[int]] = {}
    at_joints: list[list[int]] = []
    for arc in sorted({dart >> 1 for dart in tail}):
        first = len(around) + len(at_joints)
        chains[arc] = chain = [tail[2 * arc], *range(first, first + _JOINTS), tail[2 * arc + 1]]
        at_joints += map(list, zip(chain, chain[2:]))
    lists = [[chains[d >> 1][-2 if d & 1 else 1] for d in darts] for darts in around] + at_joints
    edges: dict[Pair, int] = {}
    rotation = [
        [(w, edges.setdefault((min(v, w), max(v, w)), len(edges))) for w in neighbours]
        for v, neighbours in enumerate(lists)
    ]
    graph = CrossedGraph(list(map(str, range(len(lists)))), list(edges), [])
    return Component(Embedding.from_lists(graph, rotation)), chains


class _ArcEnergy(Energy):
    """The energy with weights for chains: they are taut and smooth, and fan out from their vertices."""

    def __init__(self, mesh: Mesh, demands: Demands, chains: Ints, wishes: Points) -> None:
        super().__init__(mesh, demands)
        self._wishes = wishes
        self._length = self._length / (_JOINTS + 1)
        self._length_weight = np.full(len(self._length), _TENSION)
        apex = self._wedges[1]
        self._may_be_wider = apex < len(wishes)
        self._angle = np.where(self._may_be_wider, 1.2, 2) * np.pi / mesh.sketch.component.degree[apex]
        self._angle_weight = np.where(self._may_be_wider, _FANNING, _BENDING * np.pi)
        self._reach[:] = _JOINT_REACH.max()
        self._reach[: len(wishes)], self._reach[chains[:, 1:-1]] = _VERTEX_REACH, _JOINT_REACH
        self._chains, self._arc_of = chains, np.full(mesh.point_count, -1)
        self._arc_of[chains[:, 1:-1]] = np.arange(len(chains))[:, None]

    def obstacles(self, pairs: NearPairs) -> Obstacles:
        point, start, end = pairs.corners
        arc = np.maximum(self._arc_of[start], self._arc_of[end])
        is_own = (self._chains[arc] == point[:, None]).any(axis=1)
        reach = np.where(is_own, _OWN_REACH, self._reach[point])
        return Obstacles(pairs.corners, reach, np.full(len(point), _CLEARANCE))

    def residuals(self, points: Points, obstacles: Obstacles) -> Residuals:
        vertices = np.arange(len(self._wishes))
        miss, corners = _PULL * (points[vertices] - self._wishes), np.array([vertices] * 3)
        slopes = np.outer([_PULL, 0, 0], np.ones(len(vertices), np.complex128))
        pulls = Residuals(miss.real, corners, slopes), Residuals(miss.imag, corners, 1j * slopes)
        return concatenated(super().residuals(points, obstacles), *pulls)
