"""Each kind of split against brute force, and against the published bounds."""

import math
import random
from collections import Counter
from dataclasses import replace
from itertools import chain, combinations, count, product

import networkx as nx
import numpy as np
import pytest

from pgf_engine import limits
from pgf_engine.analysis.content import analyse
from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.graph_classes import is_nic_planar
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.generators.families import make_member
from pgf_engine.jit import kernels
from pgf_engine.splitting import kinds, minimizing
from pgf_engine.splitting.kinds import Kind
from pgf_engine.splitting.layers import PlaneLayers
from pgf_engine.splitting.low_degree import LowDegree
from pgf_engine.splitting.minimizing import minimized
from pgf_engine.splitting.plane_forests import OnePlaneAndForests
from pgf_engine.splitting.verified import split_of
from pgf_engine.splitting.verify import split_faults
from tests.builders import drawing, k4, random_rotation

BY_DEGREE = [Kind.LOW_DEGREE, Kind.LOW_DEGREE_FOREST]


def degree(edges):
    return max(Counter(chain(*edges)).values(), default=0)


def is_forest(edges):
    classes = nx.utils.UnionFind()
    return all(classes[u] != classes[v] and not classes.union(u, v) for u, v in edges)


@pytest.mark.slow
@pytest.mark.parametrize("kind", BY_DEGREE)
def test_the_least_degree_is_that_of_brute_force(kind):
    chance, values = random.Random(1), Counter()
    for _ in range(120):
        analysis = analyse(random_rotation(chance, chance.randrange(6, 17)))
        graph = analysis.graph
        pinned = {chance.choice(pair) for pair in graph.crossings if chance.random() < 0.55}
        choices = ([graph.edges[e] for e in c] for c in product(*graph.crossings) if pinned <= {*c})
        choices = [c for c in choices if kind is Kind.LOW_DEGREE or is_forest(c)]
        if not choices:
            continue
        worst = [graph.edges.index(ends) for ends in max(choices, key=degree)]
        puzzle = LowDegree(analysis.embedding, pinned, None if kind is Kind.LOW_DEGREE else worst)
        least, start = min(map(degree, choices)), puzzle.start()
        assert puzzle.lower_bound(99) <= least and (not worst or puzzle._best_weighted_bound <= least)
        best, lower = minimized(puzzle, start, min(1, least), 60, lambda *_: True)
        assert [graph.edges[e] for pair in graph.crossings for e in pair if best[e]] in choices
        assert puzzle.value(best) == lower == least
        values[least] += 1
    assert min(values[1], values[2], values[3]) > 2


@pytest.mark.parametrize("large", [0, 10**9], ids=["compiled", "interpreted"])
@pytest.mark.parametrize(("family", "most"), [("optimal", 4), ("wheel", 4), ("nic", 3), ("ic", 1)])
def test_the_construction_alone_meets_the_published_bound(monkeypatch, family, most, large):
    monkeypatch.setattr(kernels, "LARGE", large)
    for seed in range(6):
        assert split_of(analyse(make_member(family, 20 + 60 * seed, seed)), Kind.LOW_DEGREE, 0).value <= most


def test_nic_drawings_need_no_sides_and_may_have_hubs():
    chance, crossings = random.Random(2), 0
    for _ in range(40):
        system = random_rotation(chance, 60, keep=0)
        taken, rotation = set(), dict(system.rotation)
        for x in system.crossings:
            if taken.isdisjoint(pairs := set(map(frozenset, combinations(rotation[x], 2)))):
                taken |= pairs
            else:
                rotation = {v: [w for w in ws if w != x] for v, ws in rotation.items() if v != x}
        analysis = analyse(RotationSystem(rotation, [x for x in system.crossings if x in rotation]))
        assert is_nic_planar(analysis.graph) and split_of(analysis, Kind.LOW_DEGREE, 0).value <= 3
        crossings += len(analysis.graph.crossings)
    assert crossings > 400


def test_a_count_proves_what_the_solver_cannot():
    """Between each two of three poles lie 41 crossings, and each gives one of the two an edge."""
    rotation, crossings = {pole: [] for pole in "abc"}, []
    for (u, v), i in product(("ab", "bc", "ca"), range(41)):
        crossings.append(x := f"{u}{v}{i}")
        rotation |= {x: [u, v, f"{x}+", f"{x}-"], f"{x}+": [x], f"{x}-": [x]}
        rotation[u].append(x)
    for pole, before in zip("abc", ("ca", "ab", "bc")):
        rotation[pole] += [f"{before}{i}" for i in reversed(range(41))]
    split = split_of(analyse(RotationSystem(rotation, crossings)), Kind.LOW_DEGREE, 60)
    assert (split.value, split.is_least) == (41, True)


def tangle(chance, vertices, edges):
    points = {f"v{i}": Vertex((chance.random(), chance.random())) for i in range(vertices)}
    return Drawing(points, (Edge(*ends) for ends in chance.sample([*combinations(points, 2)], edges)))


def can_colour(graph, fits, parts):
    """Whether the crossed edges can go into so many parts, by backtracking."""
    edges = list(nx.dfs_preorder_nodes(nx.Graph(graph.crossings)))

    def extend(groups, done):
        if done == len(edges):
            return True
        grown = ([*groups[:i], [*group, edges[done]], *groups[i + 1 :]] for i, group in enumerate(groups))
        return any(
            fits(i, new[i]) and extend(new, done + 1) for i, new in enumerate(grown) if i < 2 or groups[i - 1]
        )

    return extend([[]] * parts, 0)


@pytest.mark.slow
@pytest.mark.parametrize("kind", [Kind.LAYERS, Kind.ONE_PLANAR_AND_FORESTS])
def test_the_fewest_parts_are_those_of_brute_force(kind):
    chance, values, extra = random.Random(3), Counter(), int(kind is not Kind.LAYERS)
    for _ in range(120):
        analysis = analyse(tangle(chance, 9, chance.randrange(6, 25)))
        graph = analysis.graph

        def fits(part, edges, graph=graph):
            inside = [pair for pair in graph.crossings if pair[0] in edges and pair[1] in edges]
            if extra and not part:
                return degree(inside) <= 1
            return not inside and (not extra or is_forest(graph.edges[e] for e in edges))

        least = next(parts for parts in count(1) if can_colour(graph, fits, parts)) - extra
        split = split_of(analysis, kind, 60)
        assert (split.value, split.is_least) == (least, True)
        assert all(fits(i, part.tolist()) for i, part in enumerate(split.parts))
        # The solver alone, from the worst start and with no bound.
        puzzle = (OnePlaneAndForests if extra else PlaneLayers)(graph)
        worst = np.arange(len(graph.edges), dtype=np.int32)
        best, lower = minimized(puzzle, worst, 1, 60, lambda *_: True)
        assert puzzle.value(best) == lower == least or least == 0
        values[least] += 1
    assert len(values) >= 3


def pentagrams():
    """The dodecahedron with all chords in each face: an optimal 2-plane graph."""
    plane = nx.check_planarity(nx.dodecahedral_graph())[1]
    faces = {frozenset(face): face for face in (plane.traverse_face(*edge) for edge in plane.edges)}.values()
    chords = [(face[i], face[i - 2]) for face in faces for i in range(5)]
    crossings = [(i, i - i % 5 + (i + 1) % 5) for i in range(len(chords))]
    return CrossedGraph(list(map(str, range(20))), [*chords, *nx.dodecahedral_graph().edges], crossings)


def test_an_optimal_2_plane_graph_needs_two_forests():
    puzzle = OnePlaneAndForests(pentagrams())
    best, lower = minimized(puzzle, puzzle.start(), puzzle.lower_bound(9), 60, lambda *_: True)
    assert puzzle.value(best) == lower == puzzle.lower_bound(9) == 2


def test_two_curves_that_cross_twice_are_not_1_plane():
    points = {"a": (0, 0), "b": (90, 0), "c": (20, 30), "d": (70, 30)}
    split = split_of(
        analyse(drawing(points, "ab cd", cd="M20,30 L45,-30 L70,30")), Kind.ONE_PLANAR_AND_FORESTS, 9
    )
    assert (split.value, list(map(len, split.parts))) == (1, [1, 1])


@pytest.mark.parametrize(("kind", "value", "parts"), list(zip(Kind, (0, 0, 1, 0), (2, 2, 1, 1))))
@pytest.mark.parametrize(
    "content", [Drawing(), drawing({"a": (0, 0), "b": (9, 0)}, "ab")], ids=["empty", "plane"]
)
def test_with_no_crossing(content, kind, value, parts):
    split = split_of(analyse(content), kind, 9)
    assert (split.value, split.is_least, len(split.parts)) == (value, True, parts)


def convex(count):
    points = {
        str(v): Vertex((math.cos(v * math.tau / count), math.sin(v * math.tau / count))) for v in range(count)
    }
    return Drawing(points, (Edge(*ends) for ends in combinations(points, 2)))


def test_out_of_time_it_claims_only_what_it_proved_and_can_go_on():
    analysis = analyse(convex(9))
    early = split_of(analysis, Kind.LAYERS, 60, lambda *_: False)
    assert (
        (early.lower_bound, early.is_least) == (4, False) and early.value >= 5 and "ran out" in early.caveat
    )
    assert split_of(analysis, Kind.LAYERS, 60) is early
    assert split_of(analysis, Kind.LAYERS, 60, again=True).verdict == "5 layers, the fewest possible"


def test_without_the_solver_it_says_so(monkeypatch):
    for module in (kinds, minimizing):
        monkeypatch.setattr(module, "has_solver", lambda: False)
    assert "python-sat" in split_of(analyse(convex(9)), Kind.LAYERS, 60).caveat


def refusal(content, kind):
    with pytest.raises(InvalidError) as caught:
        split_of(analyse(content), kind, 9)
    return caught.value.problems[0]


def test_a_refusal_names_the_kind_that_would_do():
    assert refusal(convex(5), Kind.LOW_DEGREE).message.endswith("try layers or 1-planar-and-forests")
    on_edge = drawing({"a": (0, 0), "b": (8, 0), "c": (4, 0)}, "ab")
    assert all("No kind" in refusal(on_edge, kind).message for kind in Kind)


def test_a_fault_is_seen_behind_more_crossed_edges_than_are_listed(monkeypatch):
    monkeypatch.setattr(limits, "LISTED_PROBLEMS", 2)
    content = convex(7)
    assert split_of(analyse(content), Kind.LAYERS, 9).value == 4
    touching = drawing({"a": (5, 0), "b": (9, 0), "c": (5, 2), "d": (9, 2)}, "ab cd", cd="M5,2 L7,0 L9,2")
    both = Drawing(content.vertices | touching.vertices, [*content.edges.values(), *touching.edges.values()])
    assert refusal(both, Kind.LAYERS).kind == "edges-touch"
    monkeypatch.setattr(limits, "LISTED_CROSSINGS", 20)
    assert refusal(content, Kind.LAYERS).kind == "too-large"


def test_pins_that_close_a_cycle_suit_only_the_kind_that_is_no_forest():
    content = make_member("grid", 9, 0)
    for crossing in analyse(content).survey.crossings():
        for key, partner in (crossing[:2], crossing[1::-1]):
            if "4" not in content.edges[key].ends:
                content.edges[key] = replace(content.edges[key], pin=content.edges[partner].ends)
    assert refusal(content, Kind.LOW_DEGREE_FOREST).message.endswith("try low-degree")
    analysis = analyse(content)
    assert set(split_of(analysis, Kind.LOW_DEGREE, 9).parts[1].tolist()) == analysis.pinned


@pytest.mark.parametrize(
    ("kind", "parts", "value", "words"),
    [
        ("low-degree", [[0, 1, 2, 3, 5], [4]], 1, "pinned edge"),
        ("low-degree", [[0, 2, 3, 4, 5], [1]], 1, None),
        ("low-degree", [[0, 2, 3, 4, 5], [1]], 0, "value is 1"),
        ("low-degree", [[2, 3, 4, 5], [0, 1]], 2, "not one edge of each"),
        ("layers", [[0, 2, 3, 4], [1]], 2, "each edge once"),
        ("layers", [[0, 2, 3, 5], [1, 4]], 2, "cross within part 2"),
        ("1-planar-and-forests", [[0, 1, 2, 3, 4, 5]], 0, None),
        ("1-planar-and-forests", [[2, 4, 5], [0, 1, 3]], 1, "has a cycle"),
    ],
)
def test_the_verifier_finds_planted_faults(kind, parts, value, words):
    graph, parts = analyse(k4()).graph, [np.array(part) for part in parts]
    faults = list(split_faults(kind, graph.edge_array, graph.crossing_array, parts, value, [1]))
    assert words in faults[0] if words else not faults


def test_the_verifier_sees_an_edge_crossed_twice():
    graph = analyse(convex(5)).graph
    faults = split_faults("1-planar-and-forests", graph.edge_array, graph.crossing_array, [np.arange(10)], 0)
    assert "crossed twice" in next(faults)
