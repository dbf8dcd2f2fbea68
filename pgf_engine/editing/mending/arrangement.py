"""The cells into which a drawing's edges cut the plane, however badly they cross."""

import heapq
import math
import random
from collections import defaultdict
from collections.abc import Set
from dataclasses import dataclass, field

from pgf_engine.drawing.route import Point
from pgf_engine.editing.corridor import Pulse
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.triangulation import Side, Triangulation, key_of


@dataclass(eq=False, slots=True)
class Dart:
    """A stretch of an edge from one meeting point to the next. It also stands for the angle on its right."""

    tail: Point
    tags: tuple[int, ...]
    """Of the edges that run along it. There is none on the dart that stands for a vertex without edges."""
    length: float = 0.0
    cell: int = -1
    """The cell on its right."""
    twin: "Dart" = field(init=False)
    keys: frozenset[int] = field(init=False)

    def __post_init__(self) -> None:
        self.twin, self.keys = self, frozenset(map(key_of, self.tags))


class Arrangement:
    """The plane graph that has a node wherever edges end or meet."""

    def __init__(self, survey: Survey, mesh: Triangulation, pulse: Pulse) -> None:
        self.survey, drawing = survey, survey.drawing
        rays = {p: [q for q in mesh.around(p) if (p, q) in mesh.walls] for p, _ in mesh.walls}
        vertices = list(map(drawing.point, drawing.ids()))
        nodes = dict.fromkeys([*vertices, *(p for p, ring in rays.items() if _is_junction(mesh, p, ring))])
        cell_of = _cells(mesh, pulse)
        darts = {(p, q): Dart(p, mesh.walls[p, q], 0, cell_of[p, q]) for p in nodes for q in rays.get(p, ())}
        for (p, q), dart in darts.items():
            pulse()
            dart.length = math.dist(p, q)
            while q not in nodes:
                p, q = q, rays[q][rays[q][0] == p]
                dart.length += math.dist(p, q)
            dart.twin = darts[q, p]
        self.at = {p: [darts[p, q] for q in rays.get(p, ())] for p in nodes}
        """The darts that leave each node, clockwise."""
        self.round_cell: dict[int, list[Dart]] = defaultdict(list)
        self.of_edge: dict[int, list[Dart]] = defaultdict(list)
        for dart in darts.values():
            self.round_cell[dart.cell].append(dart)
            for key in dart.keys:
                self.of_edge[key].append(dart)
        for p in vertices:
            self.at[p] = self.at[p] or [Dart(p, (), 0, cell_of[p, next(iter(mesh.apex[p]))])]
        self.met = {key: {e for c in survey.contacts_at(key) for e in c[:2]} - {key} for key in drawing.edges}
        """The other edges, and the vertices, that each edge meets on its way."""

    def ends(self, key: int) -> tuple[Point, Point]:
        line = self.survey.lines[key]
        return line[0], line[-1]

    def in_the_way(self, key: int, lifted: Set[int], chance: random.Random) -> list[int]:
        """The edges that a route for this one would cross, if it crossed about as few as it can."""
        start, goal = ({dart.cell for dart in self.at[end]} for end in self.ends(key))
        pending: list[tuple[float, int, list[int]]] = [(0.0, cell, []) for cell in sorted(start)]
        while pending:
            cost, cell, crossed = heapq.heappop(pending)
            if cell in goal:
                return crossed
            if cost and cell in start:
                continue
            start.add(cell)
            for dart in self.round_cell[cell]:
                if dart.twin.cell not in start:
                    keys = sorted(dart.keys - lifted)
                    step = len(keys) * chance.uniform(1, 1.8) + 1e-6
                    heapq.heappush(pending, (cost + step, dart.twin.cell, crossed + keys))
        return []


def _is_junction(mesh: Triangulation, point: Point, rays: list[Point]) -> bool:
    """Whether more happens at a point than that some edges run through it together."""
    return len(rays) != 2 or sorted(mesh.walls[rays[0], point]) != sorted(mesh.walls[point, rays[1]])


def _cells(mesh: Triangulation, pulse: Pulse) -> dict[Side, int]:
    """Number the cells, and give for each side the one on its right."""
    cell_of: dict[Side, int] = {}
    for first in ((a, b) for a, after in mesh.apex.items() for b in after):
        pulse()
        pending, cell = [first], len(cell_of)
        while pending:
            a, b = pending.pop()
            if (a, b) not in cell_of and (c := mesh.apex[a].get(b)):
                cell_of[a, b] = cell_of[b, c] = cell_of[c, a] = cell
                pending += [side for side in ((b, a), (c, b), (a, c)) if side not in mesh.walls]
    return cell_of
