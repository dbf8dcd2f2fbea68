"""Every valid choice of chords for one group of crossings, as a decision diagram.

The crossings are decided in order. Only the frontier matters to those still open: the vertices that have been
met, and will be needed again. Choices that leave the same state there share a node, so a diagram is far
smaller than the number of forests.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from pgf_engine.embedding.model import Pair

Options = Mapping[int, Pair]
"""The edges that one crossing may give to the forest, with their ends."""

_State = tuple[tuple[int, ...], frozenset[Pair]]
"""The tree of each vertex of the frontier, and the pairs of trees that must stay apart."""


class Allowance:
    """The work that may still be done, in vertices of states."""

    def __init__(self, left: float) -> None:
        self.left = left


@dataclass(frozen=True)
class ChoiceDiagram:
    """Level i decides crossings[i]. A node maps each chord that leads to a forest to the next node."""

    crossings: list[int]
    levels: list[list[dict[int, int]]]
    counts: list[list[int]]
    """For each node, the number of ways to finish from it. There is one more level here, for the end."""

    @property
    def count(self) -> int:
        return self.counts[0][0]

    def forced(self) -> list[int]:
        """The crossings that give the same edge to every forest."""
        return [f for f, nodes in zip(self.crossings, self.levels) if len(set(chain(*nodes))) == 1]

    def place_of(self, forest: Sequence[int]) -> int | None:
        """The number of a forest, from 0, or None if it is not valid. It has a chord for every crossing."""
        place = node = 0
        for f, nodes, counts in zip(self.crossings, self.levels, self.counts[1:]):
            if forest[f] not in nodes[node]:
                return None
            place += sum(counts[child] for chord, child in nodes[node].items() if chord < forest[f])
            node = nodes[node][forest[f]]
        return place

    def fill_in(self, forest: list[int], place: int) -> None:
        """Give these crossings the chords of the forest with that number."""
        node = 0
        for f, nodes, counts in zip(self.crossings, self.levels, self.counts[1:]):
            for chord, child in sorted(nodes[node].items()):
                if place < counts[child]:
                    forest[f], node = chord, child
                    break
                place -= counts[child]


def diagram_of(
    options: Mapping[int, Options], apart: Iterable[Pair], budget: Allowance
) -> ChoiceDiagram | None:
    """The forests that join no pair of `apart`, or None if the budget runs out."""
    corners = {f: set(chain(*own.values())) for f, own in options.items()}
    order, avoids = _narrow_order(corners), defaultdict[int, set[int]](set)
    arrival = {v: step for step, f in reversed(list(enumerate(order))) for v in corners[f]}
    departure = {v: step for step, f in enumerate(order) for v in corners[f]}
    for u, v in apart:
        if u in arrival and v in arrival:
            for one, other in ((u, v), (v, u)):
                avoids[one].add(other)
                departure[one] = max(departure[one], arrival[other])
    states: dict[_State, int] = {((), frozenset()): 0}
    frontier, levels = list[int](), list[list[dict[int, int]]]()
    for step, f in enumerate(order):
        new = sorted(v for v in corners[f] if arrival[v] == step)
        place = {v: i for i, v in enumerate(frontier + new)}
        rules = [(place[v], place[w]) for v in new for w in avoids[v] if w in place]
        frontier = [v for v in place if departure[v] > step]
        staying, following = [place[v] for v in frontier], dict[_State, int]()
        budget.left -= len(states) * len(place)
        if budget.left < 0:
            return None
        levels.append([{} for _ in states])
        for node, (trees, barred) in zip(levels[-1], states):
            trees += tuple(range(len(trees), len(place)))
            barred |= {(trees[i], trees[j]) for i, j in rules}
            for chord, (u, v) in options[f].items():
                if state := _joined(trees, barred, trees[place[u]], trees[place[v]], staying):
                    node[chord] = following.setdefault(state, len(following))
        states = following
    return _counted(order, levels, len(states))


def _joined(
    trees: Sequence[int], barred: frozenset[Pair], one: int, other: int, staying: Sequence[int]
) -> _State | None:
    """The state once a chord joins two trees and some vertices leave, or None if it may not join them."""
    if one == other or (one, other) in barred or (other, one) in barred:
        return None
    names: dict[int, int] = {}
    after = tuple([names.setdefault(one if trees[i] == other else trees[i], len(names)) for i in staying])
    if one in names:
        names[other] = names[one]
    pairs = [(names[a], names[b]) for a, b in barred if a in names and b in names]
    return after, frozenset([(a, b) if a < b else (b, a) for a, b in pairs])


def _counted(order: list[int], levels: list[list[dict[int, int]]], ends: int) -> ChoiceDiagram:
    """Count the ways on from each node, and drop the chords that lead nowhere."""
    counts = [[1] * ends]
    for nodes in reversed(levels):
        nodes[:] = [{chord: child for chord, child in node.items() if counts[-1][child]} for node in nodes]
        counts.append([sum(counts[-1][child] for child in node.values()) for node in nodes])
    return ChoiceDiagram(order, levels, counts[::-1])


def _narrow_order(corners: Mapping[int, set[int]]) -> list[int]:
    """Order the crossings greedily, so that few vertices have been met and still have crossings to come."""
    waiting, met, order = Counter(chain(*corners.values())), dict[int, int](), list[int]()
    rest = dict(corners)

    def growth(f: int) -> tuple[int, int]:
        opened = sum((v not in met) - (waiting[v] == 1) for v in rest[f])
        return opened, min(met.get(v, len(corners)) for v in rest[f])

    while rest:
        order.append(f := min(rest, key=growth))
        waiting.subtract(rest[f])
        met = dict.fromkeys(rest.pop(f), len(order)) | met
    return order
