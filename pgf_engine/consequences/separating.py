"""Split a quadrangulation into two forests, by way of a bipolar orientation of its diagonals.

Call one side black. The black diagonals of a simple quadrangulation form a 2-connected plane graph, with one
face for each white vertex. Rank its vertices so that all but the two poles have a lower and a higher
neighbour. Then each black vertex other than a pole is neither lowest nor highest in exactly two faces.
"""

from pgf_engine.consequences.incidence import NONE
from pgf_engine.consequences.plane_map import PlaneMap
from pgf_engine.jit.allocation import new_flags, new_indices, prefetch
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel

_FALLING, _RISING = range(2)
_AHEAD = 8  # how many vertices to prefetch ahead


def two_forests(plane: PlaneMap) -> Indices:
    """Split a simple quadrangulation into two forests, and return each edge's forest: 0 or 1.

    The edges are oriented as in a separating decomposition. A white vertex's parents are its lowest and its
    highest neighbour, and a black vertex's are its two remaining edges. Two steps towards the root always
    lower the rank in one forest and raise it in the other, whichever of those two edges goes to which.
    """
    search = _search_diagonals.sized(plane.size)(plane.links, plane.entering)
    rank = _black_ranks.sized(plane.size)(plane.vertex_count, *search)
    return _share_out.sized(plane.size)(plane.links, plane.entering, rank)


@Kernel
def _share_out(links: Indices, entering: Indices, rank: Indices) -> Indices:
    """Give each edge its forest, from the ranks of the black vertices.

    A white vertex's edge to its lowest neighbour is falling, and that to its highest is rising. Any other
    edge leads to a parent of its black end, whose first such edge is falling and whose second is rising.
    """
    head, next_in_face = links[0::2], links[1::2]
    forest, has_falling_parent = new_indices(len(head) // 2, _FALLING), new_flags(len(rank), False)
    for white in range(len(rank)):
        _prefetch_rotations(links, entering, white)
        if entering[white] == NONE or rank[white] != NONE:
            continue
        half_edge, degree, lowest, highest = entering[white] ^ 1, 0, len(rank), 0
        while degree == 0 or half_edge != entering[white] ^ 1:
            lowest, highest = min(lowest, rank[head[half_edge]]), max(highest, rank[head[half_edge]])
            half_edge, degree = next_in_face[half_edge ^ 1], degree + 1
        for _ in range(degree):
            black = head[half_edge]
            if rank[black] == lowest:
                forest[half_edge >> 1] = _FALLING
            elif rank[black] == highest or has_falling_parent[black]:
                forest[half_edge >> 1] = _RISING
            else:
                forest[half_edge >> 1] = _FALLING
                has_falling_parent[black] = True
            half_edge = next_in_face[half_edge ^ 1]
    return forest


@Kernel
def _black_ranks(vertex_count: int, vertices: Indices, parent: Indices, low: Indices) -> Indices:
    """Rank the black vertices by an st-numbering, found by Tarjan's list insertion. White ones get NONE."""
    count = len(vertices)
    before, after = new_indices(count, NONE), new_indices(count, NONE)
    after[0], before[1] = 1, 0
    precedes_child = new_flags(count, False)  # whether it lies before its latest child in the list
    precedes_child[0] = True
    for v in range(2, count):
        p = parent[v]
        goes_first = precedes_child[low[v]]
        lower, higher = (before[p], p) if goes_first else (p, after[p])
        after[lower] = before[higher] = v
        before[v], after[v] = lower, higher
        precedes_child[p] = not goes_first

    rank, v = new_indices(vertex_count, NONE), 0
    for height in range(count):
        rank[vertices[v]] = height
        v = after[v]
    return rank


@Kernel
def _search_diagonals(links: Indices, entering: Indices) -> tuple[Indices, Indices, Indices]:
    """Search the graph of black diagonals depth first, without building it.

    Return the black vertices in preorder, and their parents and low points as places in that order.
    """
    head, next_in_face, most = links[0::2], links[1::2], len(entering)
    root = head[0]
    place, vertices = new_indices(most, NONE), new_indices(most, root)
    parent, low, untried = new_indices(most, NONE), new_indices(most, 0), new_indices(most, 0)
    place[root], untried[0] = 0, entering[root] ^ 1
    v, count = 0, 1
    while v != NONE:
        half_edge = untried[v]
        if half_edge == NONE:
            p = parent[v]
            if p != NONE and low[v] < low[p]:
                low[p] = low[v]
            v = p
            continue
        following = next_in_face[half_edge ^ 1]
        untried[v] = NONE if following ^ 1 == entering[vertices[v]] else following
        opposite = head[next_in_face[half_edge]]
        _prefetch_search(links, following, entering, opposite)
        if place[opposite] == NONE:
            vertices[count], parent[count], untried[count] = opposite, v, entering[opposite] ^ 1
            place[opposite] = low[count] = count
            v, count = count, count + 1
        elif place[opposite] < low[v]:
            low[v] = place[opposite]
    return vertices[:count], parent[:count], low[:count]


def _prefetch_rotations(links: Indices, entering: Indices, v: int) -> None:
    """Prefetch the edges around the vertices after v: the nearer a vertex comes, the more of them."""
    next_in_face = links[1::2]
    for steps in range(4):
        half_edge = max(entering[min(v + (4 - steps) * _AHEAD, len(entering) - 1)], 0)
        for _ in range(steps):
            half_edge = next_in_face[half_edge] ^ 1
        prefetch(links, 2 * half_edge)


def _prefetch_search(links: Indices, following: int, entering: Indices, opposite: int) -> None:
    """Prefetch both ways that the search can go on: to this vertex's next edge, or to the opposite one."""
    prefetch(links, 2 * following)
    prefetch(entering, opposite)
