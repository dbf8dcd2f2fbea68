"""The faces of text, and their measures. Both font files come with ziamath, which sets the math."""

import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pgf_engine.drawing.route import Piece
from pgf_engine.drawing.style import CLASSIC, FONT_SIZE, SERIF, DrawingStyle
from pgf_engine.geometry.svg_path import parse_subpaths

if TYPE_CHECKING:
    import ziafont.font

PRINT_SCALE = 0.6
"""How many points on paper a point of a figure takes, if it has a width in print."""
LABEL_SIZE = 13.0
"""The size of sans serif text that takes the room of TeX's 10 pt."""
SERIF_SIZE = FONT_SIZE / PRINT_SCALE
FONT_FAMILIES = ("DejaVu Sans", "Verdana", "sans-serif")
SERIF_FAMILIES = ("STIX Two Math", "STIX Two Text", "Times New Roman", "serif")
_FALLBACK_WIDTH = 1.25  # of a letter that another font must supply, such as Chinese or an emoji


class Font(NamedTuple):
    """A face, and a size in TeX's points."""

    face: str = CLASSIC
    size: float = FONT_SIZE

    @classmethod
    def of(cls, style: DrawingStyle, size: float | None = None) -> "Font":
        return cls(style.font, size or style.font_size or FONT_SIZE)

    @property
    def is_serif(self) -> bool:
        return self.face == SERIF

    @property
    def scale(self) -> float:
        """Text is set at 10 pt, and then scaled by this."""
        return self.size / FONT_SIZE


def serif_file() -> Path:
    spec = find_spec("ziamath")  # not imported, which would take a while
    assert spec and spec.origin
    return Path(spec.origin).with_name("fonts") / "STIXTwoMath-Regular.ttf"


@cache
def _loaded(serif: bool) -> "ziafont.font.Font":
    from ziafont.font import Font as FontFile

    return FontFile(serif_file()) if serif else FontFile()


@cache
def letter_width(letter: str, serif: bool) -> float:
    """A letter's width in ems. Sans serif Latin letters get a generous estimate, which loads no font."""
    base = "".join(part for part in unicodedata.normalize("NFKD", letter) if not unicodedata.combining(part))
    if not serif and ((base.isascii() and len(base) == 1) or letter == "–"):
        wide, narrow = base in "mwMW@%&#+<=>^~", base in " fijlrtI.,:;'!|()[]-"
        return 1.0 if wide else 0.42 if narrow else 0.79 if base.isupper() else 0.65
    font = _loaded(serif)
    glyph = font.glyphindex(letter)
    return font.advance(glyph, None) / font.info.layout.unitsperem if glyph else _FALLBACK_WIDTH


def in_serif(letter: str) -> bool:
    return bool(_loaded(True).glyphindex(letter))


@cache
def serif_outlines(letter: str) -> list[list[Piece]] | None:
    """The rings of a serif letter at `SERIF_SIZE`, from the origin. None if the font lacks it."""
    font = _loaded(True)
    if not in_serif(letter):
        return None
    glyph = font.glyph(letter)
    path = glyph.svgpath(0, 0, scale_factor=SERIF_SIZE / glyph.DFLT_SIZE_PT)
    return parse_subpaths(path.attrib["d"]) if path is not None and path.get("d") else []
