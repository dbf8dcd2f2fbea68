"""From the command's files to one report for each graph."""

import io
import sys
from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from pgf_engine import limits
from pgf_engine.analysis.content import Content, analyse
from pgf_engine.cli.progress import PROGRESS
from pgf_engine.cli.report import GraphReport
from pgf_engine.errors import ReadError
from pgf_engine.formats.common.format import Format
from pgf_engine.formats.common.reading import Reading
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import BYTES_PER_EDGE, Source
from pgf_engine.formats.files import read_records
from pgf_engine.formats.table import NATIVE
from pgf_engine.jit import kernels
from pgf_engine.partitioning.methods import Method
from pgf_engine.wording import counted

LEAST_PACKED = BYTES_PER_EDGE * kernels.LARGE
"""A JSON file of so many bytes is worth the loading of compiled kernels."""


class _Input:
    """One file named on the command line, or standard input."""

    def __init__(self, file: str, reading: Reading, method: Method | None) -> None:
        """If a method is given, a large JSON drawing may be read into arrays and analysed with it.

        `records` then yields a finished report, and no `Drawing` is ever built.
        """
        self.name = "standard input" if file == "-" else file
        self._file, self._reading, self._method = file, reading, method
        self._source: Source | None = None

    def records(self) -> Iterator[Record | GraphReport]:
        PROGRESS.show(f"Reading {self.name}")
        stream = sys.stdin.buffer if self._file == "-" else None
        return read_records(self.name, stream, self._packed, self._reading)

    def _packed(self, source: Source, row: Format) -> GraphReport | None:
        """Read and analyse a large JSON drawing as arrays. None leaves the file to the ordinary reader."""
        self._source = source
        if not self._method or row.read is not NATIVE.read:
            return None
        with source.seekable() as stream:
            if not LEAST_PACKED <= stream.seek(0, io.SEEK_END) <= limits.FILE_BYTES:
                return None
            from pgf_engine.analysis.of_packed import PackedAnalysis
            from pgf_engine.formats.json.packed.reader import read_packed

            if found := read_packed(self.name, stream, partial(PROGRESS.show, f"Reading {self.name}")):
                PROGRESS.show(f"Analysing {self.name}")
                analysis = PackedAnalysis(found[0], self._method)
                return GraphReport(self._file, 0, self.name, analysis, notes=[*found[1]])
        PROGRESS.show(f"Reading {self.name}")
        return None

    def show_progress(self, index: int, many: bool) -> None:
        if many and self._source:
            PROGRESS.show(f"Graph {index + 1:,} of {self.name}", self._source.share_read())
        else:
            PROGRESS.show(f"Analysing {self.name}")


def reports_for(options: Namespace, only: int | None = None, packed: bool = False) -> Iterator[GraphReport]:
    """Read and analyse the command's files, and yield a report for each graph.

    `only` is the index of the one graph that is wanted. `packed` says that the command can do without looks
    and coordinates, so that a large drawing may be held as arrays.
    """
    method = options.method and Method(options.method, options.forbid, options.afresh)
    packed &= not (options.simplify or options.diagonals)
    reading = Reading(options.page, options.box and tuple(options.box), options.run_tex)
    for file in options.files:
        given = _Input(file, reading, method if packed else None)
        name, found = given.name, given.records()
        head = list(islice(found, 2))
        for index, record in enumerate(chain(head, found)):
            given.show_progress(index, len(head) > 1)
            if isinstance(record, GraphReport):
                yield record
                continue
            unreadable_file = len(head) == 1 and isinstance(record.content, ReadError)
            if only not in (None, index) and not unreadable_file:
                continue
            record = record.with_diagonals() if options.diagonals else record
            report = GraphReport(
                file, index, f"{name} [{index}]" if len(head) > 1 else name, notes=[*record.notes]
            )
            if index == (only or 0) and (count := record.open_quadrangles()):
                report.notes.append(f"--diagonals would put a crossing in {counted(count, 'quadrangle')}")
            try:
                content = record.require()
                content = _simplified(content, report) if options.simplify else content
                report.analysis = analyse(content, method)
            except ReadError as error:
                report.fail("unreadable", error)
            yield report
            if only is not None:
                return


def _simplified(content: Content, report: GraphReport) -> Content:
    """The graph without loops and repeated edges. The report gets a note of how many were dropped."""
    simple = content.simplified()
    before, after = content.counts(), simple.counts()
    loops = before.loops - after.loops
    repeated = before.edges - after.edges - loops
    report.notes.append(f"Dropped {counted(loops, 'loop')} and {counted(repeated, 'repeated edge')}")
    report.dropped += report.notes[-1:] if loops or repeated else []
    return simple
