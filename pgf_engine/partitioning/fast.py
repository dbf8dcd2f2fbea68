"""Barr and Biedl's partition, with union-find classes for the contracted vertices.

Each crossing is a quadrangle of the skeleton, whether or not its four kite edges are in the graph:
they can always be drawn beside it. So the crossing pairs and the uncrossed edges are all we need.
"""

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.trace import Case, Decision, Trace
from pgf_engine.partitioning.union_find import UnionFind

_OPEN = -1


def fast_forest(graph: CrossedGraph, trace: Trace | None = None) -> list[int]:
    """The forest's edge for each crossing pair. Each vertex is scanned once."""
    count = len(graph.ids)
    quadrangles = [graph.quadrangle(f) for f in range(len(graph.crossings))]
    skeleton: list[list[int]] = [[] for _ in range(count)]
    corners: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    for edge in graph.uncrossed():
        u, v = graph.edges[edge]
        skeleton[u].append(v)
        skeleton[v].append(u)
    for f, z in enumerate(quadrangles):
        for i in range(4):
            skeleton[z[i]] += (z[i - 1], z[i - 3])
            corners[z[i]].append((f, i))

    classes = UnionFind(count)
    next_member = list(range(count))  # each class is a circular list
    scanned = [False] * count
    adjacent_to = [-1] * count  # for a class: the latest x that it was found adjacent to
    chords = [_OPEN] * len(quadrangles)
    worklist: list[tuple[int, int]] = []

    def scan(root: int, x: int) -> None:
        member = root
        while not scanned[member]:
            scanned[member] = True
            for neighbour in skeleton[member]:
                adjacent_to[classes.find(neighbour)] = x
            worklist.extend(corners[member])
            member = next_member[member]

    def contract(first: int, second: int) -> int:
        next_member[first], next_member[second] = next_member[second], next_member[first]
        return classes.unite(first, second)

    for x in range(count):
        scan(x, x)
        for f, i in worklist:  # it grows as x absorbs other classes
            if chords[f] != _OPEN:
                continue
            z = quadrangles[f]
            z0, z2 = classes.find(x), classes.find(z[i - 2])
            case: Case = "1.a" if z2 == z0 else "1.b" if adjacent_to[z2] == x else "2"
            if trace is not None:
                waiting = dict.fromkeys(g for g, _ in worklist if chords[g] == _OPEN)
                trace.append(Decision(f, i, case, tuple(waiting)))
            if case != "2":
                # By Lemmas 4 and 5, z1 and z3 are distinct and not adjacent.
                chords[f] = graph.crossings[f][1 - i % 2]
                adjacent_to[contract(classes.find(z[i - 1]), classes.find(z[i - 3]))] = x
            else:
                # Case 2. It stands in for Case 1.c too, whose second quadrangle then falls under 1.a.
                chords[f] = graph.crossings[f][i % 2]
                scan(z2, x)
                contract(z0, z2)
        worklist.clear()
    return chords
