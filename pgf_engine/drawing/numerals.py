"""Vertex ids that are consecutive numbers, which a file can declare by the million in a few bytes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Numerals(Sequence[str]):
    """The numbers of a range as texts, each made only when it is read."""

    numbers: range

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, index: Any) -> Any:
        found = self.numbers[index]
        return Numerals(found) if isinstance(found, range) else str(found)

    def __iter__(self) -> Iterator[str]:
        return map(str, self.numbers)

    def __contains__(self, v: Any) -> bool:
        is_number = isinstance(v, str) and v.isdecimal() and len(v) < 20 and v == str(int(v))
        return is_number and int(v) in self.numbers

    def index(self, v: Any, start: int = 0, stop: int | None = None) -> int:
        if v not in self[start:stop]:
            raise ValueError(f"{v!r} is no id")
        return self.numbers.index(int(v))
