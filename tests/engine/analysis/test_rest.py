"""The rest of a flawed drawing, against a fresh analysis of a drawing that lacks the edges set aside."""

import math
import random
from dataclasses import replace

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Edge
from pgf_engine.drawing.route import STRAIGHT, Route
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import page_of
from pgf_engine.figure.view_table import View
from tests.builders import drawing, example, random_drawing

SQUARE = {"a": (0, 0), "b": (200, 0), "c": (200, 200), "d": (0, 200)}
K4 = "ab bc cd da ac bd"
PENTAGON = {v: (100 * math.cos(i * 1.2566), 100 * math.sin(i * 1.2566)) for i, v in enumerate("abcde")}


def edited(sketch):
    analysis = DrawingAnalysis(sketch)
    analysis.start_editing()
    return analysis


@pytest.mark.parametrize(
    ("sketch", "aside"),
    [
        (drawing(SQUARE | {"e": (20, 50), "f": (50, 20)}, f"ef {K4}"), ["a–c"]),
        (drawing(SQUARE | {"e": (100, 0)}, K4), ["a–b"]),
        (drawing(SQUARE | {"e": (0, 0), "f": (-50, 0)}, f"ef {K4}"), ["e–f"]),
        (drawing(SQUARE, f"{K4} ca"), ["c–a"]),
        (drawing(SQUARE, f"aa {K4}"), ["a–a"]),
        (drawing(SQUARE, "ab ad", ad="M0,0 L50,-50 L50,50 L0,200"), ["a–d"]),
        (drawing(SQUARE, "ab cd", cd="M200,200 L100,0 L0,200"), ["c–d"]),
        (drawing(SQUARE, "ab cd", ab="M0,0 L150,-50 L50,-50 L200,0"), ["a–b"]),
        (drawing(PENTAGON, "ab bc cd de ea ac ad bd be ce"), ["b–e", "c–e"]),
    ],
)
def test_each_kind_of_flaw_sets_aside_the_edge_at_fault(sketch, aside):
    shown = edited(sketch).shown
    assert sorted(map(sketch.edge_name, shown.aside)) == aside
    assert shown.split and not shown.split.faults
    shown.embedding.validate()


def test_the_rest_follows_random_edits_on_a_coarse_grid():
    kinds = set()
    for seed in range(2, 8):
        chance = random.Random(seed)
        analysis = edited(sketch := random_drawing(chance, 9))

        def spot(chance=chance):
            return float(chance.randrange(0, 600, 150)), float(chance.randrange(0, 600, 150))

        for _ in range(20):
            u, v = chance.choices(sketch.ids(), k=2)
            if chance.random() < 0.7:
                analysis.apply(Change({u: replace(sketch.vertices[u], point=spot())}))
            else:
                bent = Route.of([(sketch.point(u), bend := spot()), (bend, sketch.point(v))])
                analysis.apply(Change(edges={sketch.next_key: Edge(u, v, chance.choice([STRAIGHT, bent]))}))
            kinds |= {flaw.kind for flaw in analysis.flaws}
            shown = analysis.shown
            assert shown.aside == edited(sketch.copy()).shown.aside
            fresh = DrawingAnalysis(sketch.copy(keys=sketch.edges.keys() - shown.aside))
            assert {flaw.kind for flaw in fresh.flaws} <= {"coincident-vertices"}
            assert (shown.graph, shown.keys) == (fresh.graph, fresh.keys)
            assert fresh.flaws or shown.embedding == fresh.embedding
            shown.embedding.validate()
            assert not shown.split.faults
            analysis.keep_choices()
    assert len(kinds) >= 8


@pytest.mark.parametrize(
    "view", [view for view in View if view not in (View.PLAIN, View.LAYERS, View.ONE_PLANAR_AND_FORESTS)]
)
def test_every_view_shows_the_rest_and_says_so(view):
    analysis = edited(sketch := example("bipartite"))
    analysis.apply(Change(edges={(key := sketch.next_key): sketch.edges[0]}))
    figure = page_of(analysis, Looks(view)).figure
    assert {stroke.edge for stroke in figure.strokes if stroke.role == "faulty edge"} - {None} == {key}
    assert {"Set aside: 1 edge", "In the rest:"} <= {label.text for label in figure.labels}


def test_outside_the_editor_a_flawed_drawing_has_no_partition():
    analysis = DrawingAnalysis(drawing(SQUARE, f"{K4} ca"))
    assert analysis.shown is analysis and not analysis.split
    assert "No partition: 2 problems" in {label.text for label in page_of(analysis, Looks()).figure.labels}
