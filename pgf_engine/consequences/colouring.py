"""List-colour an oriented bipartite graph by the kernel method of Bondy, Boppana and Siegel.

A kernel is here one of a digraph: an independent set with an arc into every other vertex.
"""

from array import array
from collections.abc import Hashable, Sequence
from itertools import islice

from pgf_engine.consequences.bipartite import sides
from pgf_engine.consequences.incidence import NONE, Incidence, Numbers, filled
from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.jit.arrays import as_pairs


def colour_from_lists(
    graph: CrossedGraph, arcs: Sequence[Pair], lists: Sequence[Sequence[Hashable]]
) -> list[Hashable]:
    """Choose a colour for each vertex from its own list, different at the two ends of every edge.

    The graph must be bipartite, and each list must have more distinct colours than arcs enter its vertex.
    Each colour goes to a kernel of the uncoloured vertices that ask for it. Whoever misses out sees one of
    its in-neighbours coloured, which cannot happen as often as it has colours to ask for.
    """
    side = sides(graph)
    if side is None:
        raise ValueError("The kernel method needs a bipartite graph")
    kernels = _KernelFinder(side, arcs)
    colours: list[Hashable] = [None] * len(side)
    coloured = bytearray(len(side))
    for colour, askers in _askers(arcs, lists).items():
        for v in kernels.of([v for v in askers if not coloured[v]]):
            colours[v], coloured[v] = colour, True
    return colours


def _askers(arcs: Sequence[Pair], lists: Sequence[Sequence[Hashable]]) -> dict[Hashable, Numbers]:
    """Map each colour to the vertices that ask for it.

    A vertex asks only for as many colours of its list as its in-degree plus one, which bounds the work.
    """
    needed = [1] * len(lists)
    for _, head in arcs:
        needed[head] += 1
    askers: dict[Hashable, Numbers] = {}
    for v, colours in enumerate(lists):
        for colour in islice(dict.fromkeys(colours), needed[v]):
            if colour not in askers:
                askers[colour] = array("i")
            askers[colour].append(v)
    return askers


class _KernelFinder:
    """Finds kernels of the induced subgraphs of a bipartite digraph.

    Each takes time linear in the subgraph's vertices and the arcs that leave them.
    """

    def __init__(self, side: Sequence[bool], arcs: Sequence[Pair]) -> None:
        self._side = side
        self._successors = Incidence(len(side), as_pairs(arcs), directed=True).neighbours
        self._in_degree = filled(len(side))  # among the undecided vertices, and NONE for all others

    def of(self, vertices: Sequence[int]) -> list[int]:
        """Return a kernel of these vertices: an independent subset with an arc into each of the others."""
        successors, in_degree = self._successors, self._in_degree
        for v in vertices:
            in_degree[v] = 0
        for v in vertices:
            for w in successors(v):
                if in_degree[w] != NONE:
                    in_degree[w] += 1

        kernel = [v for v in vertices if in_degree[v] == 0]
        for source in kernel:  # it grows as vertices lose their last undecided in-neighbour
            in_degree[source] = NONE
            for beaten in successors(source):
                if in_degree[beaten] == NONE:
                    continue
                in_degree[beaten] = NONE
                for w in successors(beaten):
                    if in_degree[w] != NONE:
                        in_degree[w] -= 1
                        if in_degree[w] == 0:
                            kernel.append(w)

        # Each vertex left has an in-neighbour left, on the other side. So either side will do.
        for v in vertices:
            if in_degree[v] != NONE and self._side[v]:
                kernel.append(v)
            in_degree[v] = NONE
        return kernel
