"""The subcommands for the paper's consequences."""

from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Sequence

from pgf_engine.analysis import AnyAnalysis, RotationAnalysis
from pgf_engine.arrays import as_pairs
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import Report, ascending, first_named, warn
from pgf_engine.derived import Lists, colouring_of, edges_among, forests_of, orientation_of, saved_lists
from pgf_engine.drawing.problem import InvalidError, counted, listed
from pgf_engine.errors import ReadError
from pgf_engine.formats.lists import read_lists


def _run(options: Namespace, fields: Sequence[str], fill: Callable[[Report, AnyAnalysis], None]) -> int:
    status = 0
    for report in reports_for(options, packed=options.command != "colour"):
        report.results = dict.fromkeys(fields)
        try:
            if report.analysis:
                report.found = []
                fill(report, report.analysis)
        except InvalidError as error:
            report.found = error.problems
        status = max(status, report.show(options.json))
    return status


def _add_witness(report: Report, analysis: AnyAnalysis, dense: Sequence[int] | None) -> None:
    if dense is not None:
        vertices = [analysis.graph.ids[v] for v in dense]
        edges = report.edges(edges_among(analysis.graph, dense))
        report.results["dense"] = {"vertices": vertices, "edges": edges}
        among = f"{counted(len(edges), 'edge')} among the {len(vertices):,} vertices {listed(vertices, 12)}"
        report.details += [f"that is the least possible: there are {among}"] if dense else []


def forests(options: Namespace) -> int:
    def fill(report: Report, analysis: AnyAnalysis) -> None:
        result = forests_of(analysis, options.minimum)
        report.results["forests"] = [report.edges(ascending(part)) for part in result.parts]
        sizes = (
            f", with {listed([f'{len(part):,}' for part in result.parts], 12)} edges" if result.parts else ""
        )
        report.details = [counted(len(result.parts), "forest") + sizes]
        _add_witness(report, analysis, result.dense)

    return _run(options, ("forests", "dense"), fill)


def orient(options: Namespace) -> int:
    def fill(report: Report, analysis: AnyAnalysis) -> None:
        result = orientation_of(analysis, options.minimum)
        arcs = report.named(as_pairs(result.arcs))
        report.results |= {"arcs": arcs, "in_degree": result.in_degree}
        report.details = [f"in-degree at most {result.in_degree}{first_named(arcs, '→')}"]
        _add_witness(report, analysis, result.dense)

    return _run(options, ("arcs", "in_degree", "dense"), fill)


def colour(options: Namespace) -> int:
    try:
        given, notes = read_lists(options.lists) if options.lists else (None, [])
    except ReadError as error:
        failure = error
        return _run(options, ("colours",), lambda report, _: report.fail("unreadable", failure))
    for note in notes:
        warn(f"{options.lists}: {note}")

    def fill(report: Report, analysis: AnyAnalysis) -> None:
        saved = {} if isinstance(analysis, RotationAnalysis) else saved_lists(analysis.drawing)
        lists: Lists = saved if given is None else given
        ids = set(analysis.graph.ids)
        if strangers := [v for v in lists if v not in ids]:
            report.notes.append(f"The lists of {listed(strangers)} belong to no vertex")
        report.results["colours"] = colours = colouring_of(analysis, lists)
        if bare := [v for v in analysis.graph.ids if v not in colours]:
            report.notes.append(f"Left uncoloured, having neither an edge nor a list: {listed(bare)}")
        names = ": " + listed([f"{v} = {colours[v]}" for v in colours], 16) if colours else ""
        report.details = [f"coloured with {counted(len(Counter(colours.values())), 'colour')}{names}"]

    return _run(options, ("colours",), fill)
