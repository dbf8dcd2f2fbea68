"""Disjoint sets of vertices, by size and with path halving. A root holds minus the size of its set."""

from typing import Any

Parents = Any
"""A list, or an array in a kernel."""


def find(parent: Parents, v: int) -> int:
    while (up := parent[v]) >= 0:
        if (further := parent[up]) < 0:
            return int(up)
        parent[v], v = further, further
    return v


def unite(parent: Parents, first: int, second: int) -> int:
    """Join two distinct roots and return the new one."""
    if parent[first] > parent[second]:
        first, second = second, first
    parent[first] += parent[second]
    parent[second] = first
    return first


class UnionFind:
    def __init__(self, count: int) -> None:
        self._parent = [-1] * count

    def find(self, v: int) -> int:
        return find(self._parent, v)

    def unite(self, first: int, second: int) -> int:
        return unite(self._parent, first, second)
