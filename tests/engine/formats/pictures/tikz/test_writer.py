"""What we write: it compiles, and reads back."""

import random
import re
from dataclasses import replace

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing, Edge, Vertex
from pgf_engine.drawing.style import SHAPES, VertexStyle
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.palette import DARK, PRINT
from pgf_engine.figure.view_table import View
from pgf_engine.formats.files import read_stream, render
from pgf_engine.formats.pictures.tex.labels import PREAMBLE
from pgf_engine.formats.table import TIKZ
from tests.builders import HOSTILE_LABELS, crossing_names, drawing, example, k4, labelled, random_drawing
from tests.mutation import assert_survives_mutation
from tests.programs import run_program

HOSTILE_IDS = [*HOSTILE_LABELS, "a.b", "1,2", "v1", "", " ", "cycle", "intersection", "a-|b", "7", "x_1"]


def written(content, **looks):
    return render(DrawingAnalysis(content), TIKZ, Looks(**looks)).decode()


def read_back(text):
    (record,) = read_stream("figure.tikz", text.encode())
    assert not record.notes
    return record.require()


def edges_of(content):
    return sorted(edge.ends for edge in content.edges.values())


def curved():
    points = {"a": (0, 0), "b": (200, 0), "c": (100, -80), "d": (100, -260)}
    return drawing(points, "ab cd ac bc", ab="M0,0 C0,-200 200,-200 200,0", bc="M200,0 L120,0 L100,-80")


def with_ids(ids):
    vertices = {v: Vertex((70.0 * i, 50.0 * (i % 2))) for i, v in enumerate(ids)}
    return Drawing(vertices, map(Edge, ids, ids[1:]))


def styled():
    content = k4()
    vertices = {
        v: replace(content.vertices[v], style=VertexStyle(shape, "#cc3300", 20), label_offset=(40.0, -9.0))
        for v, shape in zip("abcd", SHAPES)
    }
    edges = {5: Edge("b", "d", pin=("a", "c"))}
    content.apply(Change(vertices, edges, replace(content.style, forest_colour="#008800")))
    return content


def invalid():
    points = {"a": (0, 0), "b": (90, 0), "c": (90, 0), "d": (45, 0)}
    return drawing(points, "aa ab ab bc dd", aa="M0,0 C-60,-60 60,-60 0,0")


def compiled(folder, document):
    (folder / "paper.tex").write_text(document, "ascii")
    return run_program("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex", cwd=folder)


def paper(pictures, preamble=""):
    body = "\n\n".join(pictures)
    return rf"\documentclass{{article}}\usepackage{{tikz}}{preamble}\begin{{document}}{body}\end{{document}}"


def test_the_fragment_is_plain():
    text = written(k4())
    assert re.search(r"\\node\[vertex, label=below left:\{d\}\] \(d\) at \(0,0\) \{\};", text)
    assert r"\draw[planar] (a) -- (b);" in text and text.count(r"\draw[forest] (") == 2  # and the legend
    assert text.count("0A66C2") == 1 and not re.search(r"\.\d{3}", text)


@pytest.mark.parametrize("standalone", [False, True])
@pytest.mark.parametrize("make", [curved, styled, Drawing, lambda: random_drawing(random.Random(1), 40)])
def test_round_trip(make, standalone):
    content = make()
    again = read_back(written(content, standalone=standalone))
    assert again.ids() == content.ids() and edges_of(again) == edges_of(content)
    before, after = DrawingAnalysis(content), DrawingAnalysis(again)
    assert crossing_names(after) == crossing_names(before)
    assert {again.edges[key].ends for key in after.forest} == {
        content.edges[key].ends for key in before.forest
    }
    for v, vertex in content.vertices.items():
        assert replace(again.vertices[v], point=vertex.point) == vertex


def test_a_curve_keeps_its_control_points():
    again = read_back(written(curved()))
    (piece,) = again.pieces(again.edge_between("a", "b"))
    size = (piece[3][0] - piece[0][0]) / 200
    offsets = [(z - start) / size for point in piece for z, start in zip(point, piece[0])]
    assert offsets == pytest.approx([0, 0, 0, -200, 200, -200, 200, 0], abs=0.5)


def test_an_invalid_drawing_keeps_its_edges():
    assert edges_of(read_back(written(invalid()))) == edges_of(invalid())


def test_labels_and_ids_come_back():
    labels = [*HOSTILE_LABELS, "", " ", "a:b", "[x]", "e\u0301", "x" * 5000, r"\end{tikzpicture}"]
    assert [v.label for v in read_back(written(labelled(labels))).vertices.values()] == labels
    assert read_back(written(with_ids(HOSTILE_IDS))).ids() == HOSTILE_IDS


def test_decimals_are_added_for_a_narrow_crossing():
    content = drawing({"a": (0, 0), "b": (300, 0), "c": (150, 0.001), "d": (150, -200)}, "ab cd")
    assert crossing_names(DrawingAnalysis(read_back(written(content)))) == [["ab", "cd"]]


@pytest.mark.parametrize("view", View)
def test_ornaments_are_not_read(view):
    content = example("case-1b")
    again = read_back(written(content, view=view))
    crossings = len(DrawingAnalysis(content).forest)
    hidden = {
        View.FOREST: len(content.edges) - crossings,
        View.PLANAR: crossings,
        View.SKELETON: 2 * crossings,
    }
    assert again.ids() == content.ids()
    if view is not View.PROOF:
        assert len(again.edges) == len(content.edges) - hidden.get(view, 0)
    assert set(edges_of(again)) <= set(edges_of(content)) and not DrawingAnalysis(again).flaws


def test_hand_edits():
    text = written(k4()).replace("(d) at (0,0)", "(d) at (-1,-1)").replace(r"\draw[planar] (a) -- (b);", "")
    more = r"\node[vertex, label=left:$x$] (e) at (-3,0) {}; \draw[forest] (e) to[bend left] (a);"
    again = read_back(text.replace(r"\end{pgfonlayer}", more + r"\end{pgfonlayer}"))
    assert again.point("d") == (-100, 100) and again.vertices["e"].label == "$x$"
    assert again.edge_between("a", "b") is None and again.edges[again.edge_between("a", "e")].route.curved


@pytest.mark.slow
def test_pdflatex_takes_every_view_with_tikz_alone(tmp_path):
    pictures = [written(example("case-1b"), view=view) for view in View]
    far = drawing({"a": (0, 0), "b": (1, 0), "c": (1, 1), "d": (1e9, 1e9)}, "ab bc ca cd")
    others = [labelled([*HOSTILE_LABELS, "a:b,c=d]", "漢" * 5000]), with_ids(HOSTILE_IDS), far, Drawing()]
    pictures += map(written, [*others, curved(), styled(), invalid()])
    pictures += [written(k4(), palette=DARK), written(k4(), palette=PRINT, view=View.COLOURING)]
    compiled(tmp_path, paper(pictures))
    assert "Missing character" not in (tmp_path / "paper.log").read_text("latin-1")


def test_the_document_loads_what_its_labels_need(tmp_path):
    document = written(labelled([r"$\mathbb{R}$"]), standalone=True)
    assert PREAMBLE in document and b"(1 page" in compiled(tmp_path, document)


def test_the_box_is_that_of_the_ink(tmp_path):
    arch = drawing({"a": (0, 0), "b": (200, 0)}, "ab", ab="M0,0 C0,-200 200,-200 200,0")
    arch.style = replace(arch.style, labels=False)
    measure = r"\setbox0\hbox{%s}\typeout{height \the\ht0}x" % written(arch, legend=False)  # noqa: UP031
    height = float(re.search(rb"height ([\d.]+)pt", compiled(tmp_path, paper([measure])))[1])
    assert height == pytest.approx(0.6 * 150 + 4, abs=1)


@pytest.mark.slow
def test_damaged_output():
    assert_survives_mutation("figure.tikz", written(styled(), view=View.SIDE_BY_SIDE).encode())
