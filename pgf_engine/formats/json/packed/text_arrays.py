"""Millions of short texts in arrays of equal width, and lines of output put together from them."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pgf_engine.jit.arrays import Indices, Ints

Texts = NDArray[np.bytes_]

ROWS_AT_ONCE = 1 << 14
UNFIT_IN_IDS = re.compile(r'["\\\x00-\x1f\ud800-\udfff]')


class PackedIds(Sequence[str]):
    """Vertex ids, held as UTF-8 in one array. None of them has a character that is `UNFIT_IN_IDS`."""

    def __init__(self, texts: Texts) -> None:
        self.texts = texts

    def __len__(self) -> int:
        return len(self.texts)

    def __getitem__(self, index: Any) -> Any:
        found = self.texts[index]
        return PackedIds(found) if isinstance(index, slice) else found.decode()

    def __iter__(self) -> Iterator[str]:
        return map(bytes.decode, self.texts.tolist())

    def among(self, ids: Iterable[str]) -> Ints:
        """The numbers of those of the ids that are here, in ascending order."""
        wanted = np.array([v.encode() for v in set(ids) if not UNFIT_IN_IDS.search(v)], np.bytes_)
        return np.flatnonzero(np.isin(self.texts, wanted))

    def __contains__(self, v: Any) -> bool:
        return bool(len(self.among([v])))

    def index(self, v: Any, start: int = 0, stop: int | None = None) -> int:
        if not len(found := self[start:stop].among([v])):
            raise ValueError(f"{v!r} is no id")
        return start + int(found[0])

    @cached_property
    def escaped(self) -> Texts:
        """The ids as `json.dumps` writes them between the quotes."""
        if self.texts.view(np.uint8).max(initial=0) <= ord("~"):
            return self.texts
        return np.array(json.dumps(b"\n".join(self.texts.tolist()).decode())[1:-1].split("\\n"), np.bytes_)


def filled_in(template: bytes, *columns: Texts) -> bytes:
    """The template once for each row, with a column in the place of each %s."""
    literals = template.split(b"%s")
    blank = b"".join(literal + bytes(column.itemsize) for literal, column in zip(literals, columns))
    rows = np.tile(np.frombuffer(blank + literals[-1], np.uint8), (len(columns[0]), 1))
    at = 0
    for literal, column in zip(literals, columns):
        start, at = at + len(literal), at + len(literal) + column.itemsize
        rows[:, start:at].view(column.dtype)[:, 0] = column
    return rows.tobytes().translate(None, b"\0")


def numerals(start: int, stop: int) -> Texts:
    """The numbers from `start` to `stop` − 1, as texts."""
    return np.arange(start, stop).astype(f"S{len(str(stop))}")


def batches(count: int) -> Iterator[slice]:
    return (slice(start, min(start + ROWS_AT_ONCE, count)) for start in range(0, count, ROWS_AT_ONCE))


def joined(chunks: Iterator[bytes], separator: bytes) -> Iterator[bytes]:
    """Yield the chunks without the very first separator. Every item in them starts with one."""
    yield next(chunks, b"").removeprefix(separator)
    yield from chunks


class NamedRows(Sequence[Any]):
    """Edges, or pairs of edges, by their ends' ids. They stay numbers until they are printed."""

    def __init__(self, ids: Sequence[str], ends: Indices) -> None:
        self._ids, self._ends = ids, ends

    def __len__(self) -> int:
        return len(self._ends)

    def __getitem__(self, index: Any) -> Any:
        ends = self._ends[index]
        return tuple(self._ids[v] for v in ends) if ends.ndim == 1 else NamedRows(self._ids, ends)

    def json_chunks(self) -> Iterator[str]:
        if not isinstance(self._ids, PackedIds):
            yield json.dumps(np.array(self._ids, object).take(self._ends).tolist())
            return
        shape, ids = json.dumps(np.full(self._ends.shape[1:], "%s").tolist()).encode(), self._ids.escaped
        parts = (self._ends[rows].reshape(-1, shape.count(b"%s")) for rows in batches(len(self)))
        yield "["
        yield from map(bytes.decode, joined((filled_in(b", " + shape, *ids.take(p.T)) for p in parts), b", "))
        yield "]"


def _holds_rows(value: object) -> bool:
    return isinstance(value[0] if isinstance(value, list) and value else value, NamedRows)


def json_chunks(value: object) -> Iterator[str]:
    """What `json.dumps` would give, for a report that holds NamedRows."""
    if isinstance(value, NamedRows):
        yield from value.json_chunks()
    elif isinstance(value, dict) and any(map(_holds_rows, value.values())):
        for index, (key, item) in enumerate(value.items()):
            yield f"{', ' if index else '{'}{json.dumps(key)}: "
            yield from json_chunks(item)
        yield "}"
    elif isinstance(value, list) and _holds_rows(value):
        for index, item in enumerate(value):
            yield ", " if index else "["
            yield from json_chunks(item)
        yield "]"
    else:
        yield json.dumps(value)
