"""Bounding boxes that change one at a time and are searched all at once."""

from collections.abc import Hashable
from typing import Generic, TypeVar

import numpy as np

from pgf_engine.geometry.vectors import Box

Key = TypeVar("Key", bound=Hashable)


class BoxTable(Generic[Key]):
    def __init__(self) -> None:
        self._sides = np.empty((4, 16))
        self._keys: list[Key] = []
        self._slot: dict[Key, int] = {}

    def put(self, key: Key, box: Box) -> None:
        slot = self._slot.setdefault(key, len(self._keys))
        if slot == len(self._keys):
            self._keys.append(key)
            if slot == self._sides.shape[1]:
                self._sides = np.hstack([self._sides, self._sides])
        self._sides[:, slot] = box

    def discard(self, key: Key) -> None:
        if key in self._slot:
            slot, last = self._slot.pop(key), self._keys.pop()
            if last != key:
                self._keys[slot], self._slot[last] = last, slot
                self._sides[:, slot] = self._sides[:, len(self._keys)]

    def meeting(self, box: Box) -> list[Key]:
        left, top, right, bottom = self._sides[:, : len(self._keys)]
        hit = (left <= box[2]) & (right >= box[0]) & (top <= box[3]) & (bottom >= box[1])
        return [self._keys[slot] for slot in np.flatnonzero(hit).tolist()]

    def bounds(self) -> Box | None:
        if not self._keys:
            return None
        left, top, right, bottom = self._sides[:, : len(self._keys)]
        return float(left.min()), float(top.min()), float(right.max()), float(bottom.max())
