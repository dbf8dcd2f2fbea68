"""A drawing as a planarization that can be edited quickly. Its edges may be crossed any number of times."""

from collections.abc import Iterator, Mapping, Sequence

CROSSING = -1
NOWHERE = -1


class Planarization:
    """A half-edge structure for a topological drawing, in which edges can be added and removed.

    Half-edges h and h ^ 1 are twins. A corner is named by the half-edge that leaves it along its face.
    Crossings have no numbers of their own. An edge is followed through one like this:

                          ^
                          | left = after[half]
             ---half--->  x  ---onward--->      onward = after[left ^ 1]
                          | right = after[onward ^ 1]
                          v
    """

    def __init__(self, count: int, edge_count: int) -> None:
        self.after: list[int] = []
        """The next half-edge in the face."""
        self.tail: list[int] = []
        """The vertex at which each half-edge starts, or CROSSING."""
        self.edge: list[int] = []
        self.corner = [NOWHERE] * count
        """One corner at each vertex, or NOWHERE if it has no edge drawn."""
        self.crossed = [0] * edge_count
        """How many times each edge is crossed."""
        self.newly_crossed: set[int] = set()
        """The edges that have gained a crossing, until the reader takes them out."""
        self._before: list[int] = []
        self._start = [NOWHERE] * edge_count
        self._spare: list[int] = []

    def corners(self, v: int) -> list[int]:
        corners = [self.corner[v]]
        while (half := self.after[corners[-1] ^ 1]) != corners[0]:
            corners.append(half)
        return corners

    def lacks(self, edge: int) -> bool:
        """Whether the edge has never been drawn."""
        return self._start[edge] == NOWHERE

    def start_of(self, edge: int) -> int:
        """The end from which `crossings_along` runs."""
        return self.tail[self._start[edge]]

    def crossings_along(self, edge: int) -> Iterator[int]:
        """For each crossing in turn, a number that names it."""
        after, half = self.after, self._start[edge]
        while self.tail[half ^ 1] == CROSSING:
            left = after[half]
            onward = after[left ^ 1]
            yield min(half ^ 1, left, onward, after[onward ^ 1])
            half = onward

    def add(self, edge: int, v: int, corner: int, way: Sequence[int], u: int, last_corner: int) -> None:
        """Draw an edge from `corner` at v to `last_corner` at u, crossing the half-edges of `way` in order.

        Each of those belongs to the face that the edge leaves there. A vertex with no edge has the corner
        NOWHERE.
        """
        halves = [self._new_pair(edge) for _ in range(len(way) + 1)]
        self._start[edge], self.crossed[edge] = halves[0], len(way)
        self.newly_crossed.add(edge)
        for half, crossed in zip(halves, way):
            rest = self._split(crossed)
            corner = rest ^ 1 if corner == crossed ^ 1 else corner
            last_corner = rest ^ 1 if last_corner == crossed ^ 1 else last_corner
            self._attach(half, corner, v)
            self._attach(half ^ 1, rest, CROSSING)
            corner, v = crossed ^ 1, CROSSING
        self._attach(halves[-1], corner, v)
        self._attach(halves[-1] ^ 1, last_corner, u)

    def load(self, around: Mapping[int, Sequence[int]]) -> None:
        """Fill an empty drawing with a plane graph, given by the edges in order around each vertex."""
        for v, edges in around.items():
            for edge in edges:
                if is_new := self.lacks(edge):
                    self._start[edge] = self._new_pair(edge)
                self._attach(self._start[edge] ^ (not is_new), self.corner[v], v)

    def remove(self, edge: int) -> None:
        after, half = self.after, self._start[edge]
        while self.tail[half ^ 1] == CROSSING:
            left = after[half]
            onward = after[left ^ 1]
            right = after[onward ^ 1]
            self._discard(half)
            self._detach(onward)
            self._attach(onward, NOWHERE, CROSSING)
            self._join(left, right)
            half = onward
        self._discard(half)
        self.crossed[edge] = 0

    def _new_pair(self, edge: int) -> int:
        if not self._spare:
            self._spare.append(len(self.after))
            for column in (self.after, self._before, self.tail, self.edge):
                column += (0, 0)
        half = self._spare.pop()
        self.edge[half] = self.edge[half ^ 1] = edge
        return half

    def _attach(self, half: int, corner: int, node: int) -> None:
        """Make a half-edge leave `node` through this corner, or as its only one if that is NOWHERE."""
        after, before = self.after, self._before
        self.tail[half] = node
        if corner == NOWHERE:
            after[half ^ 1], before[half] = half, half ^ 1
        else:
            earlier = before[corner]
            after[earlier], before[half] = half, earlier
            after[half ^ 1], before[corner] = corner, half ^ 1
        if node != CROSSING:
            self.corner[node] = half

    def _detach(self, half: int) -> None:
        earlier, later = self._before[half], self.after[half ^ 1]
        if (node := self.tail[half]) != CROSSING:
            self.corner[node] = NOWHERE if later == half else later
        self.after[earlier], self._before[later] = later, earlier

    def _discard(self, half: int) -> None:
        self._detach(half)
        self._detach(half ^ 1)
        self._spare.append(half & ~1)

    def _take_place(self, new: int, old: int) -> None:
        self._attach(new, old, self.tail[old])
        self._detach(old)
        if self._start[self.edge[old]] == old:
            self._start[self.edge[old]] = new

    def _split(self, half: int) -> int:
        """Let the half-edge end at a new crossing. Return the one that goes on from there."""
        rest = self._new_pair(self.edge[half])
        self._take_place(rest ^ 1, half ^ 1)
        self._attach(half ^ 1, NOWHERE, CROSSING)
        self._attach(rest, half ^ 1, CROSSING)
        self.crossed[self.edge[half]] += 1
        self.newly_crossed.add(self.edge[half])
        return rest

    def _join(self, kept: int, dropped: int) -> None:
        """Undo a split, given the two half-edges that leave the crossing."""
        self._detach(kept)
        self._detach(dropped)
        self._take_place(kept, dropped ^ 1)
        self._spare.append(dropped & ~1)
        self.crossed[self.edge[kept]] -= 1
