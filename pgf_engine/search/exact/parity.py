"""A formula that every 1-planar embedding with fewest crossings satisfies, after Hanani and Tutte.

Put the vertices on a circle and draw chords. Any other drawing comes from that one by pulling edges over
vertices, and pulling e over v changes the parity of the crossings of e with each edge at v. So with one
variable for each such move, the parity of each pair of independent edges is a sum of four variables. We ask
that the odd pairs form a matching.

The edges here are `Chains`, so one may stand for a path, and be odd with as many others as that has edges.
docs/theory/certificates.md proves each family of clauses sound.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, islice, product
from typing import Any

import networkx as nx

from pgf_engine.embedding.model import Pair
from pgf_engine.search.chains import Chains
from pgf_engine.search.exact.clauses import TRUE, Clauses
from pgf_engine.search.model import Part, Rule

_LEX_DEPTH = 100
_LONGEST_THREAD = 4
_LONGEST_CYCLE, _CYCLES_OF_A_CHAIN = 5, 0.7


class Formula(Clauses):
    """The parity formula of a part. Its attributes say what the variables mean.

    `crosses` has the variable of each pair of independent chains, and `crossed` that of each chain.
    """

    def __init__(self, part: Part, merge: bool = False) -> None:
        """With `merge`, paths are chains. The formula is then smaller, but its solutions are only hints."""
        super().__init__()
        self._part, self.chains = part, Chains(part, merge)
        ends = self.chains.ends
        independent = ((e, f) for f in range(len(ends)) for e in range(f) if len({*ends[e], *ends[f]}) == 4)
        self.crosses = {pair: self.variable() for pair in independent}
        self.crossed = [self.variable() for _ in ends]
        self.counters: dict[int, list[list[int]]] = {}
        self.moves: dict[Pair, int] = {}
        self.cycles: list[tuple[list[int], dict[int, int]]] = []
        """Some cycles of chains, each with the variable that tells the side of each vertex off it."""
        self.symmetries: list[tuple[Sequence[int], list[int]]] = []
        """Some automorphisms, each with the variables that say how far a solution equals its image."""
        self._threads = _threads(self.chains)

    def build(self, rule: Rule) -> Iterator[None]:
        """Add the clauses, yielding now and then so that the work can be paused."""
        chains, on = self.chains, [list[int]() for _ in self.crossed]
        claims: dict[tuple[int, ...], list[int]] = {}
        for (e, f), crosses in self.crosses.items():
            on[e].append(crosses)
            on[f].append(crosses)
            for claim in rule.claims((*chains.ends[e], *chains.ends[f])):
                claims.setdefault(claim, []).append(crosses)
        for chain, (crossed, literals) in enumerate(zip(self.crossed, on)):
            if rows := self.at_most(literals, len(chains.edges[chain])):
                self.counters[chain] = rows
            self.clauses += [[-crossed, *literals], *([-literal, crossed] for literal in literals)]
            yield None
        for literals in claims.values():
            self.at_most(literals, 1)
            yield None
        self._follow_uncrossed_paths()
        self.moves = pulled = self._moves()
        for index, ((e, f), crosses) in enumerate(self.crosses.items()):
            (a, b), (c, d) = sorted(chains.ends[e]), sorted(chains.ends[f])
            odd = -crosses if (a < c < b) != (a < d < b) else crosses
            self.equate(self.sum(pulled[e, c], pulled[e, d]), self.sum(pulled[f, a], pulled[f, b]), odd)
            for u, v in product((a, b), (c, d)) if len(chains.edges[e]) == len(chains.edges[f]) == 1 else ():
                self._share_a_face(u, v, [crosses], (e, f))
            if index % 2000 == 0:
                yield None
        for cycle in _short_cycles(chains):
            self._separate(cycle)
            yield None

    def _share_a_face(self, u: int, v: int, given: Sequence[int], because_of: Collection[int]) -> None:
        """Add that no thread from u to v is crossed if the literals `given` hold, which put both on a face.

        The thread could be redrawn through that face, with fewer crossings. Threads that use a chain of
        `because_of` are exempt, since the face depends on those.
        """
        for thread in self._threads.get((u, v), ()):
            if set(thread).isdisjoint(because_of):
                self.clauses += ([*(-literal for literal in given), -self.crossed[edge]] for edge in thread)

    def _follow_uncrossed_paths(self) -> None:
        """Apply `_share_a_face` to the ends of each path that runs along one face if it is uncrossed."""
        chains = self.chains
        paths = [(u, v, thread) for (u, v), threads in self._threads.items() if u < v for thread in threads]
        for v in chains.vertices:
            if len(chains.at[v]) == 3:  # any two of its chains are neighbours in the rotation
                paths += (
                    (chains.other(e, v), chains.other(f, v), [e, f]) for e, f in combinations(chains.at[v], 2)
                )
        # Next to a longer chain, one that is odd with none may still be crossed.
        is_plain = [all(len(chains.edges[chain]) == 1 for chain in around) for around in chains.at]
        for u, v, path in paths:
            if all(is_plain[end] for chain in path for end in chains.ends[chain]):
                self._share_a_face(u, v, [-self.crossed[chain] for chain in path], path)

    def _separate(self, cycle: list[int]) -> None:
        """Add that a chain off a cycle is odd with it just if its ends lie on different sides.

        That follows from the parities, but a solver is slow to see it.
        """
        chains = self.chains
        on_it = {v for chain in cycle for v in chains.ends[chain]}
        side = {v: self.variable() for v in chains.vertices if v not in on_it}
        self.cycles.append((cycle, side))
        self.clauses += ([-first] for first in islice(side.values(), 1))
        for f, (a, b) in enumerate(chains.ends):
            if a in side and b in side:
                apart, odds = self.sum(side[a], side[b]), [self.crosses[min(e, f), max(e, f)] for e in cycle]
                others = odds if len(chains.edges[f]) > 1 else []
                self.clauses.append([-apart, *odds])
                self.clauses += ([-odd, apart, *(other for other in others if other != odd)] for odd in odds)

    def break_symmetry(self, mapping: Sequence[int]) -> None:
        """Of a solution and its image under an automorphism, allow only the one that sorts last."""
        part, chain_of = self._part, {edge: i for i, edges in enumerate(self.chains.edges) for edge in edges}
        firsts = (part.edges[edges[0]] for edges in self.chains.edges)
        image = [chain_of[part.around[mapping[u]][mapping[v]]] for u, v in firsts]
        compared = [(self.crossed[e], self.crossed[image[e]]) for e in range(len(image)) if image[e] != e]
        for (e, f), crosses in self.crosses.items():
            if len(compared) >= _LEX_DEPTH:
                break
            if (other := self.crosses[min(image[e], image[f]), max(image[e], image[f])]) != crosses:
                compared.append((crosses, other))
        stills = [self.variable() for _ in compared[:_LEX_DEPTH]]
        self.symmetries.append((mapping, stills))
        for (ours, theirs), equal, still in zip(compared, [TRUE, *stills], stills):
            self.clauses += [[-equal, ours, -theirs], [-equal, ours, still], [-equal, -theirs, still]]

    def counted(self) -> list[int]:
        """Make literals that count crossings: one for each edge, true if it crosses a later edge."""
        firsts = [self.variable() for _ in self.crossed]
        self.clauses += ([-crosses, firsts[e]] for (e, _), crosses in self.crosses.items())
        return firsts

    def _moves(self) -> dict[Pair, int]:
        """Make a literal for each move (chain, vertex), which says that the chain is pulled over the vertex.

        Some sets of moves change no parity. Gaussian elimination picks a move from each set of a basis, and
        that move is fixed as false, or the solver would try all the equivalent solutions.
        """
        chains, vertices = self.chains, self.chains.vertices
        tree = {
            min(chains.at[v], key=lambda e: (chains.other(e, v), len(chains.edges[e]))) for v in vertices[1:]
        }
        order = sorted(range(len(chains.ends)), key=lambda chain: chain not in tree)
        moves = [(chain, v) for chain in order for v in vertices if v not in chains.ends[chain]]
        bit = {move: 1 << index for index, move in enumerate(moves)}
        around_all = (sum(bit.get((chain, v), 0) for v in vertices) for chain in order)
        around_each_other = (
            sum(bit.get((chain, v), 0) for u, v in (pair, pair[::-1]) for chain in chains.at[u])
            for pair in combinations(vertices, 2)
        )
        pivots: dict[int, int] = {}
        for idle in (*around_all, *around_each_other):
            while idle:
                idle ^= pivots.setdefault((idle & -idle).bit_length() - 1, idle)
        return {move: -TRUE if index in pivots else self.variable() for index, move in enumerate(moves)}


def _threads(chains: Chains) -> dict[Pair, list[list[int]]]:
    """The threads between each ordered pair of vertices, as lists of chains.

    A thread is a chain, or a short path of them whose inner vertices have degree 2.
    """
    threads: dict[Pair, list[list[int]]] = {}
    for u in chains.vertices:
        for chain in chains.at[u]:
            path, v = [chain], chains.other(chain, u)
            while v != u and len(path) <= _LONGEST_THREAD:
                threads.setdefault((u, v), []).append(path)
                if len(chains.at[v]) != 2:
                    break
                path = [*path, sum(chains.at[v]) - path[-1]]
                v = chains.other(path[-1], v)
    return threads


def _short_cycles(chains: Chains) -> list[list[int]]:
    """Some of the shortest cycles with no chord, each as its chains."""
    graph: Any = nx.Graph()  # the stubs allow `chordless_cycles` only a digraph
    for chain in sorted(range(len(chains.ends)), key=lambda chain: -len(chains.edges[chain])):
        graph.add_edge(*chains.ends[chain], chain=chain)
    most, cycles = round(_CYCLES_OF_A_CHAIN * len(chains.ends)), list[list[int]]()
    for length in range(3, _LONGEST_CYCLE + 1):
        if len(cycles) < most:
            found = (
                ring for ring in islice(nx.chordless_cycles(graph, length), 20 * most) if len(ring) == length
            )
            rings = [[graph[u][v]["chain"] for u, v in zip(ring, ring[1:] + ring[:1])] for ring in found]
            cycles += sorted(rings, key=lambda ring: sum(len(chains.edges[chain]) for chain in ring))
    return cycles[:most]
