"""Barr and Biedl's partition, with union-find classes for the contracted vertices.

Each crossing is a quadrangle of the skeleton, whether or not its four kite edges are in the graph:
they can always be drawn beside it. So the crossing pairs and the uncrossed edges are all we need.

Corner 4f + i is z_i of quadrangle f.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.allocation import new_flags, new_indices, new_naturals, prefetch
from pgf_engine.jit.arrays import Indices, as_sequence
from pgf_engine.jit.kernels import Kernel, together
from pgf_engine.partitioning.trace import Case, Decision, Trace

_CASES: tuple[Case, ...] = ("1.a", "1.b", "2")
_CASE_1A, _CASE_1B, _CASE_2 = range(3)
_AHEAD = 8  # places in the worklist: with shuffled ids, waiting for memory is most of the time
# A vertex's four numbers lie together, so that one read from memory brings them all.
_PARENT = 0
_ADJACENT_TO = 1  # of a root: the latest x that its class was found adjacent to
_NEXT_MEMBER = 2  # each class is a circular list
_SIZE = 3  # 0 once it is scanned, and from then on its parent is x


def fast_forest(graph: CrossedGraph, trace: Trace | None = None) -> Sequence[int]:
    """The forest's edge for each crossing pair. Each vertex is scanned once."""
    count, edges, crossings, size = len(graph.ids), graph.edge_array, graph.crossing_array, len(graph.edges)
    builders = [partial(kernel.sized(size), count, edges, crossings) for kernel in (_skeleton, _corners)]
    lists = [array for arrays in together(size, builders) for array in arrays]
    steps = np.zeros((len(crossings) if trace is not None else 0, 3), np.int32)
    chords, worklist = _choose_chords.sized(size)(*[crossings, *lists, steps])
    if trace is not None:
        decided, worklist = set(), lists[-1][worklist[: len(lists[-1]) // 4]]
        for place, stop, case in steps.tolist():
            waiting = dict.fromkeys(f for f in (worklist[place:stop] // 4).tolist() if f not in decided)
            trace.append(Decision(*divmod(int(worklist[place]), 4), _CASES[case], tuple(waiting)))
            decided.add(trace[-1].crossing)
    return as_sequence(chords)


@Kernel
def _skeleton(count: int, edges: Indices, crossings: Indices) -> tuple[Indices, ...]:
    """The neighbours of v along uncrossed edges are neighbours[first[v]:first[v + 1]]."""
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
def _corners(count: int, edges: Indices, crossings: Indices) -> tuple[Indices, ...]:
    """For each corner at v, from corners[first[v]] on: the corner, and z1, z2 and z3 as v sees them."""
    z, first = new_naturals(4 * len(crossings), 0), new_naturals(count + 2, 0)
    for corner in range(len(z)):
        z[corner] = edges[crossings[corner >> 2, corner & 1], corner >> 1 & 1]
    for v in z:
        first[v + 2] += 4
    for v in range(count):
        first[v + 2] += first[v + 1]
    corners = new_naturals(4 * len(z), 0)
    for corner in range(len(z)):
        prefetch(corners, first[z[min(corner + 16, len(z) - 1)] + 1])
        slot = first[z[corner] + 1]
        corners[slot], first[z[corner] + 1] = corner, slot + 4
        for i in range(1, 4):
            corners[slot + i] = z[corner & ~3 | (corner + i) & 3]
    return first, corners


@Kernel
def _choose_chords(
    crossings: Indices, first_neighbour: Indices, neighbours: Indices,
    first_corner: Indices, corners: Indices, steps: Indices,
) -> tuple[Indices, Indices]:  # fmt: skip
    """If `steps` has rows, each gets the place in the worklist, its length at that time, and the case."""
    count = len(first_corner) - 2
    state, worklist = new_naturals(4 * count, count), new_naturals(4 * len(crossings) + 1, 0)
    is_open, takes_second = new_flags(len(crossings), True), new_flags(len(crossings), False)
    for v in range(count):
        state[4 * v + _PARENT], state[4 * v + _NEXT_MEMBER], state[4 * v + _SIZE] = v, v, 1
    place = stop = step = ahead = far = 0
    for x in range(count):
        member = x  # of a class that x takes in
        while True:
            while state[4 * member + _SIZE]:
                state[4 * member + _PARENT], state[4 * member + _SIZE] = x, 0
                prefetch(corners, first_corner[member])
                for i in range(first_neighbour[member], first_neighbour[member + 1]):
                    state[4 * _find(state, neighbours[i]) + _ADJACENT_TO] = x
                for i in range(first_corner[member], first_corner[member + 1], 4):
                    if is_open[corners[i] >> 2]:
                        worklist[stop], stop = i, stop + 1
                    state[4 * _find(state, corners[i + 1]) + _ADJACENT_TO] = x
                    state[4 * _find(state, corners[i + 3]) + _ADJACENT_TO] = x
                member = state[4 * member + _NEXT_MEMBER]
            while far < min(stop, place + 2 * _AHEAD):
                i, far = worklist[far], far + 1
                prefetch(first_neighbour, corners[i + 2])
                prefetch(first_corner, corners[i + 2])
                for corner in range(1, 4):
                    prefetch(state, 4 * corners[i + corner])
                prefetch(corners, worklist[min(far + _AHEAD, stop - 1)])
            while ahead < min(stop, place + _AHEAD):
                soon, ahead = corners[worklist[ahead] + 2], ahead + 1
                prefetch(neighbours, first_neighbour[soon])
                prefetch(corners, first_corner[soon])
                prefetch(corners, first_corner[soon + 1] - 1)
            while place < stop and not is_open[corners[worklist[place]] >> 2]:
                place += 1
            if place == stop:
                break
            i = worklist[place]
            corner, z2 = corners[i], _find(state, corners[i + 2])
            case = _CASE_1A if z2 == x else _CASE_1B if state[4 * z2 + _ADJACENT_TO] == x else _CASE_2
            if len(steps):
                steps[step, 0], steps[step, 1], steps[step, 2], step = place, stop, case, step + 1
            is_open[corner >> 2], takes_second[corner >> 2] = False, (corner & 1) == (case == _CASE_2)
            if case == _CASE_2:
                member = z2  # It stands in for Case 1.c too, whose second quadrangle then falls under 1.a.
            else:
                # By Lemmas 4 and 5, z1 and z3 are distinct and not adjacent.
                _contract(state, _find(state, corners[i + 3]), _find(state, corners[i + 1]))
    chords = new_indices(len(crossings), 0)
    for f in range(len(crossings)):
        chords[f] = crossings[f, 1 if takes_second[f] else 0]
    return chords, worklist


def _find(state: Indices, v: int) -> int:
    root: int = state[4 * v + _PARENT]
    while state[4 * root + _PARENT] != root:
        state[4 * v + _PARENT] = state[4 * root + _PARENT]
        v, root = root, state[4 * root + _PARENT]
    return root


def _contract(state: Indices, first: int, second: int) -> None:
    """Two roots that are not yet scanned, and both adjacent to x."""
    large, small = (
        (first, second) if state[4 * first + _SIZE] >= state[4 * second + _SIZE] else (second, first)
    )
    state[4 * small + _PARENT] = large
    state[4 * large + _SIZE] += state[4 * small + _SIZE]
    after_large, after_small = state[4 * large + _NEXT_MEMBER], state[4 * small + _NEXT_MEMBER]
    state[4 * large + _NEXT_MEMBER], state[4 * small + _NEXT_MEMBER] = after_small, after_large
