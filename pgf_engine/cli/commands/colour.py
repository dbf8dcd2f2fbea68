"""`pgf colour`: colour a bipartite graph from its vertices' lists."""

from argparse import Namespace
from collections import Counter

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.consequences import report_each
from pgf_engine.cli.report import GraphReport, warn
from pgf_engine.consequences.verified import (
    Lists,
    colouring_of,
    saved_lists,
)
from pgf_engine.errors import ReadError
from pgf_engine.formats.json.colour_lists import read_lists
from pgf_engine.wording import counted, listed


def run(options: Namespace) -> int:
    try:
        given, notes = read_lists(options.lists) if options.lists else (None, [])
    except ReadError as error:
        failure = error
        return report_each(options, ("colours",), lambda report, _: report.fail("unreadable", failure))
    for note in notes:
        warn(f"{options.lists}: {note}")

    def fill(report: GraphReport, analysis: Analysis) -> None:
        saved = saved_lists(analysis)
        lists: Lists = saved if given is None else given
        ids = set(analysis.graph.ids)
        if strangers := [v for v in lists if v not in ids]:
            report.notes.append(f"The lists of {listed(strangers)} belong to no vertex")
        report.results["colours"] = colours = colouring_of(analysis, lists)
        if bare := [v for v in analysis.graph.ids if v not in colours]:
            report.notes.append(f"Left uncoloured, having neither an edge nor a list: {listed(bare)}")
        names = ": " + listed([f"{analysis.name(v)} = {colours[v]}" for v in colours], 16) if colours else ""
        report.details = [f"coloured with {counted(len(Counter(colours.values())), 'colour')}{names}"]

    return report_each(options, ("colours",), fill)
