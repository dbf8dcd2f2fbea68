"""Treat a path through vertices of degree 2 as one edge, which may be crossed once for each of its edges."""

from collections.abc import Collection
from itertools import islice

import networkx as nx

from pgf_engine.embedding.model import Pair
from pgf_engine.search.model import Part

_SHORT_SEARCH = 100


class Chains:
    """A part's edges grouped into chains, which the heuristic draws and the formula pairs off.

    `vertices` are those at which chains end, and `at` lists the chains at each. For each chain, `ends` has
    its two vertices and `edges` the part's edges along it.
    """

    def __init__(self, part: Part, merge: bool) -> None:
        """With `merge`, the part must be 2-connected and not a cycle. Without it, chain i is edge i."""
        self.vertices = [v for v in range(part.count) if not merge or len(part.around[v]) > 2]
        self.cut_vertices = set() if merge else set(nx.articulation_points(nx.Graph(part.edges)))
        self.ends: list[Pair] = []
        self.edges: list[list[int]] = []
        self.at: list[list[int]] = [[] for _ in range(part.count)]
        kept, seen = set(self.vertices), set[int]()
        for edge, ends in enumerate(part.edges):
            if edge in seen or not kept.intersection(ends):
                continue
            start, v = ends if ends[0] in kept else ends[::-1]
            path = [edge]
            while v not in kept:
                v, onward = next((w, other) for w, other in part.around[v].items() if other != path[-1])
                path.append(onward)
            seen.update(path)
            self.at[start].append(len(self.ends))
            self.at[v].append(len(self.ends))
            self.ends.append((start, v))
            self.edges.append(path)

    def other(self, chain: int, v: int) -> int:
        return self.ends[chain][0] + self.ends[chain][1] - v

    def can_spare(self, v: int, placed: Collection[int]) -> bool:
        """Whether a short search shows that the placed vertices stay connected without v."""
        missing = {u for chain in self.at[v] if (u := self.other(chain, v)) in placed}
        queue, seen = [missing.pop()], {v}
        for u in islice(queue, _SHORT_SEARCH):
            missing.discard(u)
            if not missing:
                return True
            fresh = {w for chain in self.at[u] if (w := self.other(chain, u)) in placed} - seen
            seen |= fresh
            queue += fresh
        return False
