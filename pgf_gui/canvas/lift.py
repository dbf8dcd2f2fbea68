"""The part of the drawing that a gesture is moving."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Lift:
    """Vertices, edges and annotations that the cached pixels leave out, and each frame paints over them.

    So a step of a drag repaints only what moves, however much lies beneath it.
    """

    ids: frozenset[str] = frozenset()
    keys: frozenset[int] = frozenset()
    annotations: frozenset[int] = frozenset()

    @classmethod
    def of(cls, ids: Iterable[str], keys: Iterable[int]) -> "Lift":
        return cls(frozenset(ids), frozenset(keys))

    def __len__(self) -> int:
        return len(self.ids) + len(self.keys) + len(self.annotations)

    def __or__(self, other: "Lift") -> "Lift":
        return Lift(self.ids | other.ids, self.keys | other.keys, self.annotations | other.annotations)

    def __sub__(self, other: "Lift") -> "Lift":
        return Lift(self.ids - other.ids, self.keys - other.keys, self.annotations - other.annotations)


NOTHING = Lift()
