"""One-click fixes for the problems that have an obvious one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.problem import Problem, edge_keys
from pgf_engine.drawing.route import STRAIGHT, Point
from pgf_engine.editing import structure
from pgf_engine.editing.placement import reshape
from pgf_engine.editing.routing import NoRoute, route_edge
from pgf_engine.geometry.crossings.contacts import Meeting
from pgf_engine.geometry.fitting import fit_curve
from pgf_engine.geometry.vectors import direction, length_of, plus


@dataclass(frozen=True)
class Repair:
    """A fix that is offered to the user. Its change is computed only on demand."""

    title: str
    make: Callable[[], Change]
    """Compute the change. It may raise NoRoute."""


def repair_for(analysis: DrawingAnalysis, problem: Problem) -> Repair | None:
    drawing, keys = analysis.drawing, edge_keys(problem)
    match problem.kind:
        case "loop":
            return Repair("Drop the loop", lambda: structure.delete(drawing, (), keys))
        case "parallel-edges":
            by_trouble = sorted(keys, key=lambda key: len(analysis.survey.contacts_at(key)))
            return Repair("Drop the repeated edge", lambda: structure.delete(drawing, (), by_trouble[1:]))
        case "coincident-vertices":
            return Repair("Merge the vertices", lambda: structure.merge_vertices(drawing, problem.vertices))
        case "adjacent-edges-cross":
            return Repair("Uncross the edges", lambda: _uncross(analysis, keys, problem.vertices[0]))
        case "forbidden-pair":
            return Repair("Release the pair", lambda: Change(style=replace(drawing.style, forbidden=None)))
        case "conflicting-pins":
            return Repair("Release these pins", lambda: structure.unpin(drawing, keys))
    return Repair("Reroute an edge", lambda: _reroute_one(analysis, keys)) if keys else None


def reroute(analysis: DrawingAnalysis, key: int) -> Change:
    """Route an edge afresh, as if it were new. Raise NoRoute if that fails."""
    edge = analysis.drawing.edges[key]
    with analysis.trying(Change(edges={key: None})):
        return Change(edges={key: replace(edge, route=route_edge(analysis, *edge.ends))})


def _reroute_one(analysis: DrawingAnalysis, keys: Sequence[int]) -> Change:
    """Reroute one of these edges. The newest is the likeliest culprit, so it is tried first."""
    refusals = []
    for key in sorted(keys[:4], reverse=True):
        try:
            return reroute(analysis, key)
        except NoRoute as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _uncross(analysis: DrawingAnalysis, keys: Sequence[int], shared: str) -> Change:
    """Remove a crossing of two edges that share an end, by a local change or else by rerouting one."""
    survey = analysis.survey

    def trouble() -> tuple[int, int]:
        mutual = [c for c in survey.contacts_at(keys[0]) if isinstance(c, Meeting) and c[:2] == tuple(keys)]
        return len(mutual), len(analysis.flaws)

    before = trouble()
    for change in _uncrossings(analysis, keys, shared):
        with analysis.trying(change):
            after = trouble()
        # The two must meet less often and add no flaw. If they no longer meet, there must be a flaw fewer.
        if after[0] < before[0] and after[1] <= before[1] - (not after[0]):
            return change
    return _reroute_one(analysis, keys)


def _uncrossings(analysis: DrawingAnalysis, keys: Sequence[int], shared: str) -> Iterator[Change]:
    """Yield changes that may uncross two adjacent edges, the simplest first."""
    drawing, survey = analysis.drawing, analysis.survey
    for key in sorted(keys, reverse=True):
        yield Change(edges={key: replace(drawing.edges[key], route=STRAIGHT)})
    # The classic way: swap the two stretches from the shared end to the crossing, and part them there.
    crossings = (c for c in survey.crossings_on(keys[0]) if c[:2] == tuple(keys))
    crossing = min(crossings, key=lambda c: length_of(survey.spoke(c, shared, keys[0])))
    heads = [survey.spoke(crossing, shared, key) for key in keys]
    tails = [survey.spoke(crossing, drawing.edges[key].other(shared), key) for key in keys]
    shortest = min(map(length_of, (*heads, *tails)))
    curved = any(drawing.edges[key].route.curved for key in keys)
    for cut, tolerance in ((0.6, 0.08), (0.3, 0.02), (0.1, 0.004), (0.02, 0.0005)):
        change = Change()
        for key, head, tail in zip(keys, heads[::-1], tails):
            line = [*_shortened(head, cut * shortest), *_shortened(tail, cut * shortest)[::-1]]
            line = line if drawing.edges[key].source == shared else line[::-1]
            pieces = fit_curve(line, tolerance * shortest) if curved else list(pairwise(line))
            change = change.then(reshape(drawing, key, pieces))
        yield change


def _shortened(line: Sequence[Point], by: float) -> list[Point]:
    """The polyline with this much length cut off its end."""
    points = list(line)
    while len(points) > 2 and (last := length_of(points[-2:])) <= by:
        by -= last
        points.pop()
    return [*points[:-1], plus(points[-1], direction(points[-1], points[-2]), by)]
