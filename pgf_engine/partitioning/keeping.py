"""A partition that keeps earlier choices, as far as the guarantee and the pins allow."""

from collections.abc import Callable, Collection, Sequence

import numpy as np

from pgf_engine.drawing.model import Ends
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.arrays import Indices, as_array, as_sequence
from pgf_engine.partitioning.mending import NO_WISH, Wishes, joined, mended
from pgf_engine.partitioning.pins import PinConflict
from pgf_engine.partitioning.split import Split

Outcome = Split | PinConflict | Problem
"""A partition, or why the pins or the forbidden pair allow none."""


def kept_split(
    graph: CrossedGraph,
    wished: Wishes,
    pinned: Collection[int],
    forbidden: Ends | None,
    fresh: Callable[[], Outcome],
    was_lossy: bool = False,
) -> Outcome:
    """Partition a graph, with the wished-for edge at each crossing wherever that can stay.

    The wishes are not trusted. `fresh` gives the method's partition, and is called only if they alone will
    not do. If pins cost that one a guarantee, and `was_lossy` says that they did so before, then what the
    wishes had lost need not be won back.
    """
    is_no_pair = forbidden and sum(v in graph.ids for v in set(forbidden)) < 2
    if is_no_pair or ((wishes := wished.edges) == NO_WISH).all():
        return fresh()

    def split_of(forest: Sequence[int] | Indices) -> Split:
        return Split(graph, as_sequence(np.array(forest, np.int32)), frozenset(pinned), forbidden)

    if pinned:
        is_pinned = np.isin(graph.crossing_array, list(pinned))
        wishes = wishes.copy()
        wishes[is_pinned.any(axis=1)] = graph.crossing_array[is_pinned]
    if (wishes != NO_WISH).all() and _is_perfect(split := split_of(wishes)):
        return split
    if not isinstance(guide := fresh(), Split):
        return guide
    if (wishes == NO_WISH).any():
        filled = split_of(np.where(wishes == NO_WISH, as_array(guide.forest), wishes))
        if _is_perfect(filled):
            return filled
    wished = wished._replace(edges=wishes)
    apart, forest = pairs_to_part(graph, forbidden), None
    if pinned and (lost := joined(graph, as_array(guide.forest), apart)).any():
        if was_lossy:
            lost |= joined(graph, wishes[wishes != NO_WISH], apart)
        else:
            forest = mended(graph, wished, pinned, apart, None)
        apart = apart[~lost]
    forest = forest or mended(graph, wished, pinned, apart, guide.forest)
    return split if forest and not (split := split_of(forest)).faults else guide


def _is_perfect(split: Split) -> bool:
    return not (split.faults or split.lost_guarantees)


def pairs_to_part(graph: CrossedGraph, forbidden: Ends | None) -> Indices:
    """The ends of each uncrossed edge, and the forbidden pair."""
    pairs = np.delete(graph.edge_array, graph.crossing_array.ravel(), axis=0)
    if forbidden:
        pairs = np.vstack([pairs, np.array([graph.ids.index(v) for v in forbidden], np.int32)])
    return pairs
