"""A figure laid out for export: in points, with its legend, cropped to the ink."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Figure, Item, Label, Stroke
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.figure.typeset import label_box
from pgf_engine.figure.view_table import View
from pgf_engine.figure.views.choice import styler_for
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.vectors import Box, box_of, grown, plus, union_of

_MARGIN = 6.0
_SLIDE_MARGIN = 24.0
_CAPTION_COLUMNS = 42
_PANE_GAP = 40.0
_LEGEND_GAP = 14.0
_LEGEND_LINE = 20.0
_LEAST_BESIDE_WORDS, _MOST_SPREAD = 200.0, 50.0
POINTS_PER_CM = 72 / 2.54
PRINT_SCALE = 0.6  # at which our labels take the room of TeX's 10 pt font


@dataclass(frozen=True)
class Page:
    """A figure that is ready to be written: in points, with its top left corner at the origin."""

    figure: Figure
    width: float
    height: float
    paper: str | None
    scale: float = 1.0
    """Points on paper for each point of the figure."""

    @property
    def size_on_paper(self) -> Point:
        return self.width * self.scale, self.height * self.scale


def pages_of(analysis: DrawingAnalysis, looks: Looks) -> list[Page]:
    """Every frame of the proof, or the one page of any other view."""
    from pgf_engine.figure.views.proof import frame_count

    if looks.view is not View.PROOF or analysis.flaws:
        return [page_of(analysis, looks)]
    looks = replace(looks, spread=_spread_to_fit(analysis, looks))
    stylers = [styler_for(analysis, replace(looks, frame=frame)) for frame in range(frame_count(analysis))]
    return _cropped(_slides(analysis, stylers, looks), looks)


def page_of(analysis: DrawingAnalysis, looks: Looks) -> Page:
    """The picture of a drawing as an export shows it."""
    return _page(analysis, replace(looks, spread=_spread_to_fit(analysis, looks)))


def _spread_to_fit(analysis: DrawingAnalysis, looks: Looks) -> float:
    """The factor by which to move all places apart, so that the page gets the width asked for.

    Labels and lines keep their size, so it is found by bisection. Words that are wider set the width.
    """
    if looks.width is None:
        return looks.spread

    def width_at(spread: float) -> float:
        return _page(analysis, replace(looks, spread=spread)).width

    least, natural = width_at(1e-6), width_at(1.0)
    wanted = looks.width * POINTS_PER_CM / PRINT_SCALE
    wanted = max(wanted, least + (_LEAST_BESIDE_WORDS if looks.view is View.PROOF else 1))
    (low, narrow), (high, wide) = (1e-6, least), (1.0, natural)
    if wide < wanted:
        high = _MOST_SPREAD
        if (wide := width_at(high)) < wanted:
            return 1.0  # it has no width to speak of
    for step in range(12):
        spread = low + (high - low) * (0.5 if step % 3 == 2 else (wanted - 0.25 - narrow) / (wide - narrow))
        if (width := width_at(spread)) > wanted:
            high, wide = spread, width
        elif width > wanted - 0.5:
            return spread
        else:
            low, narrow = spread, width
    return low


def _page(analysis: DrawingAnalysis, looks: Looks) -> Page:
    views = looks.view.panes if analysis.split else (looks.view,)
    stylers = [styler_for(analysis, replace(looks, view=view)) for view in views]
    if stylers[0].caption():
        return _cropped(_slides(analysis, stylers, looks), looks)[0]
    panes = [_in_points(analysis, styler, looks) for styler in stylers]
    bottom = max(ink_box(pane)[3] for pane in panes)
    whole, x = Figure(), 0.0
    for styler, pane in zip(stylers, panes):
        pane += shifted(_legend(styler, looks), (ink_box(pane)[0], bottom + _LEGEND_GAP))
        box = ink_box(pane)
        whole += shifted(pane, (x - box[0], 0))
        x += box[2] - box[0] + _PANE_GAP
    return _cropped([whole], looks)[0]


def _in_points(analysis: DrawingAnalysis, styler: Styler, looks: Looks) -> Figure:
    left, top, _, _ = analysis.survey.bounds() or (0.0, 0.0, 0.0, 0.0)
    unit = analysis.drawing.style.unit / looks.spread
    figure = styler.figure(*looks.selection or ())
    return figure.mapped(lambda point: ((point[0] - left) / unit, (point[1] - top) / unit))


def _slides(analysis: DrawingAnalysis, stylers: Sequence[Styler], looks: Looks) -> list[Figure]:
    """Lay out captioned frames: the drawing in the same place on each, and the words to its right."""
    figures = [_in_points(analysis, styler, looks) for styler in stylers]
    _, top, right, _ = union_of(map(ink_box, figures))
    slides = []
    for styler, figure in zip(stylers, figures):
        words, y = Figure(), _LEGEND_LINE / 2
        for index, paragraph in enumerate(styler.caption()):
            for line in textwrap.wrap(paragraph, _CAPTION_COLUMNS):
                colour = looks.palette.ink if index else looks.palette.forest
                words.labels.append(Label((0, y), (0, 0), line, colour, flush_left=True, role="legend"))
                y += _LEGEND_LINE
            y += _LEGEND_GAP
        words += shifted(_legend(styler, looks), (0, y))
        slides.append(figure + shifted(words, (right + _PANE_GAP, top)))
    return slides


def _cropped(figures: Sequence[Figure], looks: Looks) -> list[Page]:
    """Pages of one size, which just holds the ink of all these figures."""
    left, top, right, bottom = grown(
        union_of(map(ink_box, figures)), _MARGIN if len(figures) == 1 else _SLIDE_MARGIN
    )
    return [
        Page(
            shifted(figure, (-left, -top)),
            right - left,
            bottom - top,
            None if looks.transparent else looks.palette.paper,
            1.0 if looks.width is None else PRINT_SCALE,
        )
        for figure in figures
    ]


def _legend(styler: Styler, looks: Looks) -> Figure:
    entries = [e for e in styler.legend() if looks.crossing_marks or not _is_crossing_mark(e.sample)]
    heading = [LegendEntry(None, "In the whole drawing:")] if looks.selection else []
    figure = legend_figure(heading + entries if looks.legend else [], looks)
    return figure.restyled(lambda item: replace(item, role="legend"))


def _is_crossing_mark(sample: Item | None) -> bool:
    return sample is not None and sample.role == "crossing"


def shifted(figure: Figure, offset: Point) -> Figure:
    return figure.mapped(lambda point: plus(point, offset))


def legend_figure(entries: Sequence[LegendEntry], looks: Looks) -> Figure:
    """The items of a legend, in points, with its top left corner at the origin."""
    figure = Figure()
    for row, entry in enumerate(entries):
        y = (row + 0.5) * _LEGEND_LINE
        if isinstance(sample := entry.sample, Stroke):
            figure.strokes.append(replace(sample, pieces=[((2, y), (28, y))], width=min(sample.width, 10)))
        elif sample:
            figure.marks.append(replace(sample, point=(15, y)))
        figure.labels.append(
            Label((38 if sample else 0, y), (0, 0), entry.text, looks.palette.ink, flush_left=True)
        )
    return figure


def ink_box(figure: Figure) -> Box:
    """The bounds of all that is painted, for a figure in points."""
    return union_of(list(_ink_boxes(figure)) or [(0.0, 0.0, 0.0, 0.0)])


def _ink_boxes(figure: Figure) -> Iterator[Box]:
    for area in figure.areas:
        yield from map(box_of, area.rings)
    for stroke in figure.strokes:
        yield grown(box_of(flatten(stroke.pieces)), stroke.width / 2)
    for mark in figure.marks:
        yield grown(plus(mark.point, mark.offset) * 2, mark.reach)
    for label in figure.labels:
        box = label_box(label)
        yield plus(label.point, box[:2]) + plus(label.point, box[2:])
