"""Ackerman's proof, as Section 2.1 of Barr and Biedl's paper reviews it. It takes quadratic time at worst.

The proof wants every face to have degree at most 4. Stellating the larger ones gives that, and then
two vertices share a face exactly if they are adjacent or oppose each other in a quadrangle. So
neither the faces nor the added vertices need to be kept.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.partitioning.procedures import skeleton_with_kites


class Inseparable(Exception):
    """Raised when the proof cannot keep the forbidden pair apart, because the pair shares no face."""


class _Skeleton:
    """A plane multigraph H whose quadrangles are all simple, with the pair that no chords may join."""

    def __init__(self, edges: Iterable[Pair], forbidden: Pair | None) -> None:
        self.forbidden = forbidden
        self.adjacent: dict[int, set[int]] = defaultdict(set)
        self.quadrangles: dict[int, list[int]] = {}
        self._quadrangles_at: dict[int, set[int]] = defaultdict(set)
        for u, v in (*edges, *filter(None, [forbidden])):
            self.adjacent[u].add(v)
            self.adjacent[v].add(u)

    def add_quadrangle(self, f: int, z: Sequence[int]) -> None:
        self.quadrangles[f] = list(z)
        for v in z:
            self._quadrangles_at[v].add(f)

    def take_quadrangle(self, f: int | None = None) -> tuple[int, list[int]]:
        """Remove the quadrangle f, or else the one added last, and return it with its corners."""
        f, z = self.quadrangles.popitem() if f is None else (f, self.quadrangles.pop(f))
        for v in z:
            self._quadrangles_at[v].remove(f)
        return f, z

    def common_quadrangles(self, u: int, v: int) -> set[int]:
        return self._quadrangles_at[u] & self._quadrangles_at[v]

    def share_a_face(self, u: int, v: int) -> bool:
        return v in self.adjacent[u] or bool(self.common_quadrangles(u, v))

    def contract(self, u: int, v: int) -> None:
        """Merge two opposing vertices, whose quadrangle has been taken out already."""
        gone, kept = sorted((u, v), key=lambda w: len(self.adjacent[w]))
        for w in self.adjacent.pop(gone):
            self.adjacent[w].remove(gone)
            self.adjacent[w].add(kept)
            self.adjacent[kept].add(w)
        for f in self._quadrangles_at.pop(gone):
            self.quadrangles[f][self.quadrangles[f].index(gone)] = kept
            self._quadrangles_at[kept].add(f)
        if self.forbidden:
            x, y = (kept if w == gone else w for w in self.forbidden)
            self.forbidden = x, y

    def split(self, z: Sequence[int]) -> list["_Skeleton"]:
        """Case 3: cut H at the four corners z into H0 to H3, where Hi lies between z[i] and z[i + 1]."""
        corners = [(z[i], z[i - 3]) for i in range(4)]
        side_of = self._sides(z)
        edges: list[list[Pair]] = [[pair] for pair in corners]
        for u, side in side_of.items():
            edges[side] += ((u, v) for v in self.adjacent[u])
        # The part that holds the forbidden pair keeps it, and each other one gets its two corners.
        pairs = list(corners)
        if self.forbidden and (inner := [v for v in self.forbidden if v in side_of]):
            pairs[side_of[inner[0]]] = self.forbidden
        parts = [_Skeleton(edges[i], pairs[i]) for i in range(4)]
        for f, quadrangle in self.quadrangles.items():
            parts[next(side_of[v] for v in quadrangle if v in side_of)].add_quadrangle(f, quadrangle)
        return parts

    def _sides(self, z: Sequence[int]) -> dict[int, int]:
        """For each vertex but the four corners, the part that it is in."""
        side_of: dict[int, int] = {}
        for root in self.adjacent:
            if root in side_of or root in z:
                continue
            reached, pending = {root}, [root]
            while pending:
                found = self.adjacent[pending.pop()] - reached
                reached |= found
                pending += found.difference(z)
            side = next((i for i in range(4) if z[i - 1] not in reached and z[i - 2] not in reached), None)
            if side is None:
                raise Inseparable
            side_of |= dict.fromkeys(reached.difference(z), side)
        return side_of


def ackerman_forest(
    graph: CrossedGraph, forbidden: Pair | None = None, cases: list[int] | None = None
) -> list[int]:
    """Return the forest's edge for each crossing pair, with no path between the forbidden pair.

    That always succeeds if the pair shares a face of the planarization. `cases` collects the cases met.
    """
    whole = _Skeleton(skeleton_with_kites(graph), forbidden)
    for f in reversed(range(len(graph.crossings))):
        whole.add_quadrangle(f, graph.quadrangle(f))
    chords, pending = [-1] * len(graph.crossings), [whole]
    while pending:
        h = pending.pop()
        while h.quadrangles:
            f, z = h.take_quadrangle()
            case = 1 if not h.share_a_face(z[0], z[2]) else 2 if not h.share_a_face(z[1], z[3]) else 3
            if cases is not None:
                cases.append(case)
            if case < 3:
                h.contract(z[case - 1], z[case + 1])
                chords[f] = graph.crossings[f][case - 1]
                continue
            # By Lemma 5 the two other faces are one quadrangle on the same corners.
            twins = h.common_quadrangles(z[0], z[2]) & h.common_quadrangles(z[1], z[3])
            if not twins or z[2] in h.adjacent[z[0]] or z[3] in h.adjacent[z[1]]:
                raise Inseparable
            twin, corners = h.take_quadrangle(min(twins))
            chords[f] = graph.crossings[f][0]
            chords[twin] = graph.crossings[twin][corners.index(z[1]) % 2]
            pending += h.split(z)
            break
    return chords
