"""The incidence lists of a graph, in flat arrays."""

from array import array
from collections.abc import MutableSequence, Sequence
from functools import cached_property

from pgf_engine.embedding.walks import breadth_first
from pgf_engine.jit.allocation import new_indices, prefetch
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel

NONE = -1
_AHEAD = 48  # how many edge ends to prefetch ahead

Numbers = MutableSequence[int]


def filled(count: int, value: int = NONE) -> Numbers:
    """Make an array of `count` copies of a number.

    It holds machine integers: a list would point at objects all over memory, and miss the cache on big
    graphs.
    """
    return array("i", [value]) * count


class Incidence:
    """The edges and neighbours at each vertex. An edge's number is its row in `edges`.

    If `directed`, a row is (tail, head), and a vertex has only the edges that leave it.
    """

    def __init__(self, count: int, edges: Indices, *, directed: bool = False) -> None:
        self._size, self._vertex_at = len(edges), edges.ravel()
        first, self._ends = _ends_by_vertex.sized(self._size)(count, self._vertex_at, 2 if directed else 1)
        self._first, self._far = first, self._vertex_at.take(self._ends ^ 1)

    @cached_property
    def _views(self) -> tuple[memoryview, memoryview, memoryview]:
        return self._first.data, self._far.data, (self._ends >> 1).data

    def neighbours(self, v: int) -> Sequence[int]:
        first, far, _ = self._views
        return far[first[v] : first[v + 1]]

    def edges(self, v: int) -> Sequence[int]:
        """The numbers of the edges at v, in the same order as `neighbours`."""
        first, _, numbers = self._views
        return numbers[first[v] : first[v + 1]]

    def spanning_forest(self) -> tuple[Indices, Indices]:
        """Each vertex's parent and depth in a breadth-first tree."""
        return breadth_first.sized(self._size)(self._first, self._far)[1:]


@Kernel
def _ends_by_vertex(count: int, vertex_at: Indices, step: int) -> tuple[Indices, Indices]:
    """Sort the edge ends by vertex with a counting sort. A step of 2 takes only the tails.

    Edge e has the ends 2e and 2e + 1. In the result, those at v are ends[first[v]:first[v + 1]].
    """
    first, ends = new_indices(count + 2, 0), new_indices(len(vertex_at) // step, 0)
    for end in range(0, len(vertex_at), step):
        first[vertex_at[end] + 2] += 1
    for v in range(count):
        first[v + 2] += first[v + 1]
    for end in range(0, len(vertex_at), step):
        _prefetch_slots(vertex_at, end, first, ends)
        slot = first[vertex_at[end] + 1]
        ends[slot], first[vertex_at[end] + 1] = end, slot + 1
    return first[: count + 1], ends


def _prefetch_slots(vertex_at: Indices, end: int, first: Indices, ends: Indices) -> None:
    """Prefetch the counters of later ends, and the places in `ends` that those point to."""
    last = len(vertex_at) - 1
    prefetch(first, vertex_at[min(end + 2 * _AHEAD, last)])
    prefetch(ends, first[vertex_at[min(end + _AHEAD, last)] + 1])
