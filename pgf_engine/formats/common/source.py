"""The bytes of one input, which a reader takes whole or as they come."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import IO

from pgf_engine import limits
from pgf_engine.errors import ReadError
from pgf_engine.formats.common.reading import AS_IT_IS, Reading

_HEAD = 1 << 16
_CHUNK = 1 << 16
BYTES_PER_EDGE = 40
"""About how many bytes an edge takes in a terse JSON drawing, to guess a graph's size from its file's."""


class Source:
    """One input, with its name for messages.

    Use `data` or `chunks`, not both: a pipe can be read only once.
    """

    def __init__(
        self, name: str, stream: IO[bytes] | bytes, reading: Reading = AS_IT_IS, folder: Path | None = None
    ) -> None:
        self.name, self.reading = name, reading
        self.folder = folder
        """Where the file lies, if it is one."""
        self._stream = io.BytesIO(stream) if isinstance(stream, bytes) else stream
        self.head = self._stream.read(_HEAD)
        """The start, which tells the format."""

    @property
    def head_is_all(self) -> bool:
        return len(self.head) < _HEAD

    def chunks(self) -> Iterator[bytes]:
        yield self.head
        while not self.head_is_all and (chunk := self._stream.read(_CHUNK)):
            yield chunk

    @cached_property
    def data(self) -> bytes:
        data = io.BytesIO()
        for chunk in self.chunks():
            data.write(chunk)
            if data.tell() > limits.FILE_BYTES:
                raise too_large(self.name)
        return data.getvalue()

    def share_read(self) -> float | None:
        """The share of the file that has been read, from 0 to 1, or None if that cannot be told."""
        with suppress(OSError, ValueError, ZeroDivisionError):
            share = self._stream.tell() / os.fstat(self._stream.fileno()).st_size
            return share if share < 1 else None  # it may have taken all at once
        return None

    @contextmanager
    def seekable(self) -> Iterator[IO[bytes]]:
        """All the bytes, to be read in any order. Afterwards, `data` still works."""
        if self._stream.seekable() and self._stream.tell() == len(self.head):
            try:
                yield self._stream
            finally:
                self._stream.seek(len(self.head))
        else:
            yield io.BytesIO(self.data)


@contextmanager
def opened(path: str | Path, reading: Reading = AS_IT_IS) -> Iterator[Source]:
    """Open a file as a Source. Raise ReadError if the file cannot be opened, or fails while it is read."""
    try:
        if Path(path).stat().st_size > limits.FILE_BYTES:
            raise too_large(str(path))
        with Path(path).open("rb") as stream:
            yield Source(str(path), stream, reading, Path(path).parent)
    except OSError as error:
        causes = {
            FileNotFoundError: "there is no such file",
            IsADirectoryError: "this is a folder, not a file",
        }
        raise ReadError(
            f"{path}: {causes.get(type(error), f'could not be read: {error.strerror}')}"
        ) from error


def too_large(name: str) -> ReadError:
    return ReadError(f"{name}: the file is past the limit of {limits.FILE_BYTES / 1024**3:g} GiB")
