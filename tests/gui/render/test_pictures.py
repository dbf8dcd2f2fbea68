"""Exports are cropped to the ink, and never into it."""

import pytest
from PySide6.QtGui import QImage

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Vertex
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.palette import LIGHT
from pgf_engine.figure.view_table import View
from pgf_gui.render.png import write_png
from tests.builders import k4


@pytest.mark.parametrize("view", [View.BOTH, View.ORIENTATION])
@pytest.mark.parametrize(
    "label",
    [
        "W" * 30,
        "m" * 30,
        "Ж" * 30,
        "щ" * 30,
        "ω" * 30,
        "—" * 30,
        "→" * 30,
        "Œ" * 30,
        "Ø" * 30,
        "é" * 30,
        "Q" * 30,
        "Ǻg",
        r"$\sum_{i=1}^n \frac{a}{b}$",
    ],
)
def test_no_ink_reaches_the_border(qapp, label, view):
    sketch = k4()
    sketch.apply(Change({v: Vertex(sketch.point(v), label) for v in "abcd"}))
    image = QImage.fromData(write_png(DrawingAnalysis(sketch), Looks(view)))
    right, bottom = image.width() - 1, image.height() - 1
    border = [(x, y) for x in range(right) for y in (0, bottom)] + [
        (x, y) for y in range(bottom) for x in (0, 1, 2, right - 2, right - 1, right)
    ]
    assert {image.pixelColor(*pixel).name() for pixel in border} == {LIGHT.paper}
