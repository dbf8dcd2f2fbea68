"""Colours hold still through edits, mistakes, undo, files and a crash."""

import json
import random

import pytest

import pgf_engine
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.cli.main import main
from pgf_engine.editing import structure
from pgf_engine.figure.palette import LIGHT
from pgf_engine.formats.files import render
from pgf_engine.formats.table import format_to_write
from pgf_gui.model.selection import Selection
from tests.builders import drawing, k4, load, random_drawing
from tests.gui.driver import exporting

TWO_SQUARES = {"a": (0, 0), "b": (200, 0), "c": (200, 200), "d": (0, 200), "e": (400, 0), "f": (400, 200)}


@pytest.fixture
def swapped(square):
    """K4 with b–d in the forest, which no method chooses, and with no pin."""
    square.click((100, 100))
    square.click((100, 100))
    assert (square.forest(), square.analysis.split.pinned) == (["bd"], frozenset())
    return square


@pytest.fixture
def flawed(editor):
    """Two crossings, and an edge g–h across a–c."""
    editor.path = editor.load(drawing(TWO_SQUARES | {"g": (20, 60), "h": (60, 20)}, "ab ac bd bf ce gh"))
    return editor


def forest_in(path):
    (analysis := DrawingAnalysis(sketch := load(path))).start_editing()
    return sorted("".join(sorted(sketch.edges[key].ends)) for key in analysis.shown.forest)


def test_deleting_planar_edges_recolours_no_other_crossing(editor):
    editor.load(random_drawing(chance := random.Random(1), 40))
    analysis, states = editor.analysis, [set(editor.analysis.forest)]
    for key in chance.sample(sorted(editor.drawing.edges.keys() - states[0]), 12):
        partners = analysis.survey.partners(key)
        editor.document.select(Selection.of(edges=[key]))
        editor.keys("Del")
        assert set(analysis.forest) == states[-1].difference(partners) and not analysis.split.faults
        states.append(set(analysis.forest))
    fresh = set(DrawingAnalysis(editor.drawing).forest)
    assert fresh != states[-1]
    editor.menu("Paper", "Partition Afresh")
    assert set(analysis.forest) == fresh
    editor.menu("Paper", "Partition Afresh")
    assert (editor.steps, editor.tab.remark.text()[:15]) == (13, "Nothing changed")
    for state in reversed(states):
        editor.keys("Ctrl+Z")
        assert set(analysis.forest) == state


@pytest.mark.parametrize("place", [(150, 50), (50, 150), (50, 50), (150, 150)])
def test_subdividing_an_edge_leaves_its_crossing_as_it_was(swapped, place):
    key = swapped.drawing.edge_between(*("ac" if place[0] == place[1] else "bd"))
    share = place[1] / 200
    swapped.document.edit("Subdivide", structure.subdivide(swapped.drawing, key, 0, share))
    assert (swapped.colour_at((115, 85)), len(swapped.drawing.edges)) == (LIGHT.forest, 7)


@pytest.mark.parametrize("keys", ["Ctrl+X Ctrl+V", "Ctrl+D Ctrl+Z Ctrl+Y"])
def test_a_copy_has_the_colours_of_its_original(swapped, keys):
    swapped.keys(f"Ctrl+A {keys}")
    swapped.document.select(Selection.of(swapped.document.selection.vertices))
    swapped.keys("Shift+Right " * 12)
    slopes = {
        (x2 - x1) * (y2 - y1) < 0
        for (((x1, y1), (x2, y2)),) in map(swapped.drawing.pieces, swapped.analysis.forest)
    }
    assert slopes == {True}


def test_choosing_a_method_partitions_afresh(swapped):
    swapped.menu("Paper", "Method", "fast")
    assert swapped.colour_at((60, 60)) == LIGHT.forest
    swapped.keys("Ctrl+Z")
    assert swapped.colour_at((140, 60)) == LIGHT.forest != swapped.colour_at((60, 60))


def test_colours_come_back_after_a_drag_or_edits_through_a_mistake(swapped):
    swapped.drag("b", (100, 100), (60, 140), (0, 0), (220, 0))
    assert swapped.forest() == ["bd"]
    for place in ((100, 100), (0, 0), (200, 0)):
        swapped.document.select(Selection.of("b"))
        swapped.drag("b", place)
    assert swapped.forest() == ["bd"]


def test_a_choice_that_a_mistake_forced_out_comes_back(editor):
    points = {"a": (0, 0), "b": (200, 0), "c": (100, 200), "d": (100, 60), "e": (0, 150), "f": (200, 150)}
    editor.load(drawing(points | {"g": (60, -40), "h": (120, -20)}, "ab ac bc de df dg"))
    for name in ("ac", "bc", "dg"):
        editor.document.select(Selection.of(edges=[editor.drawing.edge_between(*name)]))
        editor.keys("I Shift+I")
    assert editor.forest() == ["ac", "bc", "dg"]
    editor.keys("E")
    editor.drag("h", (20, -20))
    assert editor.analysis.flaws and len({"ac", "bc"} & set(editor.names(editor.analysis.shown.forest))) == 1
    editor.document.select(Selection.of(edges=[max(editor.drawing.edges)]))
    editor.keys("Del")
    assert editor.forest() == ["ac", "bc", "dg"]


def test_what_was_on_screen_is_saved_and_honoured_unless_a_method_is_given(swapped, capsys):
    def by_command(*options):
        assert main(["partition", str(swapped.path), "--json", *options]) == 0
        return json.loads(capsys.readouterr().out)["forest"]

    swapped.keys("Ctrl+S")
    assert (json.loads(swapped.path.read_text())["version"], forest_in(swapped.path)) == (2, ["bd"])
    assert (by_command(), by_command("--method", "fast")) == ([["b", "d"]], [["a", "c"]])
    graph = pgf_engine.read(swapped.path)
    assert list(pgf_engine.partition(graph).forest.edges) == [("b", "d")]
    assert list(pgf_engine.partition(graph, method="fast").forest.edges) == [("a", "c")]
    swapped.keys("Ctrl+W")
    swapped.window.tabs.open([swapped.path])
    swapped.activate()
    swapped.actual_size((100, 100))
    assert swapped.colour_at((140, 60)) == LIGHT.forest
    swapped.menu("Paper", "Partition Afresh")
    swapped.keys("Ctrl+S")
    assert swapped.path.read_bytes() == render(DrawingAnalysis(k4()), format_to_write("a.json"))


def test_every_export_that_can_be_opened_keeps_the_colours(swapped, tmp_path):
    for kind in ("geg", "graphml", "gml", "dot", "tikz", "ipe", "svg", "png", "pdf"):
        (path := tmp_path / f"out.{kind}").write_bytes(render(swapped.analysis, format_to_write(path.name)))
        assert forest_in(path) == ["bd"], kind


def test_recovery_keeps_the_colours(swapped, tmp_path):
    assert swapped.workspace.recovery.flush()
    (copy,) = (tmp_path / "home").rglob("0*.json")
    assert forest_in(copy) == ["bd"]


def test_the_rest_keeps_its_colours_and_is_labelled(flawed):
    facts, rotation = flawed.window.panels["Facts"].values, flawed.window.panels["Rotation"]
    assert flawed.names(flawed.analysis.shown.aside) == ["ac"]
    assert flawed.colour_at((260, 60)) == LIGHT.forest
    assert facts["Edges"].text().endswith("1 set aside") and "of the rest" in facts["Verifier"].text()
    assert (rotation.caption.text(), rotation.model.index(0, 1).data()) == ("Without the edge set aside", "b")
    assert rotation.model.index(8, 0).data() == "b–f × c–e"
    flawed.move((150, 150))
    assert flawed.hint.endswith("it is set aside until its problem is mended")


def test_the_rest_is_exported_as_it_is_shown_but_pgf_refuses_it(flawed, tmp_path):
    with flawed.answering(exporting("SVG"), path := tmp_path / "out.svg"):
        flawed.keys("Ctrl+E")
    assert LIGHT.forest in path.read_text() and LIGHT.warning in path.read_text()
    assert main(["partition", str(path)]) == 1


def test_a_face_of_the_rest_is_picked_and_shaded(editor):
    editor.load(drawing(TWO_SQUARES | {"e": (20, 60), "f": (60, 20)}, "ab bc cd da ac bd ef"))
    editor.keys("B")
    editor.click((160, 100))
    assert editor.hint == "Face of the rest with 3 angles: b, c, d"
    editor.keys("Shift+K")
    assert sorted(side.tail for side in editor.drawing.annotations[0].face) == ["b", "c", "d"]
