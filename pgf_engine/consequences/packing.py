"""Edge-disjoint forests that make room for a new edge by exchanges: matroid partition."""

from collections.abc import Sequence
from typing import NamedTuple

from pgf_engine.consequences.incidence import NONE
from pgf_engine.embedding.model import Pair
from pgf_engine.partitioning.union_find import UnionFind


class _Forest:
    """One forest of the packing, as rooted trees with parent pointers.

    An exchange leaves each tree's vertices together, so union-find can keep track of the trees.
    """

    def __init__(self, count: int) -> None:
        self.parent = [NONE] * count
        self.parent_edge = [NONE] * count
        self.trees = UnionFind(count)

    def hang(self, v: int, parent: int = NONE, edge: int = NONE) -> None:
        """Make v the root of its tree, and then the child of `parent` if there is one."""
        parents, edges = self.parent, self.parent_edge
        while v != NONE:
            above, above_edge = parents[v], edges[v]
            parents[v], edges[v] = parent, edge
            v, parent, edge = above, v, above_edge


class _Exchange(NamedTuple):
    """How the search reached a vertex: by its edge to its parent in `forest`.

    The edge that reached `cause` closes a cycle through that edge, and so could take its place.
    """

    edge: int
    forest: _Forest | None
    cause: int


class Packing:
    """Edge-disjoint forests in a graph. They start empty, and take in its edges one at a time."""

    def __init__(self, count: int, edges: Sequence[Pair], forest_count: int) -> None:
        self._count, self._edges = count, edges
        self._forests = [_Forest(count) for _ in range(forest_count)]

    def forests(self) -> list[list[int]]:
        return [sorted(edge for edge in forest.parent_edge if edge != NONE) for forest in self._forests]

    def add_forest(self) -> None:
        self._forests.append(_Forest(self._count))

    def insert(self, edge: int) -> list[int]:
        """Add an edge to the forests, moving others between them if need be, and return an empty list.

        If it cannot fit, return a set of vertices that includes its ends and that every forest already spans.

        The search is breadth-first, since only a chain of exchanges without shortcuts is sure to leave no
        cycle. As in Roskind and Tarjan's method, the trees are rooted at one end of the new edge, so that
        the edges seen so far form a subtree of each forest and none is walked twice.
        """
        root, start = self._edges[edge]
        reached = {start: _Exchange(edge, None, NONE)}
        if self._settle(root, start, reached):
            return []
        for forest in self._forests:
            forest.hang(root)
        subtrees = [{root} for _ in self._forests]
        queue = [start]
        for cause in queue:
            for forest, subtree in zip(self._forests, subtrees):
                v, climb = cause, []
                while v not in subtree:
                    subtree.add(v)
                    climb.append(v)
                    v = forest.parent[v]
                for v in reversed(climb):
                    if v not in reached:
                        reached[v] = _Exchange(forest.parent_edge[v], forest, cause)
                        if self._settle(root, v, reached):
                            return []
                        queue.append(v)
        return sorted([root, *queue])

    def _settle(self, root: int, v: int, reached: dict[int, _Exchange]) -> bool:
        """If the edge that reached v joins two trees of some forest, carry out the exchanges behind it."""
        for target in self._forests:
            if (first := target.trees.find(root)) != (second := target.trees.find(v)):
                break
        else:
            return False
        target.trees.unite(first, second)
        moves = [(reached[v].edge, target)]
        # Every cut comes before any link, because a link turns parent pointers round.
        while (forest := reached[v].forest) is not None:
            forest.parent[v] = forest.parent_edge[v] = NONE
            v = reached[v].cause
            moves.append((reached[v].edge, forest))
        for edge, forest in moves:
            forest.hang(*self._edges[edge], edge)
        return True
