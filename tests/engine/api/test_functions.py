import json
import pickle

import networkx as nx
import numpy as np
import pytest

import pgf_engine
from tests.builders import EXAMPLES, SAMPLES


def placed(graph):
    nx.set_node_attributes(graph, nx.circular_layout(graph), "pos")
    return graph


def edge_set(edges):
    return set(map(frozenset, edges))


@pytest.mark.parametrize("file", [*EXAMPLES.iterdir(), SAMPLES / "version-1.json"], ids=lambda f: f.name)
def test_the_api_gives_the_partition_that_the_editor_saved(file):
    graph, document = pgf_engine.read(file), json.loads(file.read_bytes())
    parts = pgf_engine.partition(graph, method=document["pgf"].get("method", "fast"))
    forest = [(e["source"], e["target"]) for e in document["edges"] if e["part"] == "forest"]
    assert edge_set(parts.forest.edges) == edge_set(forest)
    assert pgf_engine.verify(graph, parts.forest, parts.planar) == []
    assert pgf_engine.check(parts.planar).crossings == []
    assert pgf_engine.check(nx.node_link_graph(document, edges="edges")).crossings == parts.crossings


def test_nodes_may_be_any_hashable_and_keep_their_attributes():
    graph = placed(nx.complete_graph([(0, 0), 1, "two", frozenset()]))
    graph.edges[(0, 0), "two"]["owner"] = owner = object()
    parts = pgf_engine.partition(graph)
    assert list(parts.forest.edges(data="owner")) == [((0, 0), "two", owner)]
    assert list(parts.planar) == list(graph)


def test_an_invalid_drawing_raises_with_its_problems():
    with pytest.raises(
        pgf_engine.InvalidError, match=r"Edge 0–2 is crossed twice.*4 more problems"
    ) as caught:
        pgf_engine.partition(placed(nx.complete_graph(5)))
    assert pickle.loads(pickle.dumps(caught.value)).problems[0].edges[0] == (0, 2)


def test_a_rotation_file_round_trips(tmp_path):
    pgf_engine.write(pgf_engine.read(EXAMPLES / "k6.json"), tmp_path / "k6.jsonl")
    graph = pgf_engine.read(tmp_path / "k6.jsonl")
    assert len(pgf_engine.partition(graph).forest.edges) == 3
    graph.remove_edge("a", "b")
    with pytest.raises(pgf_engine.ReadError, match="not those of the rotation system"):
        pgf_engine.partition(graph)


def test_many_graphs_need_read_all(tmp_path):
    (file := tmp_path / "two.jsonl").write_text('{"rotation": {"a": []}}\n{"rotation": {}}\n')
    assert list(map(len, pgf_engine.read_all(file))) == [1, 0]
    with pytest.raises(pgf_engine.ReadError, match="use read_all"):
        pgf_engine.read(file)


def test_writing_keeps_attributes(tmp_path):
    graph = placed(nx.path_graph(2))
    graph.edges[0, 1]["weight"] = np.int64(3)
    pgf_engine.write(graph, tmp_path / "a.geg")
    assert pgf_engine.read(tmp_path / "a.geg").edges["0", "1"]["weight"] == 3


@pytest.mark.parametrize(
    ("nodes", "words"),
    [
        ([1], "node 1: it has no position"),
        ([(1, {"pos": (0, float("nan"))})], r"node 1, pos\[1\]: NaN"),
        ([(1, {"pos": "here"})], "node 1, pos: expected two numbers"),
        ([1, "1"], "have the same id"),
    ],
)
def test_a_bad_graph_is_refused_by_its_node(nodes, words):
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    with pytest.raises(pgf_engine.ReadError, match=words):
        pgf_engine.partition(graph)
