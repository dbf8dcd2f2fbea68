"""The pictures of the pages in docs/manual."""

import math
import random
from itertools import combinations
from pathlib import Path

from PySide6.QtTest import QTest

from pgf_engine.drawing.model import Change, Edge, Vertex
from pgf_engine.figure.view_table import View
from pgf_gui.model.preferences import Choices, Theme
from pictures.studio import Studio

_CONTRACTION_MS = 3000  # to lay out the contracted graph, and to show its merge


def make(studio: Studio) -> None:
    studio.window.resize(1180, 720)
    studio.open("optimal-8")
    studio.drag((-60, -60))
    studio.save_window("editor")
    studio.save("export", studio.export_dialog(Choices(export_monochrome=True)))

    studio.open("bipartite")
    studio.do("Pen")
    studio.drag((-110, 0), (-75, 14), (-30, 20), (30, 20), (90, 45), (150, 85), (215, 130), release=False)
    studio.save_window("pen")
    studio.release()

    studio.preferences.choose(theme=Theme.DARK)
    studio.open("k5")
    studio.drag((70, 20), (230, -90))
    studio.save_window("problems")

    studio.preferences.choose(theme=Theme.LIGHT)
    studio.open("case-1c")
    (bar := studio.window.tabs.current.proof_bar).step(4)
    QTest.qWait(_CONTRACTION_MS)
    assert bar.side.shown
    studio.save_window("proof")

    studio.open("bipartite")
    random.seed(1)
    studio.do("Draw Random Lists")
    for name, views in (
        ("views", (View.TREES, View.PLANARIZATION, View.SKELETON)),
        ("consequences", (View.FORESTS, View.ORIENTATION, View.COLOURING)),
    ):
        studio.save(name, *(studio.view(view, height=560) for view in views))

    make_partitions(studio)
    studio.open("contraction")
    studio.do("Style")
    studio.save_window("figure")

    make_review(studio)


def make_partitions(studio: Studio) -> None:
    studio.open()
    angles = {name: math.tau * i / 7 for i, name in enumerate("abcdefg")}
    vertices = {v: Vertex((150 * math.sin(angle), -150 * math.cos(angle))) for v, angle in angles.items()}
    edges = dict(enumerate(Edge(*ends) for ends in combinations(vertices, 2)))
    studio.canvas.document.edit("Draw K7", Change(vertices, edges))
    views = View.LAYERS, View.ONE_PLANAR_AND_FORESTS
    studio.save("partitions", *(studio.view(view, width=560, height=540) for view in views))


def make_review(studio: Studio) -> None:
    studio.open()
    studio.window.tabs.open([Path(__file__).with_name("sketch.ipe")])
    studio.window.tabs.current.review_bar.step(1)
    studio.save_window("review")
