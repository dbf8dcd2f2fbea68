"""Search for the embeddings of a stream of reports, keeping their order."""

from argparse import Namespace
from collections.abc import Callable, Generator, Iterator
from itertools import chain, islice

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.progress import PROGRESS
from pgf_engine.cli.report import GraphReport
from pgf_engine.partitioning.methods import Method
from pgf_engine.search.model import Answer, Goal, Question, Rule
from pgf_engine.search.processes.pool import Pool
from pgf_engine.search.queries import question_for, search, settled
from pgf_engine.wording import counted


def goal_of(options: Namespace) -> Goal:
    return Goal(options.rule, options.minimize, options.timeout, options.polish)


def answered(
    reports: Iterator[GraphReport], options: Namespace, wanted: Callable[[Analysis], bool] = lambda _: True
) -> Generator[tuple[GraphReport, Answer | None], None, None]:
    """Search for an embedding of each graph, and yield its report with the answer, in the order given.

    The answer is None for a graph that is unreadable, not simple, or not `wanted`.
    """
    goal, done, bests = goal_of(options), 0, list[Answer]()

    def question(analysis: Analysis | None) -> Question | None:
        return (
            question_for(analysis, goal)
            if analysis and wanted(analysis) and not analysis.graph_flaws
            else None
        )

    def progress(seconds: float, best: Answer | None) -> None:
        bests[:] = [best] if best else []
        so_far = f", {counted(len(best.crossings), 'crossing')} so far" if best else ""
        text = f"Searching{so_far}" + (f"; {counted(done, 'graph')} done" if done else "")
        PROGRESS.show(text, seconds / goal.timeout)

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
        from pgf_engine.search.processes.cluster import Cluster

        with Cluster(options.scheduler) if options.scheduler else Pool(options.jobs) as solver:
            for pair in solver.answer_all(chain([(report, first)], second, items), progress):
                done += 1
                yield pair


def with_embeddings(reports: Iterator[GraphReport], options: Namespace) -> Generator[GraphReport, None, None]:
    """Yield the reports, after giving each graph with no drawing an embedding or the reason for none."""
    method = options.method and Method(options.method, options.forbid)
    for report, answer in answered(reports, options, lambda analysis: analysis.needs_search):
        if answer and report.analysis:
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
