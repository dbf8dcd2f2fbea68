"""The crossing graph of a drawing: a node for each crossed edge, joined to the edges that cross it."""

from collections.abc import Iterator, Mapping, Set

from pgf_engine.embedding.model import CrossedGraph

Crossers = Mapping[int, Set[int]]
"""For each crossed edge, the edges that cross it."""

_MOST_CLIQUE_WORK = 300_000


def crossers_in(graph: CrossedGraph) -> dict[int, set[int]]:
    crossers: dict[int, set[int]] = {}
    for one, other in graph.crossings:
        crossers.setdefault(one, set()).add(other)
        crossers.setdefault(other, set()).add(one)
    return crossers


def components(crossers: Crossers) -> Iterator[list[int]]:
    seen: set[int] = set()
    for root in crossers:
        if root not in seen:
            seen.add(root)
            for edge in (found := [root]):
                found += (new := crossers[edge] - seen)
                seen.update(new)
            yield found


def large_clique(crossers: Crossers) -> list[int]:
    """Many edges that all cross each other. The search is greedy, from each edge while work remains."""
    best, work = list[int](), _MOST_CLIQUE_WORK
    for root in sorted(crossers, key=lambda edge: -len(crossers[edge])):
        if work < 0 or len(crossers[root]) < len(best):
            break
        clique, rest = [root], crossers[root]
        while rest:
            work -= len(rest) * (1 + len(rest) // 32)
            clique.append(max(rest, key=lambda edge: len(crossers[edge] & rest)))
            rest = rest & crossers[clique[-1]]
        best = max(best, clique, key=len)
    return best
