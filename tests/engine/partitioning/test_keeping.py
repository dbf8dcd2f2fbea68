"""Kept choices, against the definition and against brute force."""

import itertools
import random
from functools import partial

import networkx as nx
import numpy as np
import pytest

from pgf_engine.generators.quadrangulations import random_optimal
from pgf_engine.partitioning import mending
from pgf_engine.partitioning.keeping import kept_split
from pgf_engine.partitioning.mending import NO_WISH, Wishes
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.split import Split, split_graph
from tests.builders import random_rotation


def is_valid(graph, forest, separating=True):
    trees = nx.utils.UnionFind()
    for u, v in (graph.edges[edge] for edge in forest):
        if trees[u] == trees[v]:
            return False
        trees.union(u, v)
    uncrossed = (graph.edges[edge] for edge in graph.uncrossed())
    return not separating or all(trees[u] != trees[v] for u, v in uncrossed)


def changes(wishes, forest):
    return [f for f, (wish, edge) in enumerate(zip(wishes, forest)) if wish not in (edge, NO_WISH)]


def case(seed, count):
    chance = random.Random(seed)
    system = (
        random_optimal(count + count % 2, chance)
        if seed % 2 and count > 7
        else random_rotation(chance, count)
    )
    graph = system.embedding().graph
    return chance, graph, [chance.choice([*pair, *pair, NO_WISH]) for pair in graph.crossings]


def keep(graph, wishes, pinned=(), was_lossy=False, firm=None):
    fresh = partial(split_graph, graph, Method(), pinned)
    wished = Wishes(np.array(wishes, np.int32), np.array(firm or wishes, np.int32) != NO_WISH)
    return kept_split(graph, wished, pinned, None, fresh, was_lossy)


def test_as_few_choices_change_as_brute_force_needs():
    forced = 0
    for seed in range(120):
        chance, graph, wishes = case(seed, 6 + seed % 7)
        leanings = [
            chance.choice([*pair, w]) if w == NO_WISH else w for w, pair in zip(wishes, graph.crossings)
        ]
        forest = keep(graph, leanings, firm=wishes).forest
        assert is_valid(graph, forest) and all(e in pair for e, pair in zip(forest, graph.crossings))
        by_changes = sorted(itertools.product(*graph.crossings), key=lambda f: len(changes(wishes, f)))
        best = next(other for other in by_changes if is_valid(graph, other))
        assert len(changes(wishes, forest)) == len(changes(wishes, best)), seed
        forced += len(changes(wishes, best))
    assert forced > 40


@pytest.mark.parametrize("work", [0, 20_000])
def test_no_changed_choice_could_be_changed_back_alone(work, monkeypatch):
    monkeypatch.setattr(mending, "_WORK_OF_A_SEARCH", work)
    for seed in range(60):
        chance, graph, wishes = case(seed, 70)
        forest = list(keep(graph, wishes, firm=[chance.choice([w, w, NO_WISH]) for w in wishes]).forest)
        assert is_valid(graph, forest)
        for f in changes(wishes, forest):
            assert not is_valid(graph, [*forest[:f], wishes[f], *forest[f + 1 :]])
        assert list(keep(graph, forest).forest) == forest


def test_pins_hold_and_cost_the_guarantee_only_if_they_must():
    lossy = 0
    for seed in range(100):
        chance, graph, wishes = case(seed, 6 + seed % 6)
        pinned = {chance.choice(pair) for pair in graph.crossings if chance.random() < 0.3}
        split = keep(graph, wishes, pinned)
        holding = [f for f in itertools.product(*graph.crossings) if pinned <= set(f)]
        assert isinstance(split, Split) == any(is_valid(graph, f, False) for f in holding)
        if isinstance(split, Split) and set(wishes) != {NO_WISH}:
            assert tuple(split.forest) in holding and is_valid(graph, split.forest, False)
            assert is_valid(graph, split.forest) == any(is_valid(graph, f) for f in holding), seed
            assert keep(graph, split.forest, pinned, True).forest == split.forest
            lossy += bool(split.lost_guarantees)
    assert lossy
