"""The subcommand that writes files."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO

from pgf_engine.analysis import Analysis, AnyAnalysis, BareAnalysis
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.meter import METER
from pgf_engine.cli.report import Report, problem_row, warn
from pgf_engine.cli.searching import with_embeddings
from pgf_engine.derived import Lists
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.pairs import BOTH, is_simultaneous
from pgf_engine.drawing.problem import InvalidError, Problem, listed
from pgf_engine.editing.structure import closure
from pgf_engine.errors import ReadError, WriteError
from pgf_engine.figure.looks import LIGHT, PRINT, VIEWS, Looks, View
from pgf_engine.figure.proof_styler import frame_count
from pgf_engine.figure.views import styler_for
from pgf_engine.formats.atomic import write_atomically
from pgf_engine.formats.files import is_tex_document, prepared, render
from pgf_engine.formats.lists import read_lists
from pgf_engine.formats.losses import losses
from pgf_engine.formats.row import Format, Needs
from pgf_engine.formats.table import format_to_write
from pgf_engine.layout.circle import ON_A_CIRCLE

_SPOOL = 1 << 24


def convert(options: Namespace) -> int:
    def reports(row: Format) -> Iterable[Report]:
        chosen, options.polish = _chosen(options, row), row.needs is Needs.DRAWING
        return chosen if row.needs is Needs.GRAPH else with_embeddings(chosen, options)

    return write_reports(options, reports)


def output_format(options: Namespace) -> Format:
    if options.output == "-" and (options.json or not options.to):
        raise WriteError("-o - needs --to FORMAT, and does not go with --json")
    row = format_to_write(options.output, options.to)
    for option, given in (("--select", options.select), ("--graphs", options.graphs != BOTH)):
        if given and not row.picture:
            raise WriteError(f"{option} goes with a picture, and {row.title} is none")
    return row


def write_reports(options: Namespace, reports: Callable[[Format], Iterable[Report]]) -> int:
    """The reports are asked for only once the output is known to make sense."""
    row = output_format(options)
    conversion = _Conversion(options, row, read_lists(options.lists)[0] if options.lists else {})
    return conversion.run(reports(row))


def _chosen(options: Namespace, row: Format) -> Iterator[Report]:
    reports = reports_for(options, options.index)
    first = list(islice(reports, 2))
    if not first:
        raise ReadError(f"{options.files[0]}: there is no graph with index {options.index}; the first has 0")
    if len(first) > 1 and not row.many:
        raise ReadError(f"{options.files[0]}: the file holds several graphs; pick one with --index N")
    return chain(first, reports)


class _Conversion:
    """Graphs stream through a temporary file, since none is reported as written before all of them are."""

    def __init__(self, options: Namespace, row: Format, lists: Lists) -> None:
        self._options, self._row, self._lists = options, row, lists
        self._told: set[str] = set()

    def run(self, reports: Iterable[Report]) -> int:
        if self._options.output == "-":
            return self._to_standard_output(reports)
        status, output = 0, self._options.output
        with (
            SpooledTemporaryFile(_SPOOL) as data,
            SpooledTemporaryFile(_SPOOL, "w+", encoding="utf-8", errors="backslashreplace") as said,
        ):
            for report in reports:
                part = self._rendered(report)
                data.write(part.removeprefix(self._row.header if data.tell() else b"") if part else b"")
                report.results = {"output": output if part else None}
                report.details = [f"written to {output}" if part else "not written"]
                status = max(status, report.show(self._options.json, said))
            METER.show("Writing")
            try:
                if data.tell() and not data.seek(0):
                    write_atomically(Path(output), iter(partial(data.read, _SPOOL), b""))
            except WriteError as error:
                return self._report_failure(said, error)
            said.seek(0)
            METER.clear()
            sys.stdout.writelines(said)
        return status

    def _report_failure(self, said: IO[str], error: WriteError) -> int:
        """Take back what the reports said of the file."""
        warn(str(error))
        said.seek(0)
        for row in map(json.loads, said if self._options.json else ()):
            if row["output"]:
                problems = [problem_row(Problem("unwritable", str(error))), *row["problems"]]
                row |= {"status": "unreadable", "problems": problems, "output": None}
            print(json.dumps(row))
        return 2

    def _to_standard_output(self, reports: Iterable[Report]) -> int:
        status, written_header = 0, b""
        for report in reports:
            if part := self._rendered(report):
                METER.make_way_for_output()
                sys.stdout.buffer.write(part.removeprefix(written_header))
                written_header = self._row.header
            for message in (*report.notes, *(problem.message for problem in report.problems)):
                warn(message)
            status = max(status, report.exit_status)
        return status

    def _rendered(self, report: Report) -> bytes | None:
        if not report.analysis or report.refused:
            return None
        try:
            analysis = prepared(report.analysis, self._row, partial(METER.show, "Laying out"))
            looks = self._looks(report, analysis)
            if not self._row.many:
                METER.show("Writing")
            data = render(analysis, self._row, looks)
        except InvalidError as error:
            report.found = error.problems
            return None
        except WriteError as error:
            report.fail("unwritable", error)
            return None
        report.notes += [note for note in losses(analysis, self._row, looks) if note not in self._told]
        self._told.update(report.notes)
        return data

    def _looks(self, report: Report, analysis: AnyAnalysis) -> Looks:
        options = self._options
        looks = Looks(
            VIEWS[options.view],
            PRINT if options.monochrome else LIGHT,
            options.minimum,
            options.frame,
            options.method,
            options.legend,
            options.crossing_marks,
            transparent=options.transparent,
            dpi=options.dpi,
            width=options.width,
            graphs=options.graphs,
            standalone=is_tex_document(options.output) if options.standalone is None else options.standalone,
        )
        if self._row.needs is not Needs.DRAWING:
            return looks
        assert isinstance(analysis, Analysis)
        report.found = [] if is_simultaneous(analysis.drawing) else analysis.problems
        if isinstance(report.analysis, BareAnalysis):
            report.found = report.analysis.problems
            report.notes.append(f"There is no 1-planar drawing to give. {ON_A_CIRCLE}")
        _add_lists(analysis, self._lists)
        if looks.frame >= (frames := frame_count(analysis)):
            raise WriteError(f"{report.name}: the proof has no frame {looks.frame}; its last is {frames - 1}")
        if refusal := looks.view is View.COLOURING and styler_for(analysis, looks).refusal:
            report.found = refusal.problems
        if strangers := [v for v in options.select or () if v not in analysis.drawing.vertices]:
            raise WriteError(
                f"{report.name}: --select names {listed(strangers)}, but no vertex has such an id"
            )
        return replace(looks, selection=options.select and closure(analysis.drawing, options.select, ()))


def _add_lists(analysis: Analysis, lists: Lists) -> None:
    vertices = analysis.drawing.vertices
    names = {v: tuple(map(str, lists[v])) for v in lists if v in vertices}
    analysis.apply(Change({v: replace(vertices[v], colour_list=names[v]) for v in names}))
