"""Remove at most 5n/√r vertices of a plane graph, so that pieces of at most r are left. Linear time."""

from math import isqrt

import numpy as np

from pgf_engine.embedding.walks import breadth_first
from pgf_engine.jit.allocation import new_flags, new_indices
from pgf_engine.jit.arrays import Flags, Indices
from pgf_engine.jit.kernels import Kernel
from pgf_engine.partitioning.linear.linked_lists import NONE
from pgf_engine.partitioning.linear.plane import Plane


def divide(plane: Plane, limit: int) -> Indices:
    """Divide a plane graph into pieces of at most `limit` vertices, with no edge between two pieces.

    Return each vertex's piece, named by a member, or NONE if the vertex is removed. Removing every k-th
    breadth-first level, for k just over √limit, leaves shallow slices. Those are cut along tree paths.
    """
    size = len(plane.head) // 2
    root, parent, depth = map(np.ascontiguousarray, breadth_first.sized(size)(plane.first, plane.head))
    too_large = np.bincount(root)[root] > limit

    period = isqrt(limit) + 1
    cheapest = int(np.bincount(depth[too_large] % period, minlength=period).argmin())
    slice_of, level = np.divmod(depth + (period - cheapest), period)
    removed = too_large & (level == 0)
    slice_of[removed] = NONE
    _cut_slices.sized(size)(*plane, parent, too_large, slice_of, limit, removed)

    rest = plane.among(~removed)
    piece = np.where(removed, NONE, breadth_first.sized(size)(rest.first, rest.head)[0]).astype(np.int32)
    _give_back.sized(size)(plane.first, plane.head, limit, piece)
    return piece


@Kernel
def _cut_slices(
    first: Indices,
    head: Indices,
    twin: Indices,
    parent: Indices,
    too_large: Flags,
    slice_of: Indices,
    limit: int,
    removed: Flags,
) -> None:
    """Mark tree paths as `removed` until no slice has a connected part of more than `limit` vertices.

    We walk around each breadth-first tree in the order of the embedding. By planarity, the edges outside the
    tree then open and close like brackets.

    A slice's load is the number of vertices met since its innermost open bracket, and not yet cut off. They
    touch the rest of the slice only by the tree paths from that bracket's vertex, the opener, and from the
    present one.
    """
    count = len(parent)
    load, opener = new_indices(count + 1, 0), new_indices(count + 1, NONE)
    outer_load, outer_opener = new_indices(len(head), NONE), new_indices(len(head), NONE)
    way_up = new_indices(count, NONE)
    for root in range(count):
        if parent[root] != root or not too_large[root]:
            continue
        _enter(root, slice_of[root], limit, load, opener, parent, removed)
        v, h = root, first[root]
        while True:
            w, s = head[h], slice_of[v]
            if parent[w] == v and way_up[w] == NONE:
                way_up[w] = twin[h]
                _enter(w, slice_of[w], limit, load, opener, parent, removed)
                v, h = w, twin[h]
            elif h == way_up[v]:
                v, h = w, twin[h]
            elif s != NONE and slice_of[w] == s and outer_load[twin[h]] == NONE:
                outer_load[h], outer_opener[h], load[s], opener[s] = load[s], opener[s], 0, v
            elif s != NONE and slice_of[w] == s:
                inner, outer = load[s], outer_load[twin[h]]
                load[s], opener[s] = inner + outer, outer_opener[twin[h]]
                if load[s] > limit:
                    _remove_path(w, parent, removed)
                    _remove_path(v if inner > outer else opener[s], parent, removed)
                    load[s] = min(inner, outer)
            h = h + 1 if h + 1 < first[v + 1] else first[v]
            if h == first[root]:
                break


def _enter(
    v: int, s: int, limit: int, load: Indices, opener: Indices, parent: Indices, removed: Flags
) -> None:
    """Count v in the load of its slice s, and cut that load off if it passes the limit."""
    if s != NONE:
        load[s] += 1
        if load[s] > limit:
            _remove_path(v, parent, removed)
            _remove_path(opener[s], parent, removed)
            load[s] = 0


def _remove_path(v: int, parent: Indices, removed: Flags) -> None:
    """Remove the tree path from v to the top of its slice. Above a removed vertex, that is done already."""
    while v != NONE and not removed[v]:
        removed[v] = True
        v = parent[v]


@Kernel
def _give_back(first: Indices, head: Indices, limit: int, piece: Indices) -> None:
    """Offer each removed vertex once to the only piece that it touches, or let it start one.

    The bound does not need this, but without it a small limit leaves hardly any piece.
    """
    count = len(piece)
    size, offered, queue = new_indices(count, 0), new_flags(count, False), new_indices(count, 0)
    for v in range(count):
        if piece[v] != NONE:
            size[piece[v]] += 1
            offered[v] = True
    place, stop = 0, 0
    for seed in range(count):
        if not offered[seed]:
            offered[seed], queue[stop], stop = True, seed, stop + 1
        while place < stop:
            v, place = queue[place], place + 1
            home = _only_piece_at(v, first, head, piece)
            if home == NONE or size[home] == limit:
                continue
            piece[v] = home
            size[home] += 1
            for h in range(first[v], first[v + 1]):
                if not offered[head[h]]:
                    offered[head[h]], queue[stop], stop = True, head[h], stop + 1


def _only_piece_at(v: int, first: Indices, head: Indices, piece: Indices) -> int:
    """Return the one piece that has a neighbour of v: v itself if there is none, and NONE if several."""
    found = v
    for h in range(first[v], first[v + 1]):
        touched = piece[head[h]]
        if touched != NONE and touched != found:
            if found != v:
                return NONE
            found = touched
    return found
