"""The fewest parts with no crossing inside: a colouring of the crossing graph."""

from heapq import heapify, heappop, heappush
from itertools import count

import numpy as np

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.jit.arrays import Indices
from pgf_engine.splitting.crossing_graph import Crossers, components, crossers_in, large_clique
from pgf_engine.splitting.minimizing import Attempt, Puzzle
from pgf_engine.splitting.solver import StepSolver


class PlaneLayers(Puzzle):
    """Each part is a layer. The uncrossed edges are in the first."""

    def __init__(self, graph: CrossedGraph) -> None:
        self._size, self._crossers = len(graph.edges), crossers_in(graph)

    def _split_of(self, layer: dict[int, int]) -> Indices:
        """The split with the largest layer first, and each edge in the lowest layer that takes it."""
        sizes = np.bincount([*layer.values()], minlength=1).tolist()
        sunk: dict[int, int] = {}
        for edge in sorted(layer, key=lambda edge: (-sizes[layer[edge]], layer[edge])):
            sunk[edge] = self._lowest_free(edge, sunk)
        part_of = np.zeros(self._size, np.int32)
        part_of[list(sunk)] = list(sunk.values())
        return part_of

    def _lowest_free(self, edge: int, layer: dict[int, int]) -> int:
        taken = set(map(layer.get, self._crossers[edge]))
        return next(free for free in count() if free not in taken)

    def start(self) -> Indices:
        """Always place next the edge whose crossers fill the most layers, as in the DSatur colouring."""
        crossers, layer = self._crossers, dict[int, int]()
        barred = {edge: set[int]() for edge in crossers}
        heapify(heap := [(0, -len(crossers[edge]), edge) for edge in crossers])
        while heap:
            if (edge := heappop(heap)[2]) not in layer:
                layer[edge] = free = next(free for free in count() if free not in barred[edge])
                for other in crossers[edge]:
                    if other not in layer and free not in barred[other]:
                        barred[other].add(free)
                        heappush(heap, (-len(barred[other]), -len(crossers[other]), other))
        return self._split_of(layer)

    def value(self, split: Indices) -> int:
        return int(split.max(initial=0)) + 1

    def lower_bound(self, value: int) -> int:
        # `start` grows each component from one edge, so it needs a third layer only for an odd cycle.
        return value if value <= 3 else max(3, len(large_clique(self._crossers)))

    def attempt(self, most: int, near: Indices) -> Attempt:
        core, peeled = _peeled(self._crossers, most)
        layer: dict[int, int] = {}
        for edges in components(core):
            if (found := near[edges]).max() >= most:
                if (solved := (yield from _coloured({edge: core[edge] for edge in edges}, most))) is None:
                    return None
                found = solved
                yield None
            layer |= zip(edges, found.tolist())
        for edge in reversed(peeled):
            layer[edge] = self._lowest_free(edge, layer)
        return self._split_of(layer)


def _peeled(crossers: Crossers, layers: int) -> tuple[Crossers, list[int]]:
    """Take away edges with fewer crossers than layers, which always find room. Return the rest, and those."""
    core = {edge: set(others) for edge, others in crossers.items()}
    peeled = [edge for edge in core if len(core[edge]) < layers]
    for edge in peeled:
        for other in core.pop(edge):
            core[other].remove(edge)
            if len(core[other]) == layers - 1:
                peeled.append(other)
    return core, peeled


def _coloured(crossers: Crossers, layers: int) -> Attempt:
    """Search for a layer for each of these edges, in their order. A variable puts one edge in one layer."""
    if len(clique := large_clique(crossers)) > layers:
        return None
    solver = StepSolver(len(crossers) * layers)
    within = {edge: range(1 + i * layers, 1 + (i + 1) * layers) for i, edge in enumerate(crossers)}
    # The layers are interchangeable, so a clique's edges may as well take them in order.
    yield from solver.require([within[edge][i]] for i, edge in enumerate(clique))
    yield from solver.require(map(list, within.values()))
    pairs = ((one, other) for one in crossers for other in crossers[one] if one < other)
    yield from solver.require([-x, -y] for one, other in pairs for x, y in zip(within[one], within[other]))
    found = yield from solver.solution()
    return None if found is None else found.reshape(-1, layers).argmax(axis=1).astype(np.int32)
