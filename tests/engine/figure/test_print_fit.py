"""A width in print: the page has it, and long text neither shrinks the drawing nor collides."""

import math
import random
from dataclasses import replace
from itertools import combinations

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.model import Change, Vertex
from pgf_engine.drawing.style import SERIF, DrawingStyle
from pgf_engine.editing.structure import closure, insert
from pgf_engine.figure.fonts import Font
from pgf_engine.figure.ink import item_box
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import POINTS_PER_CM, in_print, page_of
from pgf_engine.figure.typeset import BASELINE, typeset, wrapped
from pgf_engine.figure.view_table import View
from pgf_engine.figure.views.choice import styler_for
from pgf_engine.formats.losses import losses
from pgf_engine.formats.table import SVG
from pgf_engine.geometry.vectors import distance_to_line, plus
from tests.builders import drawing, k4, random_drawing

LONG = "Two copies of $K_4$, before and after the contraction of a chord, with a caption that goes on and on"


def two_k4s(*texts):
    pair = k4().changed(insert(k4(), k4(), (400, 0)))
    annotations = {key: TextAnnotation(text, (x, 280.0)) for key, (text, x) in enumerate(texts)}
    return pair.changed(Change(style=DrawingStyle(font=SERIF), annotations=annotations))


def page(content, width=8, **looks):
    return page_of(DrawingAnalysis(content), Looks(View.PLAIN, width=width, **looks))


def centimetres(page):
    return page.size_on_paper[0] / POINTS_PER_CM


def share_of_the_graph(page):
    xs = [mark.point[0] for mark in page.figure.marks]
    return (max(xs) - min(xs)) / page.width


@pytest.mark.parametrize("seed", range(5))
def test_the_page_has_the_width(seed):
    chance = random.Random(seed)
    width = chance.uniform(4, 18)
    assert centimetres(page(random_drawing(chance, 8), width)) == pytest.approx(width, abs=0.001)


def test_the_drawings_own_width_counts_unless_another_is_asked_for():
    content = k4().changed(Change(style=DrawingStyle(print_width=6.0)))
    assert [centimetres(page(content, width)) for width in (None, 9)] == pytest.approx([6, 9])


def test_a_selection_keeps_its_size_in_the_whole():
    content = two_k4s().changed(Change(style=DrawingStyle(print_width=9.0)))
    whole, part = (page(content, None, selection=chosen) for chosen in (None, closure(content, "abcd", ())))
    assert len(part.figure.marks) == 4
    assert math.dist(*part.figure.strokes[0].pieces[0]) == pytest.approx(
        math.dist(*whole.figure.strokes[0].pieces[0])
    )


@pytest.mark.parametrize("x", [300.0, 100.0])
def test_a_long_caption_wraps_and_leaves_the_graph_its_room(x):
    result = page(two_k4s((LONG, x)))
    (caption,) = result.figure.over
    assert centimetres(result) == pytest.approx(8) and share_of_the_graph(result) > 0.7
    assert " ".join(caption.lines) == LONG
    assert item_box(caption)[1] > max(mark.point[1] for mark in result.figure.marks) + 10


@pytest.mark.parametrize(("text", "is_broken"), [("the left copy, now", False), (LONG, True)])
def test_a_text_at_one_side_is_broken_only_if_it_must_be_and_the_export_says_so(text, is_broken):
    content = two_k4s((text, 0.0))
    (caption,) = (result := page(content)).figure.over
    notes = losses(DrawingAnalysis(content), SVG, Looks(View.PLAIN, width=8))
    assert (bool(caption.lines), centimetres(result)) == (is_broken, pytest.approx(8))
    assert [note.startswith("This width breaks “Two copies of K₄") for note in notes] == [True] * is_broken


def test_a_caption_that_is_the_label_of_a_vertex_wraps_too():
    result = page(two_k4s().changed(Change({"caption": Vertex((300.0, 280.0), LONG, (0.0, 40.0))})))
    assert centimetres(result) == pytest.approx(8) and share_of_the_graph(result) > 0.7


@pytest.mark.parametrize(
    ("width", "offset", "is_named"), [(3, None, True), (3, (9, 9), False), (16, None, False)]
)
def test_an_export_names_a_label_that_has_no_room_unless_the_user_placed_it(width, offset, is_named):
    content = drawing({"a": (0, 0), "b": (400, 0), "c": (200, 60), "m": (200, 30)}, "ab bc ca")
    content.apply(Change({"m": Vertex((200, 30), "mid", offset)}))
    notes = losses(DrawingAnalysis(content), SVG, Looks(View.PLAIN, width=width))
    assert [note.startswith("This width leaves little room to label mid.") for note in notes] == [
        True
    ] * is_named


@pytest.mark.parametrize("seed", range(12))
def test_no_edge_touches_the_index_of_a_label_that_has_room(seed):
    """The middle vertex is in a triangle that is just large enough, at a random angle."""
    turn = random.Random(seed).uniform(0, math.tau)
    ways = {v: turn + i * math.tau / 3 for i, v in enumerate("abc")}
    points = {v: (100 * math.cos(way), 100 * math.sin(way)) for v, way in ways.items()}
    content = drawing(points | {"m": (0, 0)}, "ab bc ca am bm cm")
    content.apply(Change({"m": Vertex((0, 0), "$v_1$")}, style=DrawingStyle(font=SERIF)))
    figure = page(content, 2.8).figure
    (label,) = (each for each in figure.labels if each.vertex == "m")
    (run,) = typeset(label.text, True)
    corner = plus(plus(label.point, label.offset), (-run.width / 2, BASELINE))
    ink = [plus(corner, piece[0]) for glyph in run.glyphs for ring in glyph for piece in ring]
    assert min(distance_to_line(point, edge.pieces[0]) for point in ink for edge in figure.strokes) > 1


def test_a_word_that_cannot_break_widens_the_page_and_spares_the_graph():
    result = page(two_k4s(("W" * 60, 300.0)))
    assert centimetres(result) > 8 and share_of_the_graph(result) * centimetres(result) > 4


def test_captions_side_by_side_do_not_overprint():
    result = page(
        two_k4s(
            ("(a) the graph before the contraction", 100.0), ("(b) the graph after the contraction", 500.0)
        )
    )
    left, right = map(item_box, result.figure.over)
    assert left[2] < right[0]


def test_a_label_that_was_dragged_far_stays_nearest_its_own_vertex():
    content = two_k4s()
    content.apply(Change({"b": replace(content.vertices["b"], label_offset=(90.0, 0.0))}))
    figure = page(content, 5).figure
    (label,) = (label for label in figure.labels if label.vertex == "b")
    assert (
        min(figure.marks, key=lambda mark: math.dist(mark.point, plus(label.point, label.offset))).vertex
        == "b"
    )

    analysis = DrawingAnalysis(content)
    labeller = styler_for(analysis, in_print(analysis, Looks(View.PLAIN, width=5))).labeller
    assert labeller.offset_to_save("b", label.offset) == pytest.approx((90, 0))


@pytest.mark.parametrize("points", [{}, {"a": (0, 0)}, {"a": (0, 0), "b": (0, 90)}])
def test_a_drawing_with_no_width_keeps_its_size(points):
    marks = page(drawing(points), 2).figure.marks
    assert [round(math.dist(a.point, b.point)) for a, b in combinations(marks, 2)] == [90] * (
        len(points) // 2
    )


def test_a_line_never_breaks_inside_math():
    assert wrapped("if $a + b = c$ then", Font(SERIF), 10) == ["if", "$a + b = c$", "then"]


def test_a_caption_makes_way_for_the_wrapped_captions_above_it():
    content = two_k4s(("(a) the graph before the contraction", 100.0), ("(b) and after it", 500.0))
    content.annotations[2] = TextAnnotation(LONG, (300.0, 310.0))
    first, second, caption = map(item_box, page(content).figure.over)
    assert max(first[3], second[3]) < caption[1] < max(first[3], second[3]) + 10
