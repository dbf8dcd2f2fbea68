"""Check a partition from its definition. On purpose, this imports nothing from the rest of the engine."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence

NamedEdge = tuple[Hashable, Hashable]


def find_faults(
    edges: Sequence[NamedEdge],
    crossings: Sequence[tuple[NamedEdge, NamedEdge]],
    forest: Sequence[NamedEdge],
    planar: Sequence[NamedEdge],
    *,
    separating: bool = True,
    forbidden: NamedEdge | None = None,
) -> list[str]:
    """What is wrong with the partition, in words; nothing if it is right.

    `separating` also asks that no path in the forest joins the ends of an uncrossed edge,
    or the `forbidden` pair.
    """
    faults = []
    known = {frozenset(edge) for edge in edges}
    uses = Counter(frozenset(edge) for edge in (*forest, *planar))
    faults += [f"{_name(e)} is in neither part" for e in edges if not uses[frozenset(e)]]
    faults += [f"{_name(e)} is listed more than once" for e in edges if uses[frozenset(e)] > 1]
    faults += [f"{_name(e)} is not in the graph" for e in (*forest, *planar) if frozenset(e) not in known]

    in_forest = {frozenset(edge) for edge in forest}
    for first, second in crossings:
        if (frozenset(first) in in_forest) == (frozenset(second) in in_forest):
            part = "forest" if frozenset(first) in in_forest else "planar part"
            faults.append(f"{_name(first)} and {_name(second)} still cross in the {part}")
    crossed = {frozenset(edge) for pair in crossings for edge in pair}
    faults += [f"{_name(e)} is in the forest, but uncrossed" for e in forest if frozenset(e) not in crossed]

    tree_of = trees(forest)
    surplus = Counter(tree_of[u] for u, _ in forest)
    surplus.subtract(tree_of.values())
    faults += [
        f"The forest has a cycle in the component of {v}" for v, extra in surplus.items() if extra >= 0
    ]
    if separating:
        for u, v in edges:
            if (
                frozenset((u, v)) not in crossed
                and u in tree_of
                and v in tree_of
                and tree_of[u] == tree_of[v]
            ):
                faults.append(f"A path in the forest joins the ends of the uncrossed edge {_name((u, v))}")
        if forbidden and forbidden[0] in tree_of and tree_of[forbidden[0]] == tree_of.get(forbidden[1]):
            faults.append(f"A path in the forest joins the forbidden pair {_name(forbidden)}")
    return faults


def trees(forest: Iterable[NamedEdge]) -> dict[Hashable, Hashable]:
    """For each vertex of the forest, the first vertex of its component."""
    neighbours = defaultdict(list)
    for u, v in forest:
        neighbours[u].append(v)
        neighbours[v].append(u)
    tree_of: dict[Hashable, Hashable] = {}
    for root in neighbours:
        pending = [root]
        while pending:
            if (v := pending.pop()) not in tree_of:
                tree_of[v] = root
                pending += neighbours[v]
    return tree_of


def _name(edge: NamedEdge) -> str:
    return f"{edge[0]}–{edge[1]}"
