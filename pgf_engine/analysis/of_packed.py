"""The analysis of a large drawing that is held in arrays."""

from functools import cached_property, partial

import numpy as np

from pgf_engine.analysis.choices import wishes_by
from pgf_engine.analysis.demands import conflicting_pins, pinned_edges, placed_pair
from pgf_engine.analysis.fixed import FixedAnalysis
from pgf_engine.drawing.packed import PackedDrawing
from pgf_engine.drawing.plain_text import plain_text
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.from_drawing import assembled
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.embedding.numbering import pair_codes, pairs_of
from pgf_engine.geometry.crossings.kd_subdivision import CLOCKWISE
from pgf_engine.geometry.crossings.packed_survey import PackedSurvey
from pgf_engine.jit.arrays import Indices, Ints, as_sequence
from pgf_engine.partitioning.keeping import Outcome, kept_split
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.pins import PinConflict
from pgf_engine.partitioning.split import split_graph


class PackedAnalysis(FixedAnalysis):
    """All that `DrawingAnalysis` finds, for a `PackedDrawing`. Its edges are numbered in the same order."""

    def __init__(self, drawing: PackedDrawing, method: Method | None = None) -> None:
        self.drawing = drawing
        self.keys, repeats = _in_order(drawing.edges)
        """The drawing's key for each numbered edge of `graph`."""
        self._survey = PackedSurvey(drawing, self.keys, repeats)
        codes = pair_codes(*self._numbers()[self._survey.crossings[:, :2]].T)
        self._crossing_order = np.argsort(codes).astype(np.int32)
        edges = drawing.edges.take(self.keys, axis=0)
        edges[:, 0], edges[:, 1] = np.minimum(*edges.T), np.maximum(*edges.T)
        crossings = pairs_of(codes[self._crossing_order])
        graph = CrossedGraph(drawing.ids, as_sequence(edges), as_sequence(crossings))
        super().__init__(graph, self._survey.flaws, method, None)

    def _numbers(self) -> Indices:
        """The number of the edge with each key."""
        numbers = np.empty_like(self.keys)
        numbers[self.keys] = np.arange(len(numbers), dtype=np.int32)
        return numbers

    @property
    def truncated(self) -> bool:
        return self._survey.truncated or super().truncated

    @cached_property
    def pinned(self) -> set[int]:
        pins = self.drawing.pins
        numbers = self._numbers()[list(pins)].tolist() if pins else []
        return pinned_edges(self.graph, dict(zip(numbers, pins.values())))

    @cached_property
    def _outcome(self) -> Outcome | None:
        if self.flaws:
            return None
        graph, pinned, saved = self.graph, self.pinned, () if self.method.afresh else self.drawing.forest
        fresh = partial(split_graph, graph, self.method, pinned)
        if not len(saved):
            return fresh()
        is_saved = np.isin(self.keys[graph.crossing_array], saved).astype(np.int64)
        votes = is_saved[:, 0] - is_saved[:, 1]
        return kept_split(graph, wishes_by(votes, votes, graph), pinned, self.method.forbidden, fresh, True)

    @property
    def problems(self) -> list[Problem]:
        if isinstance(outcome := self._outcome, PinConflict):
            keys = self.keys[outcome.edges].astype(np.int64)
            return [conflicting_pins(self._survey.around(keys, ()), keys.tolist())]
        if isinstance(outcome, Problem):
            survey = self._survey.around(
                np.empty(0, np.int64), tuple(map(self.graph.ids.index, outcome.vertices))
            )
            return [placed_pair(survey, outcome, self.method.forbidden)]
        return self.flaws

    @cached_property
    def embedding(self) -> Embedding | None:
        if self.flaws:
            return None
        # The graph's edge e has the end 2e at its lower vertex, whichever that is in the drawing.
        sources = 2 * self._numbers() + np.greater(*self.drawing.edges.T)
        first, ends = self._survey.rotation()
        rows = self._survey.crossings.take(self._crossing_order, axis=0)
        one, other = sources[rows[:, 0]], sources[rows[:, 1]] ^ (rows[:, 2] != CLOCKWISE)
        corners = np.column_stack([one, other, one ^ 1, other ^ 1])
        return assembled(self.graph, first, sources.take(ends >> 1) ^ (ends & 1), corners.ravel())

    def name(self, v: str) -> str:
        return plain_text(self.drawing.label(self.graph.ids.index(v)) or v)


def _in_order(edges: Indices) -> tuple[Indices, Ints]:
    """The keys of the edges, sorted by their ends, and each two in a row that have the same ends."""
    codes = pair_codes(*edges.T)
    order = np.argsort(codes)
    if len(same := np.flatnonzero(np.diff(codes[order]) == 0)):
        order = np.argsort(codes, kind="stable")  # which is slower
    return order.astype(np.int32), np.column_stack([order[same], order[same + 1]])
