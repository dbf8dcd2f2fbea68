"""Linked lists in flat arrays. They also serve as the buckets of a linear-time sort by small keys."""

from pgf_engine.jit.allocation import new_indices
from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel

NONE = -1


def chained(key_count: int, keys: Indices) -> tuple[Indices, Indices]:
    """Link the items 0, 1, ... into one list for each key, where item i has the key keys[i].

    Return the first item of each list, and the item after each item. NONE ends a list.
    """
    first, after = new_indices(key_count, NONE), new_indices(len(keys), NONE)
    for item in range(len(keys) - 1, -1, -1):
        after[item], first[keys[item]] = first[keys[item]], item
    return first, after


def chained_by_rank(
    key_count: int, keys: Indices, rank_count: int, ranks: Indices
) -> tuple[Indices, Indices]:
    """Link the items into one list for each key as `chained` does, with each list bucket-sorted by rank."""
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
    """Link the edge ends into one incidence list for each vertex, where end i is at vertex_at[i].

    Return each vertex's first end, last end and degree, and the end after each end.
    """
    first, after = chained(count, vertex_at)
    last, degree = new_indices(count, NONE), new_indices(count, 0)
    for end in range(len(vertex_at)):
        last[vertex_at[end]] = end
        degree[vertex_at[end]] += 1
    return first, last, degree, after
