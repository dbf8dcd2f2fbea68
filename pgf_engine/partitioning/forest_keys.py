"""The forest in the editor's terms: by the keys that the drawing has for its edges, not by their numbers."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from pgf_engine.embedding.numbering import Numbering
from pgf_engine.jit.arrays import Indices, Ints, as_array
from pgf_engine.partitioning.split import Split


class ForestKeys(Mapping[int, int]):
    """A mapping from the key of each forest edge to the number of its tree. It is empty without a split.

    It is kept in arrays, so that a large forest needs no Python object for each edge.
    """

    def __init__(self, numbering: Numbering | None = None, split: Split | None = None) -> None:
        self.key_array: Ints = np.empty(0, np.int64)
        self._trees: Indices = np.empty(0, np.int32)
        if numbering and split:
            self.key_array, self._trees = numbering.key_array[as_array(split.forest)], split.trees
        self.tree_by_key: Indices = np.full(len(numbering.of_key) if numbering else 0, -1, np.int32)
        """The tree of the edge with each key, or -1 if it is not in the forest."""
        self.tree_by_key[self.key_array] = self._trees
        self._tree_view = self.tree_by_key.data  # a memoryview is quicker to index than numpy's array

    def __contains__(self, key: object) -> bool:
        return isinstance(key, int) and 0 <= key < len(self._tree_view) and self._tree_view[key] >= 0

    def __getitem__(self, key: int) -> int:
        if key not in self:
            raise KeyError(key)
        return self._tree_view[key]

    def __iter__(self) -> Iterator[int]:
        keys: list[int] = self.key_array.tolist()
        return iter(keys)

    def __len__(self) -> int:
        return len(self.key_array)

    @cached_property
    def sizes(self) -> list[int]:
        """The number of edges in each tree."""
        return list(np.bincount(self._trees).tolist())

    def members(self, tree: int) -> list[int]:
        """The keys of the edges of one tree."""
        return list(self.key_array[self._trees == tree].tolist())
