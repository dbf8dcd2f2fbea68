"""The left-right planarity test, which decides on which side of a depth-first tree each back edge goes.

A vertex's height is its distance from the root. The return edges of an edge e are the back edges, e itself or
from its subtree, that end lower than e's tail. Its lowpoint is the least height that they reach. An interval
is a run of return edges that must go on the same side, linked from its upper to its lower one by `refers`. A
conflict pair is two intervals that must go on opposite sides.

networkx has the test too, but in dictionaries that are too slow and too large for millions of edges.
"""

from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel
from pgf_engine.partitioning.linear.linked_lists import NONE, chained, chained_by_rank

NOT_PLANAR = -2


@Kernel
def orient_by_dfs(
    count: int, vertex_at: Indices
) -> tuple[Indices, Indices, Indices, Indices, Indices, Indices]:
    """Direct the edges by depth-first search. Edge e has the ends 2e and 2e + 1, and is no loop.

    Gives each vertex's height and entering tree edge, and each edge's tail, head, lowpoint and nesting depth.
    """
    size = len(vertex_at) // 2
    cursor, after = chained(count, vertex_at)
    height, entering = new_indices(count, NONE), new_indices(count, NONE)
    tail, head, nesting = new_indices(size, NONE), new_indices(size, NONE), new_indices(size, 0)
    low, second_low = new_indices(size, 0), new_indices(size, 0)
    for root in range(count):
        if height[root] != NONE:
            continue
        height[root], v = 0, root
        while v != root or cursor[v] != NONE:
            end = cursor[v]
            if end == NONE:
                e = entering[v]
                v = tail[e]
            else:
                cursor[v], e, w = after[end], end >> 1, vertex_at[end ^ 1]
                if tail[e] != NONE:
                    continue
                tail[e], head[e], low[e], second_low[e] = v, w, height[v], height[v]
                if height[w] == NONE:
                    entering[w], height[w] = e, height[v] + 1
                    v = w
                    continue
                low[e] = height[w]
            nesting[e] = 2 * low[e] + (second_low[e] < height[v])
            if v != root:
                above = entering[v]
                if low[e] != low[above]:
                    second_low[above] = min(second_low[above], max(low[e], low[above]))
                second_low[above] = min(second_low[above], second_low[e])
                low[above] = min(low[above], low[e])
    return height, entering, tail, head, low, nesting


@Kernel
def return_sides(
    height: Indices, entering: Indices, tail: Indices, head: Indices, low: Indices, nesting: Indices
) -> tuple[bool, Indices]:
    """Test planarity on the result of `orient_by_dfs`, and choose a side for each edge.

    Return whether the graph is planar, and if so 1 for each edge on the right and -1 for each on the left.
    """
    count, size = len(height), len(tail)
    cursor, after = chained_by_rank(count, tail, 2 * count, nesting)
    # An edge's side is relative to that of the edge it refers to.
    side, refers = new_indices(size, 1), new_indices(size, NONE)
    lowest_return, bottom = new_indices(size, NONE), new_indices(size, 0)
    # A stack of conflict pairs. Places 2i and 2i + 1 hold a left and a right interval.
    lower, upper, top = new_indices(2 * size + 2, NONE), new_indices(2 * size + 2, NONE), 0
    for root in range(count):
        v = root
        while height[root] == 0 and (v != root or cursor[v] != NONE):
            e = cursor[v]
            if e == NONE:
                e = entering[v]
                v = tail[e]
                top = _drop_returns(v, top, lower, upper, head, side, refers)
                if low[e] < height[v]:
                    left, right = upper[top - 2], upper[top - 1]
                    refers[e] = left if right == NONE or _returns_above(left, right, low) else right
            else:
                cursor[v], bottom[e] = after[e], top
                if entering[head[e]] == e:
                    v = head[e]
                    continue
                lowest_return[e] = e
                lower[top], upper[top], lower[top + 1], upper[top + 1] = NONE, NONE, e, e
                top += 2
            if low[e] < height[v]:
                above = entering[v]
                if lowest_return[above] == NONE:
                    lowest_return[above] = lowest_return[e]
                else:
                    top = _constrain(e, lowest_return[above], bottom[e], top, lower, upper, low, refers)
                    if top == NOT_PLANAR:
                        return False, side
    _make_absolute(side, refers)
    return True, side


def _returns_above(e: int, other: int, low: Indices) -> bool:
    """Whether e is an edge, and has a higher lowpoint than `other`."""
    return bool(e != NONE and low[e] > low[other])


def _constrain(
    e: int, lowest: int, bottom: int, top: int, lower: Indices, upper: Indices, low: Indices, refers: Indices
) -> int:
    """Put e's return edges on one side, and those of earlier siblings that end higher on the other.

    Their conflict pairs are merged into one. Return the new top of the stack, or NOT_PLANAR.
    """
    left_lower, left_upper, right_lower, right_upper = NONE, NONE, NONE, NONE
    while top > bottom:
        top -= 2
        own = top + 1 if upper[top] == NONE else top
        if upper[own ^ 1] != NONE:
            return NOT_PLANAR
        if _returns_above(lower[own], lowest, low):
            right_lower, right_upper = _extended(right_lower, right_upper, lower[own], upper[own], refers)
        else:
            refers[lower[own]] = lowest
    while top > 0 and (_returns_above(upper[top - 2], e, low) or _returns_above(upper[top - 1], e, low)):
        top -= 2
        rival = top + 1 if _returns_above(upper[top + 1], e, low) else top
        other = rival ^ 1
        if _returns_above(upper[other], e, low):
            return NOT_PLANAR
        right_lower, right_upper = _extended(right_lower, right_upper, lower[other], upper[other], refers)
        left_lower, left_upper = _extended(left_lower, left_upper, lower[rival], upper[rival], refers)
    if left_upper == NONE and right_upper == NONE:
        return top
    lower[top], upper[top], lower[top + 1], upper[top + 1] = left_lower, left_upper, right_lower, right_upper
    return top + 2


def _extended(lower: int, upper: int, next_lower: int, next_upper: int, refers: Indices) -> tuple[int, int]:
    """Join an interval to the next one below it, and return the lower and upper edge. Either may be empty."""
    if upper == NONE:
        return next_lower, next_upper
    if next_upper == NONE:
        return lower, upper
    refers[lower] = next_upper
    return next_lower, upper


def _drop_returns(
    v: int, top: int, lower: Indices, upper: Indices, head: Indices, side: Indices, refers: Indices
) -> int:
    """Take the back edges that end at v off the stack, and return its new top."""
    while top > 0:
        for place in range(top - 2, top):
            while upper[place] != NONE and head[upper[place]] == v:
                upper[place] = NONE if upper[place] == lower[place] else refers[upper[place]]
        left, right = top - 2, top - 1
        if upper[left] == NONE and upper[right] == NONE:
            if lower[left] != NONE:
                side[lower[left]] = -1
            top -= 2
            continue
        for place in range(top - 2, top):
            if upper[place] == NONE and lower[place] != NONE:
                refers[lower[place]], side[lower[place]] = lower[place ^ 1], -1
                lower[place] = NONE
        break
    return top


def _make_absolute(side: Indices, refers: Indices) -> None:
    """Turn each edge's side, which is relative to the edge that it refers to, into plain left or right."""
    path = new_indices(len(side), NONE)
    for start in range(len(side)):
        e, length = start, 0
        while refers[e] != NONE:
            path[length], length = e, length + 1
            e = refers[e]
        for i in range(length - 1, -1, -1):
            side[path[i]] *= side[refers[path[i]]]
            refers[path[i]] = NONE
