"""Who is joined to whom, in flat arrays."""

from array import array
from collections.abc import MutableSequence, Sequence
from functools import cached_property

from pgf_engine.embedding.walks import breadth_first
from pgf_engine.jit.allocation import new_indices, prefetch
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel

NONE = -1
_AHEAD = 48  # ends of edges

Numbers = MutableSequence[int]


def filled(count: int, value: int = NONE) -> Numbers:
    """Machine integers: a list would point at objects all over memory, and miss the cache on big graphs."""
    return array("i", [value]) * count


class Incidence:
    """The edges at each vertex, numbered by their row in `edges`. If `directed`, only those leaving it."""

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
        """In the same order as `neighbours`."""
        first, _, numbers = self._views
        return numbers[first[v] : first[v + 1]]

    def spanning_forest(self) -> tuple[Indices, Indices]:
        """Each vertex's parent and depth in a breadth-first tree."""
        return breadth_first.sized(self._size)(self._first, self._far)[1:]


@Kernel
def _ends_by_vertex(count: int, vertex_at: Indices, step: int) -> tuple[Indices, Indices]:
    """Edge e has the ends 2e and 2e + 1. Those at v are ends[first[v]:first[v + 1]]."""
    first, ends = new_indices(count + 2, 0), new_indices(len(vertex_at) // step, 0)
    last = len(vertex_at) - 1
    for end in range(0, len(vertex_at), step):
        prefetch(first, vertex_at[min(end + _AHEAD, last)])
        first[vertex_at[end] + 2] += 1
    for v in range(count):
        first[v + 2] += first[v + 1]
    for end in range(0, len(vertex_at), step):
        prefetch(first, vertex_at[min(end + 2 * _AHEAD, last)])
        prefetch(ends, first[vertex_at[min(end + _AHEAD, last)] + 1])
        slot = first[vertex_at[end] + 1]
        ends[slot], first[vertex_at[end] + 1] = end, slot + 1
    return first[: count + 1], ends
