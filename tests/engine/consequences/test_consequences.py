import itertools
import math
import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest

from pgf_engine.consequences.augmentation import quadrangulate, triangulate
from pgf_engine.consequences.bipartite import is_bipartite, odd_cycle, sides
from pgf_engine.consequences.colouring import colour_from_lists
from pgf_engine.consequences.forests import few_forests
from pgf_engine.consequences.minimum import fewest_forests, least_in_degree
from pgf_engine.consequences.orientation import root_forests
from pgf_engine.consequences.plane_map import PlaneMap
from pgf_engine.consequences.verify import colouring_faults, cover_faults, density_faults, orientation_faults
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.jit import kernels
from pgf_engine.partitioning.fast import fast_forest
from tests.builders import random_rotation


def plain(network):
    network = nx.convert_node_labels_to_integers(network)
    return CrossedGraph([str(v) for v in network], list(network.edges), [])


def embed(count, edges, crossings=()):
    """Some embedding of the planarization. A pair may touch rather than cross, which harms nothing here."""
    pieces, crossed = nx.empty_graph(count), set()
    for node, pair in enumerate(crossings, count):
        crossed.update(pair)
        pieces.add_edges_from((node, v, {"edge": edge}) for edge in pair for v in edges[edge])
    pieces.add_edges_from((*ends, {"edge": edge}) for edge, ends in enumerate(edges) if edge not in crossed)
    _, plane = nx.check_planarity(pieces)
    around = [[(w, pieces[v][w]["edge"]) for w in plane.neighbors_cw_order(v)] for v in range(len(pieces))]
    return Embedding.from_lists(CrossedGraph([str(v) for v in range(count)], edges, crossings), around)


def embed_planar(network):
    return embed(len(network), plain(network).edges)


def across_a_cut(chance, graph):
    """The edges between the sides of a random cut, improved locally so that it keeps many."""
    network = nx.Graph(graph.edges)
    side = {v: chance.random() < 0.5 for v in network}
    for v in list(network) * chance.randrange(3):
        side[v] = 2 * sum(side[w] for w in network[v]) < len(network[v])
    kept = [edge for edge, (u, v) in enumerate(graph.edges) if side[u] != side[v]]
    number = {edge: i for i, edge in enumerate(kept)}
    crossings = [(number[a], number[b]) for a, b in graph.crossings if a in number and b in number]
    return embed(len(graph.ids), [graph.edges[edge] for edge in kept], crossings)


def random_embeddings(seed, count, bipartite=False):
    chance = random.Random(seed)
    for _ in range(count):
        keep = chance.choice([0.5, 1, 1] if bipartite else [0, 0.2, 0.5, 0.8, 1])
        embedding = random_rotation(chance, chance.randrange(4, 60), keep).embedding()
        yield across_a_cut(chance, embedding.graph) if bipartite else embedding


def top_in_degree(graph, arcs):
    assert [set(arc) for arc in arcs] == [set(edge) for edge in graph.edges]
    return max(Counter(head for _, head in arcs).values(), default=0)


def assert_forests(graph, forests):
    assert sorted(itertools.chain(*forests)) == list(range(len(graph.edges)))
    for forest in forests:
        network = nx.Graph(graph.edges[edge] for edge in forest)
        assert len(forest) == len(network) - nx.number_connected_components(network) > 0


def checked_arcs(embedding):
    graph = embedding.graph
    forest = fast_forest(graph)
    forests = few_forests(embedding, forest)
    assert_forests(graph, forests)
    assert len(forests) <= (2 if nx.is_bipartite(nx.Graph(graph.edges)) else 3) + bool(forest)
    assert not forest or forests[0] == forest
    arcs = root_forests(graph, forests)
    assert top_in_degree(graph, arcs) <= len(forests)
    assert cover_faults(graph.edges, [[graph.edges[edge] for edge in f] for f in forests], 4) == []
    assert orientation_faults(graph.edges, arcs, len(forests)) == []
    return arcs


def assert_colours(graph, arcs, lists):
    colours = colour_from_lists(graph, arcs, lists)
    assert all(colour in options for colour, options in zip(colours, lists, strict=True))
    assert all(colours[u] != colours[v] for u, v in graph.edges)
    assert colouring_faults(graph.edges, dict(enumerate(lists)), dict(enumerate(colours))) == []


def checked_minima(graph):
    def spanned(vertices):
        return nx.Graph(graph.edges).subgraph(vertices).number_of_edges()

    forests, crowded = fewest_forests(graph)
    arcs, dense = least_in_degree(graph)
    assert_forests(graph, forests)
    arboricity, degree = len(forests), top_in_degree(graph, arcs)
    if graph.edges:
        assert spanned(crowded) > (arboricity - 1) * (len(crowded) - 1) >= 0
        assert spanned(dense) > (degree - 1) * len(dense)
    else:
        assert crowded == dense == []
    assert density_faults(graph.edges, crowded, arboricity, forests=True) == []
    assert density_faults(graph.edges, dense, degree, forests=False) == []
    return arboricity, degree


@pytest.mark.slow
def test_every_small_graph_has_two_sides_or_an_odd_cycle():
    for network in [*nx.graph_atlas_g(), nx.cycle_graph(2001), nx.lollipop_graph(3, 50)]:
        graph = plain(network)
        side, cycle = sides(graph), odd_cycle(graph)
        assert is_bipartite(graph) == nx.is_bipartite(network)
        if nx.is_bipartite(network):
            assert cycle is None
            assert len(side) == len(network)
            assert all(side[u] != side[v] for u, v in graph.edges)
        else:
            assert side is None
            assert len(cycle) % 2 == 1
            assert len(set(cycle)) == len(cycle)
            assert nx.is_path(network, [*cycle, cycle[0]])


@pytest.mark.parametrize("seed", range(3))
def test_random_embeddings_split_into_four_forests(seed):
    for embedding in random_embeddings(seed, 60):
        checked_arcs(embedding)


@pytest.mark.slow
def test_every_planar_graph_of_up_to_seven_vertices_splits():
    for network in filter(nx.is_planar, nx.graph_atlas_g()):
        checked_arcs(embed_planar(network))


def test_a_lone_crossing_gives_one_edge_to_each_of_two_forests():
    assert few_forests(embed(4, [(0, 2), (1, 3)], [(0, 1)]), [1]) == [[1], [0]]


def test_a_forest_that_leaves_a_crossing_is_refused():
    with pytest.raises(ValueError, match="still cross"):
        few_forests(embed(4, [(0, 2), (1, 3)], [(0, 1)]), [])


@pytest.mark.slow
def test_the_compiled_kernels_give_what_the_interpreted_ones_do(monkeypatch):
    def results(embedding):
        graph, fresh = embedding.graph, replace(embedding)
        forests = few_forests(embedding, fast_forest(graph))
        cyclic = cover_faults(graph.edges, [graph.edges], 1)
        return forests, checked_arcs(embedding), cyclic, odd_cycle(graph), fresh.faces, fresh.component

    embeddings = [*random_embeddings(5, 20), *random_embeddings(6, 20, bipartite=True)]
    interpreted = list(map(results, embeddings))
    monkeypatch.setattr(kernels, "LARGE", 0)
    assert list(map(results, embeddings)) == interpreted


def test_faces_and_components_agree_with_their_definitions():
    for embedding in random_embeddings(7, 20):
        assert sorted(itertools.chain(*embedding.faces)) == list(range(len(embedding.tail)))
        assert all(list(map(embedding.next_in_face, f)) == f[1:] + f[:1] for f in embedding.faces)
        network = nx.Graph({node: embedding.neighbours(node) for node in range(embedding.node_count)})
        assert embedding.component == [min(nx.node_connected_component(network, v)) for v in sorted(network)]


@pytest.mark.parametrize("order", [(0, 2, 1, 3), (0, 1, 2)])
def test_edges_must_alternate_at_a_crossing(order):
    around = [[(4, v % 2)] * (v in order) for v in range(4)] + [[(v, v % 2) for v in order]]
    with pytest.raises(InvalidError, match="crossing x1 do not alternate"):
        Embedding.from_lists(CrossedGraph("abcd", [(0, 2), (1, 3)], [(0, 1)]), around).validate()


@pytest.mark.parametrize(
    "network",
    [
        nx.path_graph(2000),
        nx.star_graph(1000),
        nx.wheel_graph(1000),
        nx.balanced_tree(3, 5),
        nx.grid_2d_graph(25, 25),
        nx.complete_bipartite_graph(2, 500),
        nx.windmill_graph(100, 3),
        nx.disjoint_union_all([nx.path_graph(n % 4 + 1) for n in range(100)]),
    ],
    ids=["path", "star", "wheel", "tree", "grid", "two hubs", "windmill", "scraps"],
)
def test_long_paths_hubs_and_cut_vertices(network):
    checked_arcs(embed_planar(network))


@pytest.mark.parametrize(("complete", "face_size"), [(triangulate, 3), (quadrangulate, 4)])
def test_the_completed_map_is_simple_and_plane(complete, face_size):
    for embedding in random_embeddings(3, 30, bipartite=face_size == 4):
        plane = PlaneMap(embedding, fast_forest(embedding.graph))
        if plane.edge_count < 2:
            continue
        complete(plane)
        network = nx.Graph(plane.head.reshape(-1, 2).tolist())
        assert network.number_of_edges() == plane.edge_count
        assert nx.is_biconnected(network)
        assert {len(plane.face(h)) for h in range(len(plane.head))} == {face_size}
        assert len(network) - plane.edge_count + 2 * plane.edge_count // face_size == 2


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_bipartite_embeddings_split_into_three_forests_and_take_colours_from_lists(seed):
    chance, degrees = random.Random(seed), set()
    for embedding in random_embeddings(seed, 50, bipartite=True):
        graph, arcs = embedding.graph, checked_arcs(embedding)
        degrees.add(top_in_degree(graph, arcs))
        for palette in (4, 5, 8, 1000):
            lists = [chance.sample(range(palette), chance.randint(4, min(palette, 6))) for _ in graph.ids]
            assert_colours(graph, arcs, lists)
    assert max(degrees) == 3


def test_colouring_copes_with_directed_cycles_repeated_colours_and_no_vertices():
    chance = random.Random(1)
    graph = plain(nx.complete_bipartite_graph(6, 6))
    arcs = [(u, v) if (u + v) % 2 else (v, u) for u, v in graph.edges]
    assert top_in_degree(graph, arcs) == 3
    for _ in range(300):
        lists = [chance.sample(["red", None, 0, (1, 2), "blue", 2.5], 4) for _ in graph.ids]
        assert_colours(graph, arcs, [options[:1] * 3 + options for options in lists])
    assert colour_from_lists(plain(nx.Graph()), [], []) == []


def test_colouring_refuses_an_odd_cycle():
    with pytest.raises(ValueError, match="bipartite"):
        colour_from_lists(plain(nx.cycle_graph(3)), [(0, 1), (1, 2), (2, 0)], ["abcd"] * 3)


def test_the_minima_agree_with_a_brute_force():
    chance = random.Random(2)
    for _ in range(200):
        graph = plain(nx.gnp_random_graph(count := chance.randrange(10), chance.random(), seed=chance))
        subgraphs = [
            (size, sum(u in subset and v in subset for u, v in graph.edges))
            for size in range(2, count + 1)
            for subset in itertools.combinations(range(count), size)
        ]
        assert checked_minima(graph) == (
            max((math.ceil(m / (n - 1)) for n, m in subgraphs), default=0),
            max((math.ceil(m / n) for n, m in subgraphs), default=0),
        )


def test_the_minima_of_larger_graphs_come_with_proofs():
    chance = random.Random(4)
    for embedding in random_embeddings(4, 30):
        assert checked_minima(embedding.graph)[0] <= 4
    for _ in range(60):
        # About as many edges as k forests can hold, so that the chains of exchanges are long.
        count, k = chance.randrange(12, 50), chance.randrange(2, 6)
        edges = list(nx.gnm_random_graph(count, k * (count - 1), seed=chance).edges)
        chance.shuffle(edges)
        assert checked_minima(CrossedGraph(range(count), edges, []))[0] >= k


@pytest.mark.parametrize(
    ("network", "minima"),
    [
        (nx.complete_graph(60), (30, 30)),
        (nx.complete_graph(9), (5, 4)),
        (nx.lollipop_graph(8, 500), (4, 4)),
        (nx.disjoint_union(nx.path_graph(9), nx.cycle_graph(2000)), (2, 1)),
    ],
)
def test_known_minima(network, minima):
    assert checked_minima(plain(network)) == minima


EDGES = ["ab", "bc", "ca", "cd"]


def numbered(edges):
    return [(int(u), int(v)) for u, v in edges.split()]


NUMBERED = numbered("01 12 20 23")


@pytest.mark.parametrize(
    ("forests", "faults"),
    [
        ("10 12 23, 20", []),
        ("01 12, 20", ["2–3 is in no forest"]),
        ("01 12 23, 20 32", ["2–3 is listed more than once"]),
        ("01 12 23, 20 13", ["1–3 is not in the graph"]),
        ("01 12, 23, 20", ["The number of forests is 3, but should be at most 2"]),
        ("23, 12 20 01", ["Forest 2 has a cycle in the component of 0"]),
    ],
)
def test_the_forest_verifier_names_each_fault(forests, faults):
    assert cover_faults(NUMBERED, list(map(numbered, forests.split(","))), 2) == faults


def test_the_forest_verifier_agrees_with_networkx():
    chance, verdicts = random.Random(8), set()
    for _ in range(200):
        network = nx.gnm_random_graph(30, chance.randrange(25), seed=chance)
        edges = chance.sample(list(network.edges), len(network.edges))
        verdicts.add((nx.is_forest(network), not cover_faults(edges, [edges], 1)))
    assert verdicts == {(True, True), (False, False)}


@pytest.mark.parametrize(
    ("arcs", "faults"),
    [
        ("10 21 02 23", []),
        ("01 12 20", ["2–3 has no direction"]),
        ("01 12 20 23 34", ["3–4 is not in the graph"]),
        ("01 10 12 23", ["0–1 is listed more than once", "2–0 has no direction"]),
        ("01 12 20 32", ["2 has in-degree 2, but should have at most 1"]),
    ],
)
def test_the_orientation_verifier_names_each_fault(arcs, faults):
    assert orientation_faults(NUMBERED, numbered(arcs), 1) == faults


@pytest.mark.parametrize(
    ("colours", "faults"),
    [
        ("a1 b2 c3 d1 e1", []),
        ("a1 b2 c3 d1", ["e has no colour"]),
        ("a1 b2 e1", ["c has no colour", "d has no colour"]),
        ("a1 b2 c3 d4 e1", ["d has the colour 4, which is not in its list"]),
        ("a1 b2 c3 d3 e1", ["Both ends of c–d have the colour 3"]),
        ("a1 b2 c3 d1 e1 z1", ["z has a colour, but is not in the graph"]),
    ],
)
def test_the_colouring_verifier_names_each_fault(colours, faults):
    assert colouring_faults(EDGES, dict.fromkeys("abcde", ("1", "2", "3")), dict(colours.split())) == faults


@pytest.mark.parametrize(
    ("vertices", "claimed", "forests", "fault"),
    [
        ("abc", 2, True, None),
        ("abc", 1, False, None),
        ("", 0, True, None),
        ("abca", 2, True, "a is listed more than once"),
        ("bcd", 2, True, "To force an arboricity of 2, the subgraph's edges must number over 2, not 2"),
        ("abc", 2, False, "To force an in-degree of 2, the subgraph's edges must number over 3, not 3"),
        ("", 2, True, "To force an arboricity of 2, the subgraph's edges must number over 0, not 0"),
    ],
)
def test_the_density_verifier_names_each_fault(vertices, claimed, forests, fault):
    assert density_faults(EDGES, vertices, claimed, forests) == ([fault] if fault else [])
