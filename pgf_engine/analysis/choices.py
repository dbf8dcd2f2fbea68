"""Which edges were in the forest, so that the next partition can keep them there."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

import numpy as np

from pgf_engine.drawing.model import Drawing
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.embedding.numbering import Numbering
from pgf_engine.jit.arrays import Flags, Indices, as_array
from pgf_engine.partitioning.mending import NO_WISH
from pgf_engine.partitioning.split import Split


@dataclass(frozen=True, eq=False)
class Choices:
    """The forest's edges by their keys. They are wishes: each partition checks them, and mends what it must.

    They may name edges that are gone, both edges of a crossing, or neither.
    """

    shown: Indices
    settled: Indices
    """The forest from before the drawing's present problems, which comes back once those are mended."""
    is_lossy: bool = True
    """Whether pins may have cost this forest a guarantee."""

    @classmethod
    def of(cls, keys: Iterable[int]) -> "Choices":
        forest = np.fromiter(keys, np.int32)
        return cls(forest, forest)

    @classmethod
    def saved_in(cls, drawing: Drawing) -> "Choices":
        return cls.of(key for key, edge in drawing.edges.items() if edge.in_forest)

    def wishes(self, numbering: Numbering, graph: CrossedGraph, has_problems: bool) -> Indices:
        """For each crossing, the number of the edge that should stay in the forest, or NO_WISH."""
        first, second = (self.shown, self.settled) if has_problems else (self.settled, self.shown)
        one, other = (2 * _flags(first, numbering) + _flags(second, numbering))[graph.crossing_array].T
        pairs = graph.crossing_array
        return np.where(one > other, pairs[:, 0], np.where(other > one, pairs[:, 1], NO_WISH))

    def after(self, numbering: Numbering, split: Split, has_problems: bool) -> "Choices":
        """The choices once this partition has been shown."""
        shown = settled = numbering.key_array[as_array(split.forest)].astype(np.int32)
        if has_problems:
            is_known = _flags(self.settled, numbering)[split.graph.crossing_array].any(axis=1)
            settled = np.concatenate([self.settled, shown[~is_known]])
        return Choices(shown, settled, bool(split.lost_guarantees))

    def dormant(self, numbering: Numbering, graph: CrossedGraph) -> list[int]:
        """The keys of the settled edges that have no crossing in this graph."""
        crossed = numbering.key_array[graph.crossing_array]
        return list(self.settled[~np.isin(self.settled, crossed)].tolist())

    def looks_like(self, other: "Choices") -> bool:
        return self is other or np.array_equal(np.sort(self.shown), np.sort(other.shown))


AFRESH = Choices.of(())
"""No wishes, so that the method alone decides."""


def marked(drawing: Drawing, keys: Collection[int]) -> Drawing:
    """The drawing, or a copy, in which just the edges with these keys are marked as in the forest."""
    edges = drawing.edges.items()
    changed = {k: replace(e, in_forest=k in keys) for k, e in edges if e.in_forest != (k in keys)}
    if changed:
        drawing = drawing.copy()
        drawing.edges |= changed
    return drawing


def _flags(keys: Indices, numbering: Numbering) -> Flags:
    """For each numbered edge, whether it has one of these keys."""
    by_key = np.zeros(len(numbering.of_key), bool)
    by_key[keys[keys < len(by_key)]] = True
    return by_key[numbering.key_array]
