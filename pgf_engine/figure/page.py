"""A figure laid out for export: in points, with its legend, cropped to the ink."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Figure, Label, Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.figure.typeset import label_box
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.vectors import Box, box_of, grown, plus

_MARGIN = 6.0
_PANE_GAP = 40.0
_LEGEND_GAP = 14.0
_LEGEND_LINE = 20.0


@dataclass(frozen=True)
class Page:
    figure: Figure
    width: float
    height: float
    paper: str


def page_of(analysis: Analysis, looks: Looks) -> Page:
    left, top, _, _ = analysis.survey.bounds() or (0.0, 0.0, 0.0, 0.0)
    unit = analysis.drawing.style.unit
    views = looks.view.panes if analysis.split else (looks.view,)
    stylers = [Styler(analysis, replace(looks, view=view)) for view in views]
    panes = [
        styler.figure().mapped(lambda p: ((p[0] - left) / unit, (p[1] - top) / unit)) for styler in stylers
    ]
    bottom = max(ink_box(pane)[3] for pane in panes)
    whole, x = Figure(), 0.0
    for styler, pane in zip(stylers, panes):
        pane += shifted(legend_figure(styler.legend(), looks), (ink_box(pane)[0], bottom + _LEGEND_GAP))
        box = ink_box(pane)
        whole += shifted(pane, (x - box[0], 0))
        x += box[2] - box[0] + _PANE_GAP
    box = grown(ink_box(whole), _MARGIN)
    return Page(shifted(whole, (-box[0], -box[1])), box[2] - box[0], box[3] - box[1], looks.palette.paper)


def shifted(figure: Figure, offset: Point) -> Figure:
    return figure.mapped(lambda point: plus(point, offset))


def legend_figure(entries: Sequence[LegendEntry], looks: Looks) -> Figure:
    """In points, with its top left corner at the origin."""
    figure = Figure()
    for row, entry in enumerate(entries):
        y = (row + 0.5) * _LEGEND_LINE
        if isinstance(sample := entry.sample, Stroke):
            figure.strokes.append(replace(sample, pieces=[((2, y), (28, y))], width=min(sample.width, 10)))
        else:
            figure.marks.append(replace(sample, point=(15, y)))
        figure.labels.append(Label((38, y), (0, 0), entry.text, looks.palette.ink, flush_left=True))
    return figure


def ink_box(figure: Figure) -> Box:
    """The bounds of all that is painted, for a figure in points."""
    corners = [corner for box in _ink_boxes(figure) for corner in (box[:2], box[2:])]
    return box_of(corners or [(0.0, 0.0)])


def _ink_boxes(figure: Figure) -> Iterator[Box]:
    for area in figure.areas:
        yield from map(box_of, area.rings)
    for stroke in figure.strokes:
        yield grown(box_of(flatten(stroke.pieces)), stroke.width / 2)
    for mark in figure.marks:
        yield grown(mark.point * 2, mark.reach)
    for label in figure.labels:
        box = label_box(label)
        yield plus(label.point, box[:2]) + plus(label.point, box[2:])
