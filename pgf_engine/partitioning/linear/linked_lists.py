"""Linked lists in flat arrays, which is also how to sort by small keys in linear time."""

from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel

NONE = -1


def chained(key_count: int, keys: Indices) -> tuple[Indices, Indices]:
    """The first item with each key, and after each item the next one with its key."""
    first, after = new_indices(key_count, NONE), new_indices(len(keys), NONE)
    for item in range(len(keys) - 1, -1, -1):
        after[item], first[keys[item]] = first[keys[item]], item
    return first, after


def chained_by_rank(
    key_count: int, keys: Indices, rank_count: int, ranks: Indices
) -> tuple[Indices, Indices]:
    """The same, with each list in order of rank."""
    first_of_rank, next_of_rank = chained(rank_count, ranks)
    first, after = new_indices(key_count, NONE), new_indices(len(keys), NONE)
    for rank in range(rank_count - 1, -1, -1):
        item = first_of_rank[rank]
        while item != NONE:
            after[item], first[keys[item]] = first[keys[item]], item
            item = next_of_rank[item]
    return first, after


@Kernel
def incidence_chains(count: int, vertex_at: Indices) -> tuple[Indices, Indices, Indices, Indices]:
    """Each vertex's first end, last end and degree, and the end after each end."""
    first, after = chained(count, vertex_at)
    last, degree = new_indices(count, NONE), new_indices(count, 0)
    for end in range(len(vertex_at)):
        last[vertex_at[end]] = end
        degree[vertex_at[end]] += 1
    return first, last, degree, after
