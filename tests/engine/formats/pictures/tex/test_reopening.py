"""A figure comes back from our own TikZ and Ipe, with what was edited there."""

import math
import re

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.model import Drawing
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.palette import DARK
from pgf_engine.figure.view_table import View
from pgf_engine.formats.common import settings
from pgf_engine.formats.files import read_stream
from pgf_engine.formats.pictures.tex.caveats import label_caveats
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.outlines import outline_of
from pgf_engine.geometry.vectors import box_of
from tests.builders import HOSTILE_LABELS, saved
from tests.engine.formats.pictures.ipe.test_writer import line_with, moved, resaved
from tests.engine.formats.pictures.tex.figures import ANNOTATIONS, EDGES, figure, written
from tests.mutation import assert_survives_mutation

both = pytest.mark.parametrize("suffix", ["tikz", "ipe"])
EXPORTS = [{}, {"width": 6.0}, {"view": View.BOTH, "palette": DARK}, {"view": View.SKELETON, "width": 9.0}]


def read(text, suffix):
    record = next(read_stream(f"a.{suffix}", text.encode()))
    assert not record.notes
    return record.require()


def looks_of(content):
    """The settings of each annotation, with only the names of those that say where it is."""
    found = settings.of_drawing(content).get("annotations", [])
    return [own | dict.fromkeys(own.keys() & {"path", "x", "y"}) for own in found]


def edge_settings(content):
    return {"".join(edge.ends): settings.of_edge(content, key) for key, edge in content.edges.items()}


def boxes_of(content):
    """The corners of each curve and annotation, in points from the vertex a."""
    shapes = [flatten(content.pieces(content.edge_between(*ends))) for ends in ("ab", "da")]
    for own in content.annotations.values():
        is_text = isinstance(own, TextAnnotation)
        shapes += [[own.point]] if is_text else map(flatten, outline_of(content, own))
    origin = content.point("a") * 2
    return [(z - start) / content.style.unit for s in shapes for z, start in zip(box_of(s), origin)]


def without(text, part):
    return text.replace(line_with(text, part), "")


@both
@pytest.mark.parametrize("looks", EXPORTS)
def test_a_figure_comes_back(suffix, looks):
    content = figure(font="sans", font_size=9)
    again = read(written(content, suffix, **looks), suffix)
    assert looks_of(again) == looks_of(content)
    assert edge_settings(again).items() <= edge_settings(content).items() and len(again.edges) >= 4
    assert [v.style for v in again.vertices.values()] == [v.style for v in content.vertices.values()]
    assert (again.style.font, again.style.font_size) == ("sans", 9)
    assert boxes_of(again) == pytest.approx(boxes_of(content), abs=2.5)


@pytest.mark.parametrize("style", [{}, {"print_width": 5.0}])
def test_ipe_gives_a_figure_back_exactly_even_after_saving_it(style, tmp_path):
    text = written(figure(**style), "ipe")
    assert saved(read(text, "ipe")) == saved(read(resaved(text, tmp_path), "ipe")) == saved(figure(**style))


@both
def test_a_second_pane_adds_no_annotations(suffix):
    again = read(written(figure(), suffix, view=View.SIDE_BY_SIDE), suffix)
    assert looks_of(again) == looks_of(figure())


@both
def test_annotations_need_no_graph(suffix):
    content = figure(ANNOTATIONS[4:]).copy((), (), range(7))
    again = read(written(content, suffix, width=5.0), suffix)
    assert not again.vertices and looks_of(again) == looks_of(content)


@both
def test_a_blob_keeps_its_shape_if_its_vertices_are_not_exported(suffix):
    again = read(written(figure(), suffix, selection=(["a"], [], [3])), suffix)
    assert again.annotations[0].subpaths and not again.annotations[0].around


def hostile():
    texts = [
        *HOSTILE_LABELS,
        "",
        " ",
        "a\n[1cm]\n*b\n",
        "x" * 900,
        "y\n" * 900,
        r"\end{tabular}\\",
        "e\u0301",
    ]
    notes = [{"text": text, "x": 0, "y": 30 * i, "size": 12} for i, text in enumerate(texts)]
    notes.append({"text": "漢" * 400 + "\nb" * 300, "x": 0, "y": 0, "size": 100})
    return figure(notes, {ends: {"label": text} for ends, text in zip(EDGES, [" ", *HOSTILE_LABELS[5:]])})


@both
def test_hostile_text_comes_back(suffix):
    again = read(written(hostile(), suffix), suffix)
    assert (looks_of(again), edge_settings(again)) == (looks_of(hostile()), edge_settings(hostile()))


def test_the_caveats_cover_edge_labels_and_texts():
    content = figure([{"text": "漢", "x": 0, "y": 0}], EDGES | {"ab": {"label": "字"}}, labels=False)
    (note,) = label_caveats(DrawingAnalysis(content), Looks())
    assert "漢" in note and "字" in note


@both
def test_what_was_retyped_or_deleted_counts(suffix):
    text = re.sub(r"([{>])(first|side)([}<])", r"\1new \2\3", written(figure(), suffix))
    again = read(without(without(text, "$e_1$"), "[lower"), suffix)
    expected = looks_of(figure())
    assert looks_of(again) == [expected[0] | {"text": "new first"}, *expected[1:4], *expected[5:]]
    assert edge_settings(again)["bc"] == EDGES["bc"] | {"label": "new side"}
    assert "label" not in edge_settings(again)["cd"]


@both
def test_a_wrapped_text_comes_back_as_one_line_unless_it_was_retyped(suffix):
    words = "a long caption that is far too wide for one narrow column"
    text = written(figure([{"text": words, "x": 80, "y": 240}]), suffix, width=4.0)
    assert read(text, suffix).annotations[0].text == words
    retyped = read(re.sub(r"(\{|\})a long", r"\1one long", text, count=1), suffix).annotations[0].text
    assert "\n" in retyped and retyped.split() == ["one", *words.split()[1:]]


def shifted(text, part, suffix, x):
    """Move an object to the right by so many of the figure's points."""
    if suffix == "ipe":
        return text.replace(line_with(text, part), moved(line_with(text, part), x, 0))
    (command,) = re.findall(rf"\\(?:node|path)\[[^;]*;.*{re.escape(part)}", text)
    step = x * 0.6 * 2.54 / 72
    return text.replace(command, re.sub(r"\((-?[\d.]+),", lambda m: f"({float(m[1]) + step:.3f},", command))


@both
def test_what_was_moved_counts(suffix):
    text = written(figure(), suffix)
    before = read(text, suffix)
    for key in (0, 2, 3):
        text = shifted(
            text, f"'annotation':{key}," if suffix == "ipe" else f'"annotation": {key},', suffix, 30
        )
    again = read(shifted(text, "'label of':1" if suffix == "ipe" else '"label of": 1', suffix, 200), suffix)
    unit, (words, face, arrow, blob) = again.style.unit, list(again.annotations.values())[:4]
    assert (words.point[0] - before.annotations[0].point[0]) / unit == pytest.approx(30, abs=0.5)
    tips = [path.subpaths[0][-1][-1] for path in (arrow, before.annotations[2])]
    assert math.dist(*tips) / unit == pytest.approx(30, abs=0.5)
    assert face.face and blob.subpaths and not blob.around
    assert -220 < again.edges[again.edge_between("b", "c")].label_at[1] < -170


def test_a_blob_follows_a_vertex_that_was_moved_in_tikz():
    again = read(re.sub(r"\(c\) at \(.*?\)", "(c) at (9,-2)", written(figure(), "tikz")), "tikz")
    assert again.point("c") == (900, 200) and again.annotations[3].around == ("b", "c")


def test_a_blob_that_was_moved_with_its_vertex_in_ipe_still_follows_it():
    text = written(figure([{"around": ["a"]}]).copy("abcd", (), [0]), "ipe")
    text = shifted(shifted(text, "'id':'a'", "ipe", -40), "'annotation'", "ipe", -40)
    assert read(text, "ipe").annotations[0].around == ("a",)


def test_tips_and_annotations_that_were_typed_in_tikz_count():
    more = r"\node[note] (n) at (0,0) {new}; \draw[line, <-] (a) -- (b); \draw[line] (1,1) circle (2pt);"
    text = re.sub(r"<->(.*\] \(c\))", r"->\1", written(figure(), "tikz"))
    again = read(text.replace(r"\end{tikzpicture}", more + r"\end{tikzpicture}"), "tikz")
    assert (len(again.vertices), len(again.edges), edge_settings(again)["cd"]["arrow"]) == (4, 6, "forward")
    place = dict.fromkeys("xy")
    assert looks_of(again)[11:] == [{"text": "new"} | place, {"path": None, "arrow": "back"}, {"path": None}]


def test_colours_order_and_reshaped_arrows_count_in_ipe():
    text = written(figure(), "ipe")
    words, edge = line_with(text, ">first<"), line_with(text, "'from':'a','to':'b'")
    text = without(text, ">first<").replace("</page>", words.replace("pgf-cc79a7", "1 0 0") + "</page>")
    x, y = map(float, re.search(r">(\S+) (\S+) m", edge).groups())
    again = read(text.replace(edge, edge.replace(" m ", f" m {x + 80} {y + 30} l ")), "ipe")
    assert looks_of(again)[-1] == looks_of(figure())[0] | {"colour": "#ff0000"}
    assert len(again.pieces(again.edge_between("a", "b"))) == 2 and edge_settings(again) == edge_settings(
        figure()
    )


@both
def test_a_bad_setting_names_its_line(suffix):
    text = written(figure(), suffix).replace("dash-dotted", "wavy")
    line = next(i for i, line in enumerate(text.splitlines(), 1) if "wavy" in line)
    content = next(read_stream(f"a.{suffix}", text.encode())).content
    assert not isinstance(content, Drawing) and re.search(rf"line {line}\b.*dash.*wavy", str(content))


@both
@pytest.mark.slow
def test_mutations(suffix):
    assert_survives_mutation(f"a.{suffix}", written(figure(), suffix).encode())
