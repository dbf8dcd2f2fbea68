"""Two forests that make up a quadrangulation, by way of a bipolar orientation of its diagonals.

Call one side black. The black diagonals of a simple quadrangulation form a 2-connected plane graph, with one
face for each white vertex. Rank its vertices so that all but the two poles have a lower and a higher
neighbour. Then each black vertex other than a pole is neither lowest nor highest in exactly two faces.
"""

from array import array

from pgf_engine.consequences.incidence import NONE, Numbers, filled
from pgf_engine.consequences.plane_map import PlaneMap

_FALLING, _RISING = range(2)


def two_forests(plane: PlaneMap) -> bytearray:
    """For each edge of a simple quadrangulation, its forest: 0 or 1.

    The edges are oriented as in a separating decomposition. A white vertex's parents are its lowest and its
    highest neighbour, and a black vertex's are its two remaining edges. Two steps towards the root always
    lower the rank in one forest and raise it in the other, whichever of those two edges goes to which.
    """
    head = plane.head
    rank = _black_ranks(plane)
    forest = bytearray(plane.edge_count)
    has_falling_parent = bytearray(plane.vertex_count)
    for white, corner in enumerate(plane.entering):
        if corner == NONE or rank[white] != NONE:
            continue
        around = plane.leaving(white)
        ranks = [rank[head[half_edge]] for half_edge in around]
        lowest, highest = min(ranks), max(ranks)
        for half_edge, height in zip(around, ranks):
            if height == lowest:
                forest[half_edge >> 1] = _FALLING
            elif height == highest or has_falling_parent[head[half_edge]]:
                forest[half_edge >> 1] = _RISING
            else:
                forest[half_edge >> 1] = _FALLING
                has_falling_parent[head[half_edge]] = True
    return forest


def _black_ranks(plane: PlaneMap) -> Numbers:
    """An st-numbering of the black vertices, by Tarjan's list insertion. The others get NONE."""
    vertices, parent, low = _search_diagonals(plane)
    count = len(vertices)
    before, after = filled(count), filled(count)
    after[0], before[1] = 1, 0
    precedes_child = bytearray(count)  # whether it lies before its latest child in the list
    precedes_child[0] = True
    for v in range(2, count):
        p = parent[v]
        goes_first = precedes_child[low[v]]
        lower, higher = (before[p], p) if goes_first else (p, after[p])
        after[lower] = before[higher] = v
        before[v], after[v] = lower, higher
        precedes_child[p] = not goes_first

    rank, v = filled(plane.vertex_count), 0
    for height in range(count):
        rank[vertices[v]] = height
        v = after[v]
    return rank


def _search_diagonals(plane: PlaneMap) -> tuple[Numbers, Numbers, Numbers]:
    """The black vertices in depth-first order, and their parents and low points as places in that order."""
    head, next_in_face = plane.head, plane.next_in_face
    root = head[0]
    place = filled(plane.vertex_count)
    place[root] = 0
    vertices, parent, low = array("i", [root]), array("i", [NONE]), array("i", [0])
    untried = array("i", [plane.entering[root] ^ 1])
    v = 0
    while v != NONE:
        half_edge = untried[v]
        if half_edge == NONE:
            if (p := parent[v]) != NONE and low[v] < low[p]:
                low[p] = low[v]
            v = p
            continue
        following = next_in_face[half_edge ^ 1]
        untried[v] = NONE if following ^ 1 == plane.entering[vertices[v]] else following
        opposite = head[next_in_face[half_edge]]
        if place[opposite] == NONE:
            parent.append(v)
            v = place[opposite] = len(vertices)
            vertices.append(opposite)
            low.append(v)
            untried.append(plane.entering[opposite] ^ 1)
        elif place[opposite] < low[v]:
            low[v] = place[opposite]
    return vertices, parent, low
