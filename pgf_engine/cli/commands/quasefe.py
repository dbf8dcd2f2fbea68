"""`pgf quasefe`: draw a 1-planar graph and a planar one on the same points."""

from argparse import Namespace
from collections import Counter
from copy import copy
from dataclasses import replace
from functools import partial
from itertools import islice

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.outputs import write_reports
from pgf_engine.cli.progress import PROGRESS
from pgf_engine.cli.report import GraphReport
from pgf_engine.cli.search import with_embeddings
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.drawing.two_graphs import BOTH, graph_of
from pgf_engine.errors import ReadError, WriteError
from pgf_engine.formats.common.format import Format, Needs
from pgf_engine.formats.json.rotation_file import lines_of
from pgf_engine.formats.table import ROTATION
from pgf_engine.partitioning.methods import DEFAULT_METHOD
from pgf_engine.simultaneous.pairing import layered, paired, shared_vertices
from pgf_engine.wording import counted

_NO_LIMIT = ". The three plane layers have no limit: leave out -o, or name a .jsonl file"


def run(options: Namespace) -> int:
    def reports(row: Format | None) -> list[GraphReport]:
        if row and row.needs is not Needs.DRAWING and row is not ROTATION:
            raise WriteError(f"{options.output}: {row.title} cannot hold a drawing")
        if options.one_planar == options.planar == "-":
            raise ReadError("only one of the two graphs can come from standard input")
        is_drawn = row not in (None, ROTATION)
        first, second = (
            _only_graph(options, file, is_drawn) for file in (options.one_planar, options.planar)
        )
        first.notes += (f"In {second.name}: {note}" for note in second.notes)
        first.results = {} if is_drawn else {"layers": None}
        if first.analysis and second.analysis:
            (first,) = with_embeddings(iter([first]), options)
            _pair(first, second, is_drawn, options)
        elif not first.failure:
            first.analysis, first.failure = None, second.failure
        return [first]

    return write_reports(options, reports) if options.output else reports(None)[0].show(options.json)


def _only_graph(options: Namespace, file: str, is_drawn: bool) -> GraphReport:
    alone = copy(options)
    alone.files, alone.method = [file], None if is_drawn else DEFAULT_METHOD
    first, *others = islice(reports_for(alone, packed=not is_drawn), 2)
    if others:
        raise ReadError(f"{file}: the file holds several graphs; take one out with pgf convert --index N")
    return first


def _pair(report: GraphReport, second: GraphReport, is_drawn: bool, options: Namespace) -> None:
    """Make `report` one on its graph and the second together, or on why they do not go together."""
    assert report.analysis and second.analysis
    shared = shared_vertices(report.analysis, second.analysis)
    try:
        edges = _draw(report, second.analysis) if is_drawn else _add_layers(report, second.analysis, options)
    except InvalidError as error:
        report.found = [
            replace(p, message=p.message + _NO_LIMIT * (p.kind == "too-large")) for p in error.problems
        ]
        report.refused, report.headline = True, "no simultaneous drawing"
        report.name = f"{report.name} with {second.name}"
        return
    if not shared:
        report.notes.append("The two graphs have no vertex id in common")
    what = "simultaneous drawing" if is_drawn else f"three plane layers with {second.name}"
    report.found = []
    report.headline = f"{what}, sharing {counted(shared, 'vertex', 'vertices')} and {counted(edges, 'edge')}"


def _draw(report: GraphReport, second: Analysis) -> int:
    """Put the simultaneous drawing in the report, and return how many edges the graphs share."""
    assert report.analysis
    drawing = paired(report.analysis, second, partial(PROGRESS.show, "Drawing both graphs"))
    report.analysis = DrawingAnalysis(drawing)
    return Counter(map(graph_of, drawing.edges.values()))[BOTH]


def _add_layers(report: GraphReport, second: Analysis, options: Namespace) -> int:
    """As `_draw`, for the layers."""
    assert report.analysis
    PROGRESS.show("Finding the layers")
    layers = layered(report.analysis, second)
    named = layers.named() if options.json or options.output else {}
    report.results, report.data = {"layers": named}, lines_of(named.values())
    titles = ("planar part of the first", "forest of the first", "the second without that planar part")
    report.details = [
        f"{title}, {counted(len(arcs) // 2, 'edge')}" for title, arcs in zip(titles, layers.arcs)
    ]
    return layers.shared_edges
