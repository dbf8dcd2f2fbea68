import json
import math
from itertools import combinations

import pytest

from pgf_engine.figure.view_table import View
from pgf_engine.generators.families import make_member
from pgf_engine.partitioning.browsing import census
from pgf_gui.canvas import drawing_view
from pgf_gui.tools import partitions
from tests.builders import drawing, example, load


def on_a_circle(names):
    angle = math.tau / len(names)
    points = {v: (200 * math.cos(i * angle), 200 * math.sin(i * angle)) for i, v in enumerate(names)}
    return drawing(points, " ".join(map("".join, combinations(names, 2))))


def legend(editor):
    return [entry.text for entry in editor.canvas.styler().legend()]


def bold(editor):
    return editor.names(filter(editor.canvas.styler().is_bold, editor.drawing.edges))


def test_edges_crossed_twice_offer_their_layers(editor, tmp_path):
    editor.load(on_a_circle("abcde"))
    facts = editor.window.panels["Facts"]
    assert facts.values["Most on an edge"].text() == "2" and editor.tab.problem.isVisible()
    facts.layers.click()
    assert legend(editor)[-2:] == ["Layer 3: 1 edge", "3 layers, the fewest possible"]
    assert facts.kind.currentText() == "Plane layers"
    assert not (facts.layers.isVisible() or editor.tab.problem.isVisible())
    with editor.answering(file := tmp_path / "parts.json"):
        editor.menu("Paper", "Kind of Partition", "Export the Parts")
    assert list(map(len, json.loads(file.read_text())["parts"])) == [7, 2, 1]


def test_a_kind_that_does_not_take_the_drawing_offers_one_that_does(editor):
    editor.load(on_a_circle("abcde"))
    editor.keys("Ctrl+2")
    assert "needs a 1-planar drawing" in editor.tab.split_bar.text.text()
    editor.tab.split_bar.instead.click()
    assert editor.canvas.view is View.LAYERS
    editor.keys("1")
    assert not editor.tab.split_bar.isVisible()


def test_a_click_takes_the_other_edge_of_the_split_in_view(square):
    square.keys("Ctrl+2")
    (before,) = bold(square)
    square.click((100, 100))
    assert {before, *bold(square)} == {"ac", "bd"} and "1 pinned" in legend(square)


def test_a_search_that_was_cut_short_can_go_on(editor, monkeypatch):
    monkeypatch.setattr(partitions, "_FIRST_SEARCH", 0)
    monkeypatch.setattr(drawing_view, "_SEARCH_AFTER_AN_EDIT", 0)
    editor.load(on_a_circle("abcdefghi"))
    editor.keys("Ctrl+4")
    bar = editor.tab.split_bar
    assert "possible is" in bar.text.text() and bar.longer.isVisible()
    bar.longer.click()
    assert legend(editor)[-1] == "5 layers, the fewest possible" and not bar.longer.isVisible()


def test_browsing_visits_every_forest_and_keeps_the_last(editor):
    path = editor.load(example("optimal-8"))
    first, seen = editor.forest(), set()
    editor.keys("Ctrl+6")
    for _ in range(16):
        editor.keys(".")
        seen.add((*editor.forest(), editor.tab.browse_bar.text.text()))
    assert (len(seen), editor.forest()) == (16, first)
    editor.keys(", Ctrl+S")
    saved = load(path)
    assert (
        editor.names(key for key, edge in saved.edges.items() if edge.in_forest) == editor.forest() != first
    )
    editor.keys("Ctrl+Z")
    assert editor.forest() == first


def test_pins_force_crossings(editor):
    editor.load(make_member("grid", 9, 0))
    editor.keys("F Ctrl+6")
    for crossing in editor.analysis.survey.crossings()[:3]:
        rim = next(key for key in crossing[:2] if "4" not in editor.drawing.edges[key].ends)
        for _ in range(3 if rim in editor.analysis.forest else 1):  # away, released, and back
            editor.click(crossing.point)
    assert legend(editor)[-3:] == ["3 pinned", "1 forced by the pins", "The only valid forest"]
    assert sum(mark.shape == "square" for mark in editor.canvas.styler().figure().marks) == 1


@pytest.mark.parametrize("key", [".", ","])
def test_with_no_count_a_step_still_finds_another_forest(editor, monkeypatch, key):
    monkeypatch.setattr(census, "_LARGEST_GROUP", 0)
    monkeypatch.setattr(census, "_latest", {})
    editor.load(example("optimal-8"))
    first = editor.forest()
    editor.keys(f"Ctrl+6 {key}")
    assert editor.forest() != first and not editor.analysis.split.faults
    assert "Too many" in editor.tab.browse_bar.text.text()
