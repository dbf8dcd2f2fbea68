"""Labels for only some vertices, and a parallel edge beside a straight one."""

from dataclasses import replace

import pytest

from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Route
from pgf_engine.editing import multi_edges, structure, styling
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import point_on
from tests.builders import k4


def labels(content):
    return [content.vertices[v].label for v in content.ids()]


def test_labelling_one_vertex_does_not_bring_back_the_hidden_ids():
    content = k4().changed(Change(style=replace(k4().style, labels=False)))
    content.apply(styling.relabelled(content, {"b": "$z$"}))
    content.apply(structure.add_vertex(content, (500.0, 0.0)))
    assert content.style.labels and labels(content) == ["", "$z$", "", "", ""]


def test_labels_go_and_come_back():
    content = k4().changed(styling.set_label_position(k4().vertices, None))
    assert labels(content) == [""] * 4
    content.apply(styling.set_label_position({"a": content.vertices["a"]}, "inside"))
    assert list(map(styling.label_position, content.vertices.values())) == ["inside", None, None, None]


@pytest.mark.parametrize("ends", ["ab", "ba"])
def test_two_parallel_edges_make_a_symmetric_lens(ends):
    survey = Survey(content := k4())
    addition = structure.add_edge(content, *ends, Route.of(multi_edges.bowed(survey, *ends)))
    content.apply(multi_edges.as_lens(survey, addition))
    (x, y), other = (point_on(content.pieces(key)[0], 0.5) for key in content.edges_between("a", "b"))
    assert abs(y) > 5 and other == pytest.approx((x, -y))
