"""`pgf quasefe`: draw a 1-planar graph and a planar one on the same points."""

from argparse import Namespace
from collections import Counter
from copy import copy
from functools import partial
from itertools import islice

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.outputs import write_reports
from pgf_engine.cli.progress import PROGRESS
from pgf_engine.cli.report import GraphReport
from pgf_engine.cli.search import with_embeddings
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.drawing.two_graphs import BOTH, graph_of
from pgf_engine.errors import ReadError, WriteError
from pgf_engine.formats.common.format import Format, Needs
from pgf_engine.simultaneous.pairing import paired, shared_vertices
from pgf_engine.wording import counted


def run(options: Namespace) -> int:
    def reports(row: Format) -> list[GraphReport]:
        if row.needs is not Needs.DRAWING:
            raise WriteError(f"{options.output}: {row.title} cannot hold a drawing")
        if options.one_planar == options.planar == "-":
            raise ReadError("only one of the two graphs can come from standard input")
        first, second = (_only_graph(options, file) for file in (options.one_planar, options.planar))
        first.notes += (f"In {second.name}: {note}" for note in second.notes)
        if first.analysis and second.analysis:
            (first,) = with_embeddings(iter([first]), options)
            _pair(first, second)
        elif not first.failure:
            first.analysis, first.failure = None, second.failure
        return [first]

    return write_reports(options, reports)


def _only_graph(options: Namespace, file: str) -> GraphReport:
    alone = copy(options)
    alone.files = [file]
    first, *others = islice(reports_for(alone), 2)
    if others:
        raise ReadError(f"{file}: the file holds several graphs; take one out with pgf convert --index N")
    return first


def _pair(report: GraphReport, second: GraphReport) -> None:
    """Make `report` one on the simultaneous drawing of its graph and the second, or on why there is none."""
    assert report.analysis and second.analysis
    try:
        drawing = paired(report.analysis, second.analysis, partial(PROGRESS.show, "Drawing both graphs"))
    except InvalidError as error:
        report.found, report.refused, report.headline = error.problems, True, "no simultaneous drawing"
        report.name = f"{report.name} with {second.name}"
        return
    if not (shared := shared_vertices(report.analysis, second.analysis)):
        report.notes.append("The two graphs have no vertex id in common")
    edges = Counter(map(graph_of, drawing.edges.values()))[BOTH]
    report.analysis, report.found = DrawingAnalysis(drawing), []
    report.headline = (
        f"simultaneous drawing, sharing {counted(shared, 'vertex', 'vertices')} and {counted(edges, 'edge')}"
    )
