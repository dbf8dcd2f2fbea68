"""The faces that are left when some edges are lifted, and every way to put one of those back.

This knows only what lies next to what. Edges may curve freely, so shapes decide nothing.
"""

import copy
import math
from collections import defaultdict
from collections.abc import Iterator, Set
from itertools import accumulate, product
from typing import NamedTuple

from pgf_engine.drawing.route import Point
from pgf_engine.editing.corridor import CLEARANCE, Way
from pgf_engine.editing.mending.arrangement import Arrangement, Dart
from pgf_engine.geometry.triangulation import key_of
from pgf_engine.geometry.vectors import between, length_of, point_along

_CROSSING_COST = 3 * CLEARANCE  # points of detour that are worth it to avoid a crossing


class _Walk:
    """One closed walk along the boundary of a face.

    Its `region` is the face in which it lay before any edge was put back. Walks of a region that hang
    together have the same `island`. Which side of a new edge another island lies on is left open.
    """

    def __init__(self, darts: list[Dart], region: int, island: Dart) -> None:
        self.darts, self.region, self.island = darts, region, island
        *starts, self.length = accumulate((dart.length for dart in darts), initial=0.0)
        self.along = dict(zip(darts, starts))

    def starting(self, dart: Dart) -> list[Dart]:
        index = self.darts.index(dart)
        return self.darts[index:] + self.darts[:index] if dart.tags else []


class Option(NamedTuple):
    """A way to put an edge back: the angles at its ends, and the dart that it crosses."""

    cost: float
    """A guess at the route's length."""
    start: Dart
    across: Dart | None
    end: Dart
    splits: bool
    """Whether it cuts a face in two. If not, it only joins islands."""


class Faces:
    """The faces at the ends of the lifted edges. `with_edge` gives a new state, and leaves this one."""

    def __init__(self, arrangement: Arrangement, lifted: Set[int]) -> None:
        self._arrangement, self._lifted, self._drawing = arrangement, lifted, arrangement.survey.drawing
        self._walk: dict[Dart, _Walk] = {}
        self._walks: dict[int, list[_Walk]] = defaultdict(list)
        self._angles: dict[Point, list[Dart]] = {}
        self._crossable: dict[Dart, Point] = {}
        """Both sides of each edge that may still be crossed, with its middle."""
        regions: dict[int, int] = {}
        for point in dict.fromkeys(end for key in sorted(lifted) for end in arrangement.ends(key)):
            darts = arrangement.at[point]
            for dart in darts:
                self._trace_region(dart.cell, regions)
            self._angles[point] = [dart for dart in darts if not dart.keys <= lifted]
            if not self._angles[point]:
                self._angles[point] = [lone := Dart(point, ())]
                self._keep(_Walk([lone], regions[darts[0].cell], lone))
        for key in {key for dart in self._walk for key in dart.keys} - lifted:
            dart = arrangement.of_edge[key][0]
            if arrangement.met[key] <= lifted and len(dart.keys - lifted) == 1:
                line = arrangement.survey.lines[key]
                self._crossable[dart] = self._crossable[dart.twin] = point_along(line, length_of(line) / 2)[0]
        self.size = len(self._walk)

    def _trace_region(self, first: int, regions: dict[int, int]) -> None:
        """Merge the cells that only lifted edges part from this one, and find the walks round them."""
        arrangement, pending, sides = self._arrangement, [first], list[Dart]()
        while pending:
            if (cell := pending.pop()) not in regions:
                regions[cell] = first
                for dart in arrangement.round_cell[cell]:
                    if dart.keys <= self._lifted:
                        pending.append(dart.twin.cell)
                    else:
                        sides.append(dart)
        for side in sides:
            if side not in self._walk:
                darts = [side]
                while (following := self._after(darts[-1])) is not side:
                    darts.append(following)
                self._keep(_Walk(darts, first, side))

    def _after(self, dart: Dart) -> Dart:
        ring = self._arrangement.at[dart.twin.tail]
        index = ring.index(dart.twin) - 1
        while ring[index].keys <= self._lifted:
            index -= 1
        return ring[index]

    def _keep(self, walk: _Walk, *instead_of: _Walk) -> None:
        self._walk.update(dict.fromkeys(walk.darts, walk))
        self._walks[walk.region] = [*(w for w in self._walks[walk.region] if w not in instead_of), walk]

    def _tag(self, dart: Dart) -> int | None:
        if len(dart.tags) == 1:
            return dart.tags[0]
        return next((tag for tag in dart.tags if key_of(tag) not in self._lifted), None)

    def way(self, option: Option) -> Way:
        across = self._tag(option.across) if option.across else None
        return Way(self._tag(option.start), across, self._tag(option.end))

    def neighbours(self, key: int) -> set[int]:
        """The edges round the faces at this edge's ends, and those that meet them."""
        regions = {self._walk[d].region for end in self._arrangement.ends(key) for d in self._angles[end]}
        near = {k for region in regions for w in self._walks[region] for dart in w.darts for k in dart.keys}
        met = {k for other in near for k in self._arrangement.met[other] if isinstance(k, int)}
        return (near | met) - self._lifted

    def _can_join(self, first: _Walk, second: _Walk) -> bool:
        return first is second or (first.region == second.region and first.island is not second.island)

    def _distance(self, first: Dart, second: Dart, points: tuple[Point, Point]) -> float:
        """Guess the length of a curve between two angles: between a straight line and the boundary."""
        straight, walk = math.dist(*points), self._walk[first]
        if walk is not self._walk[second]:
            return straight
        apart = abs(walk.along[first] - walk.along[second])
        return (straight + max(straight, min(apart, walk.length - apart))) / 2

    def options(self, key: int) -> Iterator[Option]:
        """Yield every way to put a lifted edge back with at most one crossing, on an uncrossed edge."""
        (u, v), walk_of, edges = self._arrangement.ends(key), self._walk, self._drawing.edges
        for start, end in product(self._angles[u], self._angles[v]):
            if self._can_join(walk_of[start], walk_of[end]):
                cost = self._distance(start, end, (u, v))
                yield Option(cost, start, None, end, walk_of[start] is walk_of[end])
        ends, penalty = set(edges[key].ends), _CROSSING_COST * self._drawing.style.unit
        for start in self._angles[u]:
            here = walk_of[start]
            walks = (walk for walk in self._walks[here.region] if self._can_join(here, walk))
            for dart in (dart for walk in walks for dart in walk.darts if dart in self._crossable):
                if not (beyond := walk_of.get(dart.twin)):
                    continue
                for end in (end for end in self._angles[v] if self._can_join(beyond, walk_of[end])):
                    if ends.isdisjoint(edges[key_of(self._tag(dart) or 0)].ends):
                        middle = self._crossable[dart]
                        cost = self._distance(start, dart, (u, middle))
                        cost += self._distance(dart.twin, end, (middle, v)) + penalty
                        splits = here is walk_of[dart] or beyond is walk_of[end] or here is walk_of[end]
                        yield Option(cost, start, dart, end, splits)

    def with_edge(self, key: int, option: Option) -> "Faces | None":
        """The faces with an edge put back, or None if its first half would cut off its second."""
        new = copy.copy(self)
        new._walk, new._walks, new._angles = dict(self._walk), dict(self._walks), dict(self._angles)
        new._crossable = dict(self._crossable)
        if option.across is None:
            there, back = new._join(key, option.start, option.end, option.cost)
            new._crossable[there] = new._crossable[back] = between(there.tail, back.tail)
            return new
        near, far = new._cut(option.across), new._cut(option.across.twin)
        new._join(key, option.start, near, option.cost / 2)
        if not new._can_join(new._walk[far], new._walk[option.end]):
            return None
        new._join(key, far, option.end, option.cost / 2)
        return new

    def _cut(self, dart: Dart) -> Dart:
        """Put a crossing on one side of an edge, and return the angle at it."""
        walk, rest = self._walk[dart], Dart(self._crossable.pop(dart), dart.tags)
        self._keep(_Walk([dart, rest, *walk.starting(dart)[1:]], walk.region, walk.island), walk)
        return rest

    def _join(self, key: int, start: Dart, end: Dart, length: float) -> tuple[Dart, Dart]:
        """Draw a stretch of an edge from one angle to another, and return its two darts."""
        there, back = Dart(start.tail, (key,), length), Dart(end.tail, (~key,), length)
        there.twin, back.twin = back, there
        first, second = self._walk[start], self._walk[end]
        region, island, darts = first.region, first.island, first.starting(start)
        if first is second:
            cut = darts.index(end)
            self._keep(_Walk([there, *darts[cut:]], region, island), first)
            self._keep(_Walk([back, *darts[:cut]], region, island))
        else:
            for walk in self._walks[region]:
                if walk.island is second.island and walk is not second:
                    self._keep(_Walk(walk.darts, region, island), walk)
            self._keep(_Walk([there, *second.starting(end), back, *darts], region, island), first, second)
        for angle, dart in ((start, there), (end, back)):
            if angle in (known := self._angles.get(dart.tail, [])):
                self._angles[dart.tail] = [*(other for other in known if other.tags), dart]
        return there, back
