"""Turn sketches into plans: what is nearly straight or smooth becomes exactly so, where that is safe."""

from dataclasses import replace

import numpy as np

from pgf_engine.jit.arrays import Flags
from pgf_engine.layout.component import Component, Points, cross
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.energy import REACH
from pgf_engine.layout.mesh import Mesh
from pgf_engine.layout.plan import Plan
from pgf_engine.layout.proximity import collision_times, gaps, near_pairs
from pgf_engine.layout.schnyder_grid import grid_points
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.symmetry import upright_turns
from pgf_engine.layout.tutte import tutte_points

_SLIGHT_KINK = 0.15


def polished(sketch: Sketch) -> Plan:
    """Make a plan from a relaxed sketch, by removing the slight kinks at its crossings.

    A crossing keeps its kinks if removing them would carry a point across an edge.
    """
    component, mesh = sketch.component, Mesh(sketch)
    before = mesh.points_of(sketch)
    is_mended = (
        sketch.kinks()[component.edge[component.halves[:, 0]]].reshape(-1, 2).max(axis=1) < _SLIGHT_KINK
    )
    while True:
        mended = _mended(sketch, is_mended)
        after = mesh.points_of(mended)
        pairs = near_pairs(mesh, before, after, REACH)
        hits = pairs.corners[:, collision_times(before, after, pairs.corners) <= 1]
        if not hits.size:
            break
        involved = component.nodes_on_edge[mesh.edge[np.isin(mesh.start, hits)], 2]
        is_mended[involved[involved >= 0] - component.vertex_count] = False
    distances = np.abs(gaps(after, pairs.corners)[0])
    edges = component.nodes_on_edge[mesh.edge[pairs.side]]
    point = pairs.corners[0]
    is_foreign_vertex = (point < component.vertex_count) & (edges[:, 0] != point) & (edges[:, 1] != point)
    ends = mended.nodes[component.nodes_on_edge[:, :2]]
    spacing = min(distances[is_foreign_vertex].min(initial=REACH), np.abs(ends[:, 0] - ends[:, 1]).min())
    bent = _edges_at(component, ~is_mended) & ~sketch.curved
    return Plan(mended, bent, distances.min(initial=spacing), spacing, tuple(upright_turns(mended)))


def _mended(sketch: Sketch, is_mended: Flags) -> Sketch:
    """Move these crossings onto their straight edges, and line up the tangents of their curved ones."""
    component, halves = sketch.component, sketch.component.halves
    start, end = sketch.nodes[component.head[halves.T]]
    at, along = sketch.nodes[component.vertex_count :], end - start
    is_curved = sketch.curved[component.edge[halves[:, 0]]]
    with np.errstate(all="ignore"):
        reach = cross(start[1::2] - start[::2], along[1::2]) / cross(along[::2], along[1::2])
    feet = start + along * ((np.repeat(at, 2) - start) / along).real
    moved = np.select(
        [~is_mended | (is_curved[::2] & is_curved[1::2]), is_curved[::2], is_curved[1::2]],
        [at, feet[1::2], feet[::2]],
        start[::2] + np.nan_to_num(reach) * along[::2],
    )
    nodes, arms = np.concatenate([sketch.vertices, moved]), sketch.arms()
    first, second = halves[is_curved & np.repeat(is_mended, 2)].T
    # The shorter arm turns more, which moves the curve least.
    tangent = (arms[first] - arms[second]) / np.abs(arms[first] - arms[second])
    arms[first], arms[second] = tangent * np.abs(arms[first]), -tangent * np.abs(arms[second])
    return replace(sketch, nodes=nodes, controls=nodes[component.tail] + arms)


def plain(component: Component, outer: int, effort: Effort) -> Plan:
    """Make a plan without the descent: Tutte's drawing, or else Schnyder's grid drawing.

    It is valid by construction, and takes near-linear time.
    """
    tutte = tutte_points(component, outer, effort)
    if (
        tutte
        and (spacing := _least_distance(tutte[0][: component.vertex_count])) * component.node_count > 0.1
    ):
        nodes, clearance = tutte
        side = nodes[component.head[h := component.embedding.faces[outer][0]]] - nodes[component.tail[h]]
        turn = abs(side) / side
    else:
        nodes, turn = grid_points(component, outer), 1
        spacing, clearance = 1.0, 0.5 / float(np.abs(nodes).max())
    bent = _edges_at(component, ~_in_convex_kite(component, outer, nodes, clearance))
    sketch = Sketch.straight(component, outer, nodes)
    return Plan(sketch, bent, clearance, spacing / 2, (turn,)).mapped(REACH / spacing)


def _in_convex_kite(component: Component, outer: int, nodes: Points, clearance: float) -> Flags:
    """For each crossing, whether its four faces make a convex quadrangle, which holds its diagonals."""
    spokes = np.sort(component.halves.reshape(-1, 4))
    faces, corners = component.face[spokes], nodes[component.head[spokes]]
    before, after = np.roll(corners, 1, axis=1), np.roll(corners, -1, axis=1)
    is_convex = cross(corners - before, after - corners) > clearance / 2 * np.abs(after - before)
    return np.asarray((is_convex & (component.face_size[faces] == 3) & (faces != outer)).all(axis=1))


def _edges_at(component: Component, crossings: Flags) -> Flags:
    """For each edge, whether it passes through one of the flagged crossings."""
    edges = np.zeros(component.edge_count, dtype=bool)
    edges[component.edge[component.halves[:, 0]]] = np.repeat(crossings, 2)
    return edges


def _least_distance(points: Points) -> float:
    from scipy.spatial import KDTree

    places = np.column_stack([points.real, points.imag])
    return float(np.asarray(KDTree(places).query(places, 2)[0])[:, 1].min())
