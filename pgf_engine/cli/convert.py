"""The subcommand that writes files."""

import sys
from argparse import Namespace
from dataclasses import replace
from itertools import islice
from pathlib import Path

from pgf_engine.analysis import Analysis
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import Report, warn
from pgf_engine.derived import Lists
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.errors import ReadError, WriteError
from pgf_engine.figure.looks import VIEWS, Looks, View
from pgf_engine.figure.proof_styler import frame_count
from pgf_engine.figure.views import styler_for
from pgf_engine.formats.atomic import write_atomically
from pgf_engine.formats.files import drawn, render
from pgf_engine.formats.lists import read_lists
from pgf_engine.formats.row import Format, Needs
from pgf_engine.formats.table import format_to_write


def convert(options: Namespace) -> int:
    to_stdout = options.output == "-"
    try:
        if to_stdout and (options.json or not options.to):
            raise WriteError("-o - needs --to FORMAT, and does not go with --json")
        row = format_to_write(options.output, options.to)
        lists = read_lists(options.lists)[0] if options.lists else None
        reports = _chosen(options, row)
    except (ReadError, WriteError) as error:
        warn(str(error))
        return 2
    parts = [_rendered(report, row, options, lists) for report in reports]
    written = [report for report, part in zip(reports, parts) if part is not None]
    data = row.header + b"".join(part.removeprefix(row.header) for part in parts if part)
    if to_stdout:
        sys.stdout.buffer.write(data)
        for report in reports:
            for message in (*report.notes, *(problem.message for problem in report.problems)):
                warn(message)
        return max(report.exit_status for report in reports)
    try:
        if written:
            write_atomically(Path(options.output), data)
    except WriteError as error:
        for report in written:
            report.fail("unwritable", error)
    for report, part in zip(reports, parts):
        done = part is not None and not report.failure
        report.results = {"output": options.output if done else None}
        report.details = [f"written to {options.output}" if done else "not written"]
    return max(report.show(options.json) for report in reports)


def _chosen(options: Namespace, row: Format) -> list[Report]:
    reports = reports_for(options, options.index)
    chosen = list(reports if row.many else islice(reports, 2))
    if not chosen:
        raise ReadError(f"{options.files[0]}: there is no graph with index {options.index}; the first has 0")
    if len(chosen) > 1 and not row.many:
        raise ReadError(f"{options.files[0]}: the file holds several graphs; pick one with --index N")
    return chosen


def _rendered(report: Report, row: Format, options: Namespace, lists: Lists | None) -> bytes | None:
    if not (analysis := report.analysis):
        return None
    looks = Looks(
        VIEWS[options.view], minimum=options.minimum, frame=options.frame, traced_method=options.method
    )
    try:
        if row.needs is Needs.DRAWING:
            report.found = analysis.problems
            analysis = _with_lists(drawn(analysis), lists or {})
            if looks.frame >= (frames := frame_count(analysis)):
                raise WriteError(
                    f"{report.name}: the proof has no frame {looks.frame}; its last is {frames - 1}"
                )
            if refusal := looks.view is View.COLOURING and styler_for(analysis, looks).refusal:
                report.found = refusal.problems
        return render(analysis, row, looks)
    except InvalidError:
        return None  # the report lists the problems
    except WriteError as error:
        report.fail("unwritable", error)
        return None


def _with_lists(analysis: Analysis, lists: Lists) -> Analysis:
    vertices = analysis.drawing.vertices
    names = {v: tuple(map(str, lists[v])) for v in lists if v in vertices}
    analysis.apply(Change({v: replace(vertices[v], colour_list=names[v]) for v in names}))
    return analysis
