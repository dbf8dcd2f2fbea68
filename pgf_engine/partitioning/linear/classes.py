"""Union-find for unions along the edges of a plane graph: O(1) a find, and O(n) for all unions."""

from math import log2
from typing import NamedTuple

import numpy as np

from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel
from pgf_engine.partitioning.linear.division import divide
from pgf_engine.partitioning.linear.linked_lists import NONE
from pgf_engine.partitioning.linear.micro import MicroTable, largest_tabulated
from pgf_engine.partitioning.linear.plane import Plane

# A vertex's level: in a micro piece, removed by the second division, or removed by the first.
MICRO, MIDDLE, TOP = range(3)


class PieceSizes(NamedTuple):
    """The most vertices in a piece of the first division, and in a micro piece of the second."""

    piece: int
    micro: int

    @classmethod
    def for_graph(cls, count: int) -> "PieceSizes":
        """Choose log² n and (log log n)², but cut the second down so that its table has at most n entries."""
        log = log2(max(count, 4))
        return cls(round(log**2), min(round(log2(log) ** 2), largest_tabulated(count)))


class PlanarClasses:
    """Disjoint sets of the vertices of a plane graph, where each union must follow an edge.

    The graph is divided into pieces, and those into micro pieces. That gives each vertex a level: TOP or
    MIDDLE if the first or the second division removed it, and otherwise MICRO. A class is represented by one
    of its vertices of the highest level that it has.

    Two MICRO classes are united by a look-up in a table, and two of the same higher level by relabelling the
    smaller. If the levels differ, the lower representative gets a pointer up to the higher.
    """

    def __init__(self, plane: Plane, sizes: PieceSizes) -> None:
        if sizes.piece < 1:
            raise ValueError(f"A piece must have room for a vertex, not for {sizes.piece}")
        self.table = MicroTable(sizes.micro)
        in_piece = divide(plane, sizes.piece) != NONE
        micro_piece = divide(plane.among(in_piece), sizes.micro)
        self.level = np.where(in_piece, np.where(micro_piece == NONE, MIDDLE, MICRO), TOP).tolist()

        count = len(micro_piece)
        # A removed vertex is alone in a micro piece that never changes, so `find` has no cases.
        layout = _lay_out.sized(len(plane.head) // 2)(micro_piece)
        self._start, self._place, self._member = (array.data for array in layout)
        self._state = [0] * count
        self._label, self._up, self._next = (np.arange(count, dtype=np.int32).data for _ in range(3))
        self._size = [1] * count

    def find(self, v: int) -> int:
        """Return the representative of v's class. There are only two levels to climb, so it needs no loop."""
        start, label, up = self._start[v], self._label, self._up
        leader = self._member[start + self.table.leader(self._state[start], self._place[v])]
        return label[up[label[up[leader]]]]

    def unite(self, a: int, b: int) -> int:
        """Join the classes of two representatives, which an edge must join, and return the new one."""
        if self.level[a] != self.level[b]:
            lower, higher = (a, b) if self.level[a] < self.level[b] else (b, a)
            self._up[lower] = higher
            return higher
        return self._look_up(a, b) if self.level[a] == MICRO else self._relabel(a, b)

    def _look_up(self, a: int, b: int) -> int:
        """Unite two classes of one micro piece, by moving that piece to its next state in the table."""
        kept, gone = (a, b) if self._place[a] < self._place[b] else (b, a)
        start = self._start[kept]
        self._state[start] = self.table.united(self._state[start], self._place[kept], self._place[gone])
        return kept

    def _relabel(self, a: int, b: int) -> int:
        """Unite two classes of the same level, MIDDLE or TOP, by relabelling the smaller.

        A class's circular list and its size cover only the vertices of its own level.
        """
        small, large = (a, b) if self._size[a] < self._size[b] else (b, a)
        v, following = small, self._next
        for _ in range(self._size[small]):
            self._label[v], v = large, following[v]
        following[a], following[b] = following[b], following[a]
        self._size[large] += self._size[small]
        return large


@Kernel
def _lay_out(piece: Indices) -> tuple[Indices, Indices, Indices]:
    """List the vertices piece by piece, so that member[start[v] + place[v]] is v."""
    count = len(piece)
    start, place, member = new_indices(count, 0), new_indices(count, 0), new_indices(count, 0)
    size, start_of, total = new_indices(count, 0), new_indices(count, 0), 0
    for v in range(count):
        name = v if piece[v] == NONE else piece[v]
        place[v] = size[name]
        size[name] += 1
    for name in range(count):
        start_of[name], total = total, total + size[name]
    for v in range(count):
        start[v] = start_of[v if piece[v] == NONE else piece[v]]
        member[start[v] + place[v]] = v
    return start, place, member
