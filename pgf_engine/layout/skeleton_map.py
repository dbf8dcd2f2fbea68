"""The skeleton with its kite edges as a plane multigraph, in which chords can be contracted."""

from collections.abc import Collection, Iterable

from pgf_engine.embedding.model import Embedding, Pair

Rotations = dict[tuple[int, ...], list[int]]
"""The darts at each vertex, clockwise. A vertex is named by the original vertices merged into it."""


class SkeletonMap:
    """The rotation system of a graph to which each missing kite edge has been added.

    An arc is an edge of the graph, under its own number, or an added kite edge. Arc a has the dart 2a from
    its first end to its second, and the dart 2a + 1 back.
    """

    def __init__(self, embedding: Embedding) -> None:
        self._embedding, graph = embedding, embedding.graph
        self.ends: list[Pair] = list(graph.edges)
        self._darts_at = [[self._dart(h)] for h in range(embedding.first[len(graph.ids)])]
        """For each half-edge out of a vertex, its dart between those of the kite edges added beside it."""
        self._beside: dict[int, int] = {}
        self.sides = [self._close_kite(node) for node in range(len(graph.ids), embedding.node_count)]
        """For each crossing, the four darts that have its quadrangle on their right, in order."""

    def _dart(self, half_edge: int) -> int:
        edge = self._embedding.edge[half_edge]
        return 2 * edge + (self.ends[edge][0] != self._embedding.tail[half_edge])

    def _close_kite(self, crossing: int) -> list[int]:
        embedding, sides = self._embedding, []
        spokes = list(embedding.half_edges(crossing))
        for spoke, later in zip(spokes, spokes[1:] + spokes[:1]):
            side = embedding.next_in_face(spoke)
            if embedding.next_in_face(side) == embedding.twin[later]:
                sides.append(self._dart(side))
                self._beside[spoke] = sides[-1]
                continue
            sides.append(dart := 2 * len(self.ends))
            self.ends.append((embedding.head(spoke), embedding.head(later)))
            self._darts_at[embedding.twin[spoke]].insert(0, dart)
            self._darts_at[embedding.twin[later]].append(dart + 1)
            self._beside[spoke] = dart + 1
        return sides

    def dart_on_face(self, half_edge: int) -> int:
        """A dart of the skeleton whose right side lies in this half-edge's face of the planarization."""
        pair = half_edge, self._embedding.next_in_face(half_edge)
        beside = [self._beside[h] for h in pair if h in self._beside]
        return beside[0] if beside else self._dart(half_edge)

    def planarized(self, around: Rotations, crossing: int) -> tuple[list[list[int]], dict[int, int]]:
        """Add a last vertex where two kept edges cross. Also return the arc of each one's second half."""
        embedding = self._embedding
        halves = {edge: len(self.ends) + i for i, edge in enumerate(embedding.graph.crossings[crossing])}
        darts = [[2 * halves.get(d >> 1, d >> 1) + 1 if d & 1 else d for d in at] for at in around.values()]
        inward = [
            self._dart(embedding.twin[h]) for h in embedding.half_edges(len(embedding.graph.ids) + crossing)
        ]
        return [*darts, [2 * halves[d >> 1] if d & 1 else d + 1 for d in inward]], halves

    def contracted(self, vertices: Iterable[int], chords: Iterable[int], kept: Collection[int]) -> Rotations:
        """Contract these chords in a component, and drop every other crossed edge but those `kept`."""
        embedding = self._embedding
        around: Rotations = {
            (v,): [dart for h in embedding.half_edges(v) for dart in self._darts_at[h]] for v in vertices
        }
        for chord in chords:
            merging = [(group, d) for group in around for d in around[group] if d >> 1 == chord]
            members: list[int] = []
            spliced: list[int] = []
            for group, dart in merging:
                darts = around.pop(group)
                members += group
                spliced += darts[darts.index(dart) + 1 :] + darts[: darts.index(dart)]
            if members:
                around[tuple(sorted(members))] = spliced
        dropped = {edge for pair in embedding.graph.crossings for edge in pair} - set(kept)
        return {group: [d for d in darts if d >> 1 not in dropped] for group, darts in around.items()}
