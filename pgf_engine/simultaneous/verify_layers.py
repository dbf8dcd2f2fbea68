"""Check three layers from their rotation systems alone. This shares no code with what made them."""

from collections.abc import Iterator, Sequence

import numpy as np

from pgf_engine.jit.arrays import Flags, Indices, Ints
from pgf_engine.partitioning.verify import trees


def layer_faults(count: int, first: Indices, second: Indices, layers: Sequence[Indices]) -> Iterator[str]:
    """Yield in words what is wrong with the layers P, F and H − P for two graphs on `count` vertices.

    A layer has a row (v, w) for each neighbour w of v, and the rows of one v come in their order around it.
    """
    by_vertex = [arcs[np.argsort(arcs[:, 0], kind="stable")] for arcs in layers]
    planar, forest, rest = codes = [_codes(arcs) for arcs in by_vertex]
    for name, arcs, own in zip(("planar part", "forest", "rest of the second graph"), by_vertex, codes):
        if not _is_plane(count, arcs, own):
            yield f"The rotation system of the {name} is not plane"
    if len(forest) // 2 > (trees(count, by_vertex[1]) != np.arange(count)).sum():
        yield "The forest has a cycle"
    ours, theirs = (np.sort(_codes(np.concatenate([edges, edges[:, ::-1]]))) for edges in (first, second))
    if not np.array_equal(np.sort(np.concatenate([planar, forest])), ours):
        yield "The planar part and the forest do not hold each edge of the first graph once"
    if not np.array_equal(np.sort(rest), theirs[~_is_in(theirs, planar)]):
        yield "The third layer is not the second graph without the planar part"
    one, other = (_turns(own[_is_in(own, others)]) for own, others in ((forest, rest), (rest, forest)))
    if not np.array_equal(one, other):
        yield "The forest and the second graph order their shared edges differently"


def _codes(arcs: Indices) -> Ints:
    return arcs[:, 0].astype(np.int64) << 32 | arcs[:, 1]


def _is_in(codes: Ints, others: Ints) -> Flags:
    ordered = np.append(np.sort(others), -1)
    found: Flags = ordered[ordered[:-1].searchsorted(codes)] == codes
    return found


def _following(codes: Ints) -> Ints:
    """For each arc, the row of the next one around its vertex."""
    following, starts = np.arange(1, len(codes) + 1), np.flatnonzero(np.diff(codes >> 32, prepend=-1))
    following[np.flatnonzero(np.diff(codes >> 32, append=-1))] = starts
    return following


def _turns(codes: Ints) -> Ints:
    """Each arc with the next around its vertex, sorted, so that where a rotation starts has no effect."""
    return np.column_stack([codes, codes[_following(codes)]])[np.argsort(codes)]


def _is_plane(count: int, arcs: Indices, codes: Ints) -> bool:
    """Whether the arcs are those of a simple graph, and Euler's formula holds for each of its components."""
    reversed_codes = _codes(arcs[:, ::-1])
    order, reversed_order = np.argsort(codes), np.argsort(reversed_codes)
    is_simple = np.diff(codes[order]).all() and (codes != reversed_codes).all()
    if not (is_simple and np.array_equal(codes[order], reversed_codes[reversed_order])):
        return False
    steps = np.column_stack([order, _following(codes)[reversed_order]]).astype(np.int32)
    faces = (trees(len(arcs), steps) == np.arange(len(arcs))).sum()
    is_joined = np.bincount(arcs[:, 0], minlength=count) > 0
    components = (is_joined & (trees(count, arcs) == np.arange(count))).sum()
    return bool(is_joined.sum() - len(arcs) // 2 + faces == 2 * components)
