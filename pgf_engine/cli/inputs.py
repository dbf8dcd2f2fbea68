"""From the command's files to one report for each graph."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, islice

from pgf_engine.analysis import Content, analyse
from pgf_engine.cli.report import Report
from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.problem import counted
from pgf_engine.editing.structure import simplify
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import ReadError
from pgf_engine.formats.files import read_file, read_stream
from pgf_engine.partitioning.methods import Method


def reports_for(options: Namespace, only: int | None = None) -> Iterator[Report]:
    for file in options.files:
        name = "standard input" if file == "-" else file
        records = read_stream(name, sys.stdin.buffer) if file == "-" else read_file(file)
        head = list(islice(records, 2))
        for index, record in enumerate(chain(head, records)):
            unreadable_file = len(head) == 1 and isinstance(record.content, ReadError)
            if only not in (None, index) and not unreadable_file:
                continue
            record = record.with_diagonals() if options.diagonals else record
            report = Report(
                file, index, f"{name} [{index}]" if len(head) > 1 else name, notes=[*record.notes]
            )
            if index == (only or 0) and (count := record.open_quadrangles()):
                report.notes.append(f"--diagonals would put a crossing in {counted(count, 'quadrangle')}")
            try:
                content = record.require()
                content = _simplified(content, report) if options.simplify else content
                report.analysis = analyse(content, options.method and Method(options.method, options.forbid))
            except ReadError as error:
                report.fail("unreadable", error)
            yield report
            if only is not None:
                return


def _simplified(content: Content, report: Report) -> Content:
    if not isinstance(content, RotationSystem):
        drawing = content if isinstance(content, Drawing) else content.holder
        loops = len(drawing.loops())
        dropped = len(drawing.apply(simplify(drawing)).edges)
    else:
        before, content = content.edges(), content.simplified()
        after = content.edges()
        loops = sum(u == v for (u, v), _ in before) - sum(u == v for (u, v), _ in after)
        dropped = len(before) - len(after)
    report.notes.append(f"Dropped {counted(loops, 'loop')} and {counted(dropped - loops, 'repeated edge')}")
    return content
