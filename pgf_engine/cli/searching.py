"""Search for the embeddings of a stream of reports, keeping their order."""

from argparse import Namespace
from collections.abc import Callable, Generator, Iterator
from itertools import chain, islice

from pgf_engine.analysis import AnyAnalysis, BareAnalysis
from pgf_engine.cli.meter import METER
from pgf_engine.cli.report import Report
from pgf_engine.drawing.problem import counted
from pgf_engine.partitioning.methods import Method
from pgf_engine.search.asking import obstacles, question_for, search, settled
from pgf_engine.search.model import Answer, Goal, Question, Rule
from pgf_engine.search.pool import Pool


def goal_of(options: Namespace) -> Goal:
    return Goal(options.rule, options.minimize, options.timeout, options.polish)


def answered(
    reports: Iterator[Report], options: Namespace, wanted: Callable[[AnyAnalysis], bool] = lambda _: True
) -> Generator[tuple[Report, Answer | None], None, None]:
    """There is no answer for a graph that is unreadable, not simple, or not wanted."""
    goal, done, bests = goal_of(options), 0, list[Answer]()

    def question(analysis: AnyAnalysis | None) -> Question | None:
        return (
            question_for(analysis, goal)
            if analysis and wanted(analysis) and not obstacles(analysis)
            else None
        )

    def progress(seconds: float, best: Answer | None) -> None:
        bests[:] = [best] if best else []
        so_far = f", {counted(len(best.crossings), 'crossing')} so far" if best else ""
        text = f"Searching{so_far}" + (f"; {counted(done, 'graph')} done" if done else "")
        METER.show(text, seconds / goal.timeout)

    items = ((report, question(report.analysis)) for report in reports)
    for report, first in items:
        if not first:
            yield report, None
            continue
        second = list(islice(items, 1))
        if not (second or options.scheduler):
            try:
                answer = search(first, options.jobs, progress)
            except KeyboardInterrupt:
                yield from (
                    (report, best) for best in bests[-1:]
                )  # Ctrl+C while it looks for fewer crossings
                raise
            yield report, answer
            return
        from pgf_engine.search.cluster import Cluster

        with Cluster(options.scheduler) if options.scheduler else Pool(options.jobs) as solver:
            for pair in solver.answer_all(chain([(report, first)], second, items), progress):
                done += 1
                yield pair


def with_embeddings(reports: Iterator[Report], options: Namespace) -> Generator[Report, None, None]:
    """Each graph with no drawing gets an embedding, or else the reason why not."""
    method = options.method and Method(options.method, options.forbid)
    for report, answer in answered(reports, options, lambda analysis: isinstance(analysis, BareAnalysis)):
        if answer and isinstance(report.analysis, BareAnalysis):
            report.analysis = settled(report.analysis, answer, goal_of(options), method)
            if answer.embedding and options.minimize and not answer.fewest:
                report.notes.append("The time ran out before it was known whether fewer crossings will do")
        elif (
            report.analysis
            and not report.analysis.flaws
            and (options.minimize or options.rule is not Rule.ONE_PLANAR)
        ):
            report.notes.append("It has its own embedding, so --ic, --nic and --minimize had no effect")
        yield report
