"""Setting and copying styles, and numbering."""

import pytest

from pgf_engine.drawing.annotations import PathAnnotation
from pgf_engine.drawing.model import Edge, Vertex
from pgf_engine.drawing.style import PLAIN_LINE, LineStyle
from pgf_engine.editing import numbering, styling

BLUE = "#0072b2"


@pytest.mark.parametrize(
    ("path", "name", "value", "has_line"),
    [
        (PathAnnotation(), "fill", BLUE, True),
        (PathAnnotation(fill=BLUE), "dash", "dotted", True),
        (PathAnnotation(fill=BLUE), "fill", "#e69f00", False),
        (PathAnnotation(line=LineStyle(BLUE), fill=BLUE), "colour", None, False),
    ],
)
def test_a_path_has_a_line_when_the_user_expects_one(path, name, value, has_line):
    assert styling.set_value({PathAnnotation: {0: path}}, name, value).annotations[0].has_line == has_line


def test_a_style_goes_to_its_own_kind_or_else_to_any_and_never_with_the_label():
    copied = styling.copied_styles({Edge: {0: Edge("a", "b", style=LineStyle(BLUE, 2), label="e")}})
    paths = {PathAnnotation: {0: PathAnnotation()}}
    change = styling.paste_styles({Edge: {1: Edge("b", "c")}, Vertex: {"a": Vertex((0, 0))}, **paths}, copied)
    assert change.edges == {1: Edge("b", "c", style=LineStyle(BLUE, 2))}
    assert not (change.vertices or change.annotations)
    assert styling.paste_styles(paths, copied).annotations[0].line == LineStyle(BLUE, 2)


def test_an_edge_that_loses_its_last_setting_is_plain_again():
    edges = {Edge: {0: Edge("a", "b", style=LineStyle(dash="dotted"))}}
    assert styling.set_value(edges, "dash", None).edges[0].style is PLAIN_LINE


@pytest.mark.parametrize(
    ("pattern", "number", "label"),
    [("$v_#$", 9, "$v_9$"), ("$v^#$", -1, "$v^{-1}$"), ("$v_{#}$", 10, "$v_{10}$"), ("n_#", 10, "n_10")],
)
def test_a_number_gets_braces_only_as_a_long_index(pattern, number, label):
    assert numbering.numbered(pattern, number) == label


@pytest.mark.parametrize(
    ("places", "expected"),
    [
        ({"c": (200, 5), "a": (0, 9), "b": (100, 0)}, "abc"),
        ({"b": (0, 100), "a": (4, 0), "c": (2, 200)}, "abc"),
        ({"c": (100, 100), "a": (0, 3), "d": (0, 100), "b": (100, 0)}, "abcd"),
        ({"c": (100, 100), "a": (0, 0), "e": (50, 50), "d": (0, 100), "b": (100, 0)}, "caedb"),
    ],
)
def test_numbers_run_along_a_line_around_a_ring_or_as_drawn(places, expected):
    assert "".join(numbering.in_order(places, numbering.natural_order(places.values()))) == expected
