"""`pgf partition`: split each graph into a forest and a planar graph."""

from argparse import Namespace
from contextlib import closing

from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import GraphReport, ascending
from pgf_engine.cli.search import with_embeddings
from pgf_engine.wording import counted


def run(options: Namespace) -> int:
    with closing(with_embeddings(reports_for(options, packed=not options.trace), options)) as reports:
        return max(_with_partition(report, options).show(options.json) for report in reports)


def _with_partition(report: GraphReport, options: Namespace) -> GraphReport:
    """Add the forest and the planar part to the report, if its graph has a partition."""
    report.found = report.analysis.problems if report.analysis else None
    report.results = dict.fromkeys(("forest", "planar", "trace") if options.trace else ("forest", "planar"))
    if report.analysis and (split := report.analysis.split):
        if split.faults:
            raise AssertionError(f"the verifier rejects the partition of {report.name}: {split.faults[0]}")
        forest = report.edges(ascending(split.forest))
        report.results = {"forest": forest, "planar": report.edges(split.planar)}
        if not options.json:
            size = f"{counted(len(forest), 'edge')} in {counted(split.tree_count, 'tree')}"
            report.details = [
                f"forest, {size}{report.first_named(forest, '–')}",
                f"planar part, the other {counted(len(split.planar), 'edge')}",
            ]
        report.notes += [f"Because of the pins: {lost}" for lost in split.lost_guarantees[:1]]
        if options.trace:
            _add_trace(report, options.method)
            report.notes += (
                ["The trace is that of the method, before the pins are honoured"] if split.pinned else []
            )
    return report


def _add_trace(report: GraphReport, method: str) -> None:
    from pgf_engine.consequences.verified import proof_of

    assert report.analysis
    proof = proof_of(report.analysis, method)
    report.results["trace"] = []
    for number, step in enumerate(proof, 1):
        report.results["trace"].append(proof.record(step))
        report.details += [
            f"step {number}, Case {step.case}",
            f"  {proof.situation(step, report.analysis.name)}",
            f"  {proof.reason(step, report.analysis.name)}",
        ]
