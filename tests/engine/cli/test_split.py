import json

import networkx as nx
import pytest

import pgf_engine
from tests.builders import EXAMPLES


@pytest.fixture
def circle(tmp_path):
    graph = nx.complete_graph(7)
    nx.set_node_attributes(graph, nx.circular_layout(graph, scale=200), "pos")
    pgf_engine.write(graph, tmp_path / "k7.json")


def test_one_refused_drawing_does_not_stop_the_next(pgf, circle):
    status, (refused, done), _ = pgf(f"split k7.json {EXAMPLES / 'k6.json'} --into low-degree --json")
    assert (status, refused["parts"]) == (1, None) and "try layers" in refused["problems"][0]["message"]
    assert (done["status"], done["value"], done["least"], list(map(len, done["parts"]))) == (
        "ok",
        1,
        True,
        [12, 3],
    )


@pytest.mark.parametrize(("kind", "value", "parts"), [("layers", 4, 4), ("1-planar-and-forests", 2, 3)])
def test_edges_crossed_twice_are_no_problem_for_layers(pgf, circle, tmp_path, kind, value, parts):
    status, (row,), _ = pgf(f"split k7.json --into {kind} --json")
    assert (status, row["problems"], row["value"], row["lower_bound"]) == (0, [], value, value)
    assert (len(row["parts"]), sum(map(len, row["parts"]))) == (parts, 21)
    assert pgf(f"convert k7.json --view {kind} -o a.tikz --json")[0] == 0
    assert "the fewest possible" in (tmp_path / "a.tikz").read_text()


def test_out_of_time_is_a_result_with_a_note(pgf, tmp_path):
    graph = nx.complete_graph(25)
    nx.set_node_attributes(graph, nx.circular_layout(graph, scale=200), "pos")
    pgf_engine.write(graph, tmp_path / "k25.json")
    status, (row,), _ = pgf("split k25.json --into layers --timeout 0.01 --json")
    assert (status, row["least"], "ran out" in row["notes"][0]) == (0, False, True)
    assert row["lower_bound"] <= 13 <= row["value"] == len(row["parts"])


def test_a_graph_with_no_drawing_is_searched_first(pgf, tmp_path):
    (tmp_path / "a.g6").write_bytes(
        b"".join(nx.to_graph6_bytes(nx.complete_graph(n), header=False) for n in (6, 7))
    )
    status, (six, seven), _ = pgf("split a.g6 --into low-degree-forest --json")
    assert (status, six["value"], seven["problems"][0]["kind"]) == (1, 1, "not-1-planar")
    assert "one embedding" in json.dumps(six["notes"])
