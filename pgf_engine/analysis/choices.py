"""Which edges were in the forest, so that the next partition can keep them there."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

import numpy as np

from pgf_engine.drawing.model import Drawing
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.embedding.numbering import Numbering
from pgf_engine.jit.arrays import Indices, Ints, as_array
from pgf_engine.partitioning.mending import NO_WISH, Wishes
from pgf_engine.partitioning.split import Split

_ANY, _NONE = -1, -2  # in place of the key of a partner


@dataclass(frozen=True, eq=False)
class ForestChoices:
    """A forest by the drawing's keys: a row for each of its edges, with the edge that it crossed.

    These are wishes, which each partition checks. They may name edges that are gone or cross others now.
    """

    shown: Indices
    settled: Indices
    """The forest from before the drawing's present problems, which comes back once those are mended."""
    is_lossy: bool = True
    """Whether pins may have cost this forest a guarantee."""

    @classmethod
    def of(cls, keys: Iterable[int]) -> "ForestChoices":
        """The wish that these edges be in the forest, whichever edges they cross."""
        chords = np.fromiter(keys, np.int32)
        rows = np.column_stack([chords, np.full_like(chords, _ANY)])
        return cls(rows, rows)

    @classmethod
    def saved_in(cls, drawing: Drawing) -> "ForestChoices":
        return cls.of(key for key, edge in drawing.edges.items() if edge.in_forest)

    def plus(self, keys: Iterable[int]) -> "ForestChoices":
        rows = ForestChoices.of(keys).shown
        return replace(self, shown=np.vstack([self.shown, rows]), settled=np.vstack([self.settled, rows]))

    def wishes(self, numbering: Numbering, graph: CrossedGraph, has_problems: bool) -> Wishes:
        """What to keep at each crossing. A new crossing only leans to the colours that its edges had."""
        first, second = (self.shown, self.settled) if has_problems else (self.settled, self.shown)
        chosen, leaning = _votes(first, numbering, graph)
        if second is not first:
            also_chosen, also_leaning = _votes(second, numbering, graph)
            chosen, leaning = _either(chosen, also_chosen), _either(leaning, also_leaning)
        return wishes_by(chosen, leaning, graph)

    def after(self, numbering: Numbering, split: Split, has_problems: bool) -> "ForestChoices":
        """The choices once this partition has been shown."""
        chords = as_array(split.forest)
        rows = np.column_stack([chords, split.graph.crossing_array.sum(axis=1) - chords])
        shown = settled = numbering.key_array[rows].astype(np.int32)
        if has_problems:
            is_new = _votes(self.settled, numbering, split.graph)[0] == 0
            settled = np.vstack([self.settled, shown[is_new & ~np.isin(shown[:, 0], self.settled[:, 0])]])
        return ForestChoices(shown, settled, bool(split.lost_guarantees))

    def dormant(self, crossed: Ints | None = None) -> list[int]:
        """The keys of the settled edges, other than the `crossed` ones."""
        keys = self.settled[:, 0]
        return list((keys if crossed is None else keys[~np.isin(keys, crossed)]).tolist())

    def looks_like(self, other: "ForestChoices") -> bool:
        return self is other or np.array_equal(np.sort(self.shown[:, 0]), np.sort(other.shown[:, 0]))


AFRESH = ForestChoices.of(())
"""No wishes, so that the method alone decides."""


def wishes_by(chosen: Ints, leaning: Ints, graph: CrossedGraph) -> Wishes:
    """The wishes that follow from the two votes of each crossing, as `_votes` gives them."""
    vote, (one, other) = _either(chosen, leaning), graph.crossing_array.T
    return Wishes(np.where(vote > 0, one, np.where(vote < 0, other, NO_WISH)), chosen != 0)


def marked(drawing: Drawing, keys: Collection[int]) -> Drawing:
    """The drawing, or a copy, in which just the edges with these keys are marked as in the forest."""
    edges = drawing.edges.items()
    changed = {k: replace(e, in_forest=k in keys) for k, e in edges if e.in_forest != (k in keys)}
    if changed:
        drawing = drawing.copy()
        drawing.edges |= changed
    return drawing


def _votes(rows: Indices, numbering: Numbering, graph: CrossedGraph) -> tuple[Ints, Ints]:
    """Two votes for each crossing: above 0 for its first edge, below 0 for its second, or else 0.

    One is the choice at this very crossing. The other goes by the parts that its edges were in elsewhere.
    """
    keys, (chords, partners) = numbering.key_array[graph.crossing_array], rows.T
    size = max(len(numbering.of_key), rows.max(initial=0) + 1) + 1  # the last place is that of _ANY
    partner_of, part = np.full(size, _NONE), np.zeros(size, np.int64)
    partner_of[chords], part[partners], part[chords] = partners, -1, 1
    was_chosen = ((partner_of[keys] == keys[:, ::-1]) | (partner_of[keys] == _ANY)).astype(np.int64)
    return was_chosen[:, 0] - was_chosen[:, 1], part[keys[:, 0]] - part[keys[:, 1]]


def _either(votes: Ints, others: Ints) -> Ints:
    return np.where(votes != 0, votes, others)
