"""An orientation whose in-degrees are evened out by reversing directed paths."""

from collections.abc import Sequence

from pgf_engine.consequences.incidence import NONE, Incidence
from pgf_engine.embedding.model import Pair
from pgf_engine.jit.arrays import as_pairs


class BalancedOrientation:
    """An orientation of a graph, greedy at first, whose largest in-degree `level_to` can lower.

    Given a bound on the in-degree, a vertex above it is overloaded, and one below it has room. Reversing a
    directed path moves one unit of in-degree from its last vertex to its first.
    """

    def __init__(self, count: int, edges: Sequence[Pair]) -> None:
        incidence = Incidence(count, as_pairs(edges))
        self._around = [list(zip(incidence.edges(v), incidence.neighbours(v))) for v in range(count)]
        self._edges = edges
        self._head: list[int] = []
        self.in_degree = [0] * count
        for u, v in edges:
            head = u if self.in_degree[u] < self.in_degree[v] else v
            self._head.append(head)
            self.in_degree[head] += 1

    def arcs(self) -> list[Pair]:
        return [(u, v) if head == v else (v, u) for (u, v), head in zip(self._edges, self._head)]

    def level_to(self, most: int) -> list[int]:
        """Bring every in-degree down to `most`, in phases of shortest paths as in Dinic's algorithm.

        Return nothing if that works, and otherwise vertices that span more than `most` edges apiece.
        """
        while overloaded := [v for v, degree in enumerate(self.in_degree) if degree > most]:
            distance = self._distances_from_room(most)
            if all(distance[v] == NONE for v in overloaded):
                # No arc enters this set, none of it has room, and some of it is overloaded.
                return [v for v, steps in enumerate(distance) if steps == NONE]
            tried = [0] * len(distance)
            for v in overloaded:
                while self.in_degree[v] > most and self._relieve(v, most, distance, tried):
                    pass
        return []

    def _distances_from_room(self, most: int) -> list[int]:
        """The length of a shortest directed path to each vertex from one with room, or NONE."""
        distance = [0 if degree < most else NONE for degree in self.in_degree]
        queue = [v for v, steps in enumerate(distance) if steps == 0]
        for v in queue:
            for edge, w in self._around[v]:
                if distance[w] == NONE and self._head[edge] == w:
                    distance[w] = distance[v] + 1
                    queue.append(w)
        return distance

    def _relieve(self, target: int, most: int, distance: list[int], tried: list[int]) -> bool:
        """Reverse a shortest path to `target` from a vertex with room, if this phase still has one."""
        path = [target]
        while path and self.in_degree[v := path[-1]] >= most:
            if distance[v] <= 0 or tried[v] == len(self._around[v]):
                distance[path.pop()] = NONE
                continue
            edge, w = self._around[v][tried[v]]
            if self._head[edge] == v and distance[w] == distance[v] - 1:
                path.append(w)
            else:
                tried[v] += 1
        if not path:
            return False
        for v in path[:-1]:
            edge, w = self._around[v][tried[v]]
            self._head[edge] = w
        self.in_degree[target] -= 1
        self.in_degree[path[-1]] += 1
        return True
