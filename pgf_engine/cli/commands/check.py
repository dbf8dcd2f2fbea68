"""`pgf check`: find the crossings and the problems of each graph."""

from argparse import Namespace

from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import GraphReport
from pgf_engine.drawing.two_graphs import is_simultaneous


def run(options: Namespace) -> int:
    return max(_checked(report).show(options.json) for report in reports_for(options, packed=True))


def _checked(report: GraphReport) -> GraphReport:
    """Add to a report that its graph has no drawing to check, or that its drawing holds two graphs."""
    if report.analysis and report.analysis.needs_search:
        report.found = report.analysis.problems
    elif report.analysis and report.analysis.attributes and is_simultaneous(report.analysis.attributes):
        report.notes.append("This drawing holds two graphs. It is checked as one, which need not be 1-planar")
    return report
