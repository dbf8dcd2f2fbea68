"""The three trees of a Schnyder wood, found by peeling a triangulation in reverse canonical order."""

import numpy as np

from pgf_engine.consequences.plane_map import PlaneMap
from pgf_engine.jit.allocation import new_flags, new_indices, prefetch
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel

_LEFT, _RIGHT, _UP = range(3)


def schnyder_wood(plane: PlaneMap) -> Indices:
    """Split a simple triangulation into three forests, and return each edge's forest: 0, 1 or 2."""
    # The arrays that are read at random are made here, since numpy asks for huge pages and numba does not.
    tree, state = np.full(len(plane.links) // 4, _LEFT, np.int32), np.zeros(3 * plane.vertex_count, np.int32)
    _peel.sized(plane.size)(plane.links, plane.vertex_count, tree, state)
    return tree


@Kernel
def _peel(links: Indices, count: int, tree: Indices, state: Indices) -> None:
    """Remove the vertices one by one from the outside, and note the tree of each edge in `tree`.

    The contour is the outer path between the two ends of a base edge. An inner vertex of the path may leave
    once it has no chord, that is, no other edge to the contour than its two along it.

    A vertex that leaves takes its two neighbours on the contour as parents in the left and right trees, and
    is the third parent of those it uncovers. The state of a contour vertex is three numbers side by side:

        | to_left | to_right | chords |    its half-edges along the contour, and its number of chords
    """
    head, next_in_face = links[0::2], links[1::2]
    on_contour = new_flags(count, False)
    to_left, to_right, chords = state[0::3], state[1::3], state[2::3]

    base, from_right = 0, next_in_face[0]  # the base stays in the left tree: the right end has no other there
    left_end, right_end, top = head[base ^ 1], head[base], head[from_right]
    to_left[top], to_right[top] = next_in_face[from_right], from_right ^ 1
    on_contour[left_end] = on_contour[right_end] = on_contour[top] = True

    candidates, size = new_indices(2 * count, top), 1
    while size:
        v, size = candidates[size - 1], size - 1
        if chords[v] or not on_contour[v] or v in (left_end, right_end):
            continue
        on_contour[v] = False
        spoke, last, first_uncovered = to_right[v], to_left[v], size
        tree[spoke >> 1], tree[last >> 1] = _RIGHT, _LEFT
        while spoke != last:
            rim = next_in_face[spoke]
            _prefetch_beyond(rim ^ 1, links, state)
            to_left[head[spoke]], to_right[head[rim]] = rim, rim ^ 1
            spoke = next_in_face[rim] ^ 1
            if spoke != last:
                tree[spoke >> 1] = _UP
                candidates[size], size = head[spoke], size + 1

        for i in range(first_uncovered, size):
            w = candidates[i]
            on_contour[w] = True
            half_edge = next_in_face[to_left[w] ^ 1]
            while half_edge != to_right[w]:
                _prefetch_beyond(half_edge, links, state)
                other = head[half_edge]
                if on_contour[other]:
                    chords[w] += 1
                    chords[other] += 1
                half_edge = next_in_face[half_edge ^ 1]
        if size == first_uncovered:
            # The edge under v was a chord, and is now part of the contour.
            for w in (head[to_right[v]], head[last]):
                chords[w] -= 1
                candidates[size], size = w, size + 1


def _prefetch_beyond(half_edge: int, links: Indices, state: Indices) -> None:
    """Prefetch the next half-edge of the face, and the state of the vertex between the two."""
    head, next_in_face = links[0::2], links[1::2]
    prefetch(links, 2 * next_in_face[half_edge])
    prefetch(state, 3 * head[half_edge])
