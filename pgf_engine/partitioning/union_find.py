"""Disjoint sets of vertices, by size and with path halving."""

from pgf_engine.jit.arrays import Indices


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


def united(parent: Indices, u: int, v: int) -> bool:
    """Join the sets of u and v, and return whether they were apart. This is the form that kernels can call.

    `parent` starts as all -1. A root holds its size, negated.
    """
    u, v = root_of(parent, u), root_of(parent, v)
    if u != v:
        large, small = (u, v) if parent[u] <= parent[v] else (v, u)
        parent[large] += parent[small]
        parent[small] = large
    return u != v


def root_of(parent: Indices, v: int) -> int:
    while parent[v] >= 0:
        if parent[parent[v]] >= 0:
            parent[v] = parent[parent[v]]
        v = parent[v]
    return v
