"""`pgf forests`: split each graph into few forests."""

from argparse import Namespace

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.consequences import add_dense_subgraph, report_each
from pgf_engine.cli.report import GraphReport, ascending
from pgf_engine.consequences.verified import (
    forests_of,
)
from pgf_engine.wording import counted, listed


def run(options: Namespace) -> int:
    def fill(report: GraphReport, analysis: Analysis) -> None:
        result = forests_of(analysis, options.minimum)
        report.results["forests"] = [report.edges(ascending(part)) for part in result.parts]
        sizes = (
            f", with {listed([f'{len(part):,}' for part in result.parts], 12)} edges" if result.parts else ""
        )
        report.details = [counted(len(result.parts), "forest") + sizes]
        add_dense_subgraph(report, analysis, result.dense)

    return report_each(options, ("forests", "dense"), fill)
