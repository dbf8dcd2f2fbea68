"""The table that answers the unions and finds of all micro pieces, the tiny pieces of the second division."""

from itertools import accumulate

from pgf_engine.partitioning.linear.linked_lists import NONE

_FIELD = 4  # bits
_MASK = (1 << _FIELD) - 1
LARGEST = 1 << _FIELD
"""The most vertices in a micro piece: so many fields fill a word of 64 bits."""


class MicroTable:
    """Union-find on a handful of elements, as a table of states and their transitions.

    The vertices of a micro piece have the places 0 to size - 1. A state is a partition of these places, and
    in state 0 each is alone. A state's word has a field for each place, which holds its leader: the least
    place in the same class. Entries are worked out when they are first asked for.
    """

    def __init__(self, size: int) -> None:
        if not 1 <= size <= LARGEST:
            raise ValueError(f"A micro piece must have 1 to {LARGEST} vertices to fit a word, not {size}")
        self._size = size
        self.words: list[int] = []
        self._states: dict[int, int] = {}
        self._successors: list[int] = []
        self._state_of(sum(place << _FIELD * place for place in range(size)))

    def leader(self, state: int, place: int) -> int:
        return self.words[state] >> _FIELD * place & _MASK

    def united(self, state: int, kept: int, gone: int) -> int:
        """Return the state after uniting the classes of two leaders, where `kept` is less than `gone`."""
        entry = (state * self._size + kept) * self._size + gone
        if self._successors[entry] == NONE:
            moved = (place for place in range(gone, self._size) if self.leader(state, place) == gone)
            word = self.words[state] - sum(gone - kept << _FIELD * place for place in moved)
            self._successors[entry] = self._state_of(word)
        return self._successors[entry]

    def _state_of(self, word: int) -> int:
        """Return the number of the state with this word, adding it to the table if it is new."""
        if word not in self._states:
            self._states[word] = len(self.words)
            self.words.append(word)
            self._successors += [NONE] * self._size**2
        return self._states[word]


def largest_tabulated(entries: int) -> int:
    """The largest size whose full table, of Bell(size) · size² entries, has at most so many. At least 1."""
    size, row = 1, [1, 2]  # of Bell's triangle; it ends with Bell(size + 1)
    while size < LARGEST and row[-1] * (size + 1) ** 2 <= entries:
        size, row = size + 1, list(accumulate(row, initial=row[-1]))
    return size
