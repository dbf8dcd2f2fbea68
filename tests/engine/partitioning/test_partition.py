import itertools
import random
from dataclasses import replace

import networkx as nx
import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.of_rotation import RotationAnalysis
from pgf_engine.drawing.model import Change
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.fast import fast_forest
from pgf_engine.partitioning.pins import PinConflict, honour_pins
from pgf_engine.partitioning.verify import find_faults
from tests.builders import example, random_rotation

pytestmark = pytest.mark.slow


def is_forest(graph, chords):
    return not chords or nx.is_forest(nx.MultiGraph([graph.edges[edge] for edge in chords]))


def random_graphs(seed, count, sizes):
    chance = random.Random(seed)
    return [random_rotation(chance, chance.choice(sizes), chance.choice([0, 0.5, 1])) for _ in range(count)]


@pytest.mark.parametrize("seed", range(4))
def test_random_graphs_get_the_promised_partition(seed):
    for system in random_graphs(seed, 60, range(4, 90)):
        split = RotationAnalysis(system).split
        graph = split.graph
        assert split.faults == []
        assert all(chord in pair for chord, pair in zip(split.forest, graph.crossings, strict=True))
        assert is_forest(graph, split.forest)
        assert nx.is_planar(nx.Graph(graph.edges[edge] for edge in split.planar))
        trees = nx.utils.UnionFind()
        for edge in split.forest:
            trees.union(*graph.edges[edge])
        assert all(trees[u] != trees[v] for u, v in (graph.edges[edge] for edge in graph.uncrossed()))


def test_the_random_graphs_are_hard_enough_to_defeat_a_greedy_choice():
    def greedy_fails(graph):
        trees = nx.utils.UnionFind()
        for pair in graph.crossings:
            free = [(u, v) for u, v in (graph.edges[edge] for edge in pair) if trees[u] != trees[v]]
            if not free:
                return True
            trees.union(*free[0])
        return False

    systems = [system for seed in range(4) for system in random_graphs(seed, 60, range(4, 90))]
    assert any(greedy_fails(system.graph()) for system in systems)


def test_a_long_strip_needs_no_recursion():
    count = 20_000
    edges = [pair for i in range(0, 2 * count, 2) for pair in ((i, i + 3), (i + 1, i + 2))]
    graph = CrossedGraph(range(2 * count + 2), edges, [(i, i + 1) for i in range(0, 2 * count, 2)])
    forest = fast_forest(graph)
    assert len(forest) == count
    assert is_forest(graph, forest)


def test_the_case_1a_example_takes_the_other_chord():
    analysis = DrawingAnalysis(example("case-1a"))
    assert sorted(map(analysis.drawing.edge_name, analysis.forest)) == ["a–b", "a–c", "d–f"]


def test_moving_without_changing_a_crossing_changes_no_colour():
    sketch = example("k6")
    before = DrawingAnalysis(sketch).forest
    sketch.apply(
        Change({v: replace(x, point=(-x.point[1], -x.point[0])) for v, x in sketch.vertices.items()})
    )
    assert DrawingAnalysis(sketch).forest == before


EDGES = ["ab", "bc", "ca", "de", "df", "dg", "ad"]
CROSSINGS = [("ab", "de"), ("bc", "df"), ("ca", "dg")]


@pytest.mark.parametrize(
    ("forest", "planar", "fault"),
    [
        ("ab ca df", "bc de dg ad", None),
        ("ab ca df", "bc de dg", "a–d is in neither part"),
        ("ab ca df", "bc de dg ad da", "a–d is listed more than once"),
        ("ab ca df", "bc de dg ad zz", "z–z is not in the graph"),
        ("ab ca", "bc de dg ad df", "b–c and d–f still cross in the planar part"),
        ("ab ca df dg", "bc de ad", "c–a and d–g still cross in the forest"),
        ("ab ca df ad", "bc de dg", "a–d is in the forest, but uncrossed"),
        ("ab bc ca", "de df dg ad", "The forest has a cycle in the component of a"),
    ],
)
def test_the_verifier_names_each_fault(forest, planar, fault):
    faults = find_faults(EDGES, CROSSINGS, forest.split(), planar.split())
    assert faults[:1] == ([fault] if fault else [])


def test_the_verifier_finds_a_path_between_the_ends_of_an_uncrossed_edge():
    arguments = ["ab", "bc", "ca", "de", "df"], CROSSINGS[:2], ["ab", "bc"], ["ca", "de", "df"]
    assert find_faults(*arguments) == ["A path in the forest joins the ends of the uncrossed edge c–a"]
    assert find_faults(*arguments, separating=False) == []


def test_pins_are_honoured_exactly_when_a_brute_force_can():
    chance, outcomes = random.Random(5), []

    def possible(graph, pins):
        options = [[edge for edge in pair if edge in pins] or pair for pair in graph.crossings]
        return any(is_forest(graph, chords) for chords in itertools.product(*options))

    for system in random_graphs(5, 400, range(10, 19)):
        graph = system.graph()
        pins = {chance.choice(pair) for pair in graph.crossings if chance.random() < 0.7}
        try:
            forest = honour_pins(graph, fast_forest(graph), pins)
        except PinConflict as conflict:
            blamed = set(conflict.edges)
            assert blamed <= pins
            assert not possible(graph, blamed)
            assert all(possible(graph, blamed - {edge}) for edge in blamed)
            outcomes.append("conflict")
        else:
            assert pins <= set(forest)
            assert all(chord in pair for chord, pair in zip(forest, graph.crossings, strict=True))
            assert is_forest(graph, forest)
            outcomes.append("adapted" if set(forest) - pins - set(fast_forest(graph)) else "kept")
    assert min(map(outcomes.count, ("conflict", "adapted", "kept"))) >= 10
