import subprocess
import sys
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from pgf_engine import limits
from pgf_engine.analysis.content import analyse
from pgf_engine.drawing.model import Drawing
from pgf_engine.embedding.graph_classes import is_ic_planar, is_nic_planar, is_optimal
from pgf_engine.generators.families import FAMILIES, make_member, straight_lines
from pgf_engine.geometry.vectors import distance_to_line

STRAIGHT = [name for name, family in FAMILIES.items() if family.straight]
IS_MEMBER = {
    "optimal": is_optimal,
    "wheel": is_optimal,
    "bipartite": lambda graph: nx.is_bipartite(nx.Graph(graph.edges)),
    "ic": is_ic_planar,
    "nic": is_nic_planar,
}


def graph_of(family, count, seed=0):
    analysis = analyse(make_member(family, count, seed))
    assert analysis.flaws == []
    return analysis.graph


@pytest.mark.parametrize("family", FAMILIES)
def test_members_are_valid_connected_and_in_their_class(family):
    for count in [*range(1, 32), 60, 150]:
        graph = graph_of(family, count, seed=count)
        assert list(graph.ids) == [str(v) for v in range(len(graph.ids))]
        assert len(nx.node_connected_component(nx.Graph(graph.edges), 0)) == len(graph.ids)
        assert graph.crossings
        assert family not in IS_MEMBER or IS_MEMBER[family](graph)


@pytest.mark.parametrize("family", FAMILIES)
def test_sizes_are_the_nearest_that_the_family_has(family):
    least = FAMILIES[family].least
    other = {"optimal": {9: 10}, "wheel": {9: 8, 23: 22}, "grid": {23: 24}}.get(family, {})
    for count in (1, least, 9, 23, 30):
        assert len(graph_of(family, count).ids) == other.get(count, max(count, least))


@pytest.mark.parametrize("family", FAMILIES)
def test_the_seed_decides(family):
    def state(seed):
        made = make_member(family, 36, seed)
        assert isinstance(made, Drawing) == FAMILIES[family].straight
        return (made.vertices, made.edges) if isinstance(made, Drawing) else made

    assert state(5) == state(5)
    graphs = {frozenset(graph_of(family, 36, seed).edges) for seed in range(6)}
    assert len(graphs) == (1 if family in ("grid", "wheel") else 6)


@pytest.mark.parametrize(
    ("family", "edges", "crossings"),
    [("random", 3.6, 0.8), ("grid", 3.7, 0.9), ("bipartite", 2.7, 0.85), ("ic", 3, 0.19), ("nic", 3.2, 0.4)],
)
def test_drawings_are_dense(family, edges, crossings):
    graph = graph_of(family, 400)
    assert len(graph.edges) >= edges * 400
    assert len(graph.crossings) >= crossings * 400


@pytest.mark.parametrize("family", STRAIGHT)
def test_discs_stay_clear_of_each_other_and_of_foreign_edges(family):
    for count in range(4, 60, 5):
        points, edges = straight_lines(family, count, count)
        assert np.array_equal(points, points.round(2))
        points = points.tolist()
        assert min(distance_to_line(p, [q]) for p, q in combinations(points, 2)) > 30
        for u, v in edges:
            others = (point for z, point in enumerate(points) if z not in (u, v))
            assert min(distance_to_line(point, [points[u], points[v]]) for point in others) > 10


@pytest.mark.parametrize("family", STRAIGHT)
def test_the_arrays_are_the_drawing(family):
    points, edges = straight_lines(family, 30, 3)
    drawing = make_member(family, 30, 3)
    assert [list(drawing.point(v)) for v in drawing.ids()] == points.tolist()
    assert [list(map(int, edge.ends)) for edge in drawing.edges.values()] == edges.tolist()


def test_optimal_skeletons_are_3_connected_and_only_some_have_a_separating_4_cycle():
    connectivities = set()
    for seed in range(20):
        graph = graph_of("optimal", 18, seed)
        assert nx.node_connectivity(nx.Graph(graph.edges[edge] for edge in graph.uncrossed())) == 3
        connectivities.add(nx.node_connectivity(nx.Graph(graph.edges)))
    assert connectivities == {4, 6}


def test_wheels_have_two_hubs():
    degrees = sorted(degree for _, degree in nx.Graph(graph_of("wheel", 20).edges).degree)
    assert degrees == [6] * 18 + [18] * 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("tree", 10, 0), "no family 'tree'"),
        (("grid", 0, 0), "from 1 to"),
        (("wheel", limits.VERTICES + 1, 0), "from 1 to"),
        (("optimal", 10, -1), "seed"),
    ],
)
def test_bad_requests_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        make_member(*arguments)


def test_rotation_families_have_no_arrays():
    with pytest.raises(ValueError, match="rotation systems"):
        straight_lines("wheel", 10, 0)


def test_the_table_loads_no_heavy_library():
    code = "import sys, pgf_engine.generators.families; print({'scipy', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
