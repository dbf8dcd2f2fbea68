"""The paper's procedures, Ackerman's proof, and their traces."""

import itertools
import random
from collections import Counter

import networkx as nx
import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.of_rotation import RotationAnalysis
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.ackerman import ackerman_forest
from pgf_engine.partitioning.contraction import IncidenceLists
from pgf_engine.partitioning.methods import METHODS, TRACED_METHODS, Method
from pgf_engine.partitioning.procedures import find_pgf_partition, skeleton_with_kites
from pgf_engine.partitioning.proof import Proof
from pgf_engine.partitioning.split import Split
from tests.builders import example, random_rotation


def systems(count, largest=50):
    chance = random.Random(11)
    return [
        random_rotation(chance, chance.randrange(4, largest), chance.choice([0, 0.5, 1]))
        for _ in range(count)
    ]


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
def test_every_method_gives_a_verified_partition(method):
    for system in systems(150):
        assert RotationAnalysis(system, Method(method)).split.faults == []


@pytest.mark.parametrize(
    ("method", "cases"), [("incidence", "1.b 1.c 2"), ("linear", "1.b 1.c 2"), ("fast", "1.a 1.b 2")]
)
def test_the_cases_that_a_simple_graph_meets(method, cases):
    met = Counter(step.case for system in systems(60) for step in Proof(system.graph(), method))
    assert sorted(met) == cases.split()


@pytest.mark.parametrize("method", TRACED_METHODS)
def test_case_1a_on_a_quadrangle_that_is_not_simple(method):
    # The face a, b, a, c of the path b–a–c, which Theorem 6 allows.
    trace = []
    assert TRACED_METHODS[method](CrossedGraph("abc", [(0, 0), (1, 2)], [(0, 1)]), trace) == [1]
    assert [decision.case for decision in trace] == ["1.a"]


@pytest.mark.slow
def test_ackerman_meets_all_three_cases():
    cases = []
    for system in systems(400):
        assert Split(system.graph(), ackerman_forest(system.graph(), cases=cases)).faults == []
    assert min(Counter(cases)[case] for case in (1, 2, 3)) >= 5


@pytest.mark.parametrize(("name", "case"), [("1a", "1.a"), ("1b", "1.b"), ("1c", "1.c"), ("2", "2")])
def test_each_example_meets_its_case(name, case):
    sketch = example(f"case-{name}")
    assert case in [step.case for step in Proof(DrawingAnalysis(sketch).graph, sketch.style.method)]


@pytest.mark.parametrize("method", TRACED_METHODS)
def test_the_trace_is_the_methods_own_and_its_reasons_are_true(method):
    for system in systems(40, 30):
        graph = system.graph()
        proof, contracted = Proof(graph, method), nx.utils.UnionFind()
        assert sorted(proof.chords) == sorted(TRACED_METHODS[method](graph, None))
        skeleton, waiting = set(map(frozenset, skeleton_with_kites(graph))), set(range(len(graph.crossings)))
        for step in proof:
            x, z1, z2, z3 = (contracted[v] for v in step.corners)
            assert step.x == [v for v in range(len(graph.ids)) if contracted[v] == x]
            assert set(step.worklist) == {
                f for f in waiting if x in map(contracted.__getitem__, graph.quadrangle(f))
            }
            assert step.worklist[0] == step.crossing
            adjacent = any({contracted[v] for v in edge} == {x, z2} for edge in skeleton)
            assert (x == z2, adjacent) == (step.case == "1.a", step.case == "1.b")
            if step.adjacent:
                assert (frozenset(step.adjacent) in skeleton, [contracted[v] for v in step.adjacent]) == (
                    True,
                    [x, z2],
                )
            if step.case == "1.c":
                assert step.second != step.crossing
                assert {x, z2} in [
                    {contracted[v] for v in graph.edges[e]} for e in graph.crossings[step.second]
                ]
            assert {contracted[v] for v in graph.edges[step.chord]} == (
                {x, z2} if step.case == "2" else {z1, z3}
            )
            contracted.union(*graph.edges[step.chord])
            waiting.remove(step.crossing)
        assert not waiting


def test_the_procedures_use_only_contract_and_neighbors():
    class Naive:
        """Keeps the larger number and lists neighbours backwards: nothing like the incidence lists."""

        def __init__(self, _, edges):
            self.edges = list(edges)

        def contract(self, edge):
            gone, kept = sorted(self.edges[edge])
            self.edges = [tuple(kept if v == gone else v for v in ends) for ends in self.edges]
            return kept

        def neighbors(self, x):
            return reversed(
                [(e, v) for e, ends in enumerate(self.edges) for u, v in (ends, ends[::-1]) if u == x]
            )

    for system in systems(12, 14):
        graph = system.graph()
        assert Split(graph, find_pgf_partition(graph, back_end=Naive)).faults == []


def test_incidence_lists_move_the_shorter_list():
    lists = IncidenceLists(4, [(0, 1), (1, 2), (1, 3), (0, 2)])
    assert lists.contract(0) == 1
    assert sorted(lists.neighbors(1)) == [(0, 1), (0, 1), (1, 2), (2, 3), (3, 2)]


@pytest.mark.slow
def test_a_forbidden_pair_on_a_face_is_always_kept_apart_and_any_other_is_kept_apart_or_refused():
    outcomes = Counter()
    for system in systems(40, 13):
        embedding = system.embedding()
        graph, faces = embedding.graph, [{embedding.tail[h] for h in face} for face in embedding.faces]
        free = RotationAnalysis(system, Method("ackerman")).split
        for u, v in itertools.combinations(range(len(graph.ids)), 2):
            analysis = RotationAnalysis(system, Method("ackerman", pair := (graph.ids[u], graph.ids[v])))
            if analysis.split:
                forest = nx.Graph(graph.edges[edge] for edge in analysis.split.forest)
                assert not (u in forest and v in forest and nx.has_path(forest, u, v))
                assert analysis.split.faults == []
                outcomes["changed"] += bool(Split(graph, free.forest, forbidden=pair).faults)
            else:
                assert not any({u, v} <= face for face in faces)
                outcomes[analysis.problems[0].kind] += 1
    assert min(outcomes["changed"], outcomes["forbidden-pair"]) > 20
