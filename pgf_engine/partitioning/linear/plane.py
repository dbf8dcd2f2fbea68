"""A planar embedding of a multigraph, found in linear time."""

from typing import NamedTuple

import numpy as np

from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Flags, Indices
from pgf_engine.jit.kernels import Kernel
from pgf_engine.partitioning.linear.left_right import orient_by_dfs, return_sides
from pgf_engine.partitioning.linear.linked_lists import NONE, chained_by_rank


class Plane(NamedTuple):
    """A rotation system of a planar multigraph, in flat arrays.

    The half-edges out of v are first[v] to first[v + 1] - 1, in their order around it. Half-edge h leads to
    the vertex head[h], and twin[h] is the same edge in the other direction.
    """

    first: Indices
    head: Indices
    twin: Indices

    @classmethod
    def of(cls, count: int, edges: Indices) -> "Plane":
        """Embed a multigraph without its loops. Raise ValueError if it is not planar."""
        size = len(edges)
        search = _searched(count, edges, size)
        has_sides, side = return_sides.sized(size)(*search)
        if not has_sides:
            raise ValueError("The graph is not planar, so it cannot be contracted in linear time")
        _, entering, tail, head, _, nesting = search
        return cls(*_embed.sized(size)(entering, tail, head, side, side * nesting + 2 * count))

    def among(self, kept: Flags) -> "Plane":
        """The embedding of the subgraph that the kept vertices induce. The others stay, isolated."""
        stays = kept[self.head]
        stays &= stays[self.twin]
        number = np.zeros(len(stays) + 1, np.int32)
        np.cumsum(stays, out=number[1:])
        return Plane(number[self.first], self.head[stays], number[self.twin[stays]])


def is_planar(count: int, edges: Indices, work: int = 0) -> bool:
    """`work` is the size of the whole job in edges, if this is one test of many."""
    size = max(work, len(edges))
    return return_sides.sized(size)(*_searched(count, edges, size))[0]


def _searched(
    count: int, edges: Indices, size: int
) -> tuple[Indices, Indices, Indices, Indices, Indices, Indices]:
    return orient_by_dfs.sized(size)(count, edges[edges[:, 0] != edges[:, 1]].ravel())


@Kernel
def _embed(
    entering: Indices, tail: Indices, head: Indices, side: Indices, rank: Indices
) -> tuple[Indices, Indices, Indices]:
    """Build the arrays of a `Plane` from the depth-first orientation and the side of each back edge.

    This is the last phase of the left-right test. `rank` orders a vertex's outgoing edges by signed nesting
    depth. Edge e has the end 2e at its tail and 2e + 1 at its head.
    """
    count, size = len(entering), len(tail)
    cursor, next_out = chained_by_rank(count, tail, 4 * count, rank)
    # A vertex's ring of ends starts and stops at an extra one, 2 * size + v.
    after, before = new_indices(2 * size + count, NONE), new_indices(2 * size + count, NONE)
    for ring in range(2 * size, len(after)):
        after[ring] = before[ring] = ring
    # Edges that return to v go beside the tree edge by which the search last left it.
    leaving, leftmost = new_indices(count, NONE), new_indices(count, NONE)
    for root in range(count):
        v = root
        while entering[root] == NONE and (v != root or cursor[v] != NONE):
            e = cursor[v]
            if e == NONE:
                v = tail[entering[v]]
                continue
            cursor[v], w = next_out[e], head[e]
            _insert(2 * e, before[2 * size + v], after, before)
            if entering[w] == e:
                _insert(2 * e + 1, 2 * size + w, after, before)
                leaving[v] = leftmost[v] = 2 * e
                v = w
            elif side[e] > 0:
                _insert(2 * e + 1, leaving[w], after, before)
            else:
                _insert(2 * e + 1, before[leftmost[w]], after, before)
                leftmost[w] = 2 * e + 1
    return _unrolled(after, tail, head)


def _insert(end: int, previous: int, after: Indices, before: Indices) -> None:
    """Put an end into a circular doubly linked list, just after `previous`."""
    following = after[previous]
    after[previous], before[end], after[end], before[following] = end, previous, following, end


def _unrolled(after: Indices, tail: Indices, head: Indices) -> tuple[Indices, Indices, Indices]:
    """Turn the vertices' circular lists of ends into the arrays of a `Plane`."""
    ends = 2 * len(tail)
    first, place = new_indices(len(after) - ends + 1, 0), new_indices(ends, 0)
    for v in range(len(first) - 1):
        end, stop = after[ends + v], first[v]
        while end < ends:
            place[end], stop = stop, stop + 1
            end = after[end]
        first[v + 1] = stop
    far, twin = new_indices(ends, 0), new_indices(ends, 0)
    for e in range(len(tail)):
        out, back = place[2 * e], place[2 * e + 1]
        far[out], far[back], twin[out], twin[back] = head[e], tail[e], back, out
    return first, far, twin
