"""Derive from a graph the clauses that a 1-planar drawing of it would satisfy.

The methods follow the numbered families of docs/theory/certificates.md. The certificate only says what its
variables stand for, and every such claim is checked.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise, product
from typing import Any

import networkx as nx

from pgf_engine.proofs.checking.files import require

Clause = Sequence[int]
_TRUE, _FALSE = 1, -1


class Justification:
    """The meanings of a certificate's variables. Vertices count from 0, in their order on the circle."""

    def __init__(self, graph: "nx.Graph[int]", meanings: Mapping[str, Any]) -> None:
        self._given, self._taken = meanings, {_TRUE}
        self._paths: list[list[int]] = meanings["chains"]
        self._ends = [(path[0], path[-1]) for path in self._paths]
        self._at: dict[int, list[int]] = {}
        for chain, ends in enumerate(self._ends):
            for v in ends:
                self._at.setdefault(v, []).append(chain)
        self._check_chains(graph)
        self._crosses = {(e, f): self._fresh(x) for e, f, x in meanings["crosses"]}
        pairs = combinations(range(len(self._ends)), 2)
        independent = {(e, f) for e, f in pairs if len({*self._ends[e], *self._ends[f]}) == 4}
        require(self._crosses.keys() == independent, "the pairs of chains are not the independent ones")
        self._crossed = list(map(self._fresh, meanings["crossed"]))
        self._moves = {(chain, v): self._fresh(x) for chain, v, x in meanings["moves"]}
        self._sides = [{v: self._fresh(x) for v, x in cycle["sides"]} for cycle in meanings["cycles"]]
        summands = set(self._taken)
        self._sums = {(a, b): self._fresh(x) for a, b, x in meanings["sums"]}
        require(summands.issuperset(x for pair in self._sums for x in pair), "a sum has an unknown term")

    def clauses(self) -> Iterator[Clause]:
        """All that the meanings justify. Raise RejectedError at a claim that is false."""
        yield [_TRUE]
        yield from self._capacities()
        yield from self._parities()
        yield from self._faces()
        for cycle, side in zip(self._given["cycles"], self._sides, strict=True):
            yield from self._separation(cycle["chains"], side)
        for symmetry in self._given["symmetries"]:
            yield from self._lexicographic(symmetry["images"], list(map(self._fresh, symmetry["equal"])))
        for solution in self._given["excluded"]:
            yield self._exclusion({(e, f) for e, f in solution["pairs"]}, solution["kuratowski"])

    def _fresh(self, variable: int) -> int:
        require(variable > _TRUE and variable not in self._taken, f"variable {variable} has two meanings")
        self._taken.add(variable)
        return variable

    def _check_chains(self, graph: "nx.Graph[int]") -> None:
        edges = [edge for path in self._paths for edge in pairwise(path)]
        inner = [v for path in self._paths for v in path[1:-1]]
        require(all(graph.has_edge(*edge) for edge in edges), "a chain has an edge that the graph lacks")
        require(len(set(map(frozenset, edges))) == len(edges), "two chains share an edge")
        require(
            len(set(inner).difference(self._at)) == len(inner), "chains meet elsewhere than at their ends"
        )
        require(all(u != v for u, v in self._ends), "a chain is closed")

    def _length(self, chain: int) -> int:
        return len(self._paths[chain]) - 1

    def _odd(self, e: int, f: int) -> int:
        return self._crosses[min(e, f), max(e, f)]

    def _sum(self, a: int, b: int) -> int:
        return b if a == _FALSE else a if b == _FALSE else self._sums[a, b]

    def _other(self, chain: int, v: int) -> int:
        return sum(self._ends[chain]) - v

    def _capacities(self) -> Iterator[Clause]:
        """Family 1: a chain is odd with no more chains than it has edges."""
        on: list[list[int]] = [[] for _ in self._ends]
        for pair, x in self._crosses.items():
            for chain in pair:
                on[chain].append(x)
        counters = {counter["chain"]: counter["rows"] for counter in self._given["counters"]}
        for chain, (crossed, odds) in enumerate(zip(self._crossed, on, strict=True)):
            yield [-crossed, *odds]
            yield from ([-x, crossed] for x in odds)
            if chain in counters:
                rows = [list(map(self._fresh, row)) for row in counters[chain]]
                require(all(len(row) == self._length(chain) for row in rows), "a counter has the wrong width")
                for x, before, row in zip(odds, [[], *rows], rows):
                    yield [-x, row[0]]
                    for j, earlier in enumerate(before):
                        yield [-earlier, row[j]]
                        yield [-x, -earlier, *row[j + 1 : j + 2]]
            elif self._length(chain) == 1:
                yield from ([-x, -y] for x, y in combinations(odds, 2))

    def _parities(self) -> Iterator[Clause]:
        """Family 2: a pair is odd as on the circle, but for its four moves."""
        for (a, b), total in self._sums.items():
            yield from _even(a, b, total)
        changed: dict[tuple[int, int], int] = {}
        for place, ((e, f), x) in enumerate(self._crosses.items()):
            (a, b), (c, d) = sorted(self._ends[e]), sorted(self._ends[f])
            moves = (e, c), (e, d), (f, a), (f, b)
            for move in moves:
                changed[move] = changed.get(move, 0) | 1 << place
            p, q, r, s = (self._moves.get(move, _FALSE) for move in moves)
            interleave = a < c < b < d or c < a < d < b
            yield from _even(self._sum(p, q), self._sum(r, s), -x if interleave else x)
        basis: dict[int, int] = {}
        for move in sorted(changed, key=lambda move: move not in self._moves):
            pairs = changed[move]
            while pairs.bit_length() in basis:
                pairs ^= basis[pairs.bit_length()]
            if pairs:
                require(move in self._moves, "a move is left out that the others cannot make up for")
                basis[pairs.bit_length()] = pairs

    def _threads(self) -> dict[tuple[int, int], list[set[int]]]:
        """The paths of chains from each vertex to each other whose inner vertices have degree 2."""
        found: dict[tuple[int, int], list[set[int]]] = {}
        for u, around in self._at.items():
            for chain in around:
                thread, v = {chain}, self._other(chain, u)
                while v != u:
                    found.setdefault((u, v), []).append(thread)
                    if len(self._at[v]) != 2:
                        break
                    (onward,) = set(self._at[v]) - thread
                    thread, v = thread | {onward}, self._other(onward, v)
        return found

    def _faces(self) -> Iterator[Clause]:
        """Family 3: a thread is not crossed if its ends share a face that it does not help to make."""
        threads = self._threads()

        def uncrossed(u: int, v: int, path: set[int], unless: list[int]) -> Iterator[Clause]:
            for thread in threads.get((u, v), ()):
                yield from ([*unless, -self._crossed[chain]] for chain in thread if not thread & path)

        for (e, f), x in self._crosses.items():
            if self._length(e) == self._length(f) == 1:
                for u, v in product(self._ends[e], self._ends[f]):
                    yield from uncrossed(u, v, {e, f}, [-x])
        paths = [(u, v, thread) for (u, v), between in threads.items() for thread in between]
        for v, around in self._at.items():
            for e, f in combinations(around, 2) if len(around) == 3 else ():
                paths.append((self._other(e, v), self._other(f, v), {e, f}))
        for u, v, path in paths:
            if all(self._length(near) == 1 for c in path for end in self._ends[c] for near in self._at[end]):
                yield from uncrossed(u, v, path, [self._crossed[chain] for chain in path])

    def _separation(self, cycle: list[int], side: Mapping[int, int]) -> Iterator[Clause]:
        """Family 4: a chain is odd with a cycle just if its ends are on different sides."""
        degrees = Counter(v for chain in cycle for v in self._ends[chain])
        require(len(set(cycle)) == len(cycle) and set(degrees.values()) == {2}, "a cycle is not closed")
        require(not degrees.keys() & side.keys(), "a vertex on a cycle is given a side of it")
        yield from ([-x] for x in list(side.values())[:1])
        for chain, (a, b) in enumerate(self._ends):
            if a in side and b in side:
                apart, odds = self._sum(side[a], side[b]), {self._odd(chain, other) for other in cycle}
                yield [-apart, *odds]
                yield from ([-x, apart, *(odds - {x} if self._length(chain) > 1 else ())] for x in odds)

    def _lexicographic(self, images: list[int], equal: list[int]) -> Iterator[Clause]:
        """Family 5: the solution sorts no earlier than its image under an automorphism."""
        require(sorted(images) == list(range(len(images))), "a symmetry is not a permutation")
        chain_of = {tuple(way): c for c, path in enumerate(self._paths) for way in (path, path[::-1])}
        moved = [tuple(images[v] for v in path) for path in self._paths]
        require(all(path in chain_of for path in moved), "a symmetry is not an automorphism")
        image = [chain_of[path] for path in moved]
        ours = [*self._crossed, *self._crosses.values()]
        theirs = [
            *(self._crossed[c] for c in image),
            *(self._odd(image[e], image[f]) for e, f in self._crosses),
        ]
        differing = ((x, y) for x, y in zip(ours, theirs, strict=True) if x != y)
        for (x, y), so_far, still in zip(differing, [_TRUE, *equal], equal):
            yield from ([-so_far, x, -y], [-so_far, x, still], [-so_far, -y, still])

    def _exclusion(self, pairs: set[tuple[int, int]], kuratowski: Iterable[Sequence[int]]) -> Clause:
        """Family 6: the crossings are not just these. The crossing of variable x is the node −x."""
        require(all(len(path) == 2 for path in self._paths), "a solution is excluded among longer chains")
        node = {chain: -self._crosses[pair] for pair in pairs for chain in pair}
        edges = {
            frozenset(edge)
            for chain, (u, v) in enumerate(self._ends)
            for edge in (((u, node[chain]), (v, node[chain])) if chain in node else ((u, v),))
        }
        obstacle = [(u, v) for u, v in kuratowski]
        is_obstacle = edges.issuperset(map(frozenset, obstacle)) and not nx.is_planar(nx.Graph(obstacle))
        require(is_obstacle, "an excluded solution has no Kuratowski subgraph")
        return [-x if pair in pairs else x for pair, x in self._crosses.items()]


def _even(a: int, b: int, c: int) -> Iterator[Clause]:
    """The clauses for: an even number of three literals are true."""
    yield from ([-a, -b, -c], [-a, b, c], [a, -b, c], [a, b, -c])
