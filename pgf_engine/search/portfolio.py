"""The whole search on one core: split the graph into parts, try the cheap arguments, then search each."""

from collections import deque
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace

import networkx as nx

from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.optional import has_solver
from pgf_engine.search.bounds import refute_by_density
from pgf_engine.search.contest import Contest
from pgf_engine.search.model import Answer, Part, Question, RefutedError, Rule, Verdict, clashes
from pgf_engine.search.optimal import optimal_crossings
from pgf_engine.search.planarity_check import embedding_with, is_planar

_SMALLEST_NOT_PLANAR = 9  # edges


def answers(question: Question, lane: int = 0, with_solver: bool = True) -> Iterator[Answer | None]:
    """Run the search, yielding None after each short step and each answer that improves on the last.

    It may never end, so the caller keeps the time. `lane` is as in `Contest`.
    """
    graph, goal = question.graph, question.goal
    known = embedding_with(graph, graph.crossings) if graph.crossings else None
    if known and clashes(graph.edges, known.graph.crossings, goal.rule):
        known = None
    contests = [
        Contest(part, goal.rule, lane, with_solver and has_solver()) for part in _parts(graph, goal.rule)
    ]
    turns, contest = deque(contests), None
    try:
        for contest in contests:
            yield from _open(contest, goal.rule, known.graph.crossings if known else None)
        while turns:
            if (contest := turns.popleft()).best is None:
                yield next(contest.steps, None)
                turns.append(contest)
    except RefutedError as refutal:
        assert contest
        witness = sorted(contest.part.outer_vertices[v] for v in refutal.witness)
        yield Answer(Verdict.NO, refutal.reason, witness=witness)
        return
    if goal.polish:
        yield replace(_yes(question, contests), final=False)
        for contest in contests:
            yield from contest.polish()
    yield (answer := _yes(question, contests))
    while not answer.final:
        for contest in contests:
            yield next(contest.steps, None)
        fewest = all(contest.fewest for contest in contests)
        if fewest or sum(len(contest.best or ()) for contest in contests) < len(answer.crossings):
            yield (answer := _yes(question, contests))


def _parts(graph: CrossedGraph, rule: Rule) -> list[Part]:
    """The blocks that are not planar. Under the IC rule, those that share a vertex stay together."""
    number = {frozenset(ends): edge for edge, ends in enumerate(graph.edges)}
    blocks = nx.biconnected_component_edges(nx.Graph(graph.edges))
    hard = [block for block in blocks if len(block) >= _SMALLEST_NOT_PLANAR and not is_planar(block)]
    if rule is Rule.IC:
        union = nx.Graph(ends for block in hard for ends in block)
        hard = [list(union.edges(component)) for component in nx.connected_components(union)]
    return [Part(graph.edges, (number[frozenset(ends)] for ends in block)) for block in hard]


def _open(contest: Contest, rule: Rule, known: Sequence[Pair] | None) -> Generator[None, None, None]:
    """Try what takes polynomial time: the edge bounds, the known crossings, the test for optimal graphs."""
    part = contest.part
    refute_by_density(part, rule)
    if known is not None:
        inner = {edge: index for index, edge in enumerate(part.outer_edges)}
        yield from contest.offer([(inner[e], inner[f]) for e, f in known if e in inner and f in inner])
    elif len(part.edges) == 4 * part.count - 8:
        if (crossings := optimal_crossings(part.count, part.edges)) is None:
            size = f"{len(part.edges):,} edges on {part.count:,} vertices (4n − 8)"
            reason = f"{size} would have to be a quadrangulation with all its diagonals, and they are not"
            raise RefutedError(reason, range(part.count))
        yield from contest.offer(crossings)


def _yes(question: Question, contests: Sequence[Contest]) -> Answer:
    """Combine the parts' best crossings into a checked embedding of the whole graph."""
    graph, goal = question.graph, question.goal
    pairs = [(c.part.outer_edges[e], c.part.outer_edges[f]) for c in contests for e, f in c.best or ()]
    embedding = embedding_with(graph, pairs)
    if not embedding or clashes(graph.edges, embedding.graph.crossings, goal.rule):
        raise AssertionError("the search found crossings that do not pass the check")
    fewest = all(contest.fewest for contest in contests)
    return Answer(Verdict.YES, embedding=embedding, fewest=fewest, final=fewest or not goal.minimize)
