"""Random gestures, keys, undos and redos, against a fresh computation."""

import random

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.figure.items import Label
from pgf_engine.geometry.vectors import point_on
from pgf_gui.canvas.annotation_index import AnnotationIndex
from tests.builders import example, load, saved
from tests.gui.driver import ALT, CTRL, NONE, SHIFT

pytestmark = pytest.mark.slow

KEYS = "Del C Shift+C L D H Shift+H A J I Shift+I N M Left Shift+Down Alt+Up ] O"
KEYS += " Ctrl+D Ctrl+X Ctrl+V Ctrl+. K G 1 7 8 9 0 W . . Shift+F Esc"
KEYS += " Z Z Shift+Z Shift+K Shift+O Shift+O Ctrl+A Ctrl+] Ctrl+[ Q"
TOOLS = ["S"] * 5 + ["V", "E", "P", "X", "Y", "Shift+X", "Shift+E", "Shift+P"]


def act(editor, chance):
    sketch = editor.drawing

    def place():
        roll, crossings = chance.random(), editor.analysis.survey.crossings()
        if roll < 0.45 and sketch.vertices:
            return sketch.point(chance.choice(sketch.ids()))
        if roll < 0.65 and sketch.edges:
            return point_on(
                chance.choice(sketch.pieces(chance.choice(sorted(sketch.edges)))), chance.random()
            )
        if roll < 0.75 and crossings:
            return chance.choice(crossings).point
        if roll < 0.88 and (items := editor.canvas.ink.annotations.items):
            item = items[chance.choice(sorted(items))]
            return (
                item.point
                if isinstance(item, Label)
                else point_on(item.subpaths[0][0], chance.choice([0, 0.3, 0.5]))
            )
        return chance.randrange(-300, 300, 50), chance.randrange(-250, 250, 50)

    def in_view():
        point = place()
        return point if editor.canvas.rect().contains(editor.on_canvas(point)) else (0, 0)

    roll = chance.random()
    if roll < 0.35:
        editor.keys(chance.choice(TOOLS))
        editor.hold(in_view(), in_view(), modifiers=chance.choice([NONE, NONE, SHIFT, ALT, CTRL]))
        if chance.random() < 0.2:
            editor.keys(chance.choice([*KEYS.split(), "Ctrl+Z"]))
        editor.release(in_view())
    elif roll < 0.5:
        editor.keys("S")
        chance.choice([editor.click, editor.double_click])(in_view())
    else:
        editor.keys(chance.choice(KEYS.split() if roll < 0.85 else ["Ctrl+Z", "Ctrl+Z", "Ctrl+Y"]))
    if editor.canvas.label_editor.isVisible():
        editor.type("$x$")
    editor.canvas.settle()


@pytest.mark.parametrize("seed", range(4))
def test_incremental_results_are_fresh_and_undoing_everything_restores_the_bytes(editor, seed):
    chance = random.Random(seed)
    path = editor.load(example(["k5", "optimal-8", "case-1a", "bipartite"][seed % 4]))
    editor.actual_size((0, 0))
    original, sketch = path.read_bytes(), editor.drawing
    for _ in range(120):
        act(editor, chance)
        fresh = DrawingAnalysis(sketch)
        assert editor.analysis.survey.contacts == fresh.survey.contacts
        assert (editor.analysis.problems, editor.analysis.forest) == (fresh.problems, fresh.forest)
        assert editor.canvas.ink.annotations.items == AnnotationIndex(fresh, editor.canvas.ink.fit).items
    steps, latest = editor.steps, saved(sketch)
    assert steps > 10
    editor.keys("Ctrl+Z " * steps + "Ctrl+S")
    assert path.read_bytes() == original
    editor.keys("Ctrl+Y " * steps + "Ctrl+S")
    assert path.read_bytes() == latest == saved(load(path))
