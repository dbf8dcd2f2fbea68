"""The pictures of docs/concepts.md, one for each term."""

from PySide6.QtGui import QImage

from pgf_engine.drawing.route import Point
from pgf_engine.figure.view_table import View
from pictures.studio import Studio

_K5 = "ab ac ad ae bc bd be cd ce de"


def make(studio: Studio) -> None:
    _draw(studio, _K5, (0, -200), (190, -62), (118, 162), (-118, 162), (-190, -62))
    pentagon = studio.view(View.BOTH, width=560)
    studio.open("k5")
    studio.save("one-planar", pentagon, studio.view(View.BOTH))

    studio.save("good-drawing", _faults(studio))

    studio.open("k5")
    studio.drag((0, -260))
    studio.window.panels.go_to("Rotation")
    studio.save("rotation", studio.view(View.BOTH), studio.picture_of(studio.window.panels["Rotation"]))

    studio.open("k5")
    studio.save("planarization", studio.view(View.BOTH), studio.view(View.PLANARIZATION))

    _draw(studio, "ac bd ab bc cd", (-130, -100), (130, -100), (130, 100), (-130, 100))
    studio.save("kite", studio.view(View.BOTH, height=380), studio.view(View.SKELETON, height=380))

    studio.open("k6")
    studio.save("skeleton", studio.view(View.BOTH), studio.view(View.SKELETON))
    studio.save("partition", studio.view(View.SIDE_BY_SIDE, width=880))


def _draw(studio: Studio, edges: str, *points: Point) -> None:
    places = dict(zip("abcdefghij", points))
    studio.open()
    studio.place(places)
    studio.join(places, edges)
    studio.deselect()


def _faults(studio: Studio) -> QImage:
    """On the left, two edges at a cross. On the right, an edge runs through a vertex."""
    _draw(studio, "ab de", (-300, 0), (-60, 0), (-100, 80), (60, 0), (300, 0), (180, -90))
    studio.do("Edge")
    for point in ((-300, 0), (-220, -90), (-100, 80)):
        studio.drag(point)
    studio.drag((180, -90), (180, 80))
    studio.deselect()
    studio.drag((180, 80), (180, 0))
    studio.deselect()
    return studio.view(View.BOTH, 780, 360)
