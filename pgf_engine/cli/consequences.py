"""What `pgf forests`, `pgf orient` and `pgf colour` share."""

from argparse import Namespace
from collections.abc import Callable, Sequence

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import GraphReport
from pgf_engine.consequences.verified import (
    edges_among,
)
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.wording import counted, listed


def report_each(
    options: Namespace, fields: Sequence[str], fill: Callable[[GraphReport, Analysis], None]
) -> int:
    """Let `fill` give each graph's report these JSON fields, and show it. Return the exit status."""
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


def add_dense_subgraph(report: GraphReport, analysis: Analysis, dense: Sequence[int] | None) -> None:
    """Report the subgraph that proves a minimum, if there is one."""
    if dense is not None:
        vertices = [analysis.graph.ids[v] for v in dense]
        edges = report.edges(edges_among(analysis.graph, dense))
        report.results["dense"] = {"vertices": vertices, "edges": edges}
        names = listed([analysis.name(v) for v in vertices], 12)
        among = f"{counted(len(edges), 'edge')} among the {len(vertices):,} vertices {names}"
        report.details += [f"that is the least possible: there are {among}"] if dense else []
