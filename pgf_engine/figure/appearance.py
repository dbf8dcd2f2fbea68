"""What lets the canvas tell which vertices and edges an edit has restyled."""

from collections.abc import Mapping, Set
from dataclasses import dataclass

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.jit.arrays import Indices


@dataclass(frozen=True)
class Appearance:
    """A summary of how a styler shows each thing, leaving out where.

    The canvas compares the summaries from before and after an edit, to repaint only what looks different.
    """

    rules: object
    """The view, palette and style. Only summaries with equal rules can be compared."""
    pens: Indices
    """For each edge's key, a number that tells its pen. Keys past the end have -1."""
    pinned: Set[int]
    offending: Set[int]
    spots: Set[Point]
    label_offsets: Mapping[str | int, Point]

    def edges_unlike(self, other: "Appearance") -> list[int]:
        """The keys of the edges that look different in the other."""
        short, long = sorted((self.pens, other.pens), key=len)
        keys = np.flatnonzero(long != np.concatenate([short, np.full(len(long) - len(short), -1, np.int32)]))
        relabelled = (key for key in self._moved_labels(other) if isinstance(key, int))
        return [*keys.tolist(), *relabelled, *self.pinned ^ other.pinned, *self.offending ^ other.offending]

    def vertices_unlike(self, other: "Appearance") -> set[str]:
        """The vertices whose labels lie elsewhere in the other."""
        return {v for v in self._moved_labels(other) if isinstance(v, str)}

    def _moved_labels(self, other: "Appearance") -> set[str | int]:
        return {owner for owner, _ in self.label_offsets.items() ^ other.label_offsets.items()}
