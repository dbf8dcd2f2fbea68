"""Number a drawing's vertices, edges and crossings from 0, as the algorithms need them."""

import copy
from collections.abc import Collection, Iterable
from functools import cached_property

import numpy as np

from pgf_engine.drawing.model import Drawing
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.geometry.crossings.contacts import Contact, Meeting
from pgf_engine.geometry.crossings.survey import is_crossing
from pgf_engine.jit.arrays import Indices, Ints, as_sequence


class Numbering:
    """The translation from a drawing's vertex ids and edge keys to the numbers of a `CrossedGraph`.

    It stays valid while things only move, as long as `follow` is told how the crossings change. Edges are
    sorted by their ends, so that the order of drawing has no effect on the partition.
    """

    def __init__(self, drawing: Drawing, contacts: Iterable[Contact] = ()) -> None:
        self.ids, edges = drawing.ids(), drawing.edges
        self.of_vertex = number = dict(zip(self.ids, range(len(self.ids))))
        keys = np.fromiter(edges, np.int64, len(edges))
        sources = np.array([number[edge.source] for edge in edges.values()], np.int64)
        targets = np.array([number[edge.target] for edge in edges.values()], np.int64)
        codes = pair_codes(sources, targets)
        order = np.lexsort((keys, codes))
        self.key_array: Ints = keys[order]
        self._ends = codes[order]
        self._edges = as_sequence(pairs_of(self._ends))
        self.is_simple = bool((sources != targets).all() and np.diff(codes[order]).all())
        self.of_key = np.full(drawing.next_key, -1, np.int64)
        """The number of the edge with each key, or -1 if there is none."""
        self.of_key[self.key_array] = np.arange(len(keys))
        self.with_pins = [key for key, edge in edges.items() if edge.pin]
        """The keys of the pinned edges."""
        self._crossings = self._codes(contacts)

    @cached_property
    def keys(self) -> list[int]:
        """The drawing's key for each numbered edge."""
        return list(self.key_array.tolist())

    @cached_property
    def loops_and_parallels(self) -> list[list[int]]:
        """The keys of each loop, and of each group of edges that have the same ends."""
        if self.is_simple:
            return []
        ends, groups = self._ends, dict[int, list[int]]()
        is_surplus = np.isin(ends, ends[1:][np.diff(ends) == 0]) | (ends >> 32 == ends & 0xFFFFFFFF)
        for code, key in zip(ends[is_surplus].tolist(), self.key_array[is_surplus].tolist()):
            groups.setdefault(code, []).append(key)
        return list(groups.values())

    def without(self, keys: Collection[int]) -> "Numbering":
        """The numbering of the same drawing without some edges, so that it is simple."""
        stays = np.ones(len(self.key_array), bool)
        stays[self.of_key[list(keys)]] = False
        number, rest = np.where(stays, np.cumsum(stays) - 1, -1), copy.copy(self)
        for cached in ("keys", "loops_and_parallels"):
            vars(rest).pop(cached, None)
        rest.key_array, rest._ends, rest.is_simple = self.key_array[stays], self._ends[stays], True
        rest._edges = as_sequence(pairs_of(rest._ends))
        rest.of_key = self.of_key.copy()
        rest.of_key[self.key_array] = number
        first, second = number[self._crossings >> 32], number[self._crossings & 0xFFFFFFFF]
        rest._crossings = (first << 32 | second)[(first >= 0) & (second >= 0)]
        return rest

    def graph(self) -> CrossedGraph:
        """The numbered graph with its present crossings. The drawing may be invalid."""
        return CrossedGraph(self.ids, self._edges, as_sequence(pairs_of(self._crossings)))

    def crossing_of(self, key: int, partner: int) -> int:
        """The number of the crossing between the edges with these two keys."""
        first, second = sorted(self.of_key[[key, partner]].tolist())
        return int(np.searchsorted(self._crossings, first << 32 | second))

    def follow(self, dropped: Collection[Contact], found: Collection[Contact]) -> None:
        """Update the crossings after a move, from the contacts that it removed and those that it made."""
        gone, new = self._codes(dropped), self._codes(found)
        repeats = np.arange(len(gone)) - np.searchsorted(gone, gone)  # two curves may cross more than once
        kept = np.delete(self._crossings, np.searchsorted(self._crossings, gone) + repeats)
        self._crossings = np.insert(kept, np.searchsorted(kept, new), new)

    def _codes(self, contacts: Iterable[Contact]) -> Ints:
        """The crossings among the contacts, sorted, each as its two edge numbers packed into one."""
        crossings = [c for c in contacts if isinstance(c, Meeting) and is_crossing(c)]
        first, second = self.of_key[[c.first for c in crossings]], self.of_key[[c.second for c in crossings]]
        return np.sort(pair_codes(first, second))


def pair_codes(one: Ints | Indices, other: Ints | Indices) -> Ints:
    """Pack pairs of numbers into one each, the smaller in the high 32 bits. Pairs sort by these codes."""
    codes: Ints = np.minimum(one, other, dtype=np.int64)
    codes <<= 32
    codes |= np.maximum(one, other)
    return codes


def pairs_of(codes: Ints) -> Indices:
    """Unpack each code into a row of its high and its low 32 bits."""
    return np.column_stack([codes >> 32, codes & 0xFFFFFFFF]).astype(np.int32)
