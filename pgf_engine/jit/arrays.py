"""The types of the arrays that kernels take, and conversions between them and Python's sequences.

Plain Python is quickest on lists, but making a long list costs more than a kernel's whole work. So a long
array is wrapped, and listed only when Python reads it.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.int32]
"""Half the memory of Ints, and wide enough for every half-edge within the limits."""

_SHORT = 2_000


class _LazyList(Sequence[Any]):
    """A read-only sequence over an array, which makes a list of it only when an item is first read."""

    def __init__(self, array: Indices) -> None:
        self.array = array

    @cached_property
    def _list(self) -> list[Any]:
        return _listed(self.array)

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, index: Any) -> Any:
        return self._list[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._list)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._list == list(other)


def _listed(array: Indices) -> list[Any]:
    return list(zip(*array.T.tolist())) if array.ndim == 2 else list(array.tolist())


def as_sequence(array: Indices) -> Sequence[Any]:
    """Present an array as a sequence of numbers, or of tuples if it has rows.

    `as_array` and `as_pairs` get a long array back without copying.
    """
    return _listed(array) if len(array) < _SHORT else _LazyList(array)


def as_array(numbers: Sequence[int]) -> Indices:
    return numbers.array if isinstance(numbers, _LazyList) else np.fromiter(numbers, np.int32, len(numbers))


def as_pairs(pairs: Sequence[tuple[int, int]]) -> Indices:
    if isinstance(pairs, _LazyList):
        return pairs.array
    return np.fromiter(chain.from_iterable(pairs), np.int32, 2 * len(pairs)).reshape(-1, 2)
