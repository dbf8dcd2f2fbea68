"""The subcommands that check and partition."""

from argparse import Namespace
from contextlib import closing

from pgf_engine.analysis import Analysis, BareAnalysis
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import Report, ascending, first_named
from pgf_engine.cli.searching import with_embeddings
from pgf_engine.drawing.pairs import is_simultaneous
from pgf_engine.drawing.problem import counted


def check(options: Namespace) -> int:
    return max(_checked(report).show(options.json) for report in reports_for(options, packed=True))


def _checked(report: Report) -> Report:
    if isinstance(report.analysis, BareAnalysis):
        report.found = report.analysis.problems
    elif isinstance(report.analysis, Analysis) and is_simultaneous(report.analysis.drawing):
        report.notes.append("This drawing holds two graphs. It is checked as one, which need not be 1-planar")
    return report


def partition(options: Namespace) -> int:
    with closing(with_embeddings(reports_for(options, packed=not options.trace), options)) as reports:
        return max(_with_partition(report, options).show(options.json) for report in reports)


def _with_partition(report: Report, options: Namespace) -> Report:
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
                f"forest, {size}{first_named(forest, '–')}",
                f"planar part, the other {counted(len(split.planar), 'edge')}",
            ]
        report.notes += [f"Because of the pins: {lost}" for lost in split.lost_guarantees[:1]]
        if options.trace:
            _add_trace(report, options.method)
            report.notes += (
                ["The trace is that of the method, before the pins are honoured"] if split.pinned else []
            )
    return report


def _add_trace(report: Report, method: str) -> None:
    from pgf_engine.derived import proof_of

    assert report.analysis
    proof = proof_of(report.analysis, method)
    report.results["trace"] = []
    for number, step in enumerate(proof, 1):
        report.results["trace"].append(proof.record(step))
        report.details += [
            f"step {number}, Case {step.case}",
            f"  {proof.situation(step)}",
            f"  {proof.reason(step)}",
        ]
