"""Try a component with several outer faces, and keep the finest sketches."""

from contextlib import suppress

import numpy as np

from pgf_engine.layout.component import Component
from pgf_engine.layout.descent import Relaxed, step_cost
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.proximity import CrowdedError
from pgf_engine.layout.schnyder_grid import grid_points
from pgf_engine.layout.shaping import finished, roughed_out, ugliness
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.tutte import tutte_points

_ROUGH_STEPS = 14
_STEPS_PER_FACE = 60  # with fewer in all, a sketch would be left half done
_FINE_STEPS = 110
_LEAST_ROOM = 1e-7  # a tighter start unfolds more slowly than one from the grid
_MOST_FINISHED = 8
_MOST_RANKED = 300  # nodes, for the ranking by depth, which takes cubic time
_MOST_UNRANKED = 4


def _affordable_steps(component: Component, effort: Effort) -> float:
    return effort.left / step_cost(component.node_count)


def fine_sketches(
    component: Component, faces: list[int], given: list[Sketch], effort: Effort
) -> list[Sketch]:
    """From the given starts, and one for each outer face that the effort allows. The best comes first."""
    count = int(_affordable_steps(component, effort) / _STEPS_PER_FACE)
    starts = given + [_start(component, face, effort.share(0.1)) for face in faces[:count]]
    rough = [
        roughed_out(start.normalized(), effort.share(0.4 / (len(starts) - i)), _ROUGH_STEPS)
        for i, start in enumerate(starts)
    ]
    fine: list[Relaxed] = []
    for result in sorted(rough, key=ugliness)[:_MOST_FINISHED]:
        # Finishing seldom makes a sketch less ugly.
        is_hopeless = any(ugliness(result) > ugliness(other) * 1.1 for other in fine)
        if fine and (is_hopeless or _affordable_steps(component, effort) < _FINE_STEPS):
            break
        with suppress(CrowdedError):
            fine.append(finished(result.sketch, effort))
    return [result.sketch for result in sorted(fine, key=ugliness) if result.energy < np.inf]


def _start(component: Component, outer: int, effort: Effort) -> Sketch:
    tutte = tutte_points(component, outer, effort)
    nodes = tutte[0] if tutte and tutte[1] > _LEAST_ROOM else grid_points(component, outer)
    return Sketch.straight(component, outer, nodes)


def promising_faces(component: Component) -> list[int]:
    """Outer faces worth a try, the likeliest first. Of faces that look alike from within, only one.

    A good one has many vertices and few crossings, and no node lies deep below it.
    """
    face, head = component.face, component.head
    room = component.face_size - 1.5 * component.crossings_on_face
    merit = room + 0.01 * np.bincount(face, component.degree[head]) / component.face_size
    faces = np.argsort(-merit, kind="stable")
    if component.node_count > _MOST_RANKED:
        return [int(number) for number in faces[:_MOST_UNRANKED] if room[number] >= room.max() / 2]
    is_on = np.zeros((component.node_count, len(faces)), dtype=bool)
    is_on[head, face] = True
    firsts, depth = np.asarray(component.embedding.first[:-1]), np.zeros(is_on.shape)
    while not is_on.all():
        depth += ~is_on
        is_on |= np.logical_or.reduceat(is_on[head], firsts)
    merit = room - 3 * depth.mean(axis=0)
    looks = np.sort(
        depth * len(head) + np.bincount(head, component.face_size[face] ** 2)[:, None] * np.pi, axis=0
    )
    kinds = {looks[:, number].tobytes(): int(number) for number in faces[::-1]}
    return sorted(kinds.values(), key=lambda number: (-merit[number], number))
