"""Write graphs to the output file, for `pgf convert`, `pgf generate` and `pgf quasefe`."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.cli.progress import PROGRESS
from pgf_engine.cli.report import GraphReport, problem_row, warn
from pgf_engine.cli.splitting import add_split
from pgf_engine.consequences.verified import Lists
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.drawing.two_graphs import BOTH, is_simultaneous
from pgf_engine.editing.structure import closure
from pgf_engine.errors import WriteError
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.palette import LIGHT, PRINT
from pgf_engine.figure.view_table import VIEWS, View
from pgf_engine.figure.views.choice import styler_for
from pgf_engine.figure.views.proof import frame_count
from pgf_engine.formats.common.atomic import is_same_file, write_atomically
from pgf_engine.formats.common.format import Format, Needs
from pgf_engine.formats.files import is_tex_document, render
from pgf_engine.formats.json.colour_lists import read_lists
from pgf_engine.formats.losses import losses
from pgf_engine.formats.table import format_to_write
from pgf_engine.layout.any_graph import drawn
from pgf_engine.layout.circle import ON_A_CIRCLE
from pgf_engine.wording import listed

_OTHER_INPUTS = ("one_planar", "planar", "lists")
_SPOOL = 1 << 24  # bytes of output held in memory before they go to a temporary file


def output_format(options: Namespace) -> Format:
    """The format that the options ask for. Raise WriteError if the other options do not suit it."""
    if options.output == "-" and (options.json or not options.to):
        raise WriteError("-o - needs --to FORMAT, and does not go with --json")
    row = format_to_write(options.output, options.to)
    for option, given in (("--select", options.select), ("--graphs", options.graphs != BOTH)):
        if given and not row.picture:
            raise WriteError(f"{option} goes with a picture, and {row.title} is none")
    return row


def write_reports(options: Namespace, reports: Callable[[Format], Iterable[GraphReport]]) -> int:
    """Write the graphs that `reports` gives for the output's format, once that is known to be writable."""
    row = output_format(options)
    lists, notes = read_lists(options.lists) if options.lists else ({}, [])
    for note in notes:
        warn(f"{options.lists}: {note}")
    return _Conversion(options, row, lists).run(reports(row))


class _Conversion:
    """Writes the graphs of one command. They pass through a temporary file, so it is all or none."""

    def __init__(self, options: Namespace, row: Format, lists: Lists) -> None:
        self._options, self._row, self._lists = options, row, lists
        self._told: set[str] = set()
        self._losses: dict[str, None] = {}

    def run(self, reports: Iterable[GraphReport]) -> int:
        if self._options.output == "-":
            return self._to_standard_output(reports)
        status, output, header, graphs = 0, self._options.output, b"", 0
        with (
            SpooledTemporaryFile(_SPOOL) as data,
            SpooledTemporaryFile(_SPOOL, "w+", encoding="utf-8", errors="backslashreplace") as said,
        ):
            for report in reports:
                part = self._rendered(report)
                own, body = self._row.parted(part or b"")
                header, graphs = max(header, own, key=len), graphs + bool(data.write(body))
                report.results = report.results | {"output": output if part else None}
                report.details = [f"written to {output}" if part else "not written"]
                status = max(status, report.show(self._options.json, said))
            PROGRESS.show("Writing")
            try:
                if data.tell() and not data.seek(0):
                    self._spare_the_input(graphs)
                    write_atomically(Path(output), chain([header], iter(partial(data.read, _SPOOL), b"")))
            except WriteError as error:
                return self._report_failure(said, error)
            said.seek(0)
            PROGRESS.clear()
            sys.stdout.writelines(said)
        return status

    def _spare_the_input(self, graphs: int) -> None:
        """Raise WriteError if the output is an input too, and something in it would be lost."""
        options, output = self._options, self._options.output
        inputs = [*vars(options).get("files", ()), *filter(None, map(vars(options).get, _OTHER_INPUTS))]
        if vars(options).get("force") or not any(is_same_file(name, output) for name in inputs):
            return
        from pgf_engine.formats.rewriting import lost_by_rewriting

        looks = replace(_looks_of(options), selection=options.select)
        cause = "it is one of the inputs"
        if options.command == "convert" and is_same_file(options.files[0], output):
            cause = lost_by_rewriting(Path(output), self._row, looks, graphs, list(self._losses)) or ""
        if cause:
            raise WriteError(
                f"{output}: not written over, since {cause}; choose another name, or add --force"
            )

    def _report_failure(self, said: IO[str], error: WriteError) -> int:
        """Report that the output file could not be written, and return the exit status.

        `said` holds the reports that were held back. They claim success, so JSON ones are corrected and
        others dropped.
        """
        warn(str(error))
        said.seek(0)
        for row in map(json.loads, said if self._options.json else ()):
            if row["output"]:
                problems = [problem_row(Problem("unwritable", str(error))), *row["problems"]]
                row |= {"status": "unreadable", "problems": problems, "output": None}
            print(json.dumps(row))
        return 2

    def _to_standard_output(self, reports: Iterable[GraphReport]) -> int:
        status, is_first = 0, True
        for report in reports:
            if part := self._rendered(report):
                PROGRESS.make_way_for_output()
                sys.stdout.buffer.write(part if is_first else self._row.parted(part)[1])
                is_first = False
            for message in (*report.notes, *(problem.message for problem in report.problems)):
                warn(message)
            status = max(status, report.exit_status)
        return status

    def _rendered(self, report: GraphReport) -> bytes | None:
        """One graph in the output's format. None if it cannot be written, and then the report says why."""
        if report.data or not report.analysis or report.refused:
            return report.data
        try:
            analysis, looks = report.analysis, _looks_of(self._options)
            if self._row.needs is Needs.DRAWING:
                analysis = drawn(analysis, partial(PROGRESS.show, "Laying out"))
                looks = self._made_ready(report, analysis, looks)
            if not self._row.many:
                PROGRESS.show("Writing")
            data = render(analysis, self._row, looks)
        except InvalidError as error:
            report.found = error.problems
            return None
        except WriteError as error:
            report.fail("unwritable", error)
            return None
        if looks.view is View.PLAIN:  # it claims nothing of the graph, so no problem stands in its way
            report.headline = "as drawn" if report.problems and report.analysis.has_coordinates else None
            report.found = []
        lost = losses(analysis, self._row, looks)
        self._losses |= dict.fromkeys([*report.dropped, *lost])
        report.notes += [note for note in lost if note not in self._told]
        self._told.update(report.notes)
        return data

    def _made_ready(self, report: GraphReport, analysis: DrawingAnalysis, looks: Looks) -> Looks:
        """Prepare a drawing for writing, and return the looks with the selection added.

        The drawing gets its colour lists, and the report its problems. Raise WriteError if `--frame` or
        `--select` names something that is not there.
        """
        options = self._options
        report.found = [] if is_simultaneous(analysis.drawing) else analysis.problems
        if report.analysis and report.analysis.needs_search:
            report.found = report.analysis.problems
            report.notes.append(f"There is no 1-planar drawing to give. {ON_A_CIRCLE}")
        _add_lists(analysis, self._lists)
        if looks.frame and looks.frame >= (frames := frame_count(analysis)):
            raise WriteError(f"{report.name}: the proof has no frame {looks.frame}; its last is {frames - 1}")
        if (
            (kind := looks.view.kind)
            and self._row.picture
            and not (report.analysis and report.analysis.needs_search)
        ):
            add_split(report, analysis, kind, looks.seconds)
        if refusal := styler_for(analysis, looks).refusal:
            report.found = refusal.problems
        if strangers := [v for v in options.select or () if v not in analysis.drawing.vertices]:
            raise WriteError(
                f"{report.name}: --select names {listed(strangers)}, but no vertex has such an id"
            )
        return replace(looks, selection=options.select and closure(analysis.drawing, options.select, ()))


def _looks_of(options: Namespace) -> Looks:
    return Looks(
        VIEWS[options.view],
        PRINT if options.monochrome else LIGHT,
        options.minimum,
        options.frame,
        options.method,
        options.timeout,
        options.legend,
        options.crossing_marks,
        transparent=options.transparent,
        dpi=options.dpi,
        width=options.width,
        graphs=options.graphs,
        embed=options.embed,
        standalone=is_tex_document(options.output) if options.standalone is None else options.standalone,
    )


def _add_lists(analysis: DrawingAnalysis, lists: Lists) -> None:
    vertices = analysis.drawing.vertices
    names = {v: tuple(map(str, lists[v])) for v in lists if v in vertices}
    analysis.apply(Change({v: replace(vertices[v], colour_list=names[v]) for v in names}))
