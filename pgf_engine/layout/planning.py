"""A plan for each component of an embedding, within one allowance of work."""

from collections.abc import Collection, Sequence
from contextlib import suppress

import numpy as np

from pgf_engine.layout.choice import affordable_steps, fine_sketches, promising_faces
from pgf_engine.layout.component import Component, Excerpt, Points
from pgf_engine.layout.effort import Effort, Progress
from pgf_engine.layout.energy import REACH
from pgf_engine.layout.finishing import plain, polished
from pgf_engine.layout.linear import one_thread
from pgf_engine.layout.plan import Plan
from pgf_engine.layout.proximity import CrowdedError
from pgf_engine.layout.sketch import Sketch

_LEAST_WORK, _WORK_PER_NODE, _MOST_WORK = 600_000, 6_000, 6_000_000
_FEWEST_STEPS = 30  # fewer would leave a sketch half done


def plans_for(
    parts: Sequence[Excerpt], outer: Collection[int], given: Points | None, progress: Progress | None
) -> list[Plan]:
    """`outer` holds half-edges of the whole, and `given` places for its nodes to start from."""
    chosen = set(outer)
    jobs: dict[object, tuple[Excerpt, int | None]] = {}
    keys = []
    for part in parts:
        sides = [own for own, h in enumerate(part.half_edges) if h in chosen]
        if len(sides) > 1:
            raise ValueError(f"The component of {part.embedding.graph.ids[0]} can have only one outer face")
        # Copies of one component get one picture.
        own = part.embedding
        keys.append((*map(tuple, (own.tail, own.twin, own.edge, own.graph.edges, sides)),))
        jobs.setdefault(keys[-1], (part, sides[0] if sides else None))
    nodes_left = sum(len(part.nodes) for part, _ in jobs.values())
    work = min(_LEAST_WORK * min(len(jobs), 3) + _WORK_PER_NODE * nodes_left, _MOST_WORK)
    effort = Effort(max(work, 100 * nodes_left), progress)
    plans = {}
    with one_thread():
        for key, (part, side) in sorted(jobs.items(), key=lambda job: len(job[1][0].nodes)):
            places = None if given is None else given[part.nodes]
            plans[key] = _plan(
                Component(part.embedding), side, places, effort.share(len(part.nodes) / nodes_left)
            )
            nodes_left -= len(part.nodes)
    return [plans[key] for key in keys]


def _plan(component: Component, side: int | None, given: Points | None, effort: Effort) -> Plan:
    straight = np.zeros(component.edge_count, dtype=bool)
    if component.node_count < 3:
        nodes = np.arange(component.node_count, dtype=np.complex128)
        return Plan(Sketch.straight(component, 0, nodes), straight, REACH, REACH, (1, 1j, -1, -1j))
    faces = promising_faces(component) if side is None else [int(component.face[side])]
    if affordable_steps(component, effort) >= _FEWEST_STEPS:
        if given is not None and not _is_start(Sketch.straight(component, faces[0], given)):
            given = None
        for sketch in fine_sketches(component, faces, given, effort):
            with suppress(CrowdedError):
                if (plan := polished(sketch)).is_faithful():
                    return plan
    return plain(component, faces[0], effort)


def _is_start(sketch: Sketch) -> bool:
    """Whether straight segments between the nodes make the embedding, with the right face outside."""
    component = sketch.component
    crossed = component.nodes_on_edge[:, 2] >= 0
    areas = component.face_areas(sketch.nodes)
    return areas[sketch.outer] == areas.min() and Plan(sketch, crossed, 0, 0).is_faithful()
