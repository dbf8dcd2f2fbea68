"""Count the valid forests of a drawing, and find the others from one.

A forest is valid if it honours the pins and has the full guarantee. Where the pins allow none with that
guarantee, it is enough that there is no cycle.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from random import Random

import numpy as np

from pgf_engine.embedding.model import Pair
from pgf_engine.embedding.numbering import pair_codes
from pgf_engine.jit.arrays import Flags, Indices, as_array
from pgf_engine.partitioning.browsing.diagram import Allowance, ChoiceDiagram, diagram_of
from pgf_engine.partitioning.keeping import kept_split, pairs_to_part
from pgf_engine.partitioning.mending import Wishes, joined
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.split import Split, split_graph
from pgf_engine.partitioning.verify import trees

ALWAYS_COUNTED = 20
"""A group of so many crossings is counted whatever it costs. A shared vertex puts two in one group."""
_LARGEST_GROUP, _WORK, _HURRIED_WORK = 300, 600_000, 20_000
_MOST_SPELLED, _RAISED = 10**18, str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_TRIES, _ROUNDS = 20, 50


class Census:
    """The valid forests of a graph with its pins. They are numbered from 0, if they could be counted."""

    def __init__(self, split: Split, work: int = _WORK) -> None:
        graph = self._graph = split.graph
        self._pinned, self._forbidden = split.pinned, split.forbidden
        is_pinned = np.isin(graph.crossing_array, list(split.pinned))
        self._diagrams = list(filter(None, diagrams := self._diagrams_of_groups(~is_pinned[:, ::-1], work)))
        self.is_exact = all(diagrams)
        self.count = math.prod(diagram.count for diagram in self._diagrams)
        """Their number, if `is_exact`."""
        forced = {f for diagram in self._diagrams for f in diagram.forced()}
        forced |= set() if self.is_exact or not split.pinned else _plainly_forced(split)
        self.forced = forced.difference(np.flatnonzero(is_pinned.any(axis=1)).tolist())
        """The crossings with no pin that have no choice either. Unless `is_exact`, there may be more."""

    def _diagrams_of_groups(self, is_allowed: Flags, work: int) -> list[ChoiceDiagram | None]:
        graph = self._graph
        ends = graph.edge_array[graph.crossing_array]
        group_of = trees(len(graph.ids), np.concatenate([ends[:, 0], ends[:, 1], ends[:, :, 0]]))
        groups, apart = defaultdict[int, list[int]](list), defaultdict[int, list[Pair]](list)
        for f, group in enumerate(group_of[ends[:, 0, 0]].tolist()):
            groups[group].append(f)
        pairs = pairs_to_part(graph, self._forbidden)
        small = [group for group, crossings in groups.items() if len(crossings) <= _LARGEST_GROUP]
        pairs = pairs[np.isin(group_of[pairs[:, 0]], small)]
        for group, (u, v) in zip(group_of[pairs[:, 0]].tolist(), pairs.tolist()):
            apart[group].append((u, v))
        shared, diagrams = Allowance(work), list[ChoiceDiagram | None]([None] * (len(groups) - len(small)))
        for group in small:
            crossings = groups[group]
            budget = shared if len(crossings) > ALWAYS_COUNTED else Allowance(math.inf)
            options = {
                f: {
                    edge: graph.edges[edge]
                    for edge, allowed in zip(graph.crossings[f], is_allowed[f])
                    if allowed
                }
                for f in crossings
            }
            diagram = diagram_of(options, apart[group], budget) if budget.left > 0 else None
            diagrams.append(diagram_of(options, (), budget) if diagram and not diagram.count else diagram)
        return diagrams

    def place_of(self, forest: Sequence[int]) -> int | None:
        """The number of a forest, or None if it has none."""
        place = 0
        for diagram in self._diagrams:
            if (own := diagram.place_of(forest)) is None:
                return None
            place = place * diagram.count + own
        return place if self.is_exact else None

    def summary(self, split: Split) -> str:
        """The number of forests in words, with the place of this one."""
        if not self.is_exact:
            return "Too many crossings to count the forests"
        if (place := self.place_of(split.forest)) is None or self.count > _MOST_SPELLED:
            return (
                f"{_spelled(self.count)} valid forests".capitalize() if self.count > 1 else "1 valid forest"
            )
        return f"Forest {place + 1:,} of {self.count:,}" if self.count > 1 else "The only valid forest"

    def forest_at(self, place: int) -> list[int]:
        """The forest with this number. The numbers run in a circle."""
        forest = [0] * len(self._graph.crossings)
        for diagram in reversed(self._diagrams):
            place, own = divmod(place, diagram.count)
            diagram.fill_in(forest, own)
        return forest

    def other_than(self, split: Split, method: Method, chance: Random) -> Sequence[int] | None:
        """Another valid forest at random, if one is found. With no count, it is one close to this."""
        if self.is_exact:
            place = self.place_of(split.forest)
            return self.forest_at(0 if place is None else place + chance.randrange(1, max(2, self.count)))
        chords = as_array(split.forest)
        others = self._graph.crossing_array.sum(axis=1) - chords
        free = [
            f for f, chord in enumerate(split.forest) if chord not in self._pinned and f not in self.forced
        ]
        for f in chance.sample(free, min(_TRIES, len(free))):
            pinned = {*self._pinned, int(others[f])}
            fresh = partial(split_graph, split.graph, method, pinned)
            found = kept_split(
                split.graph, Wishes(chords, np.ones(len(chords), bool)), pinned, self._forbidden, fresh
            )
            if isinstance(found, Split) and set(found.lost_guarantees) <= set(split.lost_guarantees):
                return found.forest
        return None


def _spelled(count: int) -> str:
    if count <= _MOST_SPELLED:
        return f"{count:,}"
    digits, power = f"{Decimal(count):.2e}".split("e+")
    return f"about {digits} × 10{power.translate(_RAISED)}"


def _plainly_forced(split: Split) -> set[int]:
    """The crossings of which one edge would spoil the forest, given the pins and what was forced before."""
    graph, chords = split.graph, as_array(split.forest)
    apart = pairs_to_part(graph, split.forbidden)
    apart = apart[:0] if joined(graph, chords, apart).any() else apart
    others: Indices = graph.edge_array[graph.crossing_array.sum(axis=1) - chords]
    is_fixed = np.isin(chords, list(split.pinned))
    for _ in range(_ROUNDS):
        tree = trees(len(graph.ids), graph.edge_array[chords[is_fixed]])
        one, other = tree[others].T
        is_new = ~is_fixed & ((one == other) | np.isin(pair_codes(one, other), pair_codes(*tree[apart].T)))
        if not is_new.any():
            break
        is_fixed |= is_new
    return set(np.flatnonzero(is_fixed).tolist())


_latest: dict[object, Census] = {}


def census_of(split: Split, hurried: bool = False) -> Census:
    """The census for a partition's graph and pins. The latest is kept, since a step changes neither."""
    graph = split.graph
    pair = [(v, graph.ids.index(v)) for v in split.forbidden or ()]
    key = graph.edge_array.tobytes(), graph.crossing_array.tobytes(), split.pinned, *pair
    if not (census := _latest.get(key)):
        census = Census(split, _HURRIED_WORK if hurried else _WORK)
        if census.is_exact or not hurried:
            _latest.clear()
            _latest[key] = census
    return census
