"""Random gestures, keys, styles, undos and redos, against a fresh computation."""

import random

import networkx as nx
import pytest
from PySide6.QtTest import QTest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.style import PLAIN_LINE, PLAIN_VERTEX
from pgf_engine.figure.items import Label
from pgf_engine.formats.files import render
from pgf_engine.formats.table import NATIVE
from pgf_engine.geometry.vectors import point_on
from pgf_gui.canvas.annotation_index import AnnotationIndex
from pgf_gui.widgets.choice_rows import ChoiceRow
from tests.builders import example, load
from tests.gui.driver import ALT, CTRL, LEFT, NONE, SHIFT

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


def restyle(editor, chance):
    """Click one of the inspector's buttons that style the selection."""
    rows = editor.window.panels["Style"].findChildren(ChoiceRow)
    buttons = (button for row in rows for button in row.buttons.values())
    if shown := [b for b in buttons if b.isVisible() and b.isEnabled() and "…" not in b.toolTip()]:
        QTest.mouseClick(chance.choice(shown), LEFT)
        editor.canvas.setFocus()


def is_valid(analysis, forest):
    """The full guarantee, from its definition."""
    edges, trees = analysis.drawing.edges, nx.utils.UnionFind()
    for u, v in (edges[key].ends for key in forest):
        if trees[u] == trees[v]:
            return False
        trees.union(u, v)
    uncrossed = (edges[key] for key in analysis.keys if not analysis.survey.partners(key))
    return all(trees[edge.source] != trees[edge.target] for edge in uncrossed)


def check_colours(shown, before):
    """Each crossing has one edge in a valid forest, and none changed its colour unless it had to."""
    forest, pairs = set(shown.forest), [set(crossing[:2]) for crossing in shown.survey.crossings()]
    assert len(forest) == len(pairs) and all(len(pair & forest) == 1 for pair in pairs)
    assert is_valid(shown, forest) or shown.split.pinned
    pinned = {shown.keys[edge] for edge in shown.split.pinned}
    for pair in pairs:
        if pair & before == pair - forest and not pair & pinned:
            assert not is_valid(shown, forest ^ pair)


def forest_by_ends(analysis):
    return sorted(sorted(analysis.drawing.edges[key].ends) for key in analysis.shown.forest)


@pytest.mark.parametrize("seed", range(4))
def test_incremental_results_are_fresh_and_undoing_everything_restores_the_bytes(editor, seed):
    chance = random.Random(seed)
    path = editor.load(example(["k5", "optimal-8", "case-1a", "bipartite"][seed % 4]))
    editor.actual_size((0, 0))
    original, sketch, analysis = path.read_bytes(), editor.drawing, editor.analysis
    colours_at, seen = {0: set(analysis.forest)}, set()
    for _ in range(120):
        step, had_problems = editor.steps, bool(analysis.problems)
        restyle(editor, chance) if chance.random() < 0.15 else act(editor, chance)
        (fresh := DrawingAnalysis(analysis.snapshot()())).start_editing()
        assert analysis.survey.contacts == fresh.survey.contacts
        assert (analysis.problems, analysis.shown.aside) == (fresh.problems, fresh.shown.aside)
        assert analysis.shown.forest == fresh.shown.forest
        assert editor.canvas.ink.annotations.items == AnnotationIndex(fresh, editor.canvas.ink.fit).items
        if editor.steps < step:
            assert set(analysis.shown.forest) == colours_at[editor.steps]
        elif editor.steps == step + 1 and (analysis.problems or not had_problems):
            check_colours(analysis.shown, colours_at[step])
        else:
            check_colours(analysis.shown, set())
        colours_at[editor.steps] = set(analysis.shown.forest)
        seen |= {"annotation"} if sketch.annotations else set()
        seen |= {"style"} if any(v.style != PLAIN_VERTEX for v in sketch.vertices.values()) else set()
        seen |= {"style"} if any(e.style != PLAIN_LINE for e in sketch.edges.values()) else set()
        seen |= {"flaw"} if analysis.shown.aside else set()
    steps, latest = editor.steps, render(analysis, NATIVE)
    assert steps > 10 and seen == {"annotation", "style", "flaw"}
    for step in reversed(range(steps)):
        editor.keys("Ctrl+Z")
        assert set(analysis.shown.forest) == colours_at.get(step, set(analysis.shown.forest))
    editor.keys("Ctrl+S")
    assert path.read_bytes() == original
    editor.keys("Ctrl+Y " * steps + "Ctrl+S")
    assert path.read_bytes() == latest
    (reopened := DrawingAnalysis(load(path))).start_editing()
    assert forest_by_ends(reopened) == forest_by_ends(analysis)
    assert render(reopened, NATIVE) == latest
