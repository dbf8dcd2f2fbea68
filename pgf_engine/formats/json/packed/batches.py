"""Walk through a large JSON object, with only a small part of its text in memory."""

import codecs
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import IO

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pgf_engine.formats.json.packed.tokenizer import END_OF_OBJECT, LIST, OBJECT, Bytes, scan_items
from pgf_engine.jit.arrays import Flags, Indices, Ints

_CHUNK, _LONGEST_ITEM = 1 << 20, 1 << 26  # bytes
_BATCH = 1 << 14
_LOOK_AHEAD = 1 << 12
_WIDEST = 256  # bytes in a value that `Values.matrix` takes; the text is padded with as many zeros
_SPACE = re.compile(rb"[ \t\r\n]*")
_KEY = re.compile(rb'"(\w+)"[ \t\r\n]*:[ \t\r\n]*(?=[\[{])')


class UnsureError(Exception):
    """The text is faulty or unusual, so the general reader must decide."""


def require(condition: object) -> None:
    if not condition:
        raise UnsureError


@dataclass(frozen=True)
class Values:
    """The values that the items of a batch have for one key, as spans of the text.

    Item i has the value text[starts[i] : stops[i]]. If it lacks the key, both numbers are 0.
    """

    text: Bytes
    starts: Indices
    stops: Indices

    def __getitem__(self, chosen: Flags) -> "Values":
        return Values(self.text, self.starts[chosen], self.stops[chosen])

    @property
    def given(self) -> Flags:
        """Which items have the key."""
        return self.stops > 0

    @property
    def initials(self) -> Bytes:
        """The first byte of each value, which tells its JSON type."""
        return self.text[self.starts]

    def texts(self) -> list[bytes]:
        """Each value as JSON."""
        text = self.text.data
        return [bytes(text[start:stop]) for start, stop in zip(self.starts.tolist(), self.stops.tolist())]

    def matrix(self) -> Bytes:
        """The values as the rows of a matrix of bytes, padded with zeros."""
        lengths = self.stops - self.starts
        width = int(lengths.max(initial=1))
        require(width <= _WIDEST)
        rows: Bytes = sliding_window_view(self.text, width)[self.starts]
        rows *= np.tri(width + 1, width, -1, np.uint8).take(lengths, axis=0)
        return rows


@dataclass(frozen=True)
class Batch:
    """Some consecutive items of a long list or object.

    `values` has their values for each wanted key, and `items` has them whole. The members of an object also
    give the hashes of their own keys, by which a repeated key is found.
    """

    values: dict[str, Values]
    items: Values
    key_hashes: Ints


class JsonScanner:
    """A cursor over the members of a file's outermost JSON object, which reads long ones in batches.

    Each method raises UnsureError where the text is not as it expects.
    """

    def __init__(self, stream: IO[bytes], work: int, progress: Callable[[int], None]) -> None:
        """`work` is about the number of edges. `progress` is told how many bytes have been read."""
        self._stream, self._progress = stream, progress
        self._scan = scan_items.sized(work)
        self.closed = False
        """Whether the outer object has ended."""
        self.seek(0)
        self._at = len(codecs.BOM_UTF8) * self._text.startswith(codecs.BOM_UTF8)
        require(self._take() == OBJECT)

    def tell(self) -> int:
        return self._stream.tell() - (self._size - self._at)

    def seek(self, place: int) -> None:
        self._stream.seek(place)
        self._text, self._at, self._size = b"", 0, 0
        self._read(_CHUNK)

    def _read(self, count: int) -> bool:
        """Drop the text that was passed, and read up to `count` more bytes. Return whether any came."""
        more, rest = self._stream.read(count), self._text[self._at : self._size]
        self._text, self._at, self._size = b"".join([rest, more, bytes(_WIDEST)]), 0, len(rest) + len(more)
        self._progress(self._stream.tell())
        return bool(more)

    def _peek(self) -> int:
        """The next byte that is no space, or 0 at the end."""
        while space := _SPACE.match(self._text, self._at):
            self._at = space.end()
            if self._size - self._at >= _LOOK_AHEAD or not self._read(_CHUNK):
                break
        return self._text[self._at]

    def _take(self) -> int:
        sign = self._peek()
        require(sign)
        self._at += 1
        return sign

    def enter(self, keys: Sequence[str]) -> str | None:
        """If the next member is a list or object with one of these keys, move to it and return the key."""
        self._peek()
        if not (match := _KEY.match(self._text, self._at)) or match[1].decode() not in keys:
            return None
        self._at = match.end()
        return match[1].decode()

    def leave(self) -> None:
        """Move on from a member that was entered and read."""
        sign = self._take()
        require(sign in b",}")
        self.closed = sign == END_OF_OBJECT

    def member(self) -> str:
        """The text of the next member, with its key."""
        _, text, self.closed = self._batch(END_OF_OBJECT, (), 1)
        return text[:-1].tobytes().decode()

    def finish(self) -> None:
        """Check that only white space is left."""
        self._peek()
        require(self._at == self._size)

    def items(self, names: Sequence[str] = ()) -> Iterator[Batch]:
        """Yield the items of the list that starts here, in batches, with their values for the keys `names`.

        With no names, it may be an object as well.
        """
        opener = self._take()
        require(opener == LIST or not names)
        if closed := self._peek() == opener + 2:  # in ASCII, ] and } come two after [ and {
            self._take()
        while not closed:
            batch, _, closed = self._batch(opener + 2, names, _BATCH)
            yield batch

    def _batch(self, closer: int, names: Sequence[str], most: int) -> tuple[Batch, Bytes, bool]:
        """Scan up to `most` items. Return them, their text, and whether `closer` came after them."""
        wanted = np.array([f'{name}"' for name in names], "S16").view(np.uint8).reshape(-1, 16)
        while True:
            text, start = np.frombuffer(self._text, np.uint8), self._at
            spans, hashes = np.zeros((most, len(names) + 1, 2), np.int32), np.zeros(most, np.int64)
            count, self._at, closed = self._scan(text, start, closer, wanted, spans, hashes)
            if count:
                break
            # Either the item is faulty, or the rest of it is still to be read.
            require(self._size - start < _LONGEST_ITEM and self._read(max(_CHUNK, 3 * (self._size - start))))
        passed = text[start : self._at]
        try:
            codecs.utf_8_decode(passed.data, "strict", True)
        except UnicodeDecodeError as error:
            raise UnsureError from error
        *values, items = (Values(text, *columns) for columns in _columns(spans[:count]))
        hashes = hashes[: count if closer == END_OF_OBJECT else 0]
        return Batch(dict(zip(names, values)), items, hashes), passed, closed


def _columns(spans: Indices) -> Indices:
    return np.ascontiguousarray(spans.transpose(1, 2, 0))
