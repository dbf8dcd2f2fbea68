"""The combinatorial answer: three plane layers whose rotation systems agree on shared edges, in linear time.

The first graph splits into a planar part P and a forest F, and the second is H. The layers are P, F and
H − P. Each graph lies within two of them, so of any three of its edges two are in one layer and do not cross.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.allocation import new_flags, new_indices
from pgf_engine.jit.arrays import Flags, Indices, as_array
from pgf_engine.jit.kernels import Kernel
from pgf_engine.partitioning.linear.linked_lists import NONE, chained
from pgf_engine.partitioning.linear.plane import Plane
from pgf_engine.simultaneous.kuratowski import require_planar
from pgf_engine.simultaneous.layer import Rotation
from pgf_engine.simultaneous.verify_layers import layer_faults

LAYER_NAMES = ("planar", "forest", "second")


@dataclass(frozen=True)
class ThreeLayers:
    """The layers P, F and H − P, on the vertices of both graphs. Only the last two have edges in common."""

    ids: list[str]
    first: Indices
    """The edges of the first graph, in these vertex numbers."""
    second: Indices
    arcs: tuple[Indices, Indices, Indices]
    """Each layer has a row (v, w) for each neighbour w of v. The rows of one v come in clockwise order."""

    @property
    def shared_edges(self) -> int:
        """How many edges are in both graphs."""
        return int(_among(len(self.ids), self.second, self.first).sum())

    def rotation(self, layer: int) -> Rotation:
        around: Rotation = {}
        for v, w in zip(*self.arcs[layer].T.tolist()):
            around.setdefault(v, []).append(w)
        return around

    def named(self) -> dict[str, dict[str, list[str]]]:
        """Each layer by its name, with the clockwise neighbours of every vertex."""
        ids, rotations = self.ids, map(self.rotation, range(len(LAYER_NAMES)))
        return {
            name: {own: [ids[w] for w in around.get(v, ())] for v, own in enumerate(ids)}
            for name, around in zip(LAYER_NAMES, rotations)
        }


def three_layers(first: CrossedGraph, forest: Sequence[int], second: CrossedGraph) -> ThreeLayers:
    """The verified layers of two graphs that share vertices by id. Raise InvalidError unless H is planar."""
    require_planar(second)
    number = {v: i for i, v in enumerate(first.ids)}
    numbers = np.array([number.setdefault(v, len(number)) for v in second.ids], np.int32)
    count, ours, theirs = len(number), first.edge_array, numbers.take(second.edge_array)
    planar, chords = np.delete(ours, as_array(forest), axis=0), ours.take(as_array(forest), axis=0)
    rest = _embedded(count, theirs[~_among(count, theirs, planar)])
    # A forest is plane with any rotation, so it can take that of the shared edges from the second graph.
    own = chords[~_among(count, chords, theirs)]
    around_forest = np.concatenate([rest[_among(count, rest, chords)], own, own[:, ::-1]])
    layers = ThreeLayers(list(number), ours, theirs, (_embedded(count, planar), around_forest, rest))
    for fault in layer_faults(count, ours, theirs, layers.arcs):
        raise AssertionError(f"The layers failed their check: {fault}")
    return layers


def _embedded(count: int, edges: Indices) -> Indices:
    plane = Plane.of(count, edges)
    return np.column_stack([np.arange(count, dtype=np.int32).repeat(np.diff(plane.first)), plane.head])


def _among(count: int, asked: Indices, edges: Indices) -> Flags:
    """For each asked pair of vertices, whether it is one of the edges."""
    return _look_up.sized(len(asked) + len(edges))(count, asked.ravel(), edges.ravel())


@Kernel
def _look_up(count: int, asked: Indices, edges: Indices) -> Flags:
    """Stamp the neighbours of each vertex in turn, and answer what is asked of it. The pairs are flat."""
    found, stamp = new_flags(len(asked) // 2, False), new_indices(count, NONE)
    first_edge, next_edge = chained(count, edges)
    first_asked, next_asked = chained(count, asked)
    for v in range(count):
        end = first_edge[v]
        while end != NONE:
            stamp[edges[end ^ 1]], end = v, next_edge[end]
        end = first_asked[v]
        while end != NONE:
            found[end >> 1], end = stamp[asked[end ^ 1]] == v, next_asked[end]
    return found
