"""A paint for each colour of a list colouring. Different colours must never look alike."""

import colorsys
import math
import re
from collections.abc import Iterable

from pgf_engine.figure.palette import Palette

_NAMED = {
    "red": "#d1242f",
    "green": "#1a8f3c",
    "blue": "#0a66c2",
    "yellow": "#f2cc20",
    "orange": "#f07f13",
    "purple": "#8250df",
    "pink": "#f08bc0",
    "brown": "#7a4b2a",
    "black": "#000000",
    "white": "#ffffff",
    "grey": "#8c959f",
    "gray": "#8c959f",
}
_SPARE = tuple(
    "#" + bytes(round(255 * part) for part in colorsys.hls_to_rgb(hue / 24, lightness, 0.75)).hex()
    for lightness in (0.45, 0.72, 0.25)
    for hue in range(24)
)
_TOLD_APART = 70.0  # a distance between red, green and blue values


def paints_for(names: Iterable[str], palette: Palette) -> dict[str, str]:
    """A colour to paint for each name. "red" or "#ff8800" gets just that, and any other a distinct one."""
    ordered, paints = sorted(names), dict[str, str]()
    if palette.monochrome:
        return {
            name: palette.tint(palette.ink, i / max(1, len(ordered) - 1)) for i, name in enumerate(ordered)
        }
    for name in ordered:
        own = name.lower() if re.fullmatch("#[0-9a-fA-F]{6}", name) else _NAMED.get(name.lower())
        if own and own not in paints.values():
            paints[name] = own
    nearest = {
        spare: min((_distance(spare, p) for p in paints.values()), default=math.inf)
        for spare in (*palette.trees, *_SPARE)
    }
    for name in ordered:
        if name not in paints:
            themed = (paint for paint in palette.trees if nearest[paint] >= _TOLD_APART)
            paints[name] = next(themed, None) or max(nearest, key=nearest.__getitem__)
            nearest = {spare: min(gap, _distance(spare, paints[name])) for spare, gap in nearest.items()}
    return paints


def _distance(first: str, second: str) -> float:
    return math.dist(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]))
