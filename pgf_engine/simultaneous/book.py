"""A layer under construction, in which an edge can be drawn with the fewest spine crossings."""

from collections.abc import Iterator

from pgf_engine.embedding.model import Pair
from pgf_engine.simultaneous.layer import ABOVE, BELOW, Course, Layer, Rotation

NONE = -1

Step = tuple[int, int, int, "Step | None"]
"""The length so far, a gap, the side on which the edge leaves it, and the step before."""


class Book:
    """An editable topological book embedding, whose spine is a circular linked list of ports.

    A port is a point of the spine where arcs may end, and `_mates[side][port]` is the other end of its arc on
    that side. The gap between two ports is named by the one on its left.

        port      (     e     f     )     x     (     g     )
        _vertex   v     v     v    NONE  NONE   w     w    NONE

    A vertex is a run of ports, one for each edge, between two empty ones; the gaps in the run are its
    corners. All other gaps may be crossed. A spine crossing, such as x, is one port with an arc on either
    side.
    """

    def __init__(self, layer: Layer) -> None:
        # Port 0 closes the ring.
        self._left, self._right, self._place = [0], [0], [0]
        self._vertex = [NONE]
        self._mates = [NONE], [NONE]
        self._start: dict[int, int] = {}
        self._neighbour: dict[int, int] = {}
        self._ports: dict[Pair, list[int]] = {}
        fans, last = layer.fans(), 0
        port_of: dict[Pair, int] = {}
        for point in layer.spine:
            last = self._split(last)
            if point >= 0:
                self._start[point], self._vertex[last], self._place[last] = last, point, len(self._start)
            for side in (ABOVE, BELOW):
                for far in fans[point, side]:
                    port_of[point, far] = last = self._split(last) if point >= 0 else last
            if point >= 0:
                last = self._split(last)
                self._vertex[last] = NONE
        for edge, course in layer.courses.items():
            ports = [port_of[course.points[0], course.points[1]]]
            ports += [port_of[q, p] for p, q, _ in course.arcs()]
            self._join(edge, ports, course.first_side)

    def crossings(self, edge: Pair) -> int:
        """How many times the edge crosses the spine."""
        return len(self._ports[edge]) - 2

    def draw(self, edge: Pair, rotation: Rotation | None = None) -> None:
        """Add the edge, at its place in the rotation if one is given. Its ends must share a face."""
        u, v = edge
        goal, last = self._search(self._corners(u, v, rotation), set(self._corners(v, u, rotation)))
        gaps = [goal]
        step: Step | None = last
        while step:
            _, gap, side, step = step
            gaps.append(gap)
        self._join(edge, [self._split(gap) for gap in reversed(gaps)], side)

    def erase(self, edge: Pair) -> None:
        for port in self._ports.pop(edge):
            left, right = self._left[port], self._right[port]
            self._right[left], self._left[right] = right, left

    def layer(self) -> Layer:
        def point(port: int) -> int:
            return -port if self._vertex[port] == NONE else self._vertex[port]

        courses = {
            edge: Course(list(map(point, ports)), BELOW if self._mates[ABOVE][ports[0]] == NONE else ABOVE)
            for edge, ports in self._ports.items()
        }
        spine, port = [], 0
        while port := self._right[port]:
            if self._vertex[port] != NONE or self._mates[ABOVE][port] != NONE:
                spine.append(point(port))
        return Layer(list(dict.fromkeys(spine)), courses)

    def _split(self, gap: int) -> int:
        """Insert a new port in a gap, and return it."""
        port, right = len(self._left), self._right[gap]
        self._left.append(gap)
        self._right.append(right)
        self._right[gap] = self._left[right] = port
        self._vertex.append(self._vertex[gap])
        self._place.append(self._place[gap])
        for mates in self._mates:
            mates.append(NONE)
        return port

    def _join(self, edge: Pair, ports: list[int], first_side: int) -> None:
        """Record an edge as arcs through these ports, on alternating sides."""
        self._ports[edge] = ports
        self._neighbour[ports[0]], self._neighbour[ports[-1]] = (
            self._vertex[ports[-1]],
            self._vertex[ports[0]],
        )
        for p, q, side in Course(ports, first_side).arcs():
            self._mates[side][p], self._mates[side][q] = q, p

    def _gaps(self, v: int) -> Iterator[int]:
        gap = self._start[v]
        while self._vertex[gap] == v:
            yield gap
            gap = self._right[gap]

    def _corners(self, v: int, towards: int, rotation: Rotation | None) -> list[Pair]:
        """The gaps and sides at which an edge may leave v."""
        gaps = list(self._gaps(v))
        clockwise = [(gap, ABOVE) for gap in gaps] + [(gap, BELOW) for gap in reversed(gaps)]
        if rotation is None or len(gaps) <= 2:
            return clockwise
        drawn, around = {self._neighbour[gap] for gap in gaps[1:]}, rotation[v]
        at = around.index(towards)
        wanted = next(w for w in reversed(around[at:] + around[:at]) if w in drawn)
        corners, previous = [], NONE
        # Twice round, since the corner may wrap past the start.
        for gap, side in clockwise * 2:
            port = gap if side == ABOVE else self._right[gap]
            if self._mates[side][port] != NONE:
                previous = self._neighbour[port]
            if previous == wanted:
                corners.append((gap, side))
        return corners

    def _search(self, starts: list[Pair], goals: set[Pair]) -> tuple[int, Step]:
        """Find a way from a start to a goal with the fewest spine crossings. Return its last gap and step.

        The search is breadth first through the faces, and at each level tries the shorter ways first.
        """
        right, vertex, place = self._right, self._vertex, self._place
        seen: tuple[set[int], set[int]] = set(), set()
        aim = place[min(goals)[0]]
        level: list[Step] = [(0, gap, side, None) for gap, side in starts]
        while level:
            following: list[Step] = []
            for step in level:
                length, gap, side, _ = step
                mates, here, there, entry = self._mates[side], seen[side], seen[1 - side], place[gap]
                while gap not in here:
                    here.add(gap)
                    if vertex[gap] != NONE:
                        if (gap, side) in goals:
                            return gap, step
                    elif gap not in there:
                        following.append((length + abs(place[gap] - entry), gap, 1 - side, step))
                    gap = right[gap]
                    if mates[gap] != NONE:
                        gap = mates[gap]
            level = sorted(following, key=lambda step: step[0] + abs(place[step[1]] - aim))
        raise AssertionError("The ends of an edge share no face")
