"""The TikZ options and the TeX that set a text in its face and size, whatever the document's are."""

import math

from pgf_engine.drawing.style import CLASSIC, SANS, SERIF
from pgf_engine.figure.fonts import Font
from pgf_engine.figure.items import Label
from pgf_engine.formats.pictures.tex.labels import lines_to_tex
from pgf_engine.formats.pictures.tex.text_lines import clipped_lines

FAMILIES = {SERIF: r"\rmfamily", SANS: r"\sffamily", CLASSIC: ""}
_SIZES = (5, 6, 7, 8, 9, 10, 10.95, 12, 14.4, 17.28, 20.74, 24.88)  # Computer Modern has no others


def nearest_size(font: Font) -> tuple[float, float]:
    """The nearest size that every TeX font has, and the factor that makes up the difference."""
    size = min(_SIZES, key=lambda size: abs(math.log(size / font.size)))
    return size, 1.0 if abs(font.size / size - 1) < 0.005 else round(font.size / size, 3)


def font_options(font: Font) -> list[str]:
    (size, factor), family = nearest_size(font), FAMILIES[font.face] or r"\selectfont"
    return [rf"font=\fontsize{{{size:g}}}{{{1.2 * size:g}}}{family}", *[f"scale={factor:g}"] * (factor != 1)]


def node_text(label: Label) -> str:
    return lines_to_tex(clipped_lines(label))
