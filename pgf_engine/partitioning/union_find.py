"""Disjoint sets of vertices, by size and with path halving."""


class UnionFind:
    """A partition of the numbers 0 to count - 1 into sets, each named by one member, its root."""

    def __init__(self, count: int) -> None:
        self._parent = list(range(count))
        self._size = [1] * count

    def find(self, v: int) -> int:
        parent = self._parent
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    def unite(self, first: int, second: int) -> int:
        """Join two distinct roots and return the new one."""
        if self._size[first] < self._size[second]:
            first, second = second, first
        self._parent[second] = first
        self._size[first] += self._size[second]
        return first
