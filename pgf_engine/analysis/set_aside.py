"""Choose the edges to set aside, so that the rest of a flawed drawing is simple, good and 1-planar."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from pgf_engine.geometry.crossings.contacts import Coincidence, Meeting, VertexOnEdge
from pgf_engine.geometry.crossings.survey import Survey, is_crossing


def edges_to_set_aside(survey: Survey, parallel: Iterable[Sequence[int]] | None = None) -> frozenset[int]:
    """Return the keys of a few edges without which the drawing has no flaw, but for coincident vertices.

    Of the vertices at one point, only one keeps its edges. The answer depends on the drawing alone, and the
    work only on the size of its flaws, if `parallel` has the loops and the groups of parallel edges.
    Of two edges that are equally to blame, the later one goes. A truncated survey may leave flaws.
    """
    drawing = survey.drawing
    if parallel is None:
        parallel = [*([key] for key in drawing.loops()), *drawing.repeated_edges()]
    hopeless = set(_hopeless(survey))
    for group in parallel:
        sound = (key for key in group if key not in hopeless and len(set(drawing.edges[key].ends)) == 2)
        best = min(sound, key=lambda key: (len(survey.contacts_at(key)), key), default=None)
        hopeless.update(key for key in group if key != best)
    return _Quarrels(survey, hopeless).settled()


def _hopeless(survey: Survey) -> Iterator[int]:
    """Yield the edges that are at fault whichever others go."""
    drawing = survey.drawing
    for contact in survey.faulty:
        if isinstance(contact, VertexOnEdge):
            yield contact.edge
        elif isinstance(contact, Coincidence):
            later_first = drawing.in_order(contact)[::-1]
            yield from drawing.incident[min(later_first, key=lambda v: len(drawing.incident[v]))]
        elif contact.first == contact.second:
            yield contact.first


class _Quarrels:
    """The flaws among several edges, where it is enough that one of them goes."""

    def __init__(self, survey: Survey, hopeless: set[int]) -> None:
        self._survey, self._aside = survey, set[int]()
        self._partners: dict[int, list[int]] = {}
        self._relief = defaultdict[int, int](int)
        """How many of each edge's crossings are with edges that are set aside."""
        self._foes = defaultdict[int, set[int]](set)
        """The edges that each one touches, overlaps, or crosses though they share an end."""
        for contact in survey.faulty:
            if isinstance(contact, Meeting):
                self._foes[contact.first].add(contact.second)
                self._foes[contact.second].add(contact.first)
        for key in hopeless:
            self._toggle(key)

    def settled(self) -> frozenset[int]:
        """Set aside the worst edge until none is to blame, then take back each one that fits after all."""
        heap = [(-self._blame(key), -key) for key in {*self._foes, *self._survey.overcrossed} - self._aside]
        heapq.heapify(heap)
        removed = []
        while heap:
            known, negated = heapq.heappop(heap)
            if (blame := self._blame(-negated)) and blame == -known:
                self._toggle(-negated)
                removed.append(-negated)
            elif blame:
                heapq.heappush(heap, (-blame, negated))
        for key in sorted(removed):
            crossers = (other for other in self._crossers(key) if other not in self._aside)
            if not (self._blame(key) or any(map(self._times_crossed, crossers))):
                self._toggle(key)
        return frozenset(self._aside)

    def _toggle(self, key: int) -> None:
        self._aside ^= {key}
        for other in self._crossers(key):
            self._relief[other] += 1 if key in self._aside else -1

    def _crossers(self, key: int) -> list[int]:
        if key not in self._partners:
            meetings = (c for c in self._survey.contacts_at(key) if isinstance(c, Meeting))
            self._partners[key] = [c.first + c.second - key for c in meetings if is_crossing(c)]
        return self._partners[key]

    def _times_crossed(self, key: int) -> int:
        return len(self._crossers(key)) - self._relief[key]

    def _blame(self, key: int) -> int:
        """How many flaws would go with this edge. It is 0 for the mere partner of an edge crossed twice."""
        own = len(self._foes[key] - self._aside) + max(0, self._times_crossed(key) - 1)
        others = (other for other in self._crossers(key) if other not in self._aside)
        return own and own + sum(self._times_crossed(other) > 1 for other in others)
