"""`pgf embed`: search each graph for a 1-planar embedding."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing, nullcontext
from pathlib import Path

from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import EXIT_STATUS, GraphReport
from pgf_engine.cli.resuming import ResultsFile
from pgf_engine.cli.search import answered, goal_of
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import WriteError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.codes.graph6 import write_graph6
from pgf_engine.search.model import Answer, Verdict
from pgf_engine.search.queries import refusal
from pgf_engine.wording import listed

_MOST_FOR_GRAPH6 = 200  # vertices


def run(options: Namespace) -> int:
    reports, status = _described(reports_for(options), options), 0
    with (
        ResultsFile(options.output, options.resume)
        if options.output not in (None, "-")
        else nullcontext() as results_file
    ):
        status = results_file.skip_done(reports) if results_file else 0
        with closing(answered(reports, options)) as pairs:
            for report, answer in pairs:
                _fill(report, answer, options)
                if options.certificates is not None:
                    status = max(status, _certify(report, answer, options))
                if results_file:
                    results_file.add(report)
                else:
                    report.show(options.json)
                status = max(status, report.exit_status)
    return status


def _described(reports: Iterator[GraphReport], options: Namespace) -> Iterator[GraphReport]:
    """Give each report the JSON fields that are known before the search, by which `--resume` knows it."""
    for place, report in enumerate(reports):
        report.place, analysis = place, report.analysis
        report.found = analysis.graph_flaws if analysis else []
        named = analysis and not report.found and len(analysis.graph.ids) <= _MOST_FOR_GRAPH6
        report.results = {
            "class": options.rule.value,
            "minimize": options.minimize,
            "graph6": write_graph6(analysis, Looks()).decode().strip() if analysis and named else None,
            **dict.fromkeys(("verdict", "fewest", "embedding")),
            "crossings": [],
        }
        yield report


def _fill(report: GraphReport, answer: Answer | None, options: Namespace) -> None:
    """Put the answer of the search into the report. The answer is None if the graph was not searched."""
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
        system = vars(RotationSystem.of(answer.embedding)) if options.json or options.output else None
        pairs = [list(report.edges(pair)) for pair in answer.crossings]
        report.results |= {"crossings": pairs, "fewest": answer.fewest, "embedding": system}
        report.headline = name if pairs else "planar"
        names = listed([" × ".join(map("–".join, pair)) for pair in pairs], 12)
        report.details = [f"{answer.crossings_in_words(goal_of(options))}: {names}"] if pairs else []


def _certify(report: GraphReport, answer: Answer | None, options: Namespace) -> int:
    """Write the proof of a no. Return the exit status for that alone."""
    from pgf_engine.proofs.prover import NoProofError, write_certificate

    report.results["certificate"] = None
    if not (answer and report.analysis and answer.verdict is Verdict.NO):
        return 0
    folder = Path(options.certificates, str(report.place))
    try:
        write_certificate(folder, report.analysis, answer.witness, options.timeout)
    except (NoProofError, WriteError) as error:
        report.notes.append(str(error))
        return EXIT_STATUS["unknown" if isinstance(error, NoProofError) else "unreadable"]
    report.results["certificate"] = str(folder)
    report.details.append(f"The proof is in {folder}")
    return 0
