"""The linear back end: its embedding, its division, its table, and the whole against the incidence lists."""

import itertools
import math
import random
from collections import Counter
from functools import partial

import networkx as nx
import numpy as np
import pytest

from pgf_engine.jit.arrays import as_pairs
from pgf_engine.partitioning.contraction import IncidenceLists
from pgf_engine.partitioning.linear import division
from pgf_engine.partitioning.linear.classes import MICRO, MIDDLE, TOP, PieceSizes
from pgf_engine.partitioning.linear.graph import DividedGraph
from pgf_engine.partitioning.linear.linked_lists import NONE
from pgf_engine.partitioning.linear.micro import LARGEST, MicroTable, largest_tabulated
from pgf_engine.partitioning.linear.plane import Plane
from pgf_engine.partitioning.procedures import find_pgf_partition
from tests.builders import random_rotation, random_skeleton

SIZES = [PieceSizes(1, 1), PieceSizes(12, 3), PieceSizes(40, 6), PieceSizes(30, LARGEST), None]


def shuffled(chance, graph):
    """The vertex count and the edges, with numbers, order and directions at random."""
    number = dict(zip(graph, chance.sample(range(len(graph)), len(graph))))
    edges = [tuple(chance.sample([number[u], number[v]], 2)) for u, v in graph.edges()]
    return len(graph), chance.sample(edges, len(edges))


def random_planar(chance, count):
    """With loops and parallel edges, and often with several components and isolated vertices."""
    skeleton = nx.Graph(random_skeleton(chance, count))
    graph, keep = nx.empty_graph(skeleton, nx.MultiGraph), chance.choice([0.4, 0.8, 1, 1])
    for u, v in skeleton.edges:
        if chance.random() < keep:
            graph.add_edges_from(
                [(u, v)] * chance.choice([1, 1, 1, 2, 3]) + [(u, u)] * (chance.random() < 0.05)
            )
    return shuffled(chance, graph)


def assert_embeds(plane, edges):
    first, head, twin = (array.tolist() for array in plane)
    tail = [v for v in range(len(first) - 1) for _ in range(first[v], first[v + 1])]
    assert [head[h] for h in twin] == tail and [twin[h] for h in twin] == list(range(len(twin)))
    assert sorted(zip(tail, head)) == sorted(e for u, v in edges if u != v for e in [(u, v), (v, u)])
    faces = nx.Graph((h, twin[h] + 1 if twin[h] + 1 < first[v + 1] else first[v]) for h, v in enumerate(head))
    graph, parts = nx.Graph(zip(tail, head)), nx.number_connected_components
    assert len(graph) - len(head) // 2 + parts(faces) == 2 * parts(graph)


@pytest.mark.slow
def test_planar_multigraphs_are_embedded_by_eulers_formula():
    chance = random.Random(1)
    for _ in range(300):
        count, edges = random_planar(chance, chance.randrange(4, 40))
        assert_embeds(Plane.of(count, as_pairs(edges)), edges)


@pytest.mark.slow
def test_just_the_graphs_that_networkx_finds_not_planar_are_refused():
    chance, verdicts = random.Random(2), Counter()
    for _ in range(1000):
        count = chance.randrange(5, 16)
        edges = [tuple(chance.sample(range(count), 2)) for _ in range(chance.randrange(count, 3 * count))]
        verdicts[is_planar := nx.is_planar(nx.Graph(edges))] += 1
        if is_planar:
            assert_embeds(Plane.of(count, as_pairs(edges)), edges)
        else:
            with pytest.raises(ValueError, match="not planar"):
                DividedGraph(count, edges)
    assert min(verdicts[True], verdicts[False]) > 200


def assert_divides(count, edges, limit):
    piece = division.divide(Plane.of(count, as_pairs(edges)), limit).tolist()
    sizes = Counter(piece)
    assert sizes.pop(NONE, 0) <= 5 * count / math.sqrt(limit)
    assert max(sizes.values(), default=0) <= limit
    assert all(piece[name] == name for name in sizes)
    assert all(piece[u] == piece[v] or NONE in (piece[u], piece[v]) for u, v in edges)


@pytest.fixture(params=["whole", "before giving back"])
def either_division(request, monkeypatch):
    if request.param != "whole":
        monkeypatch.setattr(division._give_back, "sized", lambda _: lambda *_: None)


SHAPES = {
    "grid": lambda: nx.grid_2d_graph(45, 45),
    "triangles": lambda: nx.triangular_lattice_graph(40, 80),
    "tube": lambda: nx.grid_2d_graph(5, 300, periodic=(True, False)),
    "path": lambda: nx.path_graph(1500),
    "tree": lambda: nx.balanced_tree(2, 10),
    "wheel": lambda: nx.wheel_graph(1500),
    "two hubs": lambda: nx.complete_bipartite_graph(2, 1500),
    "stacked": lambda: nx.dorogovtsev_goltsev_mendes_graph(7),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_division_keeps_its_bounds_where_they_bite(either_division, shape):
    count, edges = shuffled(random.Random(3), SHAPES[shape]())
    for limit in (50, 400):
        assert_divides(count, edges, limit)


@pytest.mark.slow
def test_the_division_keeps_its_bounds_on_random_multigraphs(either_division):
    chance = random.Random(4)
    for _ in range(80):
        assert_divides(*random_planar(chance, chance.randrange(4, 150)), chance.choice([1, 2, 5, 9, 30, 64]))


def test_the_table_has_one_state_for_each_partition():
    table, states = MicroTable(5), [0]
    for state in states:
        leaders = [table.leader(state, place) for place in range(5)]
        for kept, gone in itertools.combinations(sorted(set(leaders)), 2):
            after = table.united(state, kept, gone)
            assert [table.leader(after, i) for i in range(5)] == [kept if x == gone else x for x in leaders]
            states += [after] * (after not in states)
    assert len(states) == len(table.words) == 52
    assert [largest_tabulated(entries) for entries in (0, 52 * 25 - 1, 52 * 25, 10**30)] == [1, 4, 5, LARGEST]
    assert MicroTable(LARGEST).words[0].bit_length() == 64


def test_all_micro_pieces_share_a_few_states():
    count, edges = shuffled(random.Random(5), nx.grid_2d_graph(40, 40))
    graph = DividedGraph(count, edges, PieceSizes(100, 4))
    for edge in range(len(edges)):
        graph.contract(edge)
    assert 5 < len(graph.classes.table.words) <= 15


@pytest.mark.parametrize("sizes", [PieceSizes(0, 1), PieceSizes(9, 0), PieceSizes(99, LARGEST + 1)])
def test_impossible_sizes_are_refused(sizes):
    with pytest.raises(ValueError, match="piece must have"):
        DividedGraph(2, [(0, 1)], sizes)


@pytest.mark.slow
@pytest.mark.parametrize("sizes", SIZES)
def test_random_contractions_give_what_the_incidence_lists_do(sizes):
    chance, unions = random.Random(6), Counter()
    for _ in range(15):
        count, edges = random_planar(chance, chance.randrange(4, 200))
        ours, lists = DividedGraph(count, edges, sizes), IncidenceLists(count, edges)
        for step, edge in enumerate(chance.choices(range(len(edges)), k=len(edges))):
            if len(ends := set(map(ours.classes.find, edges[edge]))) == 2:
                unions[tuple(sorted(ours.classes.level[v] for v in ends))] += 1
            assert ours.contract(edge) == lists.contract(edge)
            for v in range(count) if step % 20 == 0 else edges[edge]:
                assert list(ours.neighbors(v)) == list(lists.neighbors(v))
    if sizes in SIZES[1:3]:
        kinds = itertools.combinations_with_replacement((MICRO, MIDDLE, TOP), 2)
        assert min(unions[kind] for kind in kinds) >= 10


@pytest.mark.parametrize("sizes", SIZES)
def test_the_procedures_take_the_same_steps_on_both_back_ends(sizes):
    chance = random.Random(7)
    for _ in range(15):
        graph = random_rotation(chance, chance.randrange(4, 70), chance.choice([0, 0.5, 1])).graph()
        ours, theirs = [], []
        forest = find_pgf_partition(graph, ours, partial(DividedGraph, sizes=sizes))
        assert (forest, ours) == (find_pgf_partition(graph, theirs), theirs)


@pytest.mark.parametrize("count", [0, 1, 3])
def test_a_graph_with_no_edges(count):
    graph = DividedGraph(count, [])
    assert [list(graph.neighbors(v)) for v in range(count)] == [[]] * count


@pytest.mark.slow
def test_a_graph_that_is_large_enough_to_compile_and_deep_enough_to_overflow_a_stack():
    count, edges = shuffled(chance := random.Random(8), nx.grid_2d_graph(4, 3000))
    ours, lists = DividedGraph(count, edges), IncidenceLists(count, edges)
    assert_embeds(Plane.of(count, as_pairs(edges)), edges)
    assert np.bincount(ours.classes.level, minlength=3).min() > 100
    assert all(ours.contract(e) == lists.contract(e) for e in chance.sample(range(len(edges)), len(edges)))
