"""Give crowded vertices room. A part inside a short separating cycle otherwise shrinks to keep its angles."""

from functools import partial

import numpy as np

from pgf_engine.jit.arrays import Floats
from pgf_engine.layout.component import Points
from pgf_engine.layout.descent import relaxed, step_cost
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.energy import Demands, Energy, Obstacles, Residuals, concatenated
from pgf_engine.layout.mesh import Mesh
from pgf_engine.layout.proximity import NearPairs
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.targets import frame_of

_FEWEST_VERTICES, _MOST_NODES, _LARGEST_FRAME = 25, 400, 6
_ROOM, _CROWDED = 0.75, 0.6  # of the distance that the vertices would have on a square grid
_PUSH, _HOLD, _SMOOTHNESS = 12.0, 100.0, 40.0
_STEPS = 60


def spread(sketch: Sketch, effort: Effort) -> Sketch | None:
    """The sketch with its close vertices pushed apart inside the same frame, if it is crowded."""
    component = sketch.component
    frame = frame_of(component, sketch.outer)
    if component.vertex_count < _FEWEST_VERTICES or component.node_count > _MOST_NODES:
        return None
    corners = sketch.nodes[frame]
    area = abs((corners.conj() * np.roll(corners, 1)).imag.sum()) / 2
    even = (area / component.vertex_count) ** 0.5
    if len(frame) > _LARGEST_FRAME or _lengths(sketch).min() >= _CROWDED * even:
        return None
    energy = partial(_SpreadingEnergy, room=_ROOM * even)
    allowed = effort.part(2 * _STEPS * step_cost(Mesh(sketch).point_count))
    result = relaxed(sketch, Demands(_SMOOTHNESS), allowed, _STEPS, 5e-4, energy).sketch
    return result if _lengths(result).min() > _lengths(sketch).min() else None


def _lengths(sketch: Sketch) -> Floats:
    ends = sketch.nodes[sketch.component.nodes_on_edge[:, :2]]
    return np.abs(ends[:, 0] - ends[:, 1])


class _SpreadingEnergy(Energy):
    """The usual energy, with a push on edges shorter than `room`, and with the frame held as it is."""

    def __init__(self, mesh: Mesh, demands: Demands, room: float) -> None:
        super().__init__(mesh, demands)
        sketch = mesh.sketch
        frame = frame_of(sketch.component, sketch.outer)
        held = frame[np.array(np.triu_indices(len(frame), 1))]
        self._pairs = np.hstack([held, sketch.component.nodes_on_edge[:, :2].T])
        self._is_held = np.arange(self._pairs.shape[1]) < held.shape[1]
        self._wanted = np.where(self._is_held, np.abs(np.subtract(*sketch.nodes[self._pairs])), room)

    def obstacles(self, pairs: NearPairs) -> Obstacles:
        usual = super().obstacles(pairs)
        return usual._replace(weight=2 * usual.weight)  # or the push would press vertices against edges

    def residuals(self, points: Points, obstacles: Obstacles) -> Residuals:
        chord = points[self._pairs[1]] - points[self._pairs[0]]
        ratio = self._wanted / np.abs(chord)
        weight = np.where(self._is_held, _HOLD, _PUSH * (ratio > 1))
        slope = weight * ratio / chord.conj()
        own = Residuals(weight * (ratio - 1), self._pairs[[0, 1, 1]], np.array([slope, -slope, 0 * slope]))
        return concatenated(super().residuals(points, obstacles), own)
