"""The stages that improve a sketch: spread it, curve what cannot be straight, make the outline regular."""

import math

import numpy as np

from pgf_engine.jit.arrays import Floats
from pgf_engine.layout.descent import Relaxed, relaxed
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.energy import REACH, Demands
from pgf_engine.layout.mesh import Mesh
from pgf_engine.layout.placing import bounds
from pgf_engine.layout.proximity import collision_times, gaps, near_pairs
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.symmetry import symmetries
from pgf_engine.layout.targets import frame_of

_LOOSE, _FIRM, _TIGHT = 1.5, 5.0, 25.0  # weights for `Demands`, which rise from stage to stage
_CURVE_PRICE, _RELATIVE_CURVE_PRICE = 2.0, 5.0
"""What a curve must save: an amount of energy, and so many times the mean energy of an edge."""
_CURVING_ROUNDS = 4
_STUBBORN_KINK = 0.07
_FAINT_CURVE = 0.45
_SQUEEZED = 0.4 * REACH
_ENOUGH_ROOM = 0.1  # of the diagonal, over the root of the number of vertices
_LARGEST_FRAME = 12


def ugliness(result: Relaxed) -> float:
    """The score by which sketches compete: energy, plus a price on curves, less a discount for symmetry."""
    rotations, axes = symmetries(result.sketch)
    return (_cost(result) + 1) * math.pow(rotations + len(axes), -0.15) * (0.9 if axes else 1.0)


def _cost(result: Relaxed) -> float:
    curved = result.sketch.curved
    return result.energy * (1 + _RELATIVE_CURVE_PRICE * float(curved.mean())) + _CURVE_PRICE * int(
        curved.sum()
    )


def roughed_out(start: Sketch, effort: Effort, steps: int) -> Relaxed:
    """Spread the nodes, while edges may still bend at crossings."""
    component = start.component
    walk = component.embedding.faces[start.outer]
    curved = start.curved.copy()
    if (component.tail[walk] < component.vertex_count).sum() == 2:
        # With only two vertices on it, the outer face cannot be drawn straight.
        curved[np.isin(component.nodes_on_edge[:, 2], component.tail[walk])] = True
    return relaxed(start.with_curves(curved), Demands(_LOOSE), effort, steps, 1e-2)


def finished(rough: Sketch, effort: Effort) -> Relaxed:
    """Take a rough sketch through the remaining stages, each stricter about kinks than the last."""
    best = relaxed(rough, Demands(_LOOSE), effort.share(0.35), 300, 5e-3)
    best = relaxed(best.sketch, Demands(_FIRM), effort.share(0.2), 30)
    if _strain(best.sketch).max() >= 1 and not _can_be_straight(best.sketch, effort.share(0.2)):
        best = _with_curves(best, effort.share(0.7))
    regularity = 0.0
    if 0 < len(frame_of(rough.component, rough.outer)) <= _LARGEST_FRAME:
        framed = relaxed(best.sketch, Demands(_FIRM, _FIRM), effort.share(0.4), 20)
        if framed.energy < 1.15 * best.energy + 0.1:
            best, regularity = framed, _TIGHT
    return relaxed(best.sketch, Demands(_TIGHT, regularity), effort, 30, 5e-4)


def taut(start: Sketch, effort: Effort) -> Relaxed:
    """Pull the kinks out of a sketch, ever harder, without curving an edge."""
    best = relaxed(start, Demands(_LOOSE), effort.share(0.3), 100, 5e-3)
    for smoothness in (_FIRM, _TIGHT, 5 * _TIGHT, 25 * _TIGHT):
        if smoothness <= _TIGHT or best.sketch.kinks().max() > _STUBBORN_KINK / 2:
            best = relaxed(best.sketch, Demands(smoothness), effort.share(0.4), 60)
    return best


def _can_be_straight(sketch: Sketch, effort: Effort) -> bool:
    """Whether the kinks can be pulled out, with enough room left for a graph of this size."""
    tight = relaxed(sketch, Demands(_TIGHT), effort, 25, 5e-3).sketch
    room = _ENOUGH_ROOM * abs(bounds(tight.vertices)[1]) / len(tight.vertices) ** 0.5
    return bool(tight.kinks().max() < _STUBBORN_KINK / 2 and _squeezes(tight, room).max() < 1)


def _with_curves(best: Relaxed, effort: Effort) -> Relaxed:
    """Curve the most strained edges, a few at a time, for as long as that pays or is needed."""
    for _ in range(_CURVING_ROUNDS):
        strain = _strain(best.sketch)
        if strain.max() < 1:
            break
        freed = best.sketch.with_curves(best.sketch.curved | (strain >= np.clip(0.7 * strain.max(), 1, 3)))
        bent = relaxed(freed, Demands(_FIRM), effort.share(0.4), 25, 5e-3)
        if _cost(bent) > _cost(best) and best.sketch.kinks().max() < 2 * _STUBBORN_KINK:
            break
        best = bent
    return _without_faint_curves(best, effort)


def _strain(sketch: Sketch) -> Floats:
    """For each straight edge, how badly it needs to curve: 1 or more if it has a kink or crowds a vertex."""
    return np.maximum(sketch.kinks() / _STUBBORN_KINK, _squeezes(sketch, _SQUEEZED)) * ~sketch.curved


def _squeezes(sketch: Sketch, room: float) -> Floats:
    """For each edge, `room` over its distance from the nearest vertex beside it. Above 1 is too near."""
    mesh = Mesh(sketch)
    points = mesh.points_of(sketch)
    pairs = near_pairs(mesh, points, points, room)
    gap, along = gaps(points, pairs.corners)
    beside = (pairs.corners[0] < sketch.component.vertex_count) & (along > 0) & (along < 1)
    squeezes = np.zeros(len(sketch.curved))
    np.maximum.at(squeezes, mesh.edge[pairs.side[beside]], room / np.abs(gap[beside]))
    return squeezes


def _without_faint_curves(result: Relaxed, effort: Effort) -> Relaxed:
    """Straighten the curves that would look like slips of the hand."""
    sketch = result.sketch
    if not (faint := sketch.curved & (sketch.turning() < _FAINT_CURVE)).any():
        return result
    sketch = relaxed(sketch, Demands(_FIRM, stiff=faint), effort.share(0.6), 15).sketch
    faint &= sketch.turning() < _STUBBORN_KINK
    mesh = Mesh(sketch)
    before = mesh.points_of(sketch)
    while True:
        straighter = sketch.with_curves(sketch.curved & ~faint)
        after = mesh.points_of(straighter)
        pairs = near_pairs(mesh, before, after, 0.0)
        hits = pairs.corners[:, collision_times(before, after, pairs.corners) <= 1]
        if not hits.size:
            return relaxed(straighter, Demands(_FIRM), effort, 15)
        faint[mesh.edge[np.isin(mesh.start, hits)]] = False
