"""The three trees of a Schnyder wood, found by peeling a triangulation in reverse canonical order."""

from pgf_engine.consequences.incidence import filled
from pgf_engine.consequences.plane_map import PlaneMap

_LEFT, _RIGHT, _UP = range(3)


def schnyder_wood(plane: PlaneMap) -> bytearray:
    """For each edge of a simple triangulation, its forest: 0, 1 or 2.

    The contour is the outer path between the two ends of a base edge. A vertex that leaves it takes its two
    neighbours there as parents in the left and right trees, and is the third parent of those it uncovers.
    """
    head, next_in_face = plane.head, plane.next_in_face
    tree = bytearray(plane.edge_count)
    to_left, to_right = filled(plane.vertex_count), filled(plane.vertex_count)
    chords = filled(plane.vertex_count, 0)
    on_contour = bytearray(plane.vertex_count)

    base, from_right, top_to_left = plane.face(0)
    left_end, right_end, top = head[base ^ 1], head[base], head[from_right]
    to_left[top], to_right[top] = top_to_left, from_right ^ 1
    on_contour[left_end] = on_contour[right_end] = on_contour[top] = True
    tree[base >> 1] = _LEFT  # the right end has no other edge in this tree

    candidates = [top]
    while candidates:
        v = candidates.pop()
        if chords[v] or not on_contour[v] or v in (left_end, right_end):
            continue
        on_contour[v] = False
        spoke, last = to_right[v], to_left[v]
        tree[spoke >> 1], tree[last >> 1] = _RIGHT, _LEFT
        rim_ends, uncovered = (head[spoke], head[last]), []
        while spoke != last:
            rim = next_in_face[spoke]
            to_left[head[spoke]], to_right[head[rim]] = rim, rim ^ 1
            spoke = next_in_face[rim] ^ 1
            if spoke != last:
                tree[spoke >> 1] = _UP
                uncovered.append(head[spoke])

        for w in uncovered:
            on_contour[w] = True
            half_edge, stop = to_left[w], to_right[w]
            while (half_edge := next_in_face[half_edge ^ 1]) != stop:
                if on_contour[other := head[half_edge]]:
                    chords[w] += 1
                    chords[other] += 1
        if not uncovered:
            # The edge under v was a chord, and is now part of the contour.
            for w in rim_ends:
                chords[w] -= 1
        candidates += uncovered or rim_ends
    return tree
