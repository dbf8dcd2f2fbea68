"""Barr and Biedl's partition by the cases of Theorem 6, with union-find for the contracted vertices.

Each crossing is a quadrangle of the skeleton, whether or not its four kite edges are in the graph:
they can always be drawn beside it. So the crossing pairs and the uncrossed edges are all we need.

A class is a set of original vertices that have been contracted into one. We take each vertex x in turn, and
contract all the quadrangles at its class; `_choose_chords` has the cases. A vertex is scanned, that is, its
neighbours are marked and its quadrangles queued, only once: when it becomes part of some x.

Numbers that are used together lie together, so that one read from memory brings them all:

    state, for each vertex:      | parent | adjacent_to | next_member | size |

        parent        in the union-find. Scanning a vertex points it at x, which becomes the root.
        adjacent_to   of a root: the latest x that its class was found adjacent to
        next_member   of its class, which is a circular list
        size          of a root: the number of members. It is 0 for every scanned vertex.

    corners, for each corner:    | corner | z1 | z2 | z3 |

        corner        4f + i for corner i of quadrangle f
        z1, z2, z3    the original vertices at the other corners, counting from this one as z0
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.allocation import new_flags, new_indices, new_naturals, prefetch
from pgf_engine.jit.arrays import Flags, Indices, as_sequence
from pgf_engine.jit.kernels import Kernel, together
from pgf_engine.partitioning.trace import Case, Decision, Trace

_CASES: tuple[Case, ...] = ("1.a", "1.b", "2")
_CASE_1A, _CASE_1B, _CASE_2 = range(3)
_Z1, _Z2, _Z3 = 1, 2, 3  # offsets in a record of `corners`
_AHEAD = 8  # how many places of the worklist to prefetch ahead

_Lists = tuple[Indices, Indices]
"""A list for each vertex, as (first, items): that of v is items[first[v]:first[v + 1]]."""


def fast_forest(graph: CrossedGraph, trace: Trace | None = None) -> Sequence[int]:
    """Return the forest's edge for each crossing pair, and add the decisions to `trace` if there is one."""
    count, edges, crossings, size = len(graph.ids), graph.edge_array, graph.crossing_array, graph.size
    # The largest array is made here, since numpy asks for huge pages and numba does not.
    corners: Any = np.empty(16 * len(crossings), np.uint32)
    builders = [
        partial(_skeleton.sized(size), count, edges, crossings),
        partial(_corners.sized(size), count, edges, crossings, corners),
    ]
    skeleton, corner_lists = together(size, builders)
    steps = np.zeros((len(crossings) if trace is not None else 0, 3), np.int32)
    chords, worklist = _choose_chords.sized(size)(crossings, *skeleton, *corner_lists, steps)
    if trace is not None:
        trace += _decisions(steps, corners[worklist])
    return as_sequence(chords)


@Kernel
def _choose_chords(
    crossings: Indices, first_neighbour: Indices, neighbours: Indices,
    first_corner: Indices, corners: Indices, steps: Indices,
) -> tuple[Indices, Indices]:  # fmt: skip
    """Contract every quadrangle, and return the chord chosen in each, and the worklist.

    The worklist holds places in `corners`, and worklist[place:stop] is still waiting. If `steps` has rows,
    each decision fills one with `place`, `stop` and the case.
    """
    count = len(first_corner) - 2  # of vertices: the counting sort leaves two entries more
    skeleton, corner_lists = (first_neighbour, neighbours), (first_corner, corners)
    state = _singletons(count)
    parent, adjacent_to, _, _ = _fields(state)
    is_open, takes_second = new_flags(len(crossings), True), new_flags(len(crossings), False)
    worklist = new_naturals(4 * len(crossings), 0)
    place = stop = step = 0
    fetched = 0, 0
    for x in range(count):
        stop = _scan_into_x(x, x, state, skeleton, corner_lists, is_open, worklist, stop)
        while place < stop:
            fetched = _prefetch_worklist(worklist, place, stop, fetched, state, skeleton, corner_lists)
            record = worklist[place]
            f, i = corners[record] >> 2, corners[record] & 3  # x is at corner i of quadrangle f
            if is_open[f]:
                is_open[f] = False
                z2 = _find(parent, corners[record + _Z2])
                if z2 == x:
                    case = _CASE_1A
                elif adjacent_to[z2] == x:
                    case = _CASE_1B
                else:
                    # This stands in for Case 1.c too, whose second quadrangle then falls under 1.a.
                    case = _CASE_2
                if len(steps):
                    steps[step, 0], steps[step, 1], steps[step, 2] = place, stop, case
                    step += 1

                # The first edge of a crossing pair joins the even corners, and the second the odd ones.
                if case != _CASE_2:
                    # By Lemmas 4 and 5, z1 and z3 are distinct and not adjacent.
                    z1, z3 = _find(parent, corners[record + _Z1]), _find(parent, corners[record + _Z3])
                    _contract(state, z3, z1)
                    takes_second[f] = i % 2 == 0
                else:
                    stop = _scan_into_x(x, z2, state, skeleton, corner_lists, is_open, worklist, stop)
                    takes_second[f] = i % 2 == 1
            place += 1
    chords = new_indices(len(crossings), 0)
    for f in range(len(crossings)):
        chords[f] = crossings[f, 1 if takes_second[f] else 0]
    return chords, worklist


def _scan_into_x(
    x: int, member: int, state: Indices, skeleton: _Lists, corner_lists: _Lists,
    is_open: Flags, worklist: Indices, stop: int,
) -> int:  # fmt: skip
    """Contract the class of `member` into x, unless it is scanned already. Return the worklist's new length.

    This is the paper's InitializeAtOneVertex: it marks the class's neighbours and queues its quadrangles.
    """
    parent, adjacent_to, next_member, size = _fields(state)
    first_neighbour, neighbours = skeleton
    first_corner, corners = corner_lists
    while size[member]:
        parent[member], size[member] = x, 0
        for i in range(first_neighbour[member], first_neighbour[member + 1]):
            adjacent_to[_find(parent, neighbours[i])] = x
        for record in range(first_corner[member], first_corner[member + 1], 4):
            if is_open[corners[record] >> 2]:
                worklist[stop], stop = record, stop + 1
            # The kite edges lead to z1 and z3.
            adjacent_to[_find(parent, corners[record + _Z1])] = x
            adjacent_to[_find(parent, corners[record + _Z3])] = x
        member = next_member[member]
    return stop


def _contract(state: Indices, first: int, second: int) -> None:
    """Unite the classes of two roots. Neither is scanned yet, and both are marked as adjacent to x."""
    parent, _, next_member, size = _fields(state)
    large, small = (first, second) if size[first] >= size[second] else (second, first)
    parent[small] = large
    size[large] += size[small]
    next_member[large], next_member[small] = next_member[small], next_member[large]


def _find(parent: Indices, v: int) -> int:
    """Find the root of v's class, with path splitting."""
    root: int = parent[v]
    while parent[root] != root:
        parent[v] = parent[root]
        v, root = root, parent[root]
    return root


def _fields(state: Indices) -> tuple[Indices, Indices, Indices, Indices]:
    """Views of `parent`, `adjacent_to`, `next_member` and `size`, each indexed by vertex."""
    return state[0::4], state[1::4], state[2::4], state[3::4]


def _singletons(count: int) -> Indices:
    """Make the state in which each vertex is a class of its own, adjacent to no x."""
    state = new_naturals(4 * count, count)
    parent, _, next_member, size = _fields(state)
    for v in range(count):
        parent[v], next_member[v], size[v] = v, v, 1
    return state


@Kernel
def _skeleton(count: int, edges: Indices, crossings: Indices) -> _Lists:
    """List each vertex's neighbours along uncrossed edges, by a counting sort."""
    crossed, first = new_flags(len(edges), False), new_naturals(count + 2, 0)
    for f in range(len(crossings)):
        crossed[crossings[f, 0]] = crossed[crossings[f, 1]] = True
    uncrossed, size = new_naturals(len(edges) + 1, 0), 0
    for edge in range(len(edges)):
        uncrossed[size], size = edge, size + (not crossed[edge])
    for edge in uncrossed[:size]:
        first[edges[edge, 0] + 2] += 1
        first[edges[edge, 1] + 2] += 1
    for v in range(count):
        first[v + 2] += first[v + 1]
    neighbours = new_naturals(first[count + 1], 0)
    for edge in uncrossed[:size]:
        for side in range(2):
            slot = first[edges[edge, side] + 1]
            neighbours[slot], first[edges[edge, side] + 1] = edges[edge, 1 - side], slot + 1
    return first, neighbours


@Kernel
def _corners(count: int, edges: Indices, crossings: Indices, corners: Indices) -> _Lists:
    """Fill `corners` with the records of the corners, grouped by vertex with a counting sort."""
    z, first = new_naturals(4 * len(crossings), 0), new_naturals(count + 2, 0)
    for f in range(len(crossings)):
        for i in range(4):
            z[4 * f + i] = edges[crossings[f, i % 2], i // 2]
    for v in z:
        first[v + 2] += 4
    for v in range(count):
        first[v + 2] += first[v + 1]
    for corner in range(len(z)):
        _prefetch_record(corner, z, first, corners)
        record = first[z[corner] + 1]
        corners[record], first[z[corner] + 1] = corner, record + 4
        for i in range(1, 4):
            corners[record + i] = z[corner & ~3 | (corner + i) & 3]  # i corners on, in the same quadrangle
    return first, corners


def _decisions(steps: Indices, queued: Indices) -> Trace:
    """Turn the kernel's `steps` into a trace. `queued` has the corner at each place of the worklist."""
    trace, decided = [], set()
    for place, stop, case in steps.tolist():
        waiting = dict.fromkeys(f for f in (queued[place:stop] // 4).tolist() if f not in decided)
        crossing, corner = divmod(int(queued[place]), 4)
        trace.append(Decision(crossing, corner, _CASES[case], tuple(waiting)))
        decided.add(crossing)
    return trace


def _prefetch_worklist(
    worklist: Indices, place: int, stop: int, fetched: tuple[int, int],
    state: Indices, skeleton: _Lists, corner_lists: _Lists,
) -> tuple[int, int]:  # fmt: skip
    """Prefetch for the next quadrangles: their corners' state from afar, and z2's lists from nearer.

    `fetched` and the result say how far along the worklist each of the two has got.
    """
    first_neighbour, neighbours = skeleton
    first_corner, corners = corner_lists
    near, far = fetched
    while far < min(stop, place + 2 * _AHEAD):
        record, far = worklist[far], far + 1
        prefetch(first_neighbour, corners[record + _Z2])
        prefetch(first_corner, corners[record + _Z2])
        for offset in range(_Z1, _Z3 + 1):
            prefetch(state, 4 * corners[record + offset])
        prefetch(corners, worklist[min(far + _AHEAD, stop - 1)])
    while near < min(stop, place + _AHEAD):
        z2, near = corners[worklist[near] + _Z2], near + 1
        prefetch(neighbours, first_neighbour[z2])
        prefetch(corners, first_corner[z2])
        prefetch(corners, first_corner[z2 + 1] - 1)
    return near, far


def _prefetch_record(corner: int, z: Indices, first: Indices, corners: Indices) -> None:
    """Prefetch the place where `_corners` will write the record of a later corner."""
    prefetch(corners, first[z[min(corner + 2 * _AHEAD, len(z) - 1)] + 1])
