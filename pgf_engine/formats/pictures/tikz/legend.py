"""Legends and captions as matrices, which follow the document's font and ignore the picture's scale."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pgf_engine.drawing.route import Point
from pgf_engine.figure.items import Figure, Item, Label, Mark, Stroke
from pgf_engine.figure.typeset import label_size
from pgf_engine.formats.pictures.tex.labels import to_tex
from pgf_engine.formats.pictures.tikz.styles import Styles

_LONGEST_INDENT = 40.0  # in the figure's points
_LINE = 21.0  # the height of a row
_SMALL_FONT = 0.56  # the width of \small text, against the same on the canvas


@dataclass
class Legend:
    """One legend or caption: the x of its left side, and its samples and texts by the y of their row."""

    left: float
    rows: dict[float, list[Item]] = field(default_factory=dict)

    @property
    def corner(self) -> Point:
        return self.left, min(self.rows) - _LINE / 2

    @property
    def width_on_paper(self) -> float:
        texts = (item.text for row in self.rows.values() for item in row if isinstance(item, Label))
        return _SMALL_FONT * (_LONGEST_INDENT + max((label_size(text)[0] for text in texts), default=0))

    def cells(self, styles: Styles, ink: str) -> Iterator[str]:
        """Yield the rows of the legend's matrix. `ink` is the colour of ordinary text."""
        heights = sorted(self.rows)
        for y, below in zip(heights, [*heights[1:], heights[-1]]):
            cell = " ".join(self._command(item, styles, ink) for item in self.rows[y])
            yield cell + (r" \\[1ex]" if below - y > _LINE else r" \\")

    def _command(self, item: Item, styles: Styles, ink: str) -> str:
        if isinstance(item, Label):
            colour = f", text={styles.colour(item.colour, item.role)}" * (item.colour != ink)
            x = 0.7 if item.point[0] - self.left > 1 else 0
            return rf"\node[entry{colour}] at ({x},0) {{{to_tex(item.text)}}};"
        if isinstance(item, Stroke):
            return rf"\draw[{styles.of(item)}] (0,0) -- (0.5,0);"
        return rf"\node[{styles.of(item)}] at (0.25,0) {{}};"


def legends_of(figure: Figure) -> list[Legend]:
    """Group the legend items of a figure into legends, from left to right."""
    placed: list[tuple[Point, Item]] = []
    for item in figure:
        if item.role == "legend" and isinstance(item, Stroke | Mark | Label):
            placed.append((item.pieces[0][0] if isinstance(item, Stroke) else item.point, item))
    legends: list[Legend] = []
    for (x, y), item in sorted(placed, key=lambda pair: pair[0]):
        if not legends or x - legends[-1].left > _LONGEST_INDENT:
            legends.append(Legend(x))
        legends[-1].rows.setdefault(round(y, 2), []).append(item)
    return legends
