import itertools
import math
from collections import Counter
from dataclasses import replace
from random import Random

import networkx as nx
import numpy as np
import pytest

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.fast import fast_forest
from pgf_engine.simultaneous import spine_routing
from pgf_engine.simultaneous.construction import MOST_VERTICES, simultaneous
from pgf_engine.simultaneous.plane_layers import three_layers
from pgf_engine.simultaneous.verify import quasefe_faults
from pgf_engine.simultaneous.verify_layers import layer_faults
from tests.builders import cyclic, drawing, random_rotation


def graph_of(edges, ids=()):
    edges = [(str(u), str(v)) for u, v in edges]
    ids = list(dict.fromkeys([*ids, *itertools.chain(*edges)]))
    return CrossedGraph(ids, [(ids.index(u), ids.index(v)) for u, v in edges], [])


def edge_set(graph, edges=None):
    return {frozenset(graph.ends(e)) for e in (range(len(graph.edges)) if edges is None else edges)}


def triangulation(chance, ids):
    """Stacked, and then mixed by flips."""
    apex = {(u, v): w for u, v, w in itertools.permutations(ids[:3])}

    def face(u, v, w):
        apex.update({(u, v): w, (v, w): u, (w, u): v})

    for new in ids[3:]:
        (u, v), w = chance.choice(list(apex.items()))
        for side in ((u, v), (v, w), (w, u)):
            face(*side, new)
    for _ in range(3 * len(ids)):
        u, v = chance.choice(list(apex))
        w, x = apex[u, v], apex[v, u]
        if w != x and (w, x) not in apex:
            del apex[u, v], apex[v, u]
            face(w, u, x)
            face(x, v, w)
    return [(u, v) for u, v in apex if u < v]


def optimal(half):
    """The extended wheel on a cycle of twice this length."""
    ring = 2 * half
    crossed = [e for i in range(ring) for e in ((i, (i + 2) % ring), ("pq"[i % 2], (i + 1) % ring))]
    skeleton = [e for i in range(ring) for e in ((i, (i + 1) % ring), ("pq"[i % 2], i))]
    return replace(graph_of(crossed + skeleton), crossings=[(2 * i, 2 * i + 1) for i in range(ring)])


def random_pair(seed, most=30):
    chance = Random(seed)
    count = chance.randint(8, most - 4)
    if seed % 4 == 0:
        first = optimal(count // 2 - 1)
    else:
        first = random_rotation(chance, count, chance.choice([1, 1, 0.6, 0.1])).graph()
    forest = fast_forest(first)
    ids, own = list(first.ids), [f"h{i}" for i in range(chance.choice([0, 4]))]
    match seed % 5:
        case 0 | 1:
            edges = triangulation(chance, chance.sample(ids + own, len(ids + own)))
        case 2:  # All of the forest, and some more
            planar = nx.Graph(first.ends(e) for e in forest)
            for e in chance.sample(range(len(first.edges)), len(first.edges) // 2):
                planar.add_edge(*first.ends(e))
                if not nx.is_planar(planar):
                    planar.remove_edge(*first.ends(e))
            edges = list(planar.edges)
        case 3:  # No shared edge
            taken = edge_set(first)
            edges = [e for e in triangulation(chance, ids + own) if frozenset(e) not in taken]
        case _:  # Disconnected, on some of the vertices
            some = chance.sample(ids, 7) + own
            edges = triangulation(chance, some[:4]) + triangulation(chance, some[4:])
    return first, forest, graph_of(edges, own)


def check(first, forest, second):
    result = simultaneous(three_layers(first, forest, second))
    assert sorted(result.vertices) == sorted({*first.ids, *second.ids})

    def marked(key, *values):
        return Counter(frozenset(e.ends) for e in result.edges.values() if e.extra.get(key) in values)

    assert marked("graph", "first", "both") == Counter(edge_set(first))
    assert marked("graph", "second", "both") == Counter(edge_set(second))
    assert marked("layer", "forest") == Counter(edge_set(first, forest))
    assert marked("layer", "planar") == Counter(edge_set(first) - edge_set(first, forest))
    n = len(result.vertices)
    assert all(len(e.route.bends) <= 4 * n * n + 2 * n for e in result.edges.values())
    return result


@pytest.mark.parametrize("seed", range(200))
def test_random_pairs_pass_the_verifier(seed):
    assert quasefe_faults(check(*random_pair(seed))) == []


@pytest.mark.parametrize("seed", range(15))
def test_combed_trees_are_plane_and_within_their_bound(seed, monkeypatch):
    comb, slack = spine_routing.combed_tree, []

    def measured(order, *rest):
        layer = comb(order, *rest)
        slack.extend(2 * len(order) + 2 - len(course.points[1:-1]) for course in layer.courses.values())
        return layer

    monkeypatch.setattr(spine_routing, "winding_limit", lambda _: -1)
    monkeypatch.setattr(spine_routing, "combed_tree", measured)
    monkeypatch.setattr(spine_routing, "ROUNDS", 0)
    monkeypatch.setattr("pgf_engine.simultaneous.construction.MOST_ORDERS", 1)
    check(*random_pair(seed, 20))
    assert min(slack) >= 0


@pytest.mark.parametrize(
    ("first", "second"), [("", ""), ("ab", ""), ("", "ab"), ("ab", "ba"), ("ab bc ca", "de ef fd")]
)
@pytest.mark.parametrize("lonely", ["", "xy"])
def test_tiny_pairs(first, second, lonely):
    assert quasefe_faults(check(graph_of(first.split(), lonely), [], graph_of(second.split()))) == []


def test_the_result_repeats_and_progress_rises_to_one():
    steps = []
    assert (
        simultaneous(three_layers(*random_pair(1)), steps.append).edges
        == simultaneous(three_layers(*random_pair(1))).edges
    )
    assert steps == sorted(steps)
    assert (steps[0], steps[-1]) == (0, 1)


@pytest.mark.parametrize("second", [nx.complete_graph(5), nx.petersen_graph(), nx.complete_graph(40)])
def test_a_second_graph_that_is_not_planar_is_refused_with_a_kuratowski_subgraph(second):
    graph = graph_of(second.edges)
    with pytest.raises(InvalidError) as caught:
        three_layers(graph_of([]), [], graph)
    (problem,) = caught.value.problems
    witness = nx.Graph(problem.edges)
    assert problem.kind == "not-planar"
    assert set(map(frozenset, problem.edges)) <= edge_set(graph)
    assert set(problem.vertices) == set(witness)
    assert not nx.is_planar(witness)
    assert all(nx.is_planar(nx.restricted_view(witness, [], [edge])) for edge in witness.edges)
    branches = [v for v in problem.vertices if witness.degree[v] > 2]
    name = {5: "K5", 6: "K3,3"}[len(branches)]
    assert problem.message.endswith(f"{name} with branch vertices {', '.join(branches)}")


def test_too_many_vertices_are_refused():
    with pytest.raises(InvalidError) as caught:
        simultaneous(three_layers(graph_of([], map(str, range(MOST_VERTICES))), [], graph_of(["ab"])))
    assert caught.value.problems[0].kind == "too-large"


def faults(points, edges, graphs=None, **paths):
    content = drawing(points, edges, **paths)
    for key, graph in zip(list(content.edges), graphs or itertools.repeat("first")):
        content.apply(Change(edges={key: replace(content.edges[key], extra={"graph": graph})}))
    return quasefe_faults(content)


STAR = {"a": (0, 0), "b": (9, 9), "c": (0, 9), "d": (9, 0), "e": (3, -1), "f": (3, 10)}
BARS = {"a": (0, 0), "b": (8, 0), "c": (0, 4), "d": (8, 4)}


@pytest.mark.parametrize(
    ("graphs", "guilty"),
    [
        ("first first both", ["first"]),
        ("second both second", ["second"]),
        ("both both both", ["first", "second"]),
        ("first both second", []),
    ],
)
def test_three_mutually_crossing_edges_count_within_one_graph(graphs, guilty):
    expected = [f"Edges a–b, c–d and e–f of the {graph} graph cross each other" for graph in guilty]
    assert faults(STAR, "ab cd ef", graphs.split()) == expected


def test_a_cycle_of_five_crossings_is_quasiplanar_though_not_two_layers():
    points = {"a": (0, -10), "b": (9, -3), "c": (6, 8), "d": (-6, 8), "e": (-9, -3)}
    assert faults(points, "ac ce eb bd da") == []


@pytest.mark.parametrize(
    ("more", "edges", "paths", "fault"),
    [
        ({"e": (0, 0)}, "", {}, "Vertices a and e are at the same point"),
        ({"e": (math.nan, 0)}, "", {}, "Vertex e is not at a finite point"),
        ({"e": (4, 0)}, "ab", {}, "Edge a–b runs through vertex e"),
        ({}, "ab", {"ab": "M0,0 L0,4 L8,0"}, "Edge a–b runs through vertex c"),
        ({}, "ab", {"ab": "M0,0 L-2,1 L-2,-1 L2,1 L8,0"}, "Edge a–b runs through vertex a"),
        ({}, "ab cd", {"cd": "M0,4 L4,0 L8,4"}, "Edge a–b touches or overlaps c–d"),
        ({}, "ab cd", {"cd": "M0,4 L2,0 L6,0 L8,4"}, "Edge a–b touches or overlaps c–d"),
        ({}, "ab ad", {"ad": "M0,0 L2,0 L8,4"}, "Edge a–b touches or overlaps a–d"),
        ({}, "ab", {"ab": "M0,0 L6,0 L3,0 L8,0"}, "Edge a–b touches or overlaps itself"),
        ({}, "ab", {"ab": "M0,0 L6,2 L2,2 L8,0"}, "Edge a–b crosses itself"),
        ({}, "ab", {"ab": "M0,0 C1,1 2,1 8,0"}, "Edge a–b is not a finite polyline"),
        ({}, "ab ba", {}, "Edge a–b is drawn more than once"),
        ({}, "aa", {}, "Edge a–a is a loop"),
    ],
)
def test_planted_faults_are_named(more, edges, paths, fault):
    assert fault in faults(BARS | more, edges, **paths)


def test_an_edge_must_belong_to_a_graph():
    assert quasefe_faults(drawing(BARS, "ab")) == ["Edge a–b belongs to neither graph"]


@pytest.mark.parametrize("scale", [1.0, 2.0**-600, 2.0**600])
def test_the_verifier_tells_a_hit_from_the_nearest_miss(scale):
    ends = {"a": (0, 0), "b": (9 * scale, 3 * scale)}
    assert faults(ends | {"c": (3 * scale, scale)}, "ab") == ["Edge a–b runs through vertex c"]
    assert faults(ends | {"c": (3 * scale, math.nextafter(scale, 0))}, "ab") == []


@pytest.mark.parametrize("seed", range(30))
def test_the_layers_are_plane_and_agree_by_networkx(seed):
    first, forest, second = random_pair(seed)
    named = three_layers(first, forest, second).named()
    edges = {}
    for name, rotation in named.items():
        (plane := nx.PlanarEmbedding()).set_data(rotation)
        plane.check_structure()
        edges[name] = set(map(frozenset, plane.edges))
    ours, theirs = ({frozenset(g.ends(e)) for e in range(len(g.edges))} for g in (first, second))
    assert edges["forest"] == {frozenset(first.ends(e)) for e in forest} == ours - edges["planar"]
    assert edges["planar"] <= ours and edges["second"] == theirs - edges["planar"]
    for v, around in named["forest"].items():
        other = named["second"][v]
        assert cyclic([w for w in around if w in other]) == cyclic([w for w in other if w in around])


def arcs(*lists):
    return np.array([(v, int(w)) for v, around in enumerate(lists) for w in around], np.int32).reshape(-1, 2)


CLAW, K4 = arcs("123", "0", "0", "0"), arcs("123", "032", "013", "021")


@pytest.mark.parametrize(
    ("first", "second", "layers", "words"),
    [
        (CLAW, K4, (arcs(), CLAW, K4), None),
        (CLAW, K4, (arcs(), arcs("231", "0", "0", "0"), K4), None),
        (CLAW, K4, (arcs(), arcs("132", "0", "0", "0"), K4), "order their shared edges differently"),
        (CLAW, K4, (arcs(), CLAW, arcs("123", "023", "013", "021")), "second graph is not plane"),
        (CLAW, K4, (arcs(), CLAW, CLAW), "third layer"),
        (CLAW, arcs(), (arcs("1", "0"), CLAW, arcs()), "each edge of the first graph once"),
        (CLAW, arcs(), (arcs("123", "0", "0"), arcs(), arcs()), "planar part is not plane"),
        (K4, arcs(), (arcs(), K4, arcs()), "has a cycle"),
    ],
)
def test_the_verifier_of_layers_finds_planted_faults(first, second, layers, words):
    faults = list(layer_faults(4, *(each[each[:, 0] < each[:, 1]] for each in (first, second)), layers))
    assert words in faults[0] if words else not faults
