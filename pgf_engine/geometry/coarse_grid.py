"""Test many boxes against many others on a coarse grid. It may report a false overlap, but misses none."""

from dataclasses import dataclass

import numpy as np

from pgf_engine.drawing.route import Point
from pgf_engine.jit.arrays import Flags, Floats, Ints

_FEW = 100


@dataclass(frozen=True)
class CoarseGrid:
    """A grid of square cells, in which one set of boxes marks cells and another looks them up.

    A set of boxes is an array of four rows: left, top, right and bottom.
    """

    origin: Point
    side: float
    shape: tuple[int, int]
    """The numbers of rows and columns."""

    def covered_by(self, boxes: Floats) -> Flags:
        """For each cell, whether one of the boxes meets it."""
        spans = left, top, right, bottom = self._spans(boxes)
        if len(left) <= _FEW:
            few = np.zeros(self.shape, bool)
            for x0, y0, x1, y1 in spans.T.tolist():
                few[y0:y1, x0:x1] = True
            return few
        # A difference array: its prefix sums count the boxes over each cell.
        steps = np.zeros((self.shape[0] + 1, self.shape[1] + 1), np.int64)
        for rows, columns, step in ((top, left, 1), (top, right, -1), (bottom, left, -1), (bottom, right, 1)):
            np.add.at(steps, (rows, columns), step)
        covered: Flags = steps.cumsum(axis=0).cumsum(axis=1)[:-1, :-1] > 0
        return covered

    def meeting(self, marked: Flags, boxes: Floats) -> Flags:
        """For each box, whether it meets a marked cell. A summed-area table counts those."""
        left, top, right, bottom = self._spans(boxes)
        sums = np.zeros((self.shape[0] + 1, self.shape[1] + 1), np.int64)
        sums[1:, 1:] = marked.cumsum(axis=0).cumsum(axis=1)
        met: Flags = sums[bottom, right] + sums[top, left] > sums[top, right] + sums[bottom, left]
        return met

    def _spans(self, boxes: Floats) -> Ints:
        """Each box as half-open ranges of columns and rows, clipped to the grid.

        Rounding is monotone, so boxes that meet within the grid share a cell.
        """
        with np.errstate(over="ignore"):
            places = np.floor((boxes - np.array(self.origin * 2)[:, None]) / self.side)
        places[2:] += 1
        spans: Ints = np.minimum(np.maximum(places, 0), np.array(self.shape[::-1] * 2)[:, None]).astype(
            np.int64
        )
        return spans
