"""Draw a component as a wheel, if its embedding turns around a vertex, the pole.

The pole is opened into a ring around all the rest, whose drawing then has the symmetry. The ring is dropped,
the pole goes above, and its edges sweep around to it.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.jit.arrays import Ints
from pgf_engine.layout.component import Component, Points
from pgf_engine.layout.plan import Plan
from pgf_engine.layout.sketch import Sketch

_LEAST_ORDER, _MOST_NODES = 5, 400
_SAMPLES = 400
_POLE = 2.7  # radii from the centre, before the outside is pressed into a band
_BAND, _LANE = 0.28, 0.022  # of the radius: the band's least width, and more for each edge of the pole
_MARGIN = 0.05
_TILT = np.exp(-0.02j)  # sends the edge at the very bottom round the side away from the outer face


def pole_side(component: Component, side: int | None) -> int | None:
    """A half-edge that leaves a pole, if there is one. If `side` is given, it is on the same face."""
    if not _LEAST_ORDER < component.node_count <= _MOST_NODES or (component.visits > 1).any():
        return None
    sides = (
        component.embedding.first[:-1] if side is None else component.embedding.faces[component.face[side]]
    )
    for h in sorted(sides, key=lambda h: -component.degree[component.tail[h]]):
        degree = int(component.degree[component.tail[h]])
        shifts = (shift for shift in range(1, degree // _LEAST_ORDER + 1) if degree % shift == 0)
        if any(_is_rotation(component, h, shift) for shift in shifts):
            return h
    return None


def _is_rotation(component: Component, start: int, shift: int) -> bool:
    """Whether turning a half-edge by so many places around its tail extends to all of the embedding."""
    twin, following = component.twin.tolist(), component.following.tolist()
    is_crossing = (component.tail >= component.vertex_count).tolist()
    image, queue = {start: start}, [start]
    for _ in range(shift):
        image[start] = following[twin[image[start]]]
    for h in queue:
        for step in (twin, following):
            if step[h] not in image:
                queue.append(step[h])
            if image.setdefault(step[h], step[image[h]]) != step[image[h]]:
                return False
    return all(is_crossing[h] == is_crossing[other] for h, other in image.items())


def wheel_plan(component: Component, side: int, plan_of: Callable[[Component, int], Plan]) -> Plan:
    """The wheel around the tail of `side`, whose face is the outer one. It is not yet checked.

    `plan_of` draws a component with the face of a half-edge outside.
    """
    pole, count = int(component.tail[side]), component.vertex_count
    spokes = np.roll(list(around := component.embedding.half_edges(pole)), around.start - side - 1)
    opened, node, half_edge = _opened(component, spokes.tolist())
    ring = opened.tail[half_edge[spokes]]
    plan = plan_of(opened, int(half_edge[side]) + 1)
    centre = plan.sketch.nodes[ring].mean()
    lowest = plan.sketch.nodes[ring[0]] - centre
    plan = plan.mapped(turn := 1j * abs(lowest) / lowest, -turn * centre)
    nodes, controls = plan.sketch.nodes[node], plan.sketch.controls[half_edge]
    sketch = Sketch(
        component, int(component.face[side]), nodes, plan.sketch.curved[: component.edge_count], controls
    )
    starts = nodes[component.head[spokes]]
    aims = plan.sketch.arms()[half_edge[component.twin[spokes]]]
    radius = (1 + _MARGIN) * np.abs(np.delete(nodes, pole)).max()
    lines = [_sweep(start / radius, aim / abs(aim), len(spokes)) * radius for start, aim in zip(starts, aims)]
    nodes[pole] = lines[0][-1]
    sweeps = {h: _cubics(line) for h, line in zip(component.twin[spokes].tolist(), lines)}
    spacing = min(plan.spacing, float(np.abs(np.delete(nodes[:count], pole) - nodes[pole]).min()))
    return replace(
        plan,
        sketch=sketch,
        bent=plan.bent[: component.edge_count],
        clearance=plan.clearance / 10,
        spacing=spacing,
        turns=(1, 1j, -1j, -1),
        sweeps=sweeps,
    )


def _opened(component: Component, spokes: list[int]) -> tuple[Component, Ints, Ints]:
    """The component with a ring in place of the pole, and the new numbers of its nodes and half-edges."""
    old, count, pole = component.embedding, component.vertex_count, int(component.tail[spokes[0]])
    ring = [pole, *range(count, count + len(spokes) - 1)]
    node = np.arange(component.node_count)
    node[count:] += len(ring) - 1
    tail = node[component.tail]
    tail[spokes] = ring
    ends = list(old.graph.edges)
    around: list[list[tuple[int, int]]] = [[] for _ in range(component.node_count + len(ring) - 1)]
    place = []
    for h, (u, v) in enumerate(zip(tail.tolist(), tail[component.twin].tolist())):
        place.append(len(around[u]))
        around[u].append((v, old.edge[h]))
    for i, (h, v) in enumerate(zip(spokes, ring)):
        ends[old.edge[h]] = (sum(ends[old.edge[h]]) - pole, v)
        after, before = (i + 1) % len(ring), (i - 1) % len(ring)
        around[v] += [(ring[after], component.edge_count + i), (ring[before], component.edge_count + before)]
        ends.append((v, ring[after]))
    graph = CrossedGraph(list(map(str, range(count + len(ring) - 1))), ends, old.graph.crossings)
    opened = Embedding.from_lists(graph, around)
    return Component(opened), node, np.asarray(opened.first)[tail] + place


def _sweep(start: complex, aim: complex, edges: int) -> Points:
    """A line from a node in the unit disc, which leaves toward `aim`, to the pole.

    Outside the disc it is a circular arc that meets the rim squarely. No two such arcs to one point cross,
    and pressing all of the outside into a band keeps it so.
    """
    along = (start * aim.conjugate()).real
    rim = start + aim * (np.sqrt(along**2 + 1 - abs(start) ** 2) - along)
    # Angles count from the top. They are narrowed, since an arc from the very bottom would be endless.
    narrowed = 1 - 1 / edges
    inverse = np.exp(-1j * narrowed * (np.angle(1j * rim * _TILT) - np.angle(_TILT)))
    ray = np.linspace(1, 0, _SAMPLES) * (inverse - 1 / _POLE) / (1 - inverse / _POLE)
    arc = (ray + 1 / _POLE) / (1 + ray / _POLE)  # inverted in the rim
    heights = 1 + (_BAND + _LANE * edges) * (1 - np.abs(arc))
    return np.append(start, -1j * np.exp(-1j * np.angle(arc) / narrowed) * heights)


def _cubics(line: Points) -> Points:
    """The control points of a smooth chain of cubics along a line. A straight line needs one."""
    lengths = np.append(0, np.abs(np.diff(line)).cumsum())
    headings = np.unwrap(np.angle(np.gradient(line, lengths)))
    bending = np.append(0, np.abs(np.diff(headings)).cumsum()) + 2 * lengths / abs(line[-1])
    stops = np.unique(bending.searchsorted(np.linspace(0, bending[-1], 2 + int(bending[-1] / 1.5))))
    points, tangents, arms = line[stops], np.exp(1j * headings[stops]), np.diff(lengths[stops]) / 3
    pieces = [points[:-1] + arms * tangents[:-1], points[1:] - arms * tangents[1:], points[1:]]
    return np.append(line[0], np.column_stack(pieces))
