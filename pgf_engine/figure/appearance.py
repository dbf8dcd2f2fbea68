"""What a styler decided for a whole drawing, kept to tell what the next state shows differently."""

from collections.abc import Mapping, Set
from dataclasses import dataclass

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.jit.arrays import Indices


@dataclass(frozen=True)
class Appearance:
    """It leaves out the places of things. Only those with equal `rules` can be compared."""

    rules: object
    pens: Indices
    """For each edge's key, a number that tells its pen. Keys past the end have -1."""
    pinned: Set[int]
    offending: Set[int]
    spots: Set[Point]
    label_offsets: Mapping[str, Point]

    def edges_unlike(self, other: "Appearance") -> list[int]:
        short, long = sorted((self.pens, other.pens), key=len)
        keys = np.flatnonzero(long != np.concatenate([short, np.full(len(long) - len(short), -1, np.int32)]))
        return [*keys.tolist(), *self.pinned ^ other.pinned, *self.offending ^ other.offending]

    def vertices_unlike(self, other: "Appearance") -> set[str]:
        return {v for v, _ in self.label_offsets.items() ^ other.label_offsets.items()}
