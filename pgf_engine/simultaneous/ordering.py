"""Choose the order of the vertices on the spine.

Any will do that keeps each shared tree together, in preorder. The shared trees are the components of the
edges that the forest has in common with the second graph.
"""

from collections.abc import Collection, Sequence
from random import Random

from pgf_engine.embedding.model import Pair
from pgf_engine.simultaneous.layer import Rotation, edge_of
from pgf_engine.simultaneous.trees import tour

FADING = 0.7  # the factor by which a placed vertex's pull on its neighbours shrinks with each later one


def spine_order(
    count: int, layers: Sequence[Rotation], second: Rotation, shared: Collection[Pair], chance: Random
) -> list[int]:
    """Order the vertices by a randomized greedy walk that follows edges where it can.

    A Hamiltonian cycle would need no spine crossings. The walk prefers neighbours of the last few vertices,
    and those with few ways left to reach them.
    """
    neighbours = [[w for rotation in layers for w in rotation.get(v, ())] for v in range(count)]
    pull = dict.fromkeys(range(count), 0.0)
    open_ends = [len(around) for around in neighbours]
    order: list[int] = []
    while pull:
        root = max(
            pull, key=lambda v: (pull[v] * chance.uniform(1, 1.5) / (1 + open_ends[v]), chance.random())
        )
        run = [root]
        if root in second:
            run += [w for v, w in tour(root, second, shared) if edge_of(v, w) in shared]
        for v in run:
            pull = {w: strength * FADING for w, strength in pull.items() if w != v}
            for w in neighbours[v]:
                open_ends[w] -= 1
                if w in pull:
                    pull[w] += 1
        order += run
    return order
