import random

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.of_rotation import RotationAnalysis
from pgf_engine.embedding.rotation import RotationSystem
from tests.builders import cyclic, drawing, example, k4, random_drawing


def system(crossings="", **lists):
    return RotationSystem({v: list(around) for v, around in lists.items()}, list(crossings))


def cycles(embedding):
    return {v: cyclic(around) for v, around in RotationSystem.of(embedding).rotation.items()}


def test_the_rotation_is_clockwise_on_the_screen():
    embedding = DrawingAnalysis(k4()).embedding
    assert cycles(embedding)["a"] == ["b", "x1", "d"]
    assert cycles(embedding)["x1"] == ["a", "b", "c", "d"]
    assert sorted(map(len, embedding.faces)) == [3, 3, 3, 3, 4]


def test_the_faces_of_an_optimal_graph_are_triangles():
    assert [len(face) for face in DrawingAnalysis(example("optimal-8")).embedding.faces] == [3] * 24


def test_crossings_are_never_named_like_a_vertex():
    rotation = {"x1": ["o"], "b": ["o"], "c": ["o"], "d": ["o"], "o": ["x1", "b", "c", "d"]}
    assert RotationSystem(rotation, ["o"]).graph().node_ids == ["x1", "b", "c", "d", "xx1"]


def test_empty_and_disconnected_drawings_have_embeddings():
    assert DrawingAnalysis(drawing({})).embedding.faces == []
    embedding = DrawingAnalysis(drawing({v: (i, i * i) for i, v in enumerate("abcde")}, "ab cd")).embedding
    embedding.validate()
    assert len(embedding.faces) == 2


@pytest.mark.parametrize("seed", range(8))
def test_a_drawing_and_its_rotation_file_agree(seed):
    analysis = DrawingAnalysis(random_drawing(random.Random(seed), 14))
    again = RotationAnalysis(RotationSystem.of(analysis.embedding))
    assert again.problems == []
    assert cycles(again.embedding) == cycles(analysis.embedding)
    assert again.split.forest == analysis.split.forest


@pytest.mark.parametrize(
    ("broken", "kind", "words"),
    [
        (system(a="b", b=""), "not-an-embedding", "a lists b, but b does not list a"),
        (system(a="q"), "not-an-embedding", "a lists q, which has no list of its own"),
        (system(a="bb", b="a"), "not-an-embedding", "more often"),
        (system("x", a="x", b="x", c="x", x="abc"), "not-an-embedding", "Crossing x has 3 neighbours"),
        (system("x", a="xx", b="x", c="x", x="abac"), "not-an-embedding", "a repeated neighbour"),
        (system("x", a=""), "not-an-embedding", "Crossing x has 0 neighbours"),
        (system("xy", a="xy", b="xy", c="xy", x="abcy", y="xcba"), "not-an-embedding", "next to crossing y"),
        (system(a="bcd", b="acd", c="abd", d="abc", e="f", f="e"), "not-an-embedding", "Euler"),
        (system(a="aa"), "loop", "a–a"),
        (system("x", a="xc", b="x", c="xa", d="x", x="abcd"), "parallel-edges", "a–c occurs 2 times"),
    ],
)
def test_a_bad_rotation_system_is_explained(broken, kind, words):
    analysis = RotationAnalysis(broken)
    assert analysis.split is None
    assert analysis.problems[0].kind == kind
    assert words in analysis.problems[0].message


def test_simplifying_dissolves_the_crossing_of_a_repeated_edge():
    simple = system("x", a="xcaa", b="x", c="xa", d="x", x="abcd").simplified()
    assert simple == system(a="c", b="d", c="a", d="b")


def test_simplifying_keeps_the_same_copy_at_both_ends():
    # Three paths from u to v, with a copy of u–v between each two.
    for start in range(6):
        at_v = "ucubua"[start:] + "ucubua"[:start]
        simple = system(u="vavbvc", v=at_v, a="uv", b="uv", c="uv").simplified()
        assert len(simple.embedding().graph.edges) == 7
