"""The splits of one analysed graph, each checked by the verifier and kept in the analysis."""

from collections.abc import Collection
from dataclasses import replace

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.split import Split, split_graph
from pgf_engine.splitting.kinds import EdgeSplit, Kind
from pgf_engine.splitting.layers import PlaneLayers
from pgf_engine.splitting.low_degree import LowDegree
from pgf_engine.splitting.minimizing import Puzzle, Watcher, minimized
from pgf_engine.splitting.plane_forests import OnePlaneAndForests
from pgf_engine.splitting.verify import split_faults


def obstacles(analysis: Analysis, kind: Kind) -> list[Problem]:
    """The problems for which this kind does not take the drawing."""
    if analysis.needs_search:
        return analysis.problems
    if not kind.is_by_degree:
        return analysis.flaws_but_crossings
    if analysis.flaws or kind is Kind.LOW_DEGREE or not analysis.pinned:
        return analysis.flaws
    return [problem for problem in analysis.problems if problem.kind == "conflicting-pins"]


def kinds_that_take(analysis: Analysis) -> list[Kind]:
    return [kind for kind in Kind if not obstacles(analysis, kind)]


def refusal(analysis: Analysis, kind: Kind) -> list[Problem]:
    """The obstacles, with advice after the first on which kind would take the drawing."""
    if not (found := obstacles(analysis, kind)) or analysis.needs_search:
        return found
    advice = "No kind of split takes a drawing with that problem"
    if others := [other.value for other in kinds_that_take(analysis)]:
        advice = (
            f"The drawing has no {kind.value} split; try {' or '.join(others[: 1 + bool(analysis.flaws)])}"
        )
    return [replace(found[0], message=f"{found[0].message}. {advice}"), *found[1:]]


def split_of(
    analysis: Analysis, kind: Kind, seconds: float, watch: Watcher = lambda *_: True, again: bool = False
) -> EdgeSplit:
    """The best split that a search finds in so many seconds.

    The result of an earlier search stands if that was as long, unless `again`. Else this one goes on from it.
    Raise InvalidError if this kind does not take the drawing.
    """
    known: EdgeSplit | None = analysis.memo.get(kind)
    if not known and (problems := refusal(analysis, kind)):
        raise InvalidError(problems)
    if known and (known.is_least or (known.seconds >= seconds and not again)):
        return known
    pinned = analysis.pinned if kind.is_by_degree else frozenset[int]()
    puzzle = _puzzle(analysis, kind, pinned)
    best = known.part_of if known else puzzle.start()
    lower = known.lower_bound if known else puzzle.lower_bound(puzzle.value(best))
    best, lower = minimized(puzzle, best, lower, seconds, watch)
    found, graph = EdgeSplit(kind, best, puzzle.value(best), lower, seconds), analysis.graph
    for fault in split_faults(
        kind.value, graph.edge_array, graph.crossing_array, found.parts, found.value, pinned
    ):
        raise AssertionError(f"the verifier rejects the split: {fault}")
    if found.value < lower:
        raise AssertionError(f"a split of value {found.value} is below the lower bound {lower}")
    analysis.memo[kind] = found
    return found


def _puzzle(analysis: Analysis, kind: Kind, pinned: Collection[int]) -> Puzzle:
    if not kind.is_by_degree:
        return (PlaneLayers if kind is Kind.LAYERS else OnePlaneAndForests)(analysis.graph)
    assert analysis.embedding
    if kind is Kind.LOW_DEGREE:
        return LowDegree(analysis.embedding, pinned, None)
    papers = split_graph(analysis.graph, Method(), pinned)
    assert isinstance(papers, Split)
    return LowDegree(analysis.embedding, pinned, papers.forest)
