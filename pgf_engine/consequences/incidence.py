"""Who is joined to whom, in flat arrays, and the breadth-first walk over them."""

from array import array
from collections.abc import Iterator, MutableSequence, Sequence
from itertools import accumulate

from pgf_engine.embedding.model import Pair

NONE = -1

Numbers = MutableSequence[int]


def filled(count: int, value: int = NONE) -> Numbers:
    """Machine integers: a list would point at objects all over memory, and miss the cache on big graphs."""
    return array("i", [value]) * count


class Incidence:
    """The edges at each vertex, numbered by their place in `edges`. If `directed`, only those leaving it."""

    def __init__(self, count: int, edges: Sequence[Pair], *, directed: bool = False) -> None:
        degree = [0] * count
        for u, v in edges:
            degree[u] += 1
            if not directed:
                degree[v] += 1
        first = array("i", accumulate(degree, initial=0))
        free = first[:]
        far, numbers = filled(first[-1]), filled(first[-1])
        for edge, (u, v) in enumerate(edges):
            slot = free[u]
            far[slot], numbers[slot], free[u] = v, edge, slot + 1
            if not directed:
                slot = free[v]
                far[slot], numbers[slot], free[v] = u, edge, slot + 1
        self._count, self._first, self._far, self._numbers = count, first, far, numbers

    def neighbours(self, v: int) -> Sequence[int]:
        return self._far[self._first[v] : self._first[v + 1]]

    def edges(self, v: int) -> Sequence[int]:
        """In the same order as `neighbours`."""
        return self._numbers[self._first[v] : self._first[v + 1]]

    def spanning_arcs(self) -> Iterator[Pair]:
        """The (parent, child) pairs of a breadth-first tree in each component, from the root down."""
        seen = bytearray(self._count)
        for root in range(self._count):
            if seen[root]:
                continue
            seen[root] = True
            queue = array("i", [root])
            for v in queue:
                for w in self.neighbours(v):
                    if not seen[w]:
                        seen[w] = True
                        queue.append(w)
                        yield v, w
