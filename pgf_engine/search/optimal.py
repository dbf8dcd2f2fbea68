"""Recognize optimal 1-planar graphs, those with 4n − 8 edges.

Such a graph is a quadrangulation, its skeleton, with both diagonals in each face. One face forces those
next to it, and a vertex of degree 6 leaves few choices for the first. The lemmas are in
docs/theory/optimal-graphs.md.
"""

from collections.abc import Sequence
from itertools import permutations

from pgf_engine.embedding.model import Pair
from pgf_engine.search.planarity_check import is_drawable

Quadrangle = tuple[int, int, int, int]
LEAST_DEGREE = 6


def optimal_crossings(count: int, edges: Sequence[Pair]) -> list[Pair] | None:
    """The sorted crossing pairs of a 1-planar embedding, as edge numbers, or None if there is none.

    Raise ValueError unless the graph on the vertices 0 to count − 1 is simple and has 4·count − 8 edges.
    """
    neighbours = _neighbours(count, edges)
    if not edges:
        return []
    start = min(range(count), key=lambda v: len(neighbours[v]))
    if len(neighbours[start]) != LEAST_DEGREE or any(len(around) % 2 for around in neighbours):
        return None
    kites = _Kites(neighbours, edges)
    number = {_pair(u, v): edge for edge, (u, v) in enumerate(edges)}
    for b, c, d in permutations(sorted(neighbours[start]), 3):
        is_clique = {b, d} <= neighbours[c] and d in neighbours[b]
        if b < d and is_clique and (faces := kites.forced_by((start, b, c, d))):
            crossings = sorted(_pair(*(number[ends] for ends in _diagonals(face))) for face in faces)
            if is_drawable(count, edges, crossings):
                return crossings
    return None


class _Kites:
    """Deduces the faces of the skeleton from the common neighbours of each edge's ends."""

    def __init__(self, neighbours: Sequence[set[int]], edges: Sequence[Pair]) -> None:
        self._neighbours = neighbours
        common = {_pair(u, v): frozenset(neighbours[u] & neighbours[v]) for u, v in edges}
        thin = {shared: ends for ends, shared in common.items() if len(shared) <= 3}

        def is_blocked(*triangle: int) -> bool:
            """Some edge away from the triangle has all its common neighbours in it."""
            corners = frozenset(triangle)
            return corners in thin or any(z not in thin.get(corners - {z}, triangle) for z in triangle)

        # Lemma 1: for an edge of the skeleton, these are the other corners of its two faces.
        self._apexes = {
            ends: {z for z in shared if not is_blocked(*ends, z)} for ends, shared in common.items()
        }

    def forced_by(self, first: Quadrangle) -> list[Quadrangle] | None:
        """All faces of the skeleton, if `first` is one. Otherwise None, or faces that need checking."""
        faces = [first]
        face_of = dict.fromkeys(_diagonals(first), frozenset(first))
        for face in faces:
            for turn in range(4):
                a, b, c, d = face[turn:] + face[:turn]
                if not (found := self._next_face(a, b, c, d)):
                    return None
                corners, diagonals = frozenset(found), _diagonals(found)
                owners = {face_of.get(ends) for ends in diagonals}
                if owners == {None}:
                    faces.append(found)
                    face_of.update(dict.fromkeys(diagonals, corners))
                elif owners != {corners}:
                    return None
        return faces if len(faces) == len(self._neighbours) - 2 else None

    def _next_face(self, a: int, b: int, c: int, d: int) -> Quadrangle | None:
        """The face b, a, x, y on the other side of a–b from the face a, b, c, d."""
        # Lemma 2: x and y fit one way round, except in the cube, where x is the one not adjacent to c.
        fitting = [
            (b, a, x, y)
            for x, y in permutations(self._beyond(a, b, c, d), 2)
            if self._beyond(a, x, b, y) and self._beyond(b, y, a, x)
        ]
        return min(fitting, key=lambda face: face[2] in self._neighbours[c], default=None)

    def _beyond(self, u: int, v: int, *known: int) -> tuple[int, ...]:
        """The far corners of the second face at u–v, if it can be a side of a face with the known ones."""
        apexes = self._apexes[_pair(u, v)]
        if len(apexes) != 4 or not apexes.issuperset(known):
            return ()
        x, y = apexes.difference(known)
        return (x, y) if y in self._neighbours[x] else ()


def _neighbours(count: int, edges: Sequence[Pair]) -> list[set[int]]:
    if len(edges) != 4 * count - 8:
        raise ValueError(
            f"An optimal graph has 4n − 8 edges, but n is {count:,} and there are {len(edges):,}"
        )
    neighbours: list[set[int]] = [set() for _ in range(count)]
    for u, v in edges:
        if not (0 <= u < count and 0 <= v < count):
            raise ValueError(f"Edge {u}–{v} has an end outside 0 to {count - 1}")
        if u == v or v in neighbours[u]:
            raise ValueError(f"Edge {u}–{v} is {'a loop' if u == v else 'repeated'}")
        neighbours[u].add(v)
        neighbours[v].add(u)
    return neighbours


def _pair(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)


def _diagonals(face: Quadrangle) -> tuple[Pair, Pair]:
    return _pair(face[0], face[2]), _pair(face[1], face[3])
