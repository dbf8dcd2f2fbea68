"""The methods and consequences as users meet them: in `pgf` and in the API."""

import itertools
import json
import math
import re
from collections import Counter

import networkx as nx
import pytest

import pgf_engine
from pgf_engine.cli.main import main
from pgf_engine.figure.list_colours import paints_for
from pgf_engine.figure.palette import DARK, LIGHT
from tests.builders import EXAMPLES, drawing, saved

LISTS = {v: ["red", "green", 7, f"own {v}"] for v in "abcdpqrs"}


@pytest.fixture
def pgf(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for file in EXAMPLES.iterdir():
        (tmp_path / file.name).write_bytes(file.read_bytes())
    (tmp_path / "lists.json").write_text(json.dumps(LISTS))
    (tmp_path / "k9.json").write_text(json.dumps(nx.node_link_data(nx.complete_graph(9), edges="edges")))
    convex = drawing({v: (i, i * i) for i, v in enumerate("abcde")}, "ab ac ad ae bc bd be cd ce de")
    (tmp_path / "tangle.json").write_bytes(saved(convex))

    def run(command):
        status = main([*command.split(), "--json"])
        return status, json.loads(capsys.readouterr().out)

    return run


def test_the_trace_names_the_case_and_its_reason(pgf):
    _, row = pgf("partition case-1b.json --trace")
    assert row["trace"][1] == {
        "case": "1.b",
        "x": ["a", "b"],
        "worklist": [1],
        "quadrangle": 1,
        "corners": ["a", "d", "c", "g"],
        "adjacent": ["b", "c"],
        "second_quadrangle": None,
        "chord": ["d", "g"],
    }
    assert [step["chord"] for step in row["trace"]] == row["forest"]
    assert [step["case"] for step in pgf("partition case-1a.json --trace --method fast")[1]["trace"]][
        2
    ] == "1.a"


@pytest.mark.parametrize(
    "wrong", ["--trace --method ackerman", "--forbid a b --method fast", "--method slow"]
)
def test_options_that_do_not_go_together_are_wrong_usage(pgf, wrong):
    with pytest.raises(SystemExit, match="2"):
        pgf(f"partition k6.json {wrong}")


def test_a_forbidden_pair(pgf):
    assert ["a", "e"] in pgf("partition k6.json --method ackerman")[1]["forest"]
    status, row = pgf("partition k6.json --forbid a z")
    assert (status, row["problems"][0]["message"]) == (1, "The forbidden pair names z, which is no vertex")
    graph = pgf_engine.read("case-2.json")
    assert nx.has_path(pgf_engine.partition(graph, method="ackerman").forest, "a", "e")
    assert not nx.has_path(
        pgf_engine.partition(graph, method="ackerman", forbidden=("a", "e")).forest, "a", "e"
    )


@pytest.mark.parametrize(
    ("arguments", "forests", "in_degree", "proved"),
    [
        ("optimal-8.json", 4, 4, False),
        ("bipartite.json", 3, 3, False),
        ("k6.json --minimum", 3, 3, True),
        ("tangle.json --minimum", 3, 2, True),
        ("k9.json", 5, 4, True),
    ],
)
def test_forests_and_orientations(pgf, arguments, forests, in_degree, proved):
    (_, split), (_, oriented) = pgf(f"forests {arguments}"), pgf(f"orient {arguments}")
    assert (len(split["forests"]), sum(map(len, split["forests"]))) == (forests, split["edges"])
    assert all(nx.is_forest(nx.Graph(edges)) for edges in split["forests"])
    assert max(Counter(head for _, head in oriented["arcs"]).values()) == oriented["in_degree"] <= in_degree
    assert (split["dense"] is not None) == (oriented["dense"] is not None) == proved
    if proved:
        assert len(split["dense"]["edges"]) > (forests - 1) * (len(split["dense"]["vertices"]) - 1)
        assert len(oriented["dense"]["edges"]) > (in_degree - 1) * len(oriented["dense"]["vertices"])


def test_what_needs_a_good_drawing_refuses_without_one(pgf):
    assert pgf("forests tangle.json")[1]["problems"][0]["kind"] == "crossed-twice"
    status, row = pgf("check k9.json")
    assert (status, row["problems"][0]["kind"], row["edges"]) == (1, "no-drawing", 36)


def test_colours_come_from_the_lists_with_their_types(pgf):
    colours = pgf("color bipartite.json --lists lists.json")[1]["colours"]
    assert all(colours[v] in LISTS[v] for v in LISTS)
    assert all(colours[u] != colours[v] for u in "abcd" for v in "pqrs")


def test_an_odd_cycle_is_shown(pgf):
    status, row = pgf("colour k5.json --lists lists.json")
    (problem,) = row["problems"]
    assert (status, problem["kind"], len(problem["edges"]) % 2, row["colours"]) == (
        1,
        "not-bipartite",
        1,
        None,
    )
    assert all(degree == 2 for _, degree in nx.Graph(problem["edges"]).degree)


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        (
            json.dumps(LISTS | {"q": [1, 2, 2, 3]}),
            1,
            "Vertex q has only 3 different colours in its list; it needs 4",
        ),
        (json.dumps({v: LISTS[v] for v in "abcdpqr"}), 1, "Vertex s has no list of colours; it needs 4"),
        ('{"a": "red"}', 2, 'lists.json, a: expected a list in [ ], found "red"'),
        ('{"a": [null]}', 2, "lists.json, a[0]: expected a colour (text or a whole number), found nothing"),
        ('{"a": [1], "b": ["1"]}', 2, 'lists.json: both 1 and "1" are used as colours; write it one way'),
        ("", 2, "lists.json: the file is empty"),
    ],
    ids=["short", "missing", "no list", "no colour", "ambiguous", "empty"],
)
def test_bad_lists_are_refused_by_name(pgf, tmp_path, text, status, message):
    (tmp_path / "lists.json").write_text(text)
    got, row = pgf("colour bipartite.json --lists lists.json")
    assert (got, row["problems"][0]["message"]) == (status, message)


def test_lists_are_saved_with_a_drawing(pgf):
    assert pgf("convert bipartite.json --lists lists.json -o kept.json")[0] == 0
    assert pgf("colour kept.json")[1]["colours"].keys() == LISTS.keys()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("optimal-8.json --view forests", "Forest 4: "),
        ("tangle.json --view forests --minimum", "10 edges on 5 vertices: at least 3 forests"),
        ("k6.json --view orientation --minimum", "In-degree at most 3"),
        ("bipartite.json --view colouring --lists lists.json", "The vertex&#x27;s list"),
        ("k5.json --view colouring", "an odd cycle of length 3"),
        ("case-1a.json --view proof --frame 5", "Step 3 of 3: Case 1.a"),
        ("case-1c.json --view proof --frame 4", "Step 2 of 3: Case 1.c"),
    ],
)
def test_each_view_is_exported_with_its_legend(pgf, tmp_path, arguments, words):
    pgf(f"convert {arguments} -o out.svg")
    assert words in (tmp_path / "out.svg").read_text()


def test_the_proof_is_a_pdf_with_a_page_for_each_step(pgf, tmp_path, qapp):
    for view, pages in (("proof", 3 + 6 + 1), ("both", 1)):
        assert pgf(f"convert optimal-8.json --view {view} -o out.pdf")[0] == 0
        assert len(re.findall(rb"/Type /Page\b", (tmp_path / "out.pdf").read_bytes())) == pages


def test_the_api_on_graphs_with_no_drawing():
    graph = nx.petersen_graph()
    graph.edges[0, 1]["weight"] = 5
    split, oriented = pgf_engine.forests(graph), pgf_engine.orient(graph)
    assert nx.compose_all(split.forests).adj == graph.adj
    assert (len(split.forests), oriented.in_degree, nx.is_forest(split.dense)) == (2, 2, False)
    assert max(degree for _, degree in oriented.digraph.in_degree) == 2
    colours = pgf_engine.colour(cube := nx.hypercube_graph(3), {v: range(4) for v in cube})
    assert all(colours[u] != colours[v] for u, v in cube.edges)


@pytest.mark.parametrize(
    ("graph", "kind"),
    [(nx.cycle_graph(5), "not-bipartite"), (nx.complete_bipartite_graph(7, 7), "too-dense")],
)
def test_the_api_refuses_in_terms_of_the_graphs_own_nodes(graph, kind):
    with pytest.raises(pgf_engine.InvalidError) as caught:
        pgf_engine.colour(graph, dict.fromkeys(graph, "ABCD"))
    assert (caught.value.problems[0].kind, set(caught.value.problems[0].vertices)) == (kind, set(graph))


@pytest.mark.parametrize("wrong", ["--frame 3", "--minimum", "--view proof --method ackerman"])
def test_convert_ignores_no_option(pgf, wrong):
    with pytest.raises(SystemExit, match="2"):
        pgf(f"convert k6.json -o out.svg {wrong}")


def test_a_frame_past_the_end_is_refused(pgf):
    status, row = pgf("convert k6.json -o out.svg --view proof --frame 7")
    assert (status, row["problems"][0]["message"]) == (2, "k6.json: the proof has no frame 7; its last is 6")


@pytest.mark.parametrize("palette", [LIGHT, DARK], ids=["light", "dark"])
def test_different_colours_get_paints_that_differ(palette):
    paints = paints_for([*"ABCDEFGH", "blue", "Blue", "green", "red", "grey", "gray"], palette)
    values = [bytes.fromhex(paint[1:]) for paint in paints.values()]
    assert (len(values), paints["red"]) == (14, "#d1242f")
    assert min(math.dist(*pair) for pair in itertools.combinations(values, 2)) >= 70
