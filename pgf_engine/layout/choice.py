"""Choose a component's outer face, by trying several and keeping the best sketches."""

from contextlib import suppress

import numpy as np

from pgf_engine.layout.component import Component
from pgf_engine.layout.descent import Relaxed, step_cost
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.proximity import CrowdedError
from pgf_engine.layout.schnyder_grid import grid_points
from pgf_engine.layout.shaping import finished, roughed_out, taut, ugliness
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.tutte import tutte_points

_ROUGH_STEPS = 14
_STEPS_PER_FACE = 60  # with fewer steps for each outer face, its sketch would be left half done
_FINE_STEPS = 110
_LEAST_ROOM = 1e-7  # a Tutte drawing with less clearance spreads out more slowly than the grid drawing
_MOST_FINISHED = 8
_MOST_RANKED = 300  # nodes, for the ranking by depth, which takes cubic time
_MOST_UNRANKED = 4


def _affordable_steps(component: Component, effort: Effort) -> float:
    return effort.left / step_cost(component.node_count)


def fine_sketches(
    component: Component, faces: list[int], given: list[Sketch], effort: Effort
) -> list[Sketch]:
    """Improve several starting sketches, and return the finished ones, the best first.

    The starts are those `given`, and one for each of `faces` as the outer face while the effort allows. All
    get a few rough steps, and only the most promising are finished.
    """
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


def taut_sketches(
    component: Component, faces: list[int], given: list[Sketch], effort: Effort
) -> list[Sketch]:
    """As `fine_sketches`, for the first face and with no curves."""
    starts = [*given, _start(component, faces[0], effort.share(0.1))]
    results = [
        taut(start.normalized(), effort.share(1 / (len(starts) - i))) for i, start in enumerate(starts)
    ]
    return [result.sketch for result in sorted(results, key=ugliness) if result.energy < np.inf]


def _start(component: Component, outer: int, effort: Effort) -> Sketch:
    """A valid first sketch: Tutte's drawing, or Schnyder's if that is too cramped."""
    tutte = tutte_points(component, outer, effort)
    nodes = tutte[0] if tutte and tutte[1] > _LEAST_ROOM else grid_points(component, outer)
    return Sketch.straight(component, outer, nodes)


def promising_faces(component: Component) -> list[int]:
    """The faces worth trying as the outer face, the most promising first.

    A good one has many vertices and few crossings, and no node is far from it. Of faces that seem equivalent
    under a symmetry, only one is listed. A large component is ranked without distances.
    """
    face, head = component.face, component.head
    room = component.face_size - 1.5 * component.crossings_on_face
    merit = room + 0.01 * np.bincount(face, component.degree[head]) / component.face_size
    faces = np.argsort(-merit, kind="stable")
    if component.node_count > _MOST_RANKED:
        return [int(number) for number in faces[:_MOST_UNRANKED] if room[number] >= room.max() / 2]
    is_on = np.zeros((component.node_count, len(faces)), dtype=bool)
    is_on[head, face] = True
    # depth[node, face] becomes the distance between them, by breadth-first search from all faces at once.
    firsts, depth = np.asarray(component.embedding.first[:-1]), np.zeros(is_on.shape)
    while not is_on.all():
        depth += ~is_on
        is_on |= np.logical_or.reduceat(is_on[head], firsts)
    merit = room - 3 * depth.mean(axis=0)
    # An invariant of each face: the sorted distances of the nodes, mixed with their faces' sizes.
    looks = np.sort(
        depth * len(head) + np.bincount(head, component.face_size[face] ** 2)[:, None] * np.pi, axis=0
    )
    kinds = {looks[:, number].tobytes(): int(number) for number in faces[::-1]}
    return sorted(kinds.values(), key=lambda number: (-merit[number], number))
