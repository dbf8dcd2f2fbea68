"""The settings of a figure, as attributes of a networkx graph."""

import json
import re

import networkx as nx
import pytest

import pgf_engine
from tests.builders import ROOT, SAMPLES, load


def test_a_figure_passes_through_networkx_with_its_meaning(tmp_path):
    original, graph = load(SAMPLES / "version-2.json"), pgf_engine.read(SAMPLES / "version-2.json")
    assert ("e", "s") in list(graph.edges) and graph.edges["e", "s"]["pgf"]["from"] == "s"
    assert json.loads(json.dumps(graph.graph["pgf"]))["annotations"][3]["size"] == 12
    pgf_engine.write(graph, tmp_path / "a.json")
    again = load(tmp_path / "a.json")
    assert (again.vertices, again.style) == (original.vertices, original.style)
    assert again.annotations == original.annotations
    for key in (0, 1, 3):
        assert again.edges[again.edge_between(*original.edges[key].ends)] == original.edges[key]


def square():
    graph = nx.grid_2d_graph(2, 2)
    nx.set_node_attributes(graph, {v: v for v in graph}, "pos")
    return graph


def test_settings_name_nodes_as_the_graph_does(tmp_path):
    graph = square()
    graph.edges[(0, 0), (0, 1)]["pgf"] = {"arrow": "forward", "from": (0, 1)}
    graph.graph["pgf"] = {"annotations": [{"around": [(0, 0), (1, 1)], "fill": "#88ccee"}]}
    pgf_engine.write(graph, tmp_path / "a.svg", view="plain")
    again = load(tmp_path / "a.svg")
    assert [edge.ends for edge in again.edges.values() if edge.style.arrow] == [("(0, 1)", "(0, 0)")]
    assert again.annotations[0].around == ("(0, 0)", "(1, 1)")


def test_a_directed_edge_points_to_its_head(tmp_path):
    graph = nx.DiGraph()
    graph.add_nodes_from([(0, {"pos": (0, 0)}), (1, {"pos": (9, 0)})])
    graph.add_edge(1, 0, pgf={"arrow": "forward"})
    pgf_engine.write(graph, tmp_path / "a.json")
    assert pgf_engine.read(tmp_path / "a.json").edges["0", "1"]["pgf"] == {"arrow": "forward", "from": "1"}


@pytest.mark.parametrize(
    ("own", "words"),
    [
        ({"from": (1, 1)}, "pgf.from: expected one of the edge's ends"),
        ({"dash": "wavy"}, "pgf.dash: expected"),
    ],
)
def test_a_bad_setting_names_its_edge(tmp_path, own, words):
    (graph := square()).edges[(0, 0), (0, 1)]["pgf"] = own
    with pytest.raises(pgf_engine.ReadError, match=re.escape(f"edge (0, 0)–(0, 1).{words}")):
        pgf_engine.write(graph, tmp_path / "a.json")


@pytest.mark.slow
def test_the_examples_of_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/reference/python.md").read_text("utf-8"))
    exec("\n".join(examples), {})
    assert load(tmp_path / "kite.svg").annotations
