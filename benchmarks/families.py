"""Graphs for the benchmarks, with their vertices in random order."""

import math
import random
from collections.abc import Callable, Sequence

from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.embedding.rotation import RotationSystem


def _shuffled(points: list[tuple[float, float]], pairs: list[tuple[int, int]]) -> Drawing:
    order = random.Random(1).sample(range(len(points)), len(points))
    return Drawing({str(v): Vertex(points[v]) for v in order}, (Edge(str(u), str(v)) for u, v in pairs))


def grid(count: int, bipartite: bool = False) -> Drawing:
    """A jittered square grid with both diagonals in every cell. Without its upright edges it is bipartite."""
    side, chance = math.isqrt(count), random.Random(1)
    points = [(v % side + chance.random() / 4, v // side + chance.random() / 4) for v in range(side * side)]
    cells = [v for v in range(side * (side - 1)) if (v + 1) % side]
    pairs = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    pairs += [] if bipartite else [(v, v + side) for v in range(side * (side - 1))]
    return _shuffled(points, pairs + [pair for v in cells for pair in ((v, v + side + 1), (v + 1, v + side))])


def wheel(count: int) -> Drawing:
    """A hub joined to a cycle, with every other spoke crossed."""
    rim = count // 2 * 2
    points = [(math.cos(math.tau * v / rim), math.sin(math.tau * v / rim)) for v in range(rim)]
    pairs = [(v, w) for v in range(rim) for w in (rim, (v + 1) % rim)]
    return _shuffled([*points, (0.0, 0.0)], pairs + [(v, (v + 2) % rim) for v in range(0, rim, 2)])


def extended_wheel(count: int, bipartite: bool = False) -> RotationSystem:
    """The optimal 1-planar graph with two poles that see the whole rim, or a bipartite part of it."""
    rim = (count - 2) // 4 * 4
    faces = [(rim + v % 2, v, (v + 1) % rim, (v + 2) % rim)[:: -1 if v % 2 else 1] for v in range(rim)]

    def side(v: int) -> int:
        return v // 2 % 2 if v < rim else v - rim

    return _with_diagonals(faces, lambda u, v: not bipartite or side(u) != side(v))


def _with_diagonals(faces: Sequence[Sequence[int]], kept: Callable[[int, int], bool]) -> RotationSystem:
    """The wanted sides and diagonals of a quadrangulation whose faces run clockwise."""
    corners: dict[int, dict[int, tuple[int, list[str]]]] = {}
    rotation: dict[str, list[str]] = {}
    for number, z in enumerate(faces):
        if crossed := kept(z[0], z[2]) and kept(z[1], z[3]):
            rotation[f"x{number}"] = list(map(str, z))
        for i, v in enumerate(z):
            inside = [f"x{number}"] if crossed else [str(z[i - 2])] * kept(v, z[i - 2])
            corners.setdefault(v, {})[z[i - 3]] = z[i - 1], inside
    crossings = list(rotation)
    for v in random.Random(1).sample(sorted(corners), len(corners)):
        w, rotation[str(v)] = next(iter(corners[v])), []
        for _ in corners[v]:
            following, inside = corners[v][w]
            rotation[str(v)] += [str(w)] * kept(v, w) + inside
            w = following
    return RotationSystem(rotation, crossings)
