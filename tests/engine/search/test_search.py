"""The search against brute force and against what is known."""

import itertools
import random
import sys

import networkx as nx
import pytest

from pgf_engine.analysis.content import analyse
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.generators.families import make_member
from pgf_engine.search.bounds import girth_up_to_five
from pgf_engine.search.contest import Contest
from pgf_engine.search.exact.automorphisms import automorphisms
from pgf_engine.search.exact.sat import SatSearch
from pgf_engine.search.heuristic.reinsertion import Reinsertion
from pgf_engine.search.model import Goal, Part, Question, Rule, Verdict, out_of_time
from pgf_engine.search.portfolio import answers

SHARED = {Rule.ONE_PLANAR: 4, Rule.NIC: 1, Rule.IC: 0}


def numbered(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return CrossedGraph(list(map(str, graph)), list(graph.edges), [])


def ask(graph, lane=0, **goal):
    question = Question(graph if isinstance(graph, CrossedGraph) else numbered(graph), Goal(**goal))
    return next(answer for answer in answers(question, lane) if answer and answer.final)


def part_of(graph):
    return Part(edges := numbered(graph).edges, range(len(edges)))


def allowed(edges, crossings, rule=Rule.ONE_PLANAR):
    corners = [{*edges[e], *edges[f]} for e, f in crossings]
    return len({edge for pair in crossings for edge in pair}) == 2 * len(crossings) and all(
        len(a & b) <= SHARED[rule] for a, b in itertools.combinations(corners, 2)
    )


def draws(edges, crossings):
    graph = nx.Graph(ends for edge, ends in enumerate(edges) if not any(edge in pair for pair in crossings))
    graph.add_edges_from((pair, v) for pair in crossings for edge in pair for v in edges[edge])
    return nx.is_planar(graph)


def brute_force(edges, rule, most):
    """The fewest crossings, by trying every set of pairs; None if there is no drawing with at most `most`."""
    pairs = [
        (e, f) for e, f in itertools.combinations(range(len(edges)), 2) if len({*edges[e], *edges[f]}) == 4
    ]
    level = [()]
    for size in range(most + 1):
        if any(draws(edges, chosen) for chosen in level):
            return size
        grown = ((*chosen, pair) for chosen in level for pair in pairs if not chosen or pair > chosen[-1])
        level = (chosen for chosen in grown if allowed(edges, chosen, rule))
        level = list(level) if size < most else []
    return None


def small_graph(chance):
    """Connected, often with twins and vertices of degree 2, for which the formula has rules of its own."""
    while not nx.is_biconnected(
        graph := nx.gnm_random_graph(n := chance.randint(6, 8), n + chance.randint(6, 8), chance)
    ):
        pass
    for _ in range(chance.randint(0, 2)):
        u, v = chance.sample(list(graph), 2)
        graph.remove_edges_from([(u, v)] * chance.randint(0, 1))
        nx.add_path(graph, [u, len(graph), v])
    return graph


@pytest.mark.slow
@pytest.mark.parametrize("rule", Rule)
def test_the_fewest_crossings_are_those_of_brute_force(rule):
    chance, seen = random.Random(5), set()
    for _ in range(25):
        graph = numbered(small_graph(chance))
        answer, least = ask(graph, rule=rule, minimize=True), brute_force(graph.edges, rule, 2)
        found = len(answer.crossings) if answer.embedding else None
        assert found == least or (least is None and found > 2)
        assert found is None or (answer.fewest and allowed(graph.edges, answer.crossings, rule))
        seen.add(least)
    assert {1, 2} <= seen and (rule is not Rule.IC or None in seen)


@pytest.mark.slow
@pytest.mark.parametrize("rule", Rule)
def test_the_formula_alone_loses_no_drawing(rule):
    chance = random.Random(6)
    for _ in range(20):
        part = part_of(small_graph(chance))
        least, exact = brute_force(part.edges, rule, 2), SatSearch(part, rule)
        exact.most = 2 if least is None else least
        found = next((crossings for crossings in exact.drawings() if crossings is not None), None)
        assert (found is None) == (least is None)
        assert found is None or (allowed(part.edges, found, rule) and draws(part.edges, found))


def test_the_formula_accepts_dense_drawings():
    for family, seed in itertools.product(("optimal", "random", "bipartite"), range(3)):
        edges = analyse(make_member(family, 10, seed)).graph.edges
        part = part_of(nx.Graph(random.Random(seed).sample(list(edges), len(edges) - seed)))
        assert any(found is not None for found in SatSearch(part, Rule.ONE_PLANAR).drawings())


@pytest.mark.parametrize("sides", ["111111", "2222", "1116", "36", "44", "1123", "224", "11122"])
def test_multipartite_graphs_that_are_1_planar(sides):
    graph = numbered(nx.complete_multipartite_graph(*map(int, sides)))
    answer = ask(graph)
    assert allowed(graph.edges, answer.crossings) and draws(graph.edges, answer.crossings)


@pytest.mark.parametrize(
    ("sides", "words"),
    [
        ("37", "SAT"),
        ("45", "3n − 8"),
        ("134", "SAT"),
        ("233", "SAT"),
        ("11113", "SAT"),
        ("1111111", "4n − 8"),
    ],
)
def test_those_that_are_not_come_with_a_reason(sides, words):
    answer = ask(nx.complete_multipartite_graph(*map(int, sides)))
    assert (answer.verdict, words in answer.reason) == (Verdict.NO, True)


@pytest.mark.slow
def test_a_refutation_names_the_subgraph_even_in_a_large_block():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(16, 16))
    core = nx.relabel_nodes(nx.complete_multipartite_graph(1, 1, 1, 1, 3), lambda v: 256 + v)
    graph.update(core)
    graph.add_edges_from([(0, 256), (1, 260)])
    answer = ask(graph, lane=1)
    assert answer.verdict is Verdict.NO and set(core) <= set(answer.witness) and len(answer.witness) < 60


def test_blocks_that_share_a_vertex_are_not_independent_under_the_ic_rule():
    # The crossing of a K5 takes four of its vertices, so each outer one must spare its joint.
    def with_k5s(joints):
        graph = nx.complete_graph(5)
        for i, joint in enumerate(joints, 1):
            graph.add_edges_from(itertools.combinations([joint, *range(10 * i, 10 * i + 4)], 2))
        return graph

    answer = ask(graph := with_k5s(range(5)), rule=Rule.IC)
    assert len(answer.crossings) == 6 and allowed(numbered(graph).edges, answer.crossings, Rule.IC)
    graph.add_edges_from(itertools.combinations([10, *range(60, 64)], 2))
    graph.add_edges_from(itertools.combinations([60, *range(70, 74)], 2))
    assert allowed(numbered(graph).edges, ask(graph, rule=Rule.IC).crossings, Rule.IC)


@pytest.mark.slow
def test_no_crossing_is_needless():
    chance = random.Random(2)
    for _ in range(15):
        graph = numbered(nx.gnm_random_graph(24, 38, chance))
        crossings = list(ask(graph).crossings)
        assert draws(graph.edges, crossings)
        assert not any(draws(graph.edges, crossings[:i] + crossings[i + 1 :]) for i in range(len(crossings)))


def test_a_given_drawing_is_used_and_loses_its_needless_crossings():
    k4 = CrossedGraph("abcd", [(0, 1), (1, 2), (2, 3), (0, 3), (0, 2), (1, 3)], [(4, 5)])
    assert ask(k4).crossings == []
    graph = analyse(make_member("random", 150, 1)).graph
    assert set() < set(ask(graph).crossings) <= set(graph.crossings)


@pytest.mark.parametrize(
    ("family", "rule"), [("random", Rule.ONE_PLANAR), ("ic", Rule.IC), ("nic", Rule.NIC)]
)
def test_the_heuristic_alone_finds_planted_drawings(family, rule):
    graph = nx.Graph(analyse(make_member(family, 30, 3)).graph.edges)
    part = part_of(graph.subgraph(max(nx.biconnected_components(graph), key=len)))
    found = next(c for c in itertools.islice(Reinsertion(part, rule, 0).drawings(), 3000) if c is not None)
    assert allowed(part.edges, found, rule) and draws(part.edges, found)


def test_an_offer_that_is_overtaken_does_not_replace_a_better_one():
    part = part_of(nx.heawood_graph())
    drawings = filter(None, Reinsertion(part, Rule.ONE_PLANAR, 0).drawings())
    kept = {}
    while not kept.keys() > {3}:
        list((alone := Contest(part, Rule.ONE_PLANAR, 0, False)).offer(next(drawings)))
        kept[len(alone.best)] = alone.best
    contest = Contest(part, Rule.ONE_PLANAR, 0, False)
    next(worse := contest.offer(kept[max(kept)]))
    list(contest.offer(kept[3]))
    list(worse)
    assert len(contest.best) == 3


@pytest.mark.slow
@pytest.mark.parametrize("family", ["random", "grid", "nic"])
def test_kites_give_a_large_graph_its_start(family):
    edges = list(analyse(make_member(family, 400, 2)).graph.edges)
    random.Random(1).shuffle(edges)
    graph = nx.Graph(edges)
    part = part_of(graph.subgraph(max(nx.biconnected_components(graph), key=len)))
    found = next(c for c in itertools.islice(Reinsertion(part, Rule.ONE_PLANAR, 0).drawings(), 300) if c)
    assert allowed(part.edges, found) and draws(part.edges, found)


def subdivided(chance):
    """A dense small graph with some edges made into paths, so that it may or may not be 1-planar."""
    graph = nx.complete_multipartite_graph(
        *chance.choice([(1, 1, 1, 1, 3), (2, 3, 3), (1, 3, 4), (4, 5), (1,) * 7])
    )
    for u, v in chance.sample(list(graph.edges), chance.randint(1, 3)):
        graph.remove_edges_from([(u, v)] * (chance.random() < 0.6))
        nx.add_path(graph, [u, *range(len(graph), len(graph) + chance.randint(1, 3)), v])
    return graph


@pytest.mark.slow
def test_the_formula_on_chains_refutes_nothing_that_can_be_drawn():
    chance, seen = random.Random(7), []
    for _ in range(30):
        part = part_of(subdivided(chance))
        search = SatSearch(part, Rule.ONE_PLANAR)
        seen.append(any(search.is_hopeful for _ in search.drawings()))
        if not seen[-1]:
            assert not any(itertools.islice(Reinsertion(part, Rule.ONE_PLANAR, 0).drawings(), 150))
    assert 5 < sum(seen) < 25


def test_a_shuffled_optimal_graph_is_recognized():
    edges = list(analyse(make_member("optimal", 300, 1)).graph.edges)
    random.Random(1).shuffle(edges)
    answer = ask(graph := nx.Graph(edges))
    assert (len(answer.crossings), answer.fewest) == (len(graph) - 2, True)


def test_girth_and_automorphisms():
    chance = random.Random(3)
    graphs = [nx.petersen_graph(), nx.heawood_graph(), nx.complete_bipartite_graph(3, 7), nx.frucht_graph()]
    graphs += (nx.random_regular_graph(3, 12, chance) for _ in range(30))
    for graph in filter(nx.is_connected, graphs):
        part = part_of(graph)
        assert girth_up_to_five(part) == min(nx.girth(graph), 5)
        for mapping in automorphisms(part):
            assert {frozenset(map(mapping.__getitem__, e)) for e in part.edges} == set(
                map(frozenset, part.edges)
            )
    assert [len(automorphisms(part_of(graphs[i]))) for i in (0, 3)] == [9 + 2 + 1 + 1, 0]


def test_the_search_goes_on_without_the_solver_and_says_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysat", None)
    for name in ("exact.sat", "sampling"):
        monkeypatch.setitem(sys.modules, f"pgf_engine.search.{name}", None)
    assert ask(nx.petersen_graph()).verdict is Verdict.YES
    hard = answers(Question(numbered(nx.complete_bipartite_graph(3, 7)), Goal()))
    assert not any(itertools.islice(hard, 300))
    assert "python-sat is not installed" in out_of_time(Goal()).reason
