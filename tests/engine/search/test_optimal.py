from itertools import combinations
from random import Random

import networkx as nx
import pytest

from pgf_engine.generators.families import make_member
from pgf_engine.generators.quadrangulations import random_optimal
from pgf_engine.search.optimal import optimal_crossings


def shuffled(graph, chance):
    """The edges with new names, order and directions, and the crossing pairs among them."""
    names = chance.sample(range(len(graph.ids)), len(graph.ids))
    order = chance.sample(range(len(graph.edges)), len(graph.edges))
    edges = [tuple(names[v] for v in chance.sample(graph.edges[edge], 2)) for edge in order]
    place = {edge: i for i, edge in enumerate(order)}
    return edges, sorted(tuple(sorted(map(place.get, pair))) for pair in graph.crossings)


def assert_embeds(count, edges, crossings):
    crossed = {edge for pair in crossings for edge in pair}
    assert len(crossed) == 2 * len(crossings) == 2 * (count - 2)
    planarization = nx.Graph(ends for edge, ends in enumerate(edges) if edge not in crossed)
    planarization.add_edges_from((pair, z) for pair in crossings for edge in pair for z in edges[edge])
    assert nx.is_planar(planarization)


def is_optimal_by_colouring(count, edges):
    """Try every 2-colouring for one whose two-coloured edges are the skeleton."""
    masks = [sum(1 << (u + v - z) for u, v in edges if z in (u, v)) for z in range(count)]
    for black in range(1 << (count - 1)):
        if all(2 * (mask & black).bit_count() == mask.bit_count() for mask in masks):
            planar, skeleton = nx.check_planarity(
                nx.Graph((u, v) for u, v in edges if (black >> u ^ black >> v) & 1)
            )
            if planar:
                faces = [skeleton.traverse_face(*side) for side in skeleton.edges]
                drawn = {
                    frozenset(ends) for face in faces if len(face) == 4 for ends in combinations(face, 2)
                }
                if drawn == set(map(frozenset, edges)):
                    return True
    return False


def switched(edges, chance):
    """Exchange the ends of two edges, which keeps all degrees."""
    present = set(map(frozenset, edges))
    while True:
        first, second = chance.sample(edges, 2)
        (a, b), (c, d) = first, chance.sample(second, 2)
        if len({a, b, c, d}) == 4 and present.isdisjoint([frozenset((a, c)), frozenset((b, d))]):
            return [ends for ends in edges if ends not in (first, second)] + [(a, c), (b, d)]


@pytest.mark.slow
@pytest.mark.parametrize("cubes", [0.04, 0.5, 1])
def test_finds_the_crossings_of_random_optimal_graphs(cubes, monkeypatch):
    monkeypatch.setattr("pgf_engine.generators.quadrangulations.CUBE_SHARE", cubes)
    chance = Random(1)
    for count in [*range(15, 60), 300]:
        edges, crossings = shuffled(random_optimal(count, chance).graph(), chance)
        assert optimal_crossings(count, edges) == crossings


@pytest.mark.parametrize("count", [8, 10, 12, 14, 30, 400])
def test_embeds_extended_wheels(count):
    graph, chance = make_member("wheel", count, 0).graph(), Random(count)
    for _ in range(1 + 200 // count):
        edges, _ = shuffled(graph, chance)
        assert_embeds(count, edges, optimal_crossings(count, edges))


@pytest.mark.slow
def test_agrees_with_brute_force_on_near_misses():
    chance, verdicts = Random(2), []
    for _ in range(400):
        count = chance.choice([8, 10, 11, 12, 13])
        edges, _ = shuffled(random_optimal(count, chance).graph(), chance)
        for _ in range(chance.randrange(3)):
            edges = switched(edges, chance)
        crossings = optimal_crossings(count, edges)
        verdicts.append(crossings is not None)
        assert verdicts[-1] == is_optimal_by_colouring(count, edges)
        if crossings:
            assert_embeds(count, edges, crossings)
    assert 100 < sum(verdicts) < 300


def test_refutes_sizes_that_have_no_optimal_graph():
    assert optimal_crossings(7, list(combinations(range(7), 2))[1:]) is None
    missing = {*combinations(range(3), 2), *combinations(range(3, 6), 2), (6, 7), (7, 8)}
    assert optimal_crossings(9, [ends for ends in combinations(range(9), 2) if ends not in missing]) is None


def test_refutes_a_graph_that_is_locally_optimal():
    """A king's graph on the torus has 4n edges, so one component with 8 fewer makes up the number."""
    torus = nx.convert_node_labels_to_integers(nx.strong_product(nx.cycle_graph(5), nx.cycle_graph(5)), 10)
    edges = [*make_member("wheel", 10, 0).graph().edges, *torus.edges]
    assert optimal_crossings(35, edges) is None


def test_two_vertices_need_no_crossing():
    assert optimal_crossings(2, []) == []


@pytest.mark.parametrize(
    ("last", "message"), [([], "4n − 8"), ([(3, 3)], "loop"), ([(1, 0)], "repeated"), ([(0, -1)], "outside")]
)
def test_names_what_is_wrong_with_the_input(last, message):
    with pytest.raises(ValueError, match=message):
        optimal_crossings(7, list(combinations(range(7), 2))[:19] + last)
