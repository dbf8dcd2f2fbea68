"""Read and write files in any format of the table."""

import re
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from itertools import islice
from pathlib import Path
from typing import IO, TypeVar

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.errors import ReadError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.format import Format, Keeps, Needs
from pgf_engine.formats.common.reading import AS_IT_IS, Reading
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source, opened
from pgf_engine.formats.common.values import Fault
from pgf_engine.formats.detection import format_to_read

T = TypeVar("T")


def read_file(path: str | Path, reading: Reading = AS_IT_IS) -> Iterator[Record]:
    """Yield each graph of a file, and at least one record. This never raises: a fault becomes a record."""
    return read_records(str(path), None, _no_shortcut, reading)


def read_stream(name: str, stream: IO[bytes] | bytes, reading: Reading = AS_IT_IS) -> Iterator[Record]:
    """As `read_file`, for a pipe or the clipboard. `name` stands in messages."""
    return read_records(name, stream, _no_shortcut, reading)


def _no_shortcut(_source: Source, _row: Format) -> Record | None:
    return None


def read_records(
    name: str,
    stream: IO[bytes] | bytes | None,
    shortcut: Callable[[Source, Format], T | None],
    reading: Reading,
) -> Iterator[Record | T]:
    """Yield each graph of the stream, or else of the file of that name.

    `shortcut` gets the first look. If it reads the input in a quicker way, its result is all that is yielded.
    """
    try:
        with (
            opened(name, reading) if stream is None else nullcontext(Source(name, stream, reading)) as source
        ):
            row, record = format_to_read(source), None
            if whole := shortcut(source, row):
                yield whole
                return
            assert row.read
            for record in row.read(source):
                yield record
            if record is None:
                raise Fault("", "the file holds no graph")
    except Fault as fault:
        yield Record(fault.error(name))
    except ReadError as error:
        yield Record(error)
    except MemoryError:
        yield Record(ReadError(f"{name}: there is not enough memory to read it"))


def seems_larger(source: Source, edges: int) -> bool:
    """Whether an input seems to hold more than so many edges, in all its graphs. This takes only a glance."""
    mark = format_to_read(source).edge_mark
    return bool(mark) and next(islice(re.finditer(mark, source.data), edges, None), None) is not None


def render(analysis: Analysis, row: Format, looks: Looks | None = None) -> bytes:
    """The bytes of a file that holds one graph. A format that needs a drawing must be given one.

    Raise InvalidError if the format needs an embedding, and there is none.
    """
    assert row.write and (analysis.has_coordinates or row.needs is not Needs.DRAWING)
    if row.needs is Needs.EMBEDDING and not analysis.embedding:
        raise InvalidError(analysis.problems)
    looks = looks or Looks()
    if Keeps.PINS in row.keeps or row.picture:
        analysis = analysis.to_save(whole=not looks.selection)
    return row.write(analysis, looks)


def is_tex_document(file_name: str) -> bool:
    """Whether TikZ under this name should be a whole document: a .tikz file is included in another."""
    return file_name.lower().endswith(".tex")
