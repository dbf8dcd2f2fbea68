"""The JSON of Cytoscape and of the Graph Drawing Contest."""

import io
import json

import networkx as nx
import pytest

from pgf_engine.drawing.route import STRAIGHT
from pgf_engine.drawing.style import LineStyle, VertexStyle
from pgf_engine.formats.files import read_stream
from pgf_engine.formats.json.packed.reader import read_packed
from tests.builders import saved
from tests.mutation import assert_survives_mutation

NODES = [
    {"data": {"id": "a", "name": "Ann"}, "position": {"x": 0, "y": 10}, "classes": "hub"},
    {"data": {"id": "b", "name": "Bob"}, "position": {"x": 200, "y": 10}},
]
EDGES = [{"data": {"id": "ab", "source": "a", "target": "b", "cost": 4}}]
STYLE = [
    {"selector": ".hub", "style": {"background-color": "green", "shape": "diamond"}},
    {
        "selector": "node",
        "style": {"background-color": "#f00", "label": "data(name)", "text-valign": "center"},
    },
    {"selector": "edge", "css": {"width": "3px", "target-arrow-shape": "vee", "label": "data(cost)"}},
    {"selector": "#ab", "style": {"line-color": "rgb(0, 0, 255)", "segment-distances": "20"}},
    {"selector": "edge[cost > 3]", "style": {"line-style": "dashed"}},
]
STYLED = {"elements": {"nodes": NODES, "edges": EDGES}, "style": STYLE}


def read(document):
    (record,) = read_stream("a.json", json.dumps(document).encode())
    return record


def contest(**of_edge):
    nodes = [{"id": i, "x": 4 * i, "y": 1} for i in range(2)]
    return {"nodes": nodes, "edges": [{"source": 0, "target": 1, **of_edge}], "width": 9, "height": 9}


@pytest.mark.parametrize(
    "document",
    [
        {"elements": {"nodes": NODES, "edges": EDGES}},
        {"elements": EDGES + NODES},
        STYLED["elements"],
        NODES + EDGES,
    ],
)
def test_each_form_of_cytoscape(document):
    record = read(document)
    drawing = record.require()
    assert (drawing.point("b"), drawing.vertices["b"].label, record.notes) == ((200, 10), "Bob", ())
    assert (drawing.edges[0].ends, drawing.edges[0].extra) == (("a", "b"), {"id": "ab", "cost": 4})


def test_the_style_of_cytoscape():
    record = read(STYLED)
    drawing = record.require()
    assert drawing.vertices["a"].style == VertexStyle("diamond", "#ff0000", 30, "#ff0000", label_inside=True)
    assert (drawing.edges[0].style, drawing.edges[0].label) == (LineStyle("#0000ff", 3, None, "forward"), "4")
    assert record.notes == ("Left out: 1 style rule and 1 edge route",)


def test_cytoscape_from_networkx():
    assert read(nx.cytoscape_data(nx.path_graph(3))).require().counts()[:2] == (3, 2)


def test_a_fault_in_cytoscape_has_its_place():
    document = {"elements": {"nodes": NODES[:1], "edges": EDGES}}
    assert 'elements.edges[0]: an edge ends at "b"' in str(read(document).content)


@pytest.mark.parametrize("bends", [[{"x": 1, "y": 5}, {"x": 3, "y": 5}], [[0, 1], [1, 5], [3, 5], [4, 1]]])
def test_bends_are_read(bends):
    record = read(contest(bends=bends))
    assert record.content.edges[0].route.bends == ((1, 5), (3, 5)) and not record.content.edges[0].extra
    assert record.may_be_mirrored


def test_a_bad_bend_is_named():
    assert "edges[0].bends[0].y: expected a number" in str(read(contest(bends=[{"x": 1}])).content)


def test_bends_that_our_own_file_kept_as_an_attribute_stay_one():
    document = json.loads(saved(read(contest()).content))
    document["edges"][0]["bends"] = [{"x": 1, "y": 5}]
    record = read(document)
    assert (record.content.edges[0].route, record.notes) == (STRAIGHT, ())


@pytest.mark.parametrize("key", ["points", "polyline", "sections"])
def test_a_route_that_is_not_read_is_reported(key):
    record = read(contest(**{key: [[1, 5]]}))
    assert (
        f'not read as geometry: "{key}" of 1 edge' in record.notes[0] and key in record.content.edges[0].extra
    )


def test_a_position_that_is_not_read_is_reported():
    record = read({"nodes": [{"id": 0, "attributes": {"x": 1, "y": 2}}], "edges": []})
    assert '"attributes" of 1 vertex' in record.notes[0]


def test_the_packed_reader_has_the_notes_of_the_general_one():
    def packed(document):
        return read_packed("a.json", io.BytesIO(json.dumps(document).encode()))

    for document in (contest(), *(contest(**{key: [[1, 5]]}) for key in ("bends", "points", "polyline"))):
        assert packed(document)[1] == read(document).notes


@pytest.mark.parametrize(
    "document", [STYLED, contest(bends=[{"x": 1, "y": 5}])], ids=["Cytoscape", "contest"]
)
def test_mutations(document):
    assert_survives_mutation("a.json", json.dumps(document, indent=1).encode())
