"""Bounding boxes that change one at a time and are searched all at once."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import Generic, TypeVar

import numpy as np

from pgf_engine.geometry.vectors import Box
from pgf_engine.jit.arrays import Floats, Ints

Key = TypeVar("Key", bound=Hashable)


class BoxTable(Generic[Key]):
    """A bounding box for each key, kept in one array so that a range query is a single numpy scan.

    A key's column in that array is its slot. Boxes are closed: two that only touch also meet.
    """

    def __init__(self) -> None:
        self._sides = np.empty((4, 16))
        self._keys: list[Key] = []
        self._slot: dict[Key, int] = {}

    def put(self, key: Key, box: Box) -> None:
        slot = self._slot_for(key)
        self._sides[:, slot] = box

    def put_all(self, keys: Iterable[Key], boxes: Sequence[Box]) -> None:
        slots = list(map(self._slot_for, keys))
        self._sides[:, slots] = np.fromiter(chain.from_iterable(boxes), float).reshape(-1, 4).T

    def _slot_for(self, key: Key) -> int:
        slot = self._slot.setdefault(key, len(self._keys))
        if slot == len(self._keys):
            self._keys.append(key)
            if slot == self._sides.shape[1]:
                self._sides = np.hstack([self._sides, self._sides])
        return slot

    def discard(self, key: Key) -> None:
        if key in self._slot:
            slot, last = self._slot.pop(key), self._keys.pop()
            if last != key:
                self._keys[slot], self._slot[last] = last, slot
                self._sides[:, slot] = self._sides[:, len(self._keys)]

    def meeting(self, box: Box) -> list[Key]:
        """The keys whose boxes meet this one."""
        return self.keys_at(self.slots_meeting(box))

    def slots_meeting(self, box: Box, among: Iterable[Key] | None = None) -> Ints:
        """The slots of the boxes that meet this one. They are valid until a box is discarded."""
        left, top, right, bottom = self._sides[:, : len(self._keys)]
        hit = (left <= box[2]) & (right >= box[0]) & (top <= box[3]) & (bottom >= box[1])
        if among is None:
            return np.flatnonzero(hit)
        slots = np.fromiter(map(self._slot.__getitem__, among), np.int64)
        return slots.compress(hit[slots])

    def keys_at(self, slots: Ints) -> list[Key]:
        return list(map(self._keys.__getitem__, slots.tolist()))

    def sides_at(self, slots: Ints | list[int]) -> Floats:
        """The boxes in these slots, as four rows: left, top, right and bottom."""
        return self._sides.take(slots, axis=1)

    def sides_of(self, keys: Iterable[Key]) -> Floats:
        """The boxes of these keys, as in `sides_at`. A key that has no box is skipped."""
        return self.sides_at([self._slot[key] for key in keys if key in self._slot])

    def bounds(self) -> Box | None:
        if not self._keys:
            return None
        left, top, right, bottom = self._sides[:, : len(self._keys)]
        return float(left.min()), float(top.min()), float(right.max()), float(bottom.max())
