"""Where the edges of a packed drawing meet.

Floats settle nearly all crossings, in arrays. The edges that they leave in doubt, or that show a fault, are
unpacked and go through the `Survey` of any small drawing. So there is one exact test and one diagnosis.
"""

from collections.abc import Mapping
from itertools import islice

import numpy as np

from pgf_engine import limits
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.packed import PackedDrawing
from pgf_engine.drawing.problem import Problem
from pgf_engine.geometry.crossings.at_bends import settled_at_bends
from pgf_engine.geometry.crossings.candidates import CandidatePairs, distant_pairs
from pgf_engine.geometry.crossings.diagnosis import diagnose
from pgf_engine.geometry.crossings.discs import disc_radii
from pgf_engine.geometry.crossings.fans import fans_of
from pgf_engine.geometry.crossings.kd_subdivision import ANTICLOCKWISE, CLOCKWISE, DOUBTFUL
from pgf_engine.geometry.crossings.slabs import Slab, slabs, strokes_of
from pgf_engine.geometry.crossings.survey import Survey, most_contacts
from pgf_engine.jit.arrays import Flags, Indices, Ints
from pgf_engine.jit.kernels import together

_FIRST_SUSPECTS = 2_000
_FIRST_PAIRS = 150_000


class _SurveyOfExcerpt(Survey):
    """The survey of a part of a drawing, whose curves are flattened as they are in the whole."""

    def __init__(self, excerpt: Drawing, radii: Mapping[str, float]) -> None:
        self._radii = radii
        super().__init__(excerpt)

    def _radius(self, v: str) -> float:
        return self._radii[v]


class PackedSurvey:
    """The crossings and the flaws of a packed drawing."""

    def __init__(self, drawing: PackedDrawing, keys: Indices, repeats: Ints) -> None:
        """`keys` are in the order of their ends, and `repeats` has each two in a row with the same ends."""
        self._drawing, self._keys, self._strokes = drawing, keys, strokes_of(drawing)
        curved = drawing.routes.is_control.any()
        self._radii = disc_radii(drawing.points, drawing.edges) if curved else np.zeros(len(drawing.points))
        self.flaws: list[Problem] = []
        """At most one more than are listed."""
        self.truncated = False
        """Whether the search stopped early, which it does only for an invalid drawing."""
        self.crossings: Indices = np.empty((0, 3), np.int32)
        """A row for each: the smaller key, the larger, and the sense of the turn from one to the other."""
        effort, is_done = 2, False
        while not is_done:
            rows, is_complete = self._candidates(effort)
            self._examine(rows, repeats, is_complete)
            effort, is_done = 4 * effort, is_complete or self._has_seen_enough()

    def _has_seen_enough(self) -> bool:
        return len(self.flaws) > limits.LISTED_PROBLEMS or (bool(self.flaws) and self._is_flooded)

    def _candidates(self, effort: int) -> tuple[Indices, bool]:
        """The pairs of strokes that may meet, as in `CandidatePairs`. A stroke may pair with itself."""
        found = [np.empty((0, 3), np.int32)]
        for slab in slabs(self._drawing, self._strokes, self._radii, self._keys):
            pairs = _pairs_in(
                slab, max(_FIRST_PAIRS, effort * len(slab.owner)), len(self._radii), len(self._strokes)
            )
            found.append(pairs.rows)
            del slab  # before the next is made
            if not pairs.complete:
                return np.concatenate(found), False
        return np.concatenate(found), True

    def _examine(self, rows: Indices, repeats: Ints, is_complete: bool) -> None:
        """Survey ever more of the suspects exactly, until all are done or the flaws are too many to list."""
        edges, is_sure = self._drawing.edges, rows[:, 2] != DOUBTFUL
        sure, doubts = rows[is_sure], np.concatenate([rows[~is_sure, :2], repeats])
        most = most_contacts(len(edges))
        self._is_flooded, self.crossings = len(sure) > most, sure[:most]
        suspects = np.flatnonzero(self._suspects(self.crossings, doubts))
        if len(suspects):
            self.crossings = self.crossings[self.crossings[:, 0] != self.crossings[:, 1]]
        links, count = np.concatenate([sure[:most, :2], doubts]), _FIRST_SUSPECTS
        self.truncated = self._is_flooded or not is_complete
        while len(suspects):
            is_taken = self._with_partners(
                suspects[:count], links, None if count >= len(suspects) else 4 * count
            )
            survey = self._survey(np.flatnonzero(is_taken))
            self._is_flooded |= survey.truncated
            survey.truncated = self._is_flooded or not is_complete or count < len(suspects)
            self.flaws = list(islice(diagnose(survey), limits.LISTED_PROBLEMS + 1))
            if count >= len(suspects) or self._has_seen_enough():
                exact = [(*c[:2], CLOCKWISE if c.clockwise else ANTICLOCKWISE) for c in survey.crossings()]
                others = self.crossings[~is_taken[self.crossings[:, :2]].all(axis=1)]
                self.crossings = np.concatenate([others, np.array(exact, np.int32).reshape(-1, 3)])
                self.truncated = survey.truncated
                return
            count *= 8

    def _suspects(self, crossings: Indices, doubts: Ints) -> Flags:
        """Which strokes floats cannot clear: those in doubt, crossed twice, loops, and of no length."""
        edges, points = self._drawing.edges, self._drawing.points.view(complex)[:, 0]
        flags: Flags = np.bincount(crossings[:, :2].ravel(), minlength=len(self._strokes)) > 1
        flags[doubts] = True
        flags[: len(edges)] |= points.take(edges[:, 0]) == points.take(edges[:, 1])
        if len(self._drawing.routes.points):  # straight edges with a common end do not cross
            one, other = edges[crossings[:, 0]], edges[crossings[:, 1]]
            flags[crossings[((one == other) | (one == other[:, ::-1])).any(axis=1), :2]] = True
        return flags

    def _with_partners(self, strokes: Ints, links: Ints | Indices, most: int | None = None) -> Flags:
        """Flag these strokes, and those that the first `most` of their links lead to."""
        flags = np.zeros(len(self._strokes), bool)
        flags[strokes] = True
        flags[links[flags[links].any(axis=1)][:most]] = True
        return flags

    def _survey(self, strokes: Ints, more_vertices: tuple[int, ...] = ()) -> Survey:
        vertices = np.union1d(self._strokes[strokes], np.array(more_vertices, np.int64))
        excerpt = self._drawing.excerpt(vertices, strokes[strokes < len(self._drawing.edges)])
        return _SurveyOfExcerpt(excerpt, dict(zip(excerpt.vertices, self._radii[vertices].tolist())))

    def around(self, keys: Ints, vertices: tuple[int, ...]) -> Survey:
        """The ordinary survey of some vertices and edges, and of the edges that cross those."""
        return self._survey(np.flatnonzero(self._with_partners(keys, self.crossings[:, :2])), vertices)

    def rotation(self) -> tuple[Indices, Indices]:
        """The order around the vertices of a good drawing, as `first` and `ends` in `Fans`.

        The edge with key k has the ends 2k at its source and 2k + 1 at its target.
        """
        edges, count = self._drawing.edges, len(self._drawing.points)
        degrees = np.bincount(edges.ravel(), minlength=count)
        first, ends = np.cumsum(np.append(0, degrees), dtype=np.int32), np.empty(edges.size, np.int32)
        for slab in slabs(self._drawing, self._strokes, self._radii, self._keys):
            fans = fans_of(slab.segments)
            starts = fans.first[: count + 1]
            found = fans.exact_ends()[: starts[-1]]
            found = 2 * slab.owner.take(found >> 1) + (found & 1)
            if len(found) == len(ends):
                return first, found
            sizes = np.diff(starts)
            is_whole = (sizes == degrees).repeat(sizes)
            ends[(np.arange(len(found)) + (first - starts)[:-1].repeat(sizes))[is_whole]] = found[is_whole]
        return first, ends


def _pairs_in(slab: Slab, most: int, vertex_count: int, work: int) -> CandidatePairs:
    """The pairs of strokes that may meet, of which one is new in this slab."""
    segments = slab.segments
    tied, pairs = together(
        work, [lambda: fans_of(segments).tied_pairs(), lambda: distant_pairs(segments, most)]
    )
    assert isinstance(tied, np.ndarray) and isinstance(pairs, CandidatePairs)
    rows = np.concatenate(
        [settled_at_bends(segments, vertex_count, pairs.rows), np.insert(tied, 2, DOUBTFUL, axis=1)]
    )
    rows[:, :2] = slab.owner.take(rows[:, :2])
    is_swapped = (rows[:, 0] > rows[:, 1]) & (rows[:, 2] != DOUBTFUL)
    rows[is_swapped] = rows[is_swapped][:, [1, 0, 2]] ^ [0, 0, CLOCKWISE ^ ANTICLOCKWISE]
    # A run of tied segments is a chain of pairs, and a link with no new stroke may still hold it together.
    wanted = slab.is_new[rows[:, :2]].any(axis=1) | (rows[:, 2] == DOUBTFUL)
    return CandidatePairs(rows if wanted.all() else rows[wanted], pairs.complete)
