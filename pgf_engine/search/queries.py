"""Search for one graph's embedding, and turn the answer into an analysis."""

import time

from pgf_engine.analysis.of_bare_graph import SearchedAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.methods import Method
from pgf_engine.search.model import UNDECIDED, Answer, Goal, Question, Verdict
from pgf_engine.search.processes.pool import Pool, Progress
from pgf_engine.wording import listed

_QUICK_EDGES, _QUICK_SECONDS, _POLISH_SECONDS = 100, 0.1, 2.0


def question_for(analysis: Analysis, goal: Goal) -> Question:
    graph = analysis.graph
    return Question(CrossedGraph(graph.ids, graph.edges, [] if analysis.flaws else graph.crossings), goal)


def _quick_answer(question: Question) -> Answer | None:
    """Search briefly in this process, without the solver. Return None if that settles nothing.

    Most small graphs are settled sooner than a child process could start.
    """
    from pgf_engine.search.portfolio import answers

    start = time.monotonic()
    deadline = start + min(_QUICK_SECONDS, question.goal.timeout)
    for answer in answers(question, with_solver=False):
        if answer and answer.final:
            return answer
        if answer and not question.goal.minimize:
            deadline = start + min(_POLISH_SECONDS, question.goal.timeout)
        if time.monotonic() > deadline:
            break
    return None


def search(question: Question, jobs: int | None = None, progress: Progress | None = None) -> Answer:
    """Answer a question within its time limit, in up to `jobs` child processes."""
    if len(question.graph.edges) <= _QUICK_EDGES and (answer := _quick_answer(question)):
        return answer
    with Pool(jobs) as pool:
        return pool.answer(question, progress)


def refusal(analysis: Analysis, answer: Answer, goal: Goal) -> list[Problem]:
    """The problem that a no or a time-out amounts to."""
    if answer.verdict is not Verdict.NO:
        return [] if answer.embedding else [Problem(UNDECIDED, answer.reason)]
    ids = tuple(analysis.graph.ids[v] for v in answer.witness)
    names = list(map(analysis.name, ids))
    where = f". That is the subgraph on {listed(names, 12)}" if len(ids) < len(analysis.graph.ids) else ""
    message = f"The graph is not {goal.rule.value}. {answer.reason}{where}"
    return [Problem(Verdict.NO.value, message, vertices=ids)]


def settled(analysis: Analysis, answer: Answer, goal: Goal, method: Method | None = None) -> Analysis:
    """The analysis of a graph after its search: with the embedding found, or the reason why none was."""
    return SearchedAnalysis(analysis, answer.embedding or refusal(analysis, answer, goal)[0], method)


def embedded(analysis: Analysis) -> Analysis:
    """Search for an embedding to draw, if this is a simple graph with none."""
    if not analysis.needs_search or analysis.flaws:
        return analysis
    goal = Goal(polish=True)
    return settled(analysis, search(question_for(analysis, goal)), goal)
