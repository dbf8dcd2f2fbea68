"""Barr and Biedl's procedures (Section 4 and the appendix), under their names.

docs/theory/paper.md lists the few places where this departs from the printed text.
"""

from collections.abc import Callable, Sequence

from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.partitioning.contraction import ContractibleGraph, IncidenceLists
from pgf_engine.partitioning.trace import Case, Decision, Trace

BackEnd = Callable[[int, Sequence[Pair]], ContractibleGraph]

# A vertex's label: none, quad, or i for quad_i.
NO_LABEL, QUAD = -2, -1
GADGET_SIZE = 5


def find_pgf_partition(
    graph: CrossedGraph, trace: Trace | None = None, back_end: BackEnd = IncidenceLists
) -> list[int]:
    """FindPGFPartition: the forest's edge for each crossing pair."""
    h = DiamondGraph(graph, back_end, trace)
    for f in h.quadrangle_vertices:
        if h.label[f] == QUAD:
            x = next(v for _, v in h.neighbors(f) if h.label[v] == NO_LABEL)
            h.handle_quads_at_one_vertex(x)
    return h.forest


def skeleton_with_kites(graph: CrossedGraph) -> list[Pair]:
    """The edges of H. Of the planar-maximal augmentation only the kite edges matter; some may be parallel."""
    quadrangles = map(graph.quadrangle, range(len(graph.crossings)))
    kite_edges = [(z[i - 1], z[i]) for z in quadrangles for i in range(4)]
    return [graph.edges[edge] for edge in graph.uncrossed()] + kite_edges


def diamond_gadget(f: int, z: Sequence[int]) -> list[Pair]:
    """The quadrangle-vertex f sees every corner, and f + 1 + i stellates the triangle f, z[i - 1], z[i]."""
    return [(f, corner) for corner in z] + [(f + 1 + i, v) for i in range(4) for v in (f, z[i - 1], z[i])]


class DiamondGraph:
    """The skeleton with a gadget in each quadrangle, and the meta-data of Section 4.2."""

    def __init__(self, graph: CrossedGraph, back_end: BackEnd, trace: Trace | None) -> None:
        self._graph, self._trace = graph, trace
        self.label = [NO_LABEL] * len(graph.ids) + [QUAD, 0, 1, 2, 3] * len(graph.crossings)
        size = len(self.label)
        self.quadrangle_vertices = range(len(graph.ids), size, GADGET_SIZE)
        edges = skeleton_with_kites(graph)
        for crossing, f in enumerate(self.quadrangle_vertices):
            edges += diamond_gadget(f, graph.quadrangle(crossing))
        structure = back_end(size, edges)
        self.contract, self.neighbors = structure.contract, structure.neighbors
        self.adj = [False] * size
        self.in_worklist = [False] * size
        self.opposing = [0] * size
        self.forest = [-1] * len(graph.crossings)

    def handle_quads_at_one_vertex(self, x: int) -> None:
        """Contract all the quadrangles at x, by the cases of Theorem 6."""
        worklist: list[int] = []
        self.initialize_at_one_vertex(x, worklist)
        for done, f in enumerate(worklist):  # Case 2 adds to it
            z = self.facial_cycle(f)
            i = z.index(x)
            z1, z2, z3 = z[i - 3], z[i - 2], z[i - 1]

            case: Case
            if z2 == x:
                case = "1.a"
            elif self.adj[z2]:
                case = "1.b"
            elif self.opposing[z2] >= 2:
                case = "1.c"
            else:
                case = "2"
            if self._trace is not None:
                waiting = tuple(map(self._crossing, worklist[done:]))
                self._trace.append(Decision(self._crossing(f), i, case, waiting))

            if case != "2":
                opposing1, opposing3 = self.opposing[z1], self.opposing[z3]
                v = self.contract_through(z1, z3, f, corner=i + 1)
                self.adj[v] = True
                self.opposing[v] = opposing1 + opposing3
                self.opposing[z2] -= 1
            else:
                self.initialize_at_one_vertex(z2, worklist)
                x = self.contract_through(x, z2, f, corner=i)
        self.cleanup_at_one_vertex(x)

    def initialize_at_one_vertex(self, y: int, worklist: list[int]) -> None:
        """Mark the neighbours of y, which is x or about to join it, and queue its quadrangles."""
        for _, v in self.neighbors(y):
            self.adj[v] = True
            if self.label[v] == QUAD and not self.in_worklist[v]:
                self.in_worklist[v] = True
                worklist.append(v)
                z = self.facial_cycle(v)
                self.opposing[z[z.index(y) - 2]] += 1

    def facial_cycle(self, f: int) -> list[int]:
        """The present corners of a quadrangle, from its gadget alone."""
        quad = {self.label[v]: v for _, v in self.neighbors(f)}
        around = [{v for _, v in self.neighbors(quad[i])} for i in range(4)]
        common = [around[i] & around[i - 3] for i in range(4)]
        # If the quadrangle is not simple, the repeated corner is in all four of these sets.
        return [(common[i] - ({f} if len(common[i]) == 2 else common[i - 2])).pop() for i in range(4)]

    def contract_through(self, u: int, v: int, f: int, corner: int) -> int:
        """Contract opposing vertices through f, and put their chord in the forest. u is at this corner."""
        crossing = self._crossing(f)
        # By now u and v may stand for many vertices, so it is the corner that names the original edge.
        self.forest[crossing] = self._graph.crossings[crossing][corner % 2]
        # Chosen before any is contracted, since contracting changes the neighbours.
        edges = [e for e, w in self.neighbors(f) if w in (u, v) or self.label[w] >= 0]
        for e in edges:
            y = self.contract(e)
        self.label[f] = self.label[y] = NO_LABEL
        return y

    def cleanup_at_one_vertex(self, y: int) -> None:
        """Reset the meta-data of y and its neighbours, ready for the next x."""
        for v in (y, *(v for _, v in self.neighbors(y))):
            self.adj[v] = self.in_worklist[v] = False
            self.opposing[v] = 0

    def _crossing(self, f: int) -> int:
        return self.quadrangle_vertices.index(f)
