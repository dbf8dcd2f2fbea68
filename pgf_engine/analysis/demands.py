"""What a user demands of a drawing's partition, by pins and a forbidden pair, and why it cannot be met."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from pgf_engine.drawing.model import Edge, Ends
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.geometry.crossings.diagnosis import located
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.partitioning.split import inseparable
from pgf_engine.wording import listed


def is_pinned(edge: Edge, partner: Edge) -> bool:
    """Whether the user has sent this edge to the forest at its crossing with `partner`."""
    return edge.pin in (partner.ends, partner.ends[::-1])


def pinned_edges(graph: CrossedGraph, pins: Mapping[int, Ends]) -> set[int]:
    """The edges whose pins hold, by number. If both edges of a crossing are pinned, the first wins."""
    if not pins:
        return set()
    pairs, pinned = graph.crossing_array[np.isin(graph.crossing_array, list(pins)).any(axis=1)], set()
    for pair, ends in zip(pairs.tolist(), graph.edge_array[pairs[:, ::-1]].tolist()):
        held = [
            edge for edge, (u, v) in zip(pair, ends) if {*pins.get(edge, ())} == {graph.ids[u], graph.ids[v]}
        ]
        pinned.update(held[:1])
    return pinned


def conflicting_pins(survey: Survey, keys: Sequence[int]) -> Problem:
    """The problem that no forest holds the edges with these keys."""
    names = listed([survey.drawing.edge_name(key) for key in keys])
    message = f"No forest holds {names} and one edge of each other crossing: release a pin"
    points = [survey.crossings_on(key)[0].point for key in keys]
    return located(survey.drawing, "conflicting-pins", message, keys, (), points)


def placed_pair(survey: Survey, problem: Problem, pair: Ends | None) -> Problem:
    """A problem with the forbidden pair, with the labels and the places of its vertices."""
    if pair and problem == inseparable(pair):
        problem = inseparable(pair, survey.drawing.name)
    return replace(problem, points=tuple(map(survey.drawing.point, problem.vertices)))
