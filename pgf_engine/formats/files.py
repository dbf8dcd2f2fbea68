"""Read and write files in any format of the table."""

import io
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO

from pgf_engine import limits
from pgf_engine.analysis import Analysis, AnyAnalysis, RotationAnalysis
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import ReadError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.record import Format, Record, Source
from pgf_engine.formats.rotation_file import rotation_line
from pgf_engine.formats.table import BUILT_IN, NATIVE, ROTATION, format_of
from pgf_engine.formats.text import decode
from pgf_engine.layout.grid import grid_drawing
from pgf_engine.partitioning.methods import Method


def read_file(path: str | Path) -> Iterator[Record]:
    """Yield each graph of a file. This never raises: a fault becomes a record too."""
    return _records(str(path), lambda: open_source(path))


def read_stream(name: str, stream: IO[bytes]) -> Iterator[Record]:
    return _records(name, lambda: _source(name, stream))


def _records(name: str, load: Callable[[], Source]) -> Iterator[Record]:
    try:
        yield from _read(load())
    except ReadError as error:
        yield Record(error)
    except MemoryError:
        yield Record(ReadError(f"{name}: there is not enough memory to read it"))


def open_source(path: str | Path) -> Source:
    try:
        if Path(path).stat().st_size > limits.FILE_BYTES:
            raise _too_large(str(path))
        with Path(path).open("rb") as stream:
            return _source(str(path), stream)
    except OSError as error:
        causes = {
            FileNotFoundError: "there is no such file",
            IsADirectoryError: "this is a folder, not a file",
        }
        raise ReadError(
            f"{path}: {causes.get(type(error), f'could not be read: {error.strerror}')}"
        ) from error


def _source(name: str, stream: IO[bytes]) -> Source:
    data = io.BytesIO()
    while chunk := stream.read(1 << 20):
        if data.write(chunk) and data.tell() > limits.FILE_BYTES:
            raise _too_large(name)
    return Source(name, data.getvalue())


def _read(source: Source) -> Iterator[Record]:
    row = format_of(source.name)
    if not (row and row.read):
        # The extension says nothing, so go by the content.
        if b"{" not in source.data[:64] or not decode(source)[0].lstrip().startswith("{"):
            known = ", ".join(f"{row.title} ({row.extensions[0]})" for row in BUILT_IN if row.read)
            start = source.data.lstrip()[:16].decode("utf-8", "replace")
            cause = f"it starts with {start!r}, and so is in none of the formats that can be read: {known}"
            raise ReadError(f"{source.name}: {cause if start else 'it is empty'}")
        row = NATIVE
    assert row.read
    return row.read(source)


def _too_large(name: str) -> ReadError:
    return ReadError(f"{name}: the file is past the limit of {limits.FILE_BYTES / 1024**3:g} GiB")


def drawn(analysis: AnyAnalysis) -> Analysis:
    """Lay out a rotation system. Raise InvalidError if it is no embedding."""
    if isinstance(analysis, Analysis):
        return analysis
    assert isinstance(analysis, RotationAnalysis)
    if not analysis.embedding:
        raise InvalidError(analysis.problems)
    return Analysis(
        grid_drawing(analysis.embedding), analysis.method if analysis.method != Method() else None
    )


def render(analysis: AnyAnalysis, row: Format, looks: Looks | None = None) -> bytes:
    """The bytes of a file. Raise InvalidError if the format cannot hold what is invalid."""
    if row is ROTATION and analysis.embedding:
        return rotation_line(RotationSystem.of(analysis.embedding))  # which needs no layout
    assert row.write
    return row.write(drawn(analysis), looks or Looks())
