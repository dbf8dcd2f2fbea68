"""Make a plan for each component of an embedding, within one allowance of work."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from pgf_engine.layout.choice import fine_sketches, promising_faces, taut_sketches
from pgf_engine.layout.component import Component, Excerpt, Points
from pgf_engine.layout.effort import Effort, Progress
from pgf_engine.layout.energy import REACH
from pgf_engine.layout.finishing import plain, polished
from pgf_engine.layout.placing import bounds
from pgf_engine.layout.plan import Plan
from pgf_engine.layout.proximity import CrowdedError
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.sparse_algebra import one_thread
from pgf_engine.layout.spreading import spread
from pgf_engine.layout.wheels import pole_side, wheel_plan

_LEAST_WORK, _WORK_PER_NODE, _MOST_WORK = 500_000, 10_000, 4_500_000
_MOST_WORK_IN_ALL = 4 * _MOST_WORK
_REPAIRS = 3
_SPREADING_COST = 0.75  # the share of its clearance that a drawing must keep when it is spread
_WHEEL_PRICE = 1.4  # how much more room a wheel must give, to be worth its long curves


def plans_for(
    parts: Sequence[Excerpt],
    outer: Collection[int],
    given: Points | None,
    progress: Progress | None,
    straight: bool = False,
) -> list[Plan]:
    """Make a plan for each part.

    `outer` holds half-edges whose faces must be outer ones, and `given` a starting position for each node.
    Both use the numbers of the whole embedding.
    """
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
    wanted = {
        key: min(_LEAST_WORK + _WORK_PER_NODE * len(part.nodes), _MOST_WORK)
        for key, (part, _) in jobs.items()
    }
    wanted_in_all = sum(wanted.values())
    effort = Effort(min(wanted_in_all, _MOST_WORK_IN_ALL), progress)
    plans = {}
    with one_thread():
        for key, (part, side) in jobs.items():
            share = effort.part(effort.allowance * wanted[key] / wanted_in_all)
            component = Component(part.embedding)
            plans[key] = _plan(component, side, None if given is None else given[part.nodes], share, straight)
            if not straight and (spoke := pole_side(component, side)) is not None:
                again = effort.part(share.allowance)
                wheel = wheel_plan(component, spoke, partial(_plan, given=None, effort=again))
                is_roomier = _roominess(wheel) > _WHEEL_PRICE * _roominess(plans[key])
                if is_roomier and not wheel.misdrawn_edges().any():
                    plans[key] = wheel
            share.spend(max(share.left, 0))
    return [plans[key] for key in keys]


def _plan(
    component: Component, side: int | None, given: Points | None, effort: Effort, straight: bool = False
) -> Plan:
    """Plan one component: the best sketch that passes the exact check, or else the plain drawing.

    `side` is a half-edge of the outer face, or None to leave the choice open.
    """
    if component.node_count < 3:
        sketch = Sketch.straight(component, 0, np.arange(component.node_count, dtype=np.complex128))
        return Plan(sketch, sketch.curved, REACH, REACH, (1, 1j, -1, -1j))
    faces = promising_faces(component) if side is None else [int(component.face[side])]
    present = None if given is None else Sketch.straight(component, faces[0], given)
    for sketch in (taut_sketches if straight else fine_sketches)(
        component, faces, [present] if present and _is_start(present) else [], effort
    ):
        with suppress(CrowdedError):
            if (plan := _checked(polished(sketch))) and not (straight and plan.bent.any()):
                return _uncrowded(plan, sketch, effort)
    return plain(component, faces[0], effort)


def _uncrowded(plan: Plan, sketch: Sketch, effort: Effort) -> Plan:
    """The plan with more room between its vertices, unless that bends edges or brings them too near one."""
    with suppress(CrowdedError):
        other = _checked(polished(wider)) if (wider := spread(sketch, effort)) else None
        if other and other.bent.sum() <= plan.bent.sum():
            return other if _roominess(other) > _SPREADING_COST * _roominess(plan) else plan
    return plan


def _roominess(plan: Plan) -> float:
    """The room around a vertex, as a share of the drawing's size."""
    return plan.spacing / abs(bounds(plan.outline())[1])


def _checked(plan: Plan) -> Plan | None:
    """Check a plan with the exact detector and repair it, or return None if that fails.

    A cubic that collides is replaced by its chords, since it is those that the descent kept apart.
    """
    for _ in range(_REPAIRS):
        if not (misdrawn := plan.misdrawn_edges()).any():
            return plan
        plan = replace(plan, bent=plan.bent | (misdrawn & plan.sketch.curved))
    plan = replace(plan, bent=np.ones_like(plan.bent))
    return None if plan.misdrawn_edges().any() else plan


def _is_start(sketch: Sketch) -> bool:
    """Whether straight segments between the nodes make the embedding, with the right face outside."""
    component = sketch.component
    crossed = component.nodes_on_edge[:, 2] >= 0
    areas = component.face_areas(sketch.nodes)
    return areas[sketch.outer] == areas.min() and not Plan(sketch, crossed, 0, 0).misdrawn_edges().any()
