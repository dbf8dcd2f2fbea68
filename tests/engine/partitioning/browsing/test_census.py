"""The census of forests against trying every choice with the verifier."""

import random
from collections import Counter
from itertools import product

import networkx as nx
import pytest

from pgf_engine.analysis.content import analyse
from pgf_engine.generators.families import make_member
from pgf_engine.partitioning.browsing import census as module
from pgf_engine.partitioning.browsing.census import Census
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.split import Split, split_graph
from tests.builders import random_rotation


def pinned_splits(seed, tries):
    """Partitions with some pins, each with all the forests that are valid for it."""
    chance = random.Random(seed)
    for _ in range(tries):
        graph = analyse(random_rotation(chance, chance.randrange(6, 14))).graph
        pinned = frozenset(chance.choice(pair) for pair in graph.crossings if chance.random() < 0.35)
        if isinstance(split := split_graph(graph, Method(), pinned), Split):
            others = [Split(graph, c, pinned) for c in product(*graph.crossings) if pinned <= {*c}]
            acyclic = [other for other in others if not other.faults]
            perfect = [other for other in acyclic if not other.lost_guarantees]
            yield split, [other.forest for other in perfect or acyclic], bool(perfect)


def forced_in(split, forests):
    return {
        f for f, chords in enumerate(zip(*forests)) if len({*chords}) == 1 and chords[0] not in split.pinned
    }


@pytest.mark.slow
def test_each_valid_forest_has_one_number():
    seen = Counter()
    for split, forests, is_perfect in pinned_splits(1, 250):
        census = Census(split)
        listed = [tuple(census.forest_at(place)) for place in range(census.count)]
        assert census.is_exact and sorted(listed) == forests and census.forced == forced_in(split, forests)
        assert list(map(census.place_of, listed)) == list(range(census.count))
        seen.update({"forced": bool(census.forced), "lossy": not is_perfect, "many": census.count > 9})
    assert min(seen.values()) > 3


@pytest.mark.slow
def test_past_the_size_it_marks_and_steps_only_where_that_is_right(monkeypatch):
    monkeypatch.setattr(module, "_LARGEST_GROUP", 0)
    seen = Counter()
    for split, forests, _ in pinned_splits(2, 120):
        if split.graph.crossings and not split.lost_guarantees:
            census = Census(split)
            assert not census.is_exact and census.forced <= forced_in(split, forests)
            other = census.other_than(split, Method(), random.Random(0))
            assert other is None or tuple(other) in {*forests} - {tuple(split.forest)}
            seen.update(
                {
                    "forced": bool(census.forced),
                    "stepped": bool(other),
                    "missed": not other and len(forests) > 1,
                }
            )
    assert seen["forced"] > 3 and seen["stepped"] > 30 + 10 * seen["missed"]


@pytest.mark.parametrize("count", [8, 20, 40])
def test_an_optimal_graph_has_as_many_as_one_side_has_spanning_trees(count):
    split = analyse(make_member("optimal", count, 1)).split
    diagonals = nx.Graph(split.graph.edges[edge] for pair in split.graph.crossings for edge in pair)
    side = diagonals.subgraph(next(nx.connected_components(diagonals)))
    census = Census(split)
    assert census.is_exact and census.count == round(nx.number_of_spanning_trees(side))


def test_a_huge_count_is_rounded():
    split = analyse(make_member("ic", 1000, 1)).split
    census = Census(split)
    assert census.count == 2 ** len(split.forest) and census.summary(split).startswith("About ")
