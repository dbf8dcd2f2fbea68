"""Whose colour shows in each view, and what the Plain view leaves out."""

import math
from dataclasses import replace

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import OVER, PathAnnotation, TextAnnotation
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.style import LineStyle, VertexStyle
from pgf_engine.figure.ink import item_box
from pgf_engine.figure.items import Stroke
from pgf_engine.figure.lines import with_heads
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.own_colours import adopt_colours
from pgf_engine.figure.palette import DARK, LIGHT, brightness
from pgf_engine.figure.view_table import View
from pgf_engine.figure.views.choice import styler_for
from pgf_engine.geometry.vectors import corners_of
from tests.builders import drawing, example, k4

RED = LineStyle("#ff0000", 3.0, "dashed", "forward")
SIDE, FOREST_EDGE = 0, 4
TRIANGLE = ((((0.0, 0.0), (9.0, 0.0)), ((9.0, 0.0), (0.0, 9.0)), ((0.0, 9.0), (0.0, 0.0))),)


def styler(content, view=View.PLAIN, **looks):
    return styler_for(DrawingAnalysis(content), Looks(view, **looks))


def red_k4():
    plain = k4()
    return plain.changed(
        Change(edges={key: replace(e, style=RED, label="e") for key, e in plain.edges.items()})
    )


def with_vertices(content, **styles):
    return content.changed(Change({v: replace(content.vertices[v], style=own) for v, own in styles.items()}))


@pytest.mark.parametrize(
    ("view", "key", "colour", "dash_and_arrow"),
    [
        (View.PLAIN, SIDE, True, True),
        (View.PLAIN, FOREST_EDGE, True, True),
        (View.BOTH, SIDE, True, True),
        (View.BOTH, FOREST_EDGE, False, True),
        (View.TREES, FOREST_EDGE, False, True),
        (View.PROOF, SIDE, False, False),
        (View.ORIENTATION, SIDE, False, False),
        (View.FORESTS, FOREST_EDGE, False, False),
    ],
)
def test_whose_colour_shows(view, key, colour, dash_and_arrow):
    figure = styler(red_k4(), view).figure()
    (stroke,) = (stroke for stroke in figure.strokes if stroke.edge == key)
    assert (stroke.colour == "#ff0000", stroke.width == 3.0) == (colour, colour)
    assert (bool(stroke.dash), stroke.arrow == "forward") == (dash_and_arrow, dash_and_arrow)
    assert [label.text for label in figure.labels if label.edge == key] == ["e"]


@pytest.mark.parametrize("view", View)
def test_fills_lie_under_the_graph_and_texts_over_it_in_every_view(view):
    fill = PathAnnotation(TRIANGLE, fill="#00ff00")
    annotations = [
        TextAnnotation("(a)", (0.0, 0.0)),
        fill,
        replace(fill, layer=OVER),
        PathAnnotation(TRIANGLE),
    ]
    items = list(styler(k4().changed(Change(annotations=dict(enumerate(annotations)))), view).figure())
    assert [item.annotation for item in (items[0], *items[-3:])] == [1, 0, 2, 3]
    assert (items[0].pen, items[-1].fill) == (None, None)


def test_the_plain_view_of_a_convex_k5_has_no_warning():
    points = {v: (99 * math.sin(i * 1.2566), 99 * math.cos(i * 1.2566)) for i, v in enumerate("abcde")}
    plain = styler(drawing(points, "ab bc cd de ea ac ad bd be ce"))
    assert {item.role for item in plain.figure()} == {"edge", "vertex", "label"} and not plain.legend()


@pytest.mark.parametrize("palette", [LIGHT, DARK])
def test_a_white_vertex_is_hollow_and_a_black_one_solid(palette):
    content = with_vertices(
        k4(), a=VertexStyle(colour="#ffffff", outline="#000000"), b=VertexStyle(colour="#000000")
    )
    white, black, unstyled = map(styler(content, palette=palette).vertex_mark, "abc")
    assert white.fill == palette.paper and white.outline == black.fill == unstyled.fill != palette.paper


@pytest.mark.parametrize(("fill", "is_light"), [(None, False), ("#000000", True), ("#f0e442", False)])
def test_a_label_inside_fits_and_can_be_read(fill, is_light):
    content = with_vertices(k4(), a=VertexStyle(colour=fill, label_inside=True))
    shown = styler(content.changed(Change({"a": replace(content.vertices["a"], label="$v_{123}$")})))
    corners = corners_of(item_box(shown.label("a")))
    assert max(abs(x) for x, _ in corners) < shown.vertex_mark("a").size / 2
    assert (brightness(shown.label("a").colour) > 0.5) == is_light


def test_an_arrowhead_touches_the_border_of_its_vertex():
    content = with_vertices(red_k4(), b=VertexStyle(size=40.0))
    stroke = styler(content).edge_pen(SIDE)
    line, (head,) = with_heads(stroke, content.pieces(SIDE))
    assert head[0] == pytest.approx((200 - 20.5, 0), abs=0.01)
    assert line[0][0] == (0, 0) and head[1][0] < line[-1][-1][0] < head[0][0]


def test_arrowheads_on_a_line_that_is_too_short_for_them():
    _, heads = with_heads(Stroke((), "#000000", 2.0, arrow="both"), [((0.0, 0.0), (1.0, 0.0))])
    assert len(heads) == 2 and all(
        math.isfinite(number) for head in heads for point in head for number in point
    )


def test_the_labels_of_crossing_edges_keep_off_the_crossing_and_each_other():
    labels = [label for label in styler(red_k4()).figure().labels if label.edge in (4, 5)]
    first, second = (
        (x + dx, y + dy) for (x, y), (dx, dy) in ((label.point, label.offset) for label in labels)
    )
    assert min(math.dist(first, second), math.dist(first, (100, 100)), math.dist(second, (100, 100))) > 20


@pytest.mark.parametrize("view", [View.BOTH, View.TREES, View.SIDE_BY_SIDE, View.FORESTS])
def test_adopted_colours_show_in_the_plain_view(view):
    content = example("k6")
    plain = styler(content.changed(adopt_colours(DrawingAnalysis(content), Looks(view, DARK))))
    shown = styler(content, View.BOTH if view is View.SIDE_BY_SIDE else view)
    for key in content.edges:
        ours, theirs = plain.edge_pen(key), shown.edge_pen(key)
        assert (ours.colour, ours.width, bool(ours.dash)) == (theirs.colour, theirs.width, bool(theirs.dash))


def test_an_adopted_orientation_becomes_arrows():
    content = k4().changed(adopt_colours(DrawingAnalysis(k4()), Looks(View.ORIENTATION)))
    shown = styler(k4(), View.ORIENTATION)
    assert [edge.style.arrow for _, edge in sorted(content.edges.items())] == list(
        map(shown.direction, range(6))
    )
    assert all(edge.style.arrow for edge in content.edges.values())


def test_the_labels_of_a_square_all_lie_outside_it():
    for label in (label for label in styler(red_k4()).figure().labels if label.edge in range(4)):
        (x, y), (dx, dy) = label.point, label.offset
        assert max(abs(x + dx - 100), abs(y + dy - 100)) > 100


def test_a_translucent_arrow_is_painted_in_a_pale_colour():
    arrow = PathAnnotation(TRIANGLE, LineStyle("#000000", arrow="forward"), opacity=0.4)
    shape = styler(k4().changed(Change(annotations={0: arrow}))).annotation(0)
    assert (shape.pen.colour, shape.opacity) == ("#999999", 1)
