"""A formula that every 1-planar embedding with fewest crossings satisfies, after Hanani and Tutte.

Put the vertices on a circle and draw chords. Any other drawing comes from that one by pulling edges over
vertices, and pulling e over v changes the parity of the crossings of e with each edge at v. So with one
variable for each such move, the parity of each pair of independent edges is a sum of four variables. We ask
that the odd pairs form a matching.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, product

from pgf_engine.embedding.model import Pair
from pgf_engine.search.model import Part, Rule

TRUE = 1
_PAIRWISE_UP_TO = 90
_LEX_DEPTH = 100
_LONGEST_THREAD = 4


class Formula:
    """The parity formula of a part, in conjunctive normal form.

    A literal is a variable's number, negative if negated, and `top` is the highest number in use. `crosses`
    has the variable of each pair of independent edges. Clauses collect in `clauses` until the solver takes
    them.
    """

    def __init__(self, part: Part) -> None:
        self._part, self.top = part, TRUE
        self.clauses: list[list[int]] = [[TRUE]]
        edges = part.edges
        independent = (
            (e, f) for f in range(len(edges)) for e in range(f) if len({*edges[e], *edges[f]}) == 4
        )
        self.crosses = {pair: self._variable() for pair in independent}
        self._crossed = [self._variable() for _ in edges]
        self._sums: dict[Pair, int] = {}
        self._threads = _threads(part)

    def build(self, rule: Rule) -> Iterator[None]:
        """Add the clauses, yielding now and then so that the work can be paused."""
        part, on = self._part, [list[int]() for _ in self._crossed]
        claims: dict[tuple[int, ...], list[int]] = {}
        for (e, f), crosses in self.crosses.items():
            on[e].append(crosses)
            on[f].append(crosses)
            for claim in rule.claims((*part.edges[e], *part.edges[f])):
                claims.setdefault(claim, []).append(crosses)
        for crossed, literals in zip(self._crossed, on):
            self._at_most_one(literals)
            self.clauses += [[-crossed, *literals], *([-literal, crossed] for literal in literals)]
            yield None
        for literals in claims.values():
            self._at_most_one(literals)
            yield None
        self._follow_uncrossed_paths()
        pulled = self._moves()
        for index, ((e, f), crosses) in enumerate(self.crosses.items()):
            (a, b), (c, d) = part.edges[e], part.edges[f]
            odd = -crosses if (a < c < b) != (a < d < b) else crosses
            self._equate(self._sum(pulled[e, c], pulled[e, d]), self._sum(pulled[f, a], pulled[f, b]), odd)
            for u, v in product((a, b), (c, d)):
                self._share_a_face(u, v, [crosses], (e, f))
            if index % 2000 == 0:
                yield None

    def _share_a_face(self, u: int, v: int, given: Sequence[int], because_of: Collection[int]) -> None:
        """Add that no thread from u to v is crossed if the literals `given` hold, which put both on a face.

        The thread could be redrawn through that face, with fewer crossings. Threads that use an edge of
        `because_of` are exempt, since the face depends on those edges.
        """
        for thread in self._threads.get((u, v), ()):
            if set(thread).isdisjoint(because_of):
                self.clauses += ([*(-literal for literal in given), -self._crossed[edge]] for edge in thread)

    def _follow_uncrossed_paths(self) -> None:
        """Apply `_share_a_face` to the ends of each path that runs along one face if it is uncrossed."""
        paths = [(u, v, thread) for (u, v), threads in self._threads.items() if u < v for thread in threads]
        for around in self._part.around:
            if len(around) == 3:  # any two of its edges are neighbours in the rotation
                paths += ((u, v, [around[u], around[v]]) for u, v in combinations(around, 2))
        for u, v, path in paths:
            self._share_a_face(u, v, [-self._crossed[edge] for edge in path], path)

    def break_symmetry(self, mapping: Sequence[int]) -> None:
        """Of a solution and its image under an automorphism, allow only the one that sorts last."""
        image = [self._part.around[mapping[u]][mapping[v]] for u, v in self._part.edges]
        compared = [(self._crossed[e], self._crossed[image[e]]) for e in range(len(image)) if image[e] != e]
        for (e, f), crosses in self.crosses.items():
            if len(compared) >= _LEX_DEPTH:
                break
            if (other := self.crosses[min(image[e], image[f]), max(image[e], image[f])]) != crosses:
                compared.append((crosses, other))
        equal = TRUE
        for ours, theirs in compared[:_LEX_DEPTH]:
            still = self._variable()
            self.clauses += [[-equal, ours, -theirs], [-equal, ours, still], [-equal, -theirs, still]]
            equal = still

    def counted(self) -> list[int]:
        """Make literals that count crossings: one for each edge, true if it crosses a later edge."""
        firsts = [self._variable() for _ in self._crossed]
        self.clauses += ([-crosses, firsts[e]] for (e, _), crosses in self.crosses.items())
        return firsts

    def _moves(self) -> dict[Pair, int]:
        """Make a literal for each move (edge, vertex), which says that the edge is pulled over the vertex.

        Some sets of moves change no parity. Gaussian elimination picks a move from each set of a basis, and
        that move is fixed as false, or the solver would try all the equivalent solutions.
        """
        part = self._part
        tree = {part.around[v][min(part.around[v])] for v in range(1, part.count)}
        order = sorted(range(len(part.edges)), key=lambda edge: edge not in tree)
        moves = [(edge, v) for edge in order for v in range(part.count) if v not in part.edges[edge]]
        bit = {move: 1 << index for index, move in enumerate(moves)}
        around_all = (sum(bit.get((edge, v), 0) for v in range(part.count)) for edge in order)
        around_each_other = (
            sum(bit.get((edge, v), 0) for u, v in (pair, pair[::-1]) for edge in part.around[u].values())
            for pair in combinations(range(part.count), 2)
        )
        pivots: dict[int, int] = {}
        for idle in (*around_all, *around_each_other):
            while idle:
                idle ^= pivots.setdefault((idle & -idle).bit_length() - 1, idle)
        return {move: -TRUE if index in pivots else self._variable() for index, move in enumerate(moves)}

    def _variable(self) -> int:
        self.top += 1
        return self.top

    def _sum(self, a: int, b: int) -> int:
        """A literal for a xor b."""
        if -TRUE in (a, b):
            return b if a == -TRUE else a
        if (a, b) not in self._sums:
            self._sums[a, b] = self._variable()
            self._equate(a, b, self._sums[a, b])
        return self._sums[a, b]

    def _equate(self, a: int, b: int, total: int) -> None:
        """Add the clauses for total = a xor b."""
        self.clauses += [[-a, -b, -total], [a, b, -total], [a, -b, total], [-a, b, total]]

    def _at_most_one(self, literals: Sequence[int]) -> None:
        while len(literals) > _PAIRWISE_UP_TO:
            groups = [literals[start : start + 8] for start in range(0, len(literals), 8)]
            literals = [self._variable() for _ in groups]
            for group, taken in zip(groups, literals):
                self._at_most_one(group)
                self.clauses += ([-literal, taken] for literal in group)
        self.clauses += ([-a, -b] for a, b in combinations(literals, 2))


def _threads(part: Part) -> dict[Pair, list[list[int]]]:
    """The threads between each ordered pair of vertices, as lists of edges.

    A thread is an edge, or a short path whose inner vertices have degree 2.
    """
    threads: dict[Pair, list[list[int]]] = {}
    for u in range(part.count):
        for v, edge in part.around[u].items():
            path = [edge]
            while v != u and len(path) <= _LONGEST_THREAD:
                threads.setdefault((u, v), []).append(path)
                if len(part.around[v]) != 2:
                    break
                v, edge = next(step for step in part.around[v].items() if step[1] != path[-1])
                path = [*path, edge]
    return threads
