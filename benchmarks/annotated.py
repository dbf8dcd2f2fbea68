"""Dragging in a drawing with 2,000 annotations, against one with 2,000 edges."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import median

from driving import frame, mouse, rest, saved, spread
from measuring import Row, shuffled, unpacked
from PySide6.QtCore import QEvent

from pgf_engine.drawing.annotations import Annotation, PathAnnotation, TextAnnotation
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.drawing.style import LineStyle
from pgf_engine.editing import paths
from pgf_engine.geometry.scale import natural_unit
from pgf_engine.geometry.vectors import box_of, centre_of, plus
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.window.main_window import Window

COUNT = 2_000
FEW, MANY = 20, 545  # vertices, for about 60 and 2,000 edges


def _annotated(size: float) -> Drawing:
    """A small graph amid texts, arrows, boxes and filled ellipses, over a square of so many points."""
    drawing, chance = unpacked(shuffled("random", FEW)), Random(1)
    unit, centre = natural_unit(drawing), centre_of(box_of(map(drawing.point, drawing.vertices)))

    def annotation(number: int) -> Annotation:
        at = plus(centre, (chance.random() - 0.5, chance.random() - 0.5), size * unit)
        to = plus(at, (chance.uniform(30, 70), chance.uniform(20, 50)), unit)
        kinds: list[Annotation] = [
            TextAnnotation(f"note {number}", at),
            PathAnnotation((((at, to),),), LineStyle(arrow="forward")),
            TextAnnotation(f"$x_{{{number % 100}}}$", at),
            PathAnnotation((paths.rectangle(at + to),), LineStyle(dash="dashed")),
            TextAnnotation("(a)", at),
            PathAnnotation((paths.ellipse(at + to),), fill="#56b4e9", opacity=0.35),
        ]
        return kinds[number % len(kinds)]

    return drawing.changed(Change(annotations={number: annotation(number) for number in range(COUNT)}))


def _drag(canvas: Canvas, places: list[Point], zoom: float | None, moves: str) -> list[float]:
    """Drag what lies at the four most central places in petals. Time each step until all is repainted."""
    canvas.fit()
    centre, times, drawing = centre_of(box_of(places)), [], canvas.document.drawing
    canvas.look(replace(canvas.viewport, centre=centre, zoom=zoom or canvas.viewport.zoom))
    for place in sorted(places, key=lambda place: math.dist(place, centre))[:4]:
        rest(canvas, 0.4)
        (x, y), before = canvas.viewport.to_screen(place), dict(getattr(drawing, moves))
        frame(canvas, mouse(QEvent.Type.MouseButtonPress, x, y))
        for i in range(1, 76):
            away, angle = 90 * canvas.viewport.zoom * math.sin(i * math.pi / 10), i * math.pi / 80
            start = time.perf_counter()
            frame(
                canvas, mouse(QEvent.Type.MouseMove, x + away * math.cos(angle), y + away * math.sin(angle))
            )
            rest(canvas)
            times.append(time.perf_counter() - start)
        assert getattr(drawing, moves) != before
        canvas.settle()
    return times


def annotation_rows(window: Window, folder: Path) -> Iterator[Row]:
    graph = unpacked(shuffled("random", MANY))
    left, top, right, bottom = box_of(map(graph.point, graph.vertices))
    tabs = []
    for drawing in (graph, _annotated(math.sqrt((right - left) * (bottom - top)) / natural_unit(graph))):
        window.tabs.open([saved(drawing, folder)])
        tabs.append(window.tabs.current)
    graph, figure = (tab.document.drawing for tab in tabs)
    vertices = list(map(figure.point, figure.vertices))
    # A text next to a vertex cannot be grabbed, since the vertex comes first.
    texts = [
        text.point
        for text in figure.annotations.values()
        if isinstance(text, TextAnnotation)
        and min(math.dist(text.point, point) for point in vertices) > 60 * figure.style.unit
    ]
    for name, zoom in (("actual size", 1.0), ("all in view", None)):
        window.tabs.setCurrentWidget(tabs[0])
        theirs = _drag(tabs[0].canvas, list(map(graph.point, graph.vertices)), zoom, "vertices")
        window.tabs.setCurrentWidget(tabs[1])
        for what, places, moves in (
            ("an annotation", texts, "annotations"),
            ("a vertex", vertices, "vertices"),
        ):
            ours = _drag(tabs[1].canvas, places, zoom, moves)
            yield Row(
                f"A drag step of {what}, {COUNT:,} annotations, {name}",
                spread(ours),
                f"{len(graph.edges):,} edges: {spread(theirs)}",
                f"{median(ours) / median(theirs):.2f} times",
            )
