"""`pgf orient`: orient each graph with a low in-degree."""

from argparse import Namespace

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.consequences import add_dense_subgraph, report_each
from pgf_engine.cli.report import GraphReport
from pgf_engine.consequences.verified import (
    orientation_of,
)
from pgf_engine.jit.arrays import as_pairs


def run(options: Namespace) -> int:
    def fill(report: GraphReport, analysis: Analysis) -> None:
        result = orientation_of(analysis, options.minimum)
        arcs = report.named(as_pairs(result.arcs))
        report.results |= {"arcs": arcs, "in_degree": result.in_degree}
        report.details = [f"in-degree at most {result.in_degree}{report.first_named(arcs, '→')}"]
        add_dense_subgraph(report, analysis, result.dense)

    return report_each(options, ("arcs", "in_degree", "dense"), fill)
