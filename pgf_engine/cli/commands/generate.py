"""`pgf generate`: make a 1-planar graph of some family."""

import sys
from argparse import Namespace
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.cli.outputs import output_format, write_reports
from pgf_engine.cli.progress import PROGRESS
from pgf_engine.cli.report import GraphReport
from pgf_engine.drawing.packed import PackedDrawing
from pgf_engine.errors import WriteError
from pgf_engine.formats.common.atomic import write_atomically
from pgf_engine.formats.common.format import Format
from pgf_engine.formats.json.packed.text_arrays import PackedIds, numerals
from pgf_engine.formats.json.packed.writer import PACKED_FORMATS, packed_chunks
from pgf_engine.generators import families
from pgf_engine.partitioning.methods import Method

T = TypeVar("T")


def run(options: Namespace) -> int:
    method, row = options.method and Method(options.method, options.forbid), output_format(options)
    PROGRESS.show("Generating")
    plain = row.name in PACKED_FORMATS and not options.lists and options.view == "both"
    if plain and families.FAMILIES[options.family].straight:
        points, edges = _made_aside(families.straight_lines, options)
        drawing = PackedDrawing.straight(PackedIds(numerals(0, len(points))), points, edges.astype(np.int32))
        del edges
        PROGRESS.show("Analysing")
        if not (analysis := PackedAnalysis(drawing, method)).problems:
            return _write_packed(analysis, row, options)

    def reports(_: object) -> list[GraphReport]:
        content = _made_aside(families.make_member, options)
        PROGRESS.show("Analysing")
        return [GraphReport(options.output, 0, options.family, analyse(content, method))]

    return write_reports(options, reports)


def _made_aside(make: Callable[[str, int, int], T], options: Namespace) -> T:
    """Call the generator in another thread, and wait for its result.

    In this thread, a large triangulation would keep Ctrl+C waiting for many seconds.
    """
    thread = ThreadPoolExecutor(1)
    made = thread.submit(make, options.family, options.count, options.seed)
    thread.shutdown(wait=False)
    return made.result()


def _write_packed(analysis: PackedAnalysis, row: Format, options: Namespace) -> int:
    """Write a drawing straight from its arrays, and return the exit status."""
    output, report = options.output, GraphReport(options.output, 0, options.family, analysis)
    chunks = packed_chunks(analysis, row, partial(PROGRESS.show, "Writing"))
    if output == "-":
        for chunk in chunks:
            PROGRESS.make_way_for_output()
            sys.stdout.buffer.write(chunk)
        return 0
    try:
        write_atomically(Path(output), chunks)
        report.results, report.details = {"output": output}, [f"written to {output}"]
    except WriteError as error:
        report.fail("unwritable", error)
        report.results = {"output": None}
    return report.show(options.json)
