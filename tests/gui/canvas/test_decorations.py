"""Highlights and numbers appear only on edges that their pane shows."""

from PySide6.QtGui import QColor

from pgf_engine.figure.view_table import View


def test_a_selected_planar_edge_does_not_glow_in_the_forests_pane(square):
    square.click((100, 0))
    square.keys("4")
    canvas = square.canvas
    assert canvas.view is View.SIDE_BY_SIDE
    (x, y), image = canvas.viewport.to_screen((60, 0)), canvas.grab().toImage()
    left, right = (
        image.pixelColor(round(x + pane * canvas.viewport.size[0]), round(y) + 3) for pane in (0, 1)
    )
    assert left == QColor(canvas.colours.paper) != right


def test_hidden_edges_get_no_rotation_numbers(square):
    numbers = []
    square.canvas.decorating.connect(lambda marks: numbers.append(len(marks.figure.labels)))
    square.click("a")
    for key, count in ("1", 3), ("2", 1), ("3", 2):
        square.keys(key)
        square.canvas.grab()
        assert numbers[-1] == count
