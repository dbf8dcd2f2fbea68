"""A drag in a small drawing: what moves is painted over the cached pixels, and labels hold still."""

import math
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter

from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.figure.items import Figure, Mark, Stroke
from pgf_engine.generators.families import make_member
from pgf_engine.geometry.vectors import centre_of, plus
from pgf_gui.canvas.annotation_layer import AnnotationLayer
from pgf_gui.canvas.quick_painting import paint_graph
from pgf_gui.canvas.scene import Scene
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.render.painting import paint_figure
from tests.builders import drawing
from tests.gui.canvas.test_large import pixels, sheet_like

ALT = Qt.KeyboardModifier.AltModifier


@pytest.fixture
def medium(editor):
    sketch = make_member("random", 30, 1)
    sketch.style = replace(sketch.style, labels=False)
    editor.load(sketch)
    editor.actual_size(centre := centre_of(editor.analysis.survey.bounds()))
    editor.v = min(editor.drawing.vertices, key=lambda v: math.dist(editor.drawing.point(v), centre))
    return editor


def wrong_pixels(kept):
    fresh = sheet_like(kept)
    fresh.deleteLater()
    return (abs(pixels(kept) - pixels(fresh)) > 100).reshape(-1, 4).any(axis=1).sum()


@pytest.mark.parametrize("end", ["release", "Esc"])
def test_the_picture_is_right_during_a_drag_and_after_it(medium, end):
    kept, start, verdicts = sheet_like(medium.canvas), medium.drawing.point(medium.v), set()
    pixels(kept)
    medium.hold(medium.v)
    for way in (15, 10), (130, 45), (-70, 110), (22, -13):
        medium.move(place := plus(start, way))
        verdicts.add(bool(medium.analysis.flaws))
        assert wrong_pixels(kept) < 60  # where a lifted edge passes over what it would pass under
    assert verdicts == {False, True}
    medium.release(place) if end == "release" else medium.keys(end)
    assert wrong_pixels(kept) == 0
    kept.deleteLater()


def test_a_step_that_changes_no_colour_repaints_none_of_the_cache(medium, monkeypatch):
    start, painted, paint = medium.drawing.point(medium.v), [], Scene.paint
    medium.hold(medium.v, plus(start, (9, 0)), plus(start, (2, 0)), modifiers=ALT)
    before = pixels(medium.canvas)
    monkeypatch.setattr(Scene, "paint", lambda *arguments: painted.append(1) or paint(*arguments))
    medium.move(plus(start, (0, 2)), ALT)
    assert (pixels(medium.canvas) != before).any()
    assert not painted


@pytest.mark.parametrize("end", ["release", "Esc"])
def test_one_of_many_annotations_is_dragged_over_the_cache_and_then_put_back_in(editor, monkeypatch, end):
    sketch, painted, paint = drawing({"a": (-90, -90)}, ""), [], AnnotationLayer.paint
    sketch.annotations = {i: TextAnnotation("x", (i % 20 * 30.0, i // 20 * 30.0)) for i in range(220)}
    editor.load(sketch)
    editor.actual_size((100, 100))
    kept = sheet_like(editor.canvas)
    pixels(kept)
    editor.hold((0, 0), (-20, -30), (-30, -30), modifiers=ALT)
    assert wrong_pixels(kept) == 0
    pixels(editor.canvas)
    with monkeypatch.context() as patch:
        patch.setattr(AnnotationLayer, "paint", lambda *arguments: painted.append(1) or paint(*arguments))
        editor.move((-50, 15), ALT)
        pixels(kept)
    assert (painted, wrong_pixels(kept)) == ([], 0)
    editor.release((-50, 15), ALT) if end == "release" else editor.keys(end)
    assert (editor.drawing.annotations[0].point == (0, 0), wrong_pixels(kept)) == (end == "Esc", 0)
    kept.deleteLater()


def test_a_label_holds_still_in_a_drag_until_its_own_edge_runs_through_it(editor):
    editor.load(drawing({"a": (0, 0), "b": (200, 0)}, "ab"))
    editor.actual_size((0, 0))

    def offset():
        return editor.canvas.styler().label("a").offset

    left = offset()
    editor.hold("b", (100, 150))
    assert offset() == left
    editor.move((-200, 0))
    assert offset()[0] > 0 > left[0]
    editor.release((0, 200))
    assert offset()[1] < 0 == round(offset()[0])


@pytest.mark.parametrize("ratio", [1, 1.5, 2])
def test_stamps_and_batches_look_as_an_export_does(qapp, ratio):
    viewport = Viewport(zoom=1.2, size=(160, 120))
    shapes = enumerate(["circle", "square", "diamond", "triangle"])
    figure = Figure(
        strokes=[Stroke([((-50.3, 10.1), (49.9, 10.1))], "#0000ff", 2, edge=0)],
        marks=[Mark((33.4 * i - 50.3, 10.1), shape, 13, "#ff0000", "#000000") for i, shape in shapes],
    )

    def painted(paint):
        image = QImage(round(160 * ratio), round(120 * ratio), QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(ratio)
        image.fill("white")
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint(painter)
        return np.array(image.constBits(), np.int16)

    quick = painted(lambda painter: paint_graph(painter, figure, viewport, ratio))
    exact = painted(lambda painter: paint_figure(painter, figure, viewport.to_screen, viewport.ink))
    assert abs(quick - exact).max() < 70
    assert (exact == 0).sum() > 1000
