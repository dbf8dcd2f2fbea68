"""Labels as runs of plain text and of math outlines. Math is set by ziamath; TeX is never run."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from pgf_engine.drawing.plain_text import MATH
from pgf_engine.drawing.route import Piece
from pgf_engine.figure.items import LABEL_SIZE, Label
from pgf_engine.geometry.svg_path import parse_subpaths
from pgf_engine.geometry.vectors import Box, plus

if TYPE_CHECKING:
    from ziafont.font import Font

FONT_FAMILIES = ("DejaVu Sans", "Verdana", "sans-serif")
BASELINE = 0.35 * LABEL_SIZE  # below the centre of a label

_MATH_SIZE = 1.25 * LABEL_SIZE  # the math font's letters are smaller than the text font's
_FALLBACK_WIDTH = 1.25  # of a letter that another font must supply, such as Chinese or an emoji
_SKIPPED = re.compile(
    r"\\math(?!(?:(?:rm|bf|it|sf|tt|up|cal|scr|bb|frak|normal)+|ring|strut|op|bin|rel|ord|open|close|punct"
    r"|inner|[lcr]lap|choice|dollar|cent|colon|eth|ratio|slash|sterling)(?![A-Za-z]))"
    r"|\\begin\s*\{(?!\w*(?:matrix|array|cases)|align|split|gather)"
)

Glyph = list[list[Piece]]


@dataclass(frozen=True)
class Run:
    """A stretch of a label: plain text, or a formula with the outlines of its glyphs.

    Outlines start at x = 0 and sit on the baseline y = 0.
    """

    text: str
    width: float
    glyphs: list[Glyph] | None = None
    above: float = 0.8 * LABEL_SIZE
    below: float = 0.25 * LABEL_SIZE


@lru_cache(maxsize=50_000)
def typeset(text: str) -> tuple[Run, ...]:
    """Cut a label into runs. What stands between dollar signs is math if it can be set, and text if not."""
    runs = []
    for index, part in enumerate(MATH.split(re.sub(r"[\t\r\n]", " ", text))):
        if index % 2:
            runs.append(_math_run(part) or _text_run(f"${part}$"))
        elif part:
            runs.append(_text_run(part))
    return tuple(runs)


def bad_math(text: str) -> list[str]:
    """The formulas in a label that cannot be set."""
    return [f"${source}$" for source in MATH.findall(text) if not _math_run(source)]


@lru_cache(maxsize=4096)
def label_size(text: str) -> tuple[float, float]:
    runs = typeset(text)
    reach = max((max(run.above - BASELINE, run.below + BASELINE) for run in runs), default=0.0)
    return sum(run.width for run in runs), 2 * reach


def label_box(label: Label) -> Box:
    """The box around a label's text, relative to its point."""
    width, height = label_size(label.text)
    left, top = plus(label.offset, (0 if label.flush_left else -width / 2, -height / 2))
    return left, top, left + width, top + height


def _text_run(text: str) -> Run:
    return Run(text, LABEL_SIZE * sum(map(_letter_width, text)))


@cache
def _letter_width(letter: str) -> float:
    """A letter's width in ems. Latin letters get a generous estimate, which spares loading the font."""
    base = "".join(part for part in unicodedata.normalize("NFKD", letter) if not unicodedata.combining(part))
    if (base.isascii() and len(base) == 1) or letter == "–":
        wide, narrow = base in "mwMW@%&#+<=>^~", base in " fijlrtI.,:;'!|()[]-"
        return 1.0 if wide else 0.42 if narrow else 0.79 if base.isupper() else 0.65
    font = _text_font()
    glyph = font.glyphindex(letter)
    return font.advance(glyph, None) / font.info.layout.unitsperem if glyph else _FALLBACK_WIDTH


@cache
def _text_font() -> "Font":
    from ziafont.font import Font  # it bundles DejaVu Sans

    return Font()


def _is_sound(source: str, mathml: str) -> bool:
    """Whether ziamath understood a formula.

    It raises no error for open braces, a % or an unknown command, so we look for those ourselves.
    """
    depth = 0
    for sign in re.findall(r"\\.|[{}%]", source):
        depth += (sign == "{") - (sign == "}")
        if depth < 0 or sign == "%":
            return False
    return not (depth or "\\" in mathml or _SKIPPED.search(source))  # a true backslash is an entity


def _math_run(source: str) -> Run | None:
    import ziamath  # slow to import, and most drawings have no math

    # Its settings are global, so leave them as a program that embeds us had them.
    was_svg2, ziamath.config.svg2 = ziamath.config.svg2, False
    try:
        if not _is_sound(source, ziamath.tex.tex2mml(source, inline=True)):
            return None
        picture = ziamath.Latex(source, size=_MATH_SIZE, inline=True).svgxml()
    except Exception:  # it raises errors of many unrelated types for bad TeX
        return None
    finally:
        ziamath.config.svg2 = was_svg2
    glyphs = []
    for element in picture.iter():
        if element.tag == "path" and element.get("d"):
            glyphs.append(parse_subpaths(element.attrib["d"]))
        elif element.tag == "rect":
            x, y, width, height = (float(element.get(key, 0)) for key in ("x", "y", "width", "height"))
            glyphs.append(parse_subpaths(f"M{x},{y} h{width} v{height} h{-width} z"))
    points = [point for glyph in glyphs for ring in glyph for piece in ring for point in piece]
    if not points:
        return None
    xs, ys = zip(*points)
    left = min(xs) - 0.5
    glyphs = [[[tuple((x - left, y) for x, y in piece) for piece in ring] for ring in g] for g in glyphs]
    return Run(f"${source}$", max(xs) - left + 0.5, glyphs, -min(ys), max(ys))
