"""Bring a drawing to a width in print. Text and lines keep their size, so only the places move."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import cast

import numpy as np

from pgf_engine.figure.ink import WIDER_IN_TEX, extents, room_for
from pgf_engine.figure.items import Figure, Item, Label
from pgf_engine.figure.looks import NATURAL_FIT, Fit

_MOST_SPREAD = 50.0
_LEAST_FOR_WHOLE_TEXT = 0.7
"""The drawing shrinks to this share if all text then fits the page. If not, text is broken into lines."""
_LEAST_FOR_WORDS = 0.8
"""The lines are short enough to leave the drawing this share."""
_LEAST_SHARE = 0.6
"""Nothing makes it shrink further: the page grows wider instead."""
_LEADING = 4.0  # points between a text and one that had to move below it
_GAP = 12.0  # points between two texts side by side


def fit_to(width: float, unit: float, figure_at: Callable[[Fit], Figure]) -> Fit:
    """The fit at which a figure's ink is so many points wide. `unit` is a point in its coordinates."""
    natural = figure_at(NATURAL_FIT)
    labels = [item for item in natural if isinstance(item, Label)]
    rows = _rows((item for item in natural if not isinstance(item, Label)), unit)
    rows = np.vstack([rows, *([label.point[0] / unit] * 2 + [0, 0] for label in labels)])
    span = rows[:, 1].max() - rows[:, 0].min() if len(rows) else 0
    if not span or (bare := _widest_spread(rows, width)) >= _MOST_SPREAD:
        return NATURAL_FIT  # it has no width to speak of
    bare = max(bare, width / 4 / span)  # its marks alone may be too wide
    least, whole = _LEAST_FOR_WORDS * bare, _widest_spread(_rows(natural, unit), width)
    if whole >= _LEAST_FOR_WHOLE_TEXT * bare:
        rooms = _rooms(labels, unit, min(least, whole), None, width)
    else:
        rooms = _rooms(labels, unit, least, (rows[:, 0].min() + rows[:, 1].max()) / 2, width)
    fit = Fit(bare, bare, rooms)
    for _ in range(2):  # labels are placed anew at the narrower spread that the first round finds
        figure = figure_at(Fit(fit.spread, fit.spread, rooms))
        fit = Fit(max(_widest_spread(_rows(figure, unit), width), _LEAST_SHARE * bare), fit.spread, rooms)
    return replace(fit, drops=_drops(_texts(natural), _texts(figure), unit, fit.spread))


def _texts(figure: Figure) -> list[Label]:
    return [item for item in (*figure.under, *figure.over) if isinstance(item, Label)]


def _drops(natural: list[Label], fitted: list[Label], unit: float, spread: float) -> dict[int, float]:
    """How far each text must move down so as not to print over one that lay wholly above it."""

    def boxes_of(labels: list[Label], scale: float) -> np.ndarray:
        places = np.array([label.point * 2 for label in labels]).reshape(-1, 4)
        boxes: np.ndarray = places * scale + np.array([room_for(label) for label in labels]).reshape(-1, 4)
        return boxes

    before, now, drops = boxes_of(natural, 1 / unit), boxes_of(fitted, spread / unit), dict[int, float]()
    for i in np.argsort(before[:, 1]):
        above = (before[:, 3] <= before[i, 1]) & (now[:, 0] < now[i, 2]) & (now[i, 0] < now[:, 2])
        if (drop := now[above, 3].max(initial=-np.inf) + _LEADING - now[i, 1]) > _LEADING:
            now[i, 1::2] += drop
            drops[cast(int, fitted[i].annotation)] = float(drop)
    return drops


def _rows(items: Iterable[Item], unit: float) -> np.ndarray:
    """For each part of the items: its least and greatest x, and how far its ink reaches left and right."""
    parts = (extent for item in items for extent in extents(item))
    return np.array([(at[0] / unit, at[2] / unit, ink[0], ink[2]) for at, ink in parts]).reshape(-1, 4)


def _widest_spread(rows: np.ndarray, width: float) -> float:
    """The greatest spread at which all fits the width, or 0 if none does."""
    low, high = rows[:, 0] - rows[0, 0], rows[:, 1] - rows[0, 0]
    spread = _MOST_SPREAD
    # The width is convex and piecewise linear in the spread, so Newton's steps from above end exactly.
    while True:
        left, right = np.argmin(spread * low + rows[:, 2]), np.argmax(spread * high + rows[:, 3])
        slope, rest = high[right] - low[left], rows[right, 3] - rows[left, 2]
        if spread * slope + rest <= width + 1e-6:
            return float(spread)
        if slope <= 0 or rest >= width:
            return 0.0
        if (narrower := (width - rest) / slope) >= spread:
            return float(spread)  # rounding
        spread = narrower


def _rooms(
    labels: list[Label], unit: float, spread: float, middle: float | None, width: float
) -> dict[tuple[str, object], float]:
    """The room at this spread for each text that would leave the page or run into its neighbour.

    The page is centred on `middle`. With None, it holds every text.
    """
    boxes = np.array([room_for(label) for label in labels]).reshape(-1, 4)
    # Heights stay as drawn: texts that lay one above the other are no neighbours, however near they come.
    places = np.array([label.point for label in labels]).reshape(-1, 2) / unit * (spread, max(spread, 1))
    centres = places + (boxes[:, :2] + boxes[:, 2:]) / 2
    sizes, rooms = boxes[:, 2:] - boxes[:, :2], {}
    # A short label can step aside, so only the others keep a text from growing.
    is_fixed = np.array([label.role == "text" or " " in label.text for label in labels], bool)
    for i, label in enumerate(labels):
        if " " in label.text.strip() and label.role in ("label", "text"):
            apart = np.abs(centres - centres[i])
            beside = (apart[:, 1] < (sizes[:, 1] + sizes[i, 1]) / 2) & (apart[:, 0] > 2 * _GAP)
            beside &= is_fixed
            gaps = apart[beside, 0] - _GAP
            between = 2 * gaps - np.minimum(sizes[beside, 0], gaps)
            on_page = np.inf if middle is None else width - 2 * abs(centres[i, 0] - middle * spread)
            room = max(width / 5, between.min(initial=on_page))
            if room < sizes[i, 0]:
                rooms[label.owner] = float(room) / (WIDER_IN_TEX if label.font.is_serif else 1)
    return rooms
