"""The TikZ options and the TeX that set a text in its face and size, whatever the document's are."""

import math

from pgf_engine.drawing.style import CLASSIC, SANS, SERIF
from pgf_engine.figure.fonts import Font
from pgf_engine.figure.items import Label
from pgf_engine.formats.pictures.tex.labels import lines_to_tex

FAMILIES = {SERIF: r"\rmfamily", SANS: r"\sffamily", CLASSIC: ""}
_SIZES = (5, 6, 7, 8, 9, 10, 10.95, 12, 14.4, 17.28, 20.74, 24.88)  # Computer Modern has no others
_LONGEST_LINE, _MOST_LINES = 300, 200  # more might be larger than TeX's largest length


def nearest_size(font: Font) -> tuple[float, float]:
    """The nearest size that every TeX font has, and the factor that makes up the difference."""
    size = min(_SIZES, key=lambda size: abs(math.log(size / font.size)))
    return size, 1.0 if abs(font.size / size - 1) < 0.005 else round(font.size / size, 3)


def font_options(font: Font) -> list[str]:
    (size, factor), family = nearest_size(font), FAMILIES[font.face] or r"\selectfont"
    return [rf"font=\fontsize{{{size:g}}}{{{1.2 * size:g}}}{family}", *[f"scale={factor:g}"] * (factor != 1)]


def clipped_lines(label: Label) -> list[str]:
    """The lines of a label, cut to what TeX can measure."""
    longest, most = (int(limit / max(1, label.font.scale)) for limit in (_LONGEST_LINE, _MOST_LINES))
    lines = [line[:longest] + "…" * (len(line) > longest) for line in label.lines or [label.text]]
    return [*lines[:most], "…"] if len(lines) > most else lines


def node_text(label: Label) -> str:
    return lines_to_tex(clipped_lines(label))
