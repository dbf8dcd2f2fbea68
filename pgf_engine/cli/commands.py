"""What each subcommand of `pgf` does."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import Path

from pgf_engine.analysis import Content, analyse
from pgf_engine.cli.report import Report, warn
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.problem import InvalidError, Problem, counted, listed
from pgf_engine.editing.structure import simplify
from pgf_engine.errors import ReadError, WriteError
from pgf_engine.formats.atomic import write_atomically
from pgf_engine.formats.files import read_file, read_stream, render
from pgf_engine.formats.record import Format
from pgf_engine.formats.table import ROTATION, format_to_write

Command = Callable[[Namespace], int]


def check(options: Namespace) -> int:
    return max(report.show(options.json) for report in _reports(options))


def partition(options: Namespace) -> int:
    return max(_with_partition(report).show(options.json) for report in _reports(options))


def _with_partition(report: Report) -> Report:
    report.needs_partition = True
    report.results = {"forest": None, "planar": None}
    if report.analysis and (split := report.analysis.split):
        if split.faults:
            raise AssertionError(f"the verifier rejects the partition of {report.name}: {split.faults[0]}")
        forest = report.edges(sorted(split.forest))
        report.results = {"forest": forest, "planar": report.edges(split.planar)}
        names = ": " + listed(["–".join(edge) for edge in forest], 16) if forest else ""
        report.details = [
            f"forest, {counted(len(forest), 'edge')} in {counted(split.tree_count, 'tree')}{names}",
            f"planar part, the other {counted(len(split.planar), 'edge')}",
        ]
        report.notes += [f"Because of the pins: {lost}" for lost in split.lost_guarantees[:1]]
    return report


def convert(options: Namespace) -> int:
    to_stdout = options.output == "-"
    try:
        if to_stdout and (options.json or not options.to):
            raise WriteError("-o - needs --to FORMAT, and does not go with --json")
        row = format_to_write(options.output, options.to)
        reports = _chosen(options, row)
    except (ReadError, WriteError) as error:
        warn(str(error))
        return 2
    parts = [_rendered(report, row) for report in reports]
    written = [report for report, part in zip(reports, parts) if part is not None]
    data = b"".join(filter(None, parts))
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
            report.failure = Problem("unwritable", str(error))
    for report, part in zip(reports, parts):
        done = part is not None and not report.failure
        report.results = {"output": options.output if done else None}
        report.details = [f"written to {options.output}" if done else "not written"]
    return max(report.show(options.json) for report in reports)


def _chosen(options: Namespace, row: Format) -> list[Report]:
    reports = _reports(options, options.index)
    chosen = list(reports if row is ROTATION else islice(reports, 2))
    if not chosen:
        raise ReadError(f"{options.files[0]}: there is no graph with index {options.index}; the first has 0")
    if len(chosen) > 1 and row is not ROTATION:
        raise ReadError(f"{options.files[0]}: the file holds several graphs; pick one with --index N")
    return chosen


def _rendered(report: Report, row: Format) -> bytes | None:
    report.needs_partition = row is not ROTATION
    try:
        return render(report.analysis, row) if report.analysis else None
    except InvalidError:
        return None  # the report lists the problems
    except WriteError as error:
        report.failure = Problem("unwritable", str(error))
        return None


def _reports(options: Namespace, only: int | None = None) -> Iterator[Report]:
    for file in options.files:
        name = "standard input" if file == "-" else file
        records = read_stream(name, sys.stdin.buffer) if file == "-" else read_file(file)
        head = list(islice(records, 2))
        for index, record in enumerate(chain(head, records)):
            unreadable_file = len(head) == 1 and isinstance(record.content, ReadError)
            if only not in (None, index) and not unreadable_file:
                continue
            report = Report(
                file, index, f"{name} [{index}]" if len(head) > 1 else name, notes=[*record.notes]
            )
            if isinstance(content := record.content, ReadError):
                report.failure = Problem("unreadable", str(content))
            else:
                content = _simplified(content, report) if options.simplify else content
                report.analysis = analyse(content, options.method)
            yield report


def _simplified(content: Content, report: Report) -> Content:
    if isinstance(content, Drawing):
        loops = len(content.loops())
        dropped = len(content.apply(simplify(content)).edges)
    else:
        before, content = content.edges(), content.simplified()
        after = content.edges()
        loops = sum(u == v for (u, v), _ in before) - sum(u == v for (u, v), _ in after)
        dropped = len(before) - len(after)
    report.notes.append(f"Dropped {counted(loops, 'loop')} and {counted(dropped - loops, 'repeated edge')}")
    return content
