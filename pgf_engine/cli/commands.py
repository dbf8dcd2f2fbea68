"""The subcommands that check and partition."""

from argparse import Namespace
from collections.abc import Callable
from contextlib import closing

from pgf_engine.analysis import BareAnalysis
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import Report
from pgf_engine.cli.searching import with_embeddings
from pgf_engine.derived import proof_of
from pgf_engine.drawing.problem import counted, listed
from pgf_engine.proof import Proof

Command = Callable[[Namespace], int]


def check(options: Namespace) -> int:
    return max(_checked(report).show(options.json) for report in reports_for(options))


def _checked(report: Report) -> Report:
    if isinstance(report.analysis, BareAnalysis):
        report.found = report.analysis.problems
    return report


def partition(options: Namespace) -> int:
    with closing(with_embeddings(reports_for(options), options)) as reports:
        return max(_with_partition(report, options).show(options.json) for report in reports)


def _with_partition(report: Report, options: Namespace) -> Report:
    report.found = report.analysis.problems if report.analysis else None
    report.results = dict.fromkeys(("forest", "planar", "trace") if options.trace else ("forest", "planar"))
    if report.analysis and (split := report.analysis.split):
        if split.faults:
            raise AssertionError(f"the verifier rejects the partition of {report.name}: {split.faults[0]}")
        forest = report.edges(sorted(split.forest))
        report.results = {"forest": forest, "planar": report.edges(split.planar)}
        names = ": " + listed(["–".join(edge) for edge in forest], 16) if forest else ""
        report.details = [
            f"forest, {counted(len(forest), 'edge')} in {counted(split.tree_count, 'tree')}{names}",
            f"planar part, the other {counted(len(split.planar), 'edge')}",
        ]
        report.notes += [f"Because of the pins: {lost}" for lost in split.lost_guarantees[:1]]
        if options.trace:
            _add_trace(report, proof_of(report.analysis, options.method))
            report.notes += (
                ["The trace is that of the method, before the pins are honoured"] if split.pinned else []
            )
    return report


def _add_trace(report: Report, proof: Proof) -> None:
    report.results["trace"] = []
    for number, step in enumerate(proof, 1):
        report.results["trace"].append(proof.record(step))
        report.details += [
            f"step {number}, Case {step.case}",
            f"  {proof.situation(step)}",
            f"  {proof.reason(step)}",
        ]
