"""Read and write files in any format of the table."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import IO, TypeVar

from pgf_engine.analysis import Analysis, AnyAnalysis, BareAnalysis
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.errors import ReadError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.json_values import Fault
from pgf_engine.formats.record import Record
from pgf_engine.formats.row import Format, Needs
from pgf_engine.formats.sniffing import format_to_read
from pgf_engine.formats.source import Source, opened
from pgf_engine.formats.table import PLANAR_CODE
from pgf_engine.partitioning.methods import Method

T = TypeVar("T")


def read_file(path: str | Path) -> Iterator[Record]:
    """Yield each graph of a file, and at least one record. This never raises: a fault becomes a record."""
    return records(str(path), None, _no_shortcut)


def read_stream(name: str, stream: IO[bytes] | bytes) -> Iterator[Record]:
    return records(name, stream, _no_shortcut)


def _no_shortcut(_source: Source, _row: Format) -> Record | None:
    return None


def records(
    name: str, stream: IO[bytes] | bytes | None, shortcut: Callable[[Source, Format], T | None]
) -> Iterator[Record | T]:
    """From the stream, or else the file of that name. What `shortcut` makes of it stands for them all."""
    try:
        with opened(name) if stream is None else nullcontext(Source(name, stream)) as source:
            row, record = format_to_read(source), None
            if whole := shortcut(source, row):
                yield whole
                return
            assert row.read
            for record in row.read(source):
                yield replace(record, plane=True) if row is PLANAR_CODE else record
            if record is None:
                raise Fault("", "the file holds no graph")
    except Fault as fault:
        yield Record(fault.error(name))
    except ReadError as error:
        yield Record(error)
    except MemoryError:
        yield Record(ReadError(f"{name}: there is not enough memory to read it"))


def drawn(analysis: AnyAnalysis, progress: Callable[[float], None] | None = None) -> Analysis:
    """Lay out what has no coordinates. Raise InvalidError for a rotation system that is no embedding."""
    if isinstance(analysis, Analysis):
        return analysis
    from pgf_engine.editing.redrawing import dressed
    from pgf_engine.layout.circle import circle_drawing

    if isinstance(analysis, BareAnalysis):
        return Analysis(circle_drawing(analysis.drawing))
    if not analysis.embedding:
        raise InvalidError(analysis.problems)
    from pgf_engine.layout.drawing import lay_out

    drawing = lay_out(analysis.embedding, progress=progress)
    if holder := analysis.holder:
        drawing = dressed(drawing, holder)
    return Analysis(drawing, analysis.method if analysis.method != Method() else None)


def prepared(
    analysis: AnyAnalysis, row: Format, progress: Callable[[float], None] | None = None
) -> AnyAnalysis:
    """What the format's writer takes. Raise InvalidError if the format cannot hold what is invalid."""
    if row.needs is Needs.DRAWING:
        return drawn(analysis, progress)
    if row.needs is Needs.EMBEDDING and not analysis.embedding:
        raise InvalidError(analysis.flaws or analysis.problems)
    return analysis


def render(analysis: AnyAnalysis, row: Format, looks: Looks | None = None) -> bytes:
    """The bytes of a file that holds one graph."""
    assert row.write
    return row.header + row.write(prepared(analysis, row), looks or Looks())


def is_tex_document(file_name: str) -> bool:
    """A .tex file is compiled, and a .tikz file is included in one."""
    return file_name.lower().endswith(".tex")
