"""The part of the graph that a gesture is moving."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Lift:
    """Vertices and edges that are left out of the cached pixels, and painted over them in each frame.

    So a step of a drag repaints only what moves, however much lies beneath it.
    """

    ids: frozenset[str] = frozenset()
    keys: frozenset[int] = frozenset()

    @classmethod
    def of(cls, ids: Iterable[str], keys: Iterable[int]) -> "Lift":
        return cls(frozenset(ids), frozenset(keys))

    def __len__(self) -> int:
        return len(self.ids) + len(self.keys)

    def __or__(self, other: "Lift") -> "Lift":
        return Lift(self.ids | other.ids, self.keys | other.keys)

    def __sub__(self, other: "Lift") -> "Lift":
        return Lift(self.ids - other.ids, self.keys - other.keys)


NOTHING = Lift()
