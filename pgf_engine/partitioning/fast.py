"""Barr and Biedl's partition, with union-find classes for the contracted vertices.

Each crossing is a quadrangle of the skeleton, whether or not its four kite edges are in the graph:
they can always be drawn beside it. So the crossing pairs and the uncrossed edges are all we need.

Corner 4f + i is z_i of quadrangle f. So corner ^ 2 is opposite, and corner ^ 1 and corner ^ 3 are beside it.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from pgf_engine.arrays import Indices, as_sequence
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.kernels import Kernel, new_flags, new_indices, together
from pgf_engine.partitioning.trace import Case, Decision, Trace
from pgf_engine.partitioning.union_find import find, unite

_CASES: tuple[Case, ...] = ("1.a", "1.b", "2")
_CASE_1A, _CASE_1B, _CASE_2 = range(3)
_OPEN = -1


def fast_forest(graph: CrossedGraph, trace: Trace | None = None) -> Sequence[int]:
    """The forest's edge for each crossing pair. Each vertex is scanned once."""
    count, edges, crossings, size = len(graph.ids), graph.edge_array, graph.crossing_array, len(graph.edges)
    lists = [partial(kernel.sized(size), count, edges, crossings) for kernel in (_skeleton, _corners)]
    skeleton, corners = together(size, lists)
    steps = np.zeros((len(crossings) if trace is not None else 0, 3), np.int32)
    chords, worklist = _choose_chords.sized(size)(crossings, *skeleton, *corners, steps)
    if trace is not None:
        decided = set()
        for place, stop, case in steps.tolist():
            waiting = dict.fromkeys(f for f in (worklist[place:stop] // 4).tolist() if f not in decided)
            trace.append(Decision(*divmod(int(worklist[place]), 4), _CASES[case], tuple(waiting)))
            decided.add(trace[-1].crossing)
    return as_sequence(chords)


@Kernel
def _skeleton(count: int, edges: Indices, crossings: Indices) -> tuple[Indices, Indices]:
    """The neighbours of v along uncrossed edges are neighbours[first[v]:first[v + 1]]."""
    crossed, first = new_flags(len(edges), False), new_indices(count + 2, 0)
    for f in range(len(crossings)):
        crossed[crossings[f, 0]] = crossed[crossings[f, 1]] = True
    uncrossed, size = new_indices(len(edges) + 1, 0), 0
    for edge in range(len(edges)):
        uncrossed[size], size = edge, size + (not crossed[edge])
    for edge in uncrossed[:size]:
        first[edges[edge, 0] + 2] += 1
        first[edges[edge, 1] + 2] += 1
    for v in range(count):
        first[v + 2] += first[v + 1]
    neighbours = new_indices(first[count + 1], 0)
    for edge in uncrossed[:size]:
        for side in range(2):
            slot = first[edges[edge, side] + 1]
            neighbours[slot], first[edges[edge, side] + 1] = edges[edge, 1 - side], slot + 1
    return first, neighbours


@Kernel
def _corners(count: int, edges: Indices, crossings: Indices) -> tuple[Indices, Indices, Indices]:
    """The vertex at each corner, and the corners at each vertex."""
    z, first = new_indices(4 * len(crossings), 0), new_indices(count + 2, 0)
    for corner in range(len(z)):
        z[corner] = edges[crossings[corner >> 2, corner & 1], corner >> 1 & 1]
    for v in z:
        first[v + 2] += 1
    for v in range(count):
        first[v + 2] += first[v + 1]
    corners = new_indices(len(z), 0)
    for corner in range(len(z)):
        slot = first[z[corner] + 1]
        corners[slot], first[z[corner] + 1] = corner, slot + 1
    return z, first, corners


@Kernel
def _choose_chords(
    crossings: Indices, first_neighbour: Indices, neighbours: Indices,
    z: Indices, first_corner: Indices, corners: Indices, steps: Indices,
) -> tuple[Indices, Indices]:  # fmt: skip
    """If `steps` has rows, each gets the place in the worklist, its length at that time, and the case."""
    count = len(first_corner) - 2
    parent, scanned = new_indices(count, -1), new_flags(count, False)
    next_member = new_indices(count, 0)  # each class is a circular list
    adjacent_to = new_indices(count, -1)  # for a class: the latest x that it was found adjacent to
    chords, worklist = new_indices(len(crossings), _OPEN), new_indices(len(z), 0)
    for v in range(count):
        next_member[v] = v
    place = stop = step = 0
    for x in range(count):
        member = x  # of a class that is about to be scanned
        while True:
            while not scanned[member]:
                scanned[member] = True
                for i in range(first_neighbour[member], first_neighbour[member + 1]):
                    adjacent_to[find(parent, neighbours[i])] = x
                for i in range(first_corner[member], first_corner[member + 1]):
                    worklist[stop], stop = corners[i], stop + 1
                    adjacent_to[find(parent, z[corners[i] ^ 1])] = x
                    adjacent_to[find(parent, z[corners[i] ^ 3])] = x
                member = next_member[member]
            while place < stop and chords[worklist[place] >> 2] != _OPEN:
                place += 1
            if place == stop:
                break
            corner = worklist[place]
            z0, z2 = find(parent, x), find(parent, z[corner ^ 2])
            case = _CASE_1A if z2 == z0 else _CASE_1B if adjacent_to[z2] == x else _CASE_2
            if len(steps):
                steps[step, 0], steps[step, 1], steps[step, 2], step = place, stop, case, step + 1
            if case == _CASE_2:
                # It stands in for Case 1.c too, whose second quadrangle then falls under 1.a.
                chords[corner >> 2] = crossings[corner >> 2, corner & 1]
                member = z2  # x is scanned already, so its list need not take these in
                unite(parent, z0, z2)
            else:
                # By Lemmas 4 and 5, z1 and z3 are distinct and not adjacent.
                chords[corner >> 2] = crossings[corner >> 2, 1 - (corner & 1)]
                z1, z3 = (
                    find(parent, z[(corner & ~3) | (corner + 3) & 3]),
                    find(parent, z[(corner & ~3) | (corner + 1) & 3]),
                )
                next_member[z1], next_member[z3] = next_member[z3], next_member[z1]
                adjacent_to[unite(parent, z1, z3)] = x
    return chords, worklist
