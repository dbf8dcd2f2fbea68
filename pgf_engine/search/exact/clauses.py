"""A formula in conjunctive normal form, with the auxiliary variables that its parts need."""

from collections.abc import Sequence
from itertools import combinations

from pgf_engine.embedding.model import Pair

TRUE = 1
_PAIRWISE_UP_TO = 90


class Clauses:
    """A literal is a variable's number, negative if negated, and `top` is the highest number in use.

    Clauses collect in `clauses` until the solver takes them.
    """

    def __init__(self) -> None:
        self.top = TRUE
        self.clauses: list[list[int]] = [[TRUE]]
        self.sums: dict[Pair, int] = {}
        """The variable for the xor of two literals."""

    def variable(self) -> int:
        self.top += 1
        return self.top

    def sum(self, a: int, b: int) -> int:
        """A literal for a xor b."""
        if -TRUE in (a, b):
            return b if a == -TRUE else a
        if (a, b) not in self.sums:
            self.sums[a, b] = self.variable()
            self.equate(a, b, self.sums[a, b])
        return self.sums[a, b]

    def equate(self, a: int, b: int, total: int) -> None:
        """Add the clauses for total = a xor b."""
        self.clauses += [[-a, -b, -total], [a, b, -total], [a, -b, total], [-a, b, total]]

    def at_most(self, literals: Sequence[int], most: int) -> list[list[int]]:
        """Add that no more than `most` of the literals are true.

        Return the counter, if that takes one. Its variable [i][j] is for: over j of the first i + 1 are.
        """
        rows: list[list[int]] = []
        if not most:
            self.clauses += ([-literal] for literal in literals)
        elif most == 1 and len(literals) <= _PAIRWISE_UP_TO:
            self.clauses += ([-a, -b] for a, b in combinations(literals, 2))
        elif most < len(literals):
            rows = [[self.variable() for _ in range(most)] for _ in literals]
            self.clauses += ([-literal, row[0]] for literal, row in zip(literals, rows))
            for literal, before, row in zip(literals[1:], rows, rows[1:]):
                self.clauses += ([-old, new] for old, new in zip(before, row))
                self.clauses += ([-literal, -old, new] for old, new in zip(before, row[1:]))
                self.clauses.append([-literal, -before[-1]])
        return rows
