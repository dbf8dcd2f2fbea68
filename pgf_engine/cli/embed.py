"""The subcommand that searches for 1-planar embeddings."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing, nullcontext

from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import Report
from pgf_engine.cli.resuming import Ledger
from pgf_engine.cli.searching import answered, goal_of
from pgf_engine.drawing.problem import listed
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.graph6 import write_graph6
from pgf_engine.search.asking import obstacles, refusal
from pgf_engine.search.model import Answer

_MOST_FOR_GRAPH6 = 200  # vertices


def embed(options: Namespace) -> int:
    reports, status = _described(reports_for(options), options), 0
    with (
        Ledger(options.output, options.resume)
        if options.output not in (None, "-")
        else nullcontext() as ledger
    ):
        status = ledger.skip_done(reports) if ledger else 0
        with closing(answered(reports, options)) as pairs:
            for report, answer in pairs:
                _fill(report, answer, options)
                if ledger:
                    ledger.add(report)
                else:
                    report.show(options.json)
                status = max(status, report.exit_status)
    return status


def _described(reports: Iterator[Report], options: Namespace) -> Iterator[Report]:
    for report in reports:
        analysis = report.analysis
        report.found = obstacles(analysis) if analysis else []
        named = analysis and not report.found and len(analysis.graph.ids) <= _MOST_FOR_GRAPH6
        report.results = {
            "class": options.rule.value,
            "minimize": options.minimize,
            "graph6": write_graph6(analysis, Looks()).decode().strip() if analysis and named else None,
            **dict.fromkeys(("verdict", "fewest", "embedding")),
            "crossings": [],
        }
        yield report


def _fill(report: Report, answer: Answer | None, options: Namespace) -> None:
    report.headline = "not searched"
    if any(problem.kind in ("loop", "parallel-edges") for problem in report.problems):
        report.details = ["--simplify drops loops and repeated edges"]
    if not (answer and report.analysis):
        return
    name = options.rule.value
    report.found = refusal(report.analysis, answer, goal_of(options))
    report.results["verdict"] = answer.verdict.value
    report.headline = "unknown" if report.status == "unknown" else f"not {name}" if report.found else name
    if answer.embedding:
        system = RotationSystem.of(answer.embedding)
        pairs = [list(report.edges(pair)) for pair in answer.crossings]
        report.results |= {"crossings": pairs, "fewest": answer.fewest, "embedding": vars(system)}
        report.headline = name if pairs else "planar"
        names = listed([" × ".join(map("–".join, pair)) for pair in pairs], 12)
        report.details = [f"{answer.crossings_in_words(goal_of(options))}: {names}"] if pairs else []
