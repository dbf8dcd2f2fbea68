"""Lower a sketch's energy by damped Gauss–Newton steps, none of which carries a point across an edge."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from pgf_engine.layout.component import Points
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.energy import REACH, Demands, Energy, Residuals, brakes, concatenated
from pgf_engine.layout.mesh import Mesh
from pgf_engine.layout.proximity import CrowdedError, all_pairs, collision_times, near_pairs
from pgf_engine.layout.sketch import Sketch
from pgf_engine.layout.sparse_algebra import matrix, solve, sums

_FEW_PAIRS_PER_SIDE = 25  # with fewer, trying them all is faster than a sweep
_LEAST_DAMPING = 1e-7
_CALM_STEPS = 3  # one small step may only have been damped too much


@dataclass(frozen=True)
class Relaxed:
    """The result of a descent: a sketch and its energy, which is infinite if the descent could not start."""

    sketch: Sketch
    energy: float


def step_cost(point_count: int) -> float:
    """The approximate work of one step, in the units of `Effort`."""
    return 300 + point_count * (8 if point_count < 150 else 14)


def relaxed(
    sketch: Sketch,
    demands: Demands,
    effort: Effort,
    steps: int,
    tolerance: float = 2e-3,
    energy: Callable[[Mesh, Demands], Energy] = Energy,
) -> Relaxed:
    """Lower a sketch's energy, keeping its embedding.

    Stop after `steps` steps, when the effort is spent, or when several steps in a row promise a relative gain
    below the tolerance.
    """
    result = Relaxed(sketch, np.inf)
    with suppress(CrowdedError):
        descent = _Descent(mesh := Mesh(sketch), energy(mesh, demands), effort)
        calm = 0
        for _ in range(steps):
            result = descent.result()
            if effort.left <= 0 or calm == _CALM_STEPS:
                break
            calm = calm + 1 if descent.step() < tolerance * (descent.value + 0.01) else 0
        result = descent.result()
    return result


class _Descent:
    """A descent in progress: the mesh's current points, their energy `value`, and the damping."""

    def __init__(self, mesh: Mesh, energy: Energy, effort: Effort) -> None:
        self._mesh, self._effort, self._energy = mesh, effort, energy
        self._points = mesh.points_of(mesh.sketch)
        self._sweeps = (np.bincount(mesh.face) ** 2).sum() > _FEW_PAIRS_PER_SIDE * len(mesh.face) + 1000
        self._pairs = near_pairs(mesh, self._points, self._points, REACH) if self._sweeps else all_pairs(mesh)
        self._obstacles = self._energy.obstacles(self._pairs)
        self._residuals = self._energy.residuals(self._points, self._obstacles)
        self.value = float(np.square(self._residuals.values).sum())
        self._damping = 1e-3
        self._braked = self._pairs.corners[:, :0]
        effort.spend(step_cost(mesh.point_count) / 3)

    def result(self) -> Relaxed:
        return Relaxed(self._mesh.sketch_at(self._points), self.value)

    def step(self) -> float:
        """Take a step, cut short before any collision. Return the gain predicted for the full step."""
        move, promise = self._direction(concatenated(self._residuals, brakes(self._points, self._braked)))
        if self._sweeps:
            self._pairs = near_pairs(self._mesh, self._points, self._points + move, REACH)
            self._obstacles = self._energy.obstacles(self._pairs)
        corners = self._pairs.corners
        self._effort.spend(step_cost(self._mesh.point_count) + self._pairs.work / 50 + corners.size / 12)
        times = collision_times(self._points, self._points + move, corners)
        length = min(1.0, 0.8 * times.min(initial=2))
        # Pairs that stop this step would stop the next, though they may be too far apart to repel.
        hits = np.flatnonzero(times <= 1)
        self._braked = np.hstack([corners[:, hits[np.argsort(times[hits])]], self._braked])[
            :, : len(move) // 2
        ]
        for _ in range(6):
            points = self._points + length * move
            residuals = self._energy.residuals(points, self._obstacles)
            value = float(np.square(residuals.values).sum())
            if self.value - value >= 0.25 * length * promise:
                self._points, self._residuals, self.value = points, residuals, value
                break
            length /= 2.5
        self._damping = max(
            self._damping * (0.3 if length == 1 else min(10, 1.5 / length**0.5)), _LEAST_DAMPING
        )
        return promise

    def _direction(self, residuals: Residuals) -> tuple[Points, float]:
        """Solve the damped normal equations. Return each point's move, and the predicted gain."""
        mesh, size = self._mesh, 2 * self._mesh.point_count
        places = np.concatenate([2 * residuals.corners, 2 * residuals.corners + 1])
        slopes = np.concatenate([residuals.slopes.real, residuals.slopes.imag])
        gradient = sums(places, slopes * residuals.values, size)
        rows, columns = np.broadcast_arrays(places[:, None], places[None, :])
        system = matrix(rows, columns, slopes[:, None] * slopes[None, :], (size, size))
        if len(mesh.cubics):
            system, gradient = mesh.derivative.T @ system @ mesh.derivative, mesh.derivative.T @ gradient
        # The same damping for x and y, so that no direction is preferred and symmetries last.
        stiffness = np.repeat(system.diagonal().reshape(-1, 2).mean(axis=1), 2)
        move = solve(system, self._damping * np.minimum(stiffness, 100) + 1e-10 * stiffness, -gradient)
        return mesh.points(move[0::2] + 1j * move[1::2]), float(-(gradient * move).sum())
