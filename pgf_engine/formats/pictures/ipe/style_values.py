"""The colours and mark sizes that a file's style sheets name."""

import re

from pgf_engine.formats.common.builder import number_in
from pgf_engine.formats.common.xml_tree import Element
from pgf_engine.formats.pictures.ipe.matrix import numbers_in

BLACK, WHITE = "#000000", "#ffffff"
MARK_RADIUS = 0.6  # at size 1, as in Ipe's own sheets

# The clipboard carries no sheet, so the commonest names of Ipe's basic sheet stand in.
_ASSUMED_COLOURS = {
    **{"black": "0", "white": "1", "gray": "0.745", "red": "1 0 0", "green": "0 1 0", "blue": "0 0 1"},
    **{"yellow": "1 1 0", "orange": "1 0.647 0", "purple": "0.627 0.125 0.941", "darkgreen": "0 0.392 0"},
}
_ASSUMED_SIZES = {"normal": "3", "large": "5", "small": "2", "tiny": "1.1"}


class StyleValues:
    """Looks up the colours, mark sizes and opacities that a file gives by name."""

    def __init__(self, root: Element) -> None:
        entries = [entry for sheet in root.named("ipestyle") for entry in sheet.children]

        def defined(tag: str) -> dict[str, str]:
            return {
                e.attributes.get("name", ""): e.attributes.get("value", "") for e in entries if e.tag == tag
            }

        self._colours = _ASSUMED_COLOURS | defined("color")
        self._sizes = _ASSUMED_SIZES | defined("symbolsize")
        self._opacities = defined("opacity")

    def colour(self, text: str, place: str) -> str | None:
        """A colour, given by name or in numbers, as #rrggbb. None for a name that nothing defines."""
        value = self._colours.get(text) if text[:1].isalpha() else text
        if not value:
            return None
        parts = [number_in(value, place)] * 3 if len(value.split()) == 1 else numbers_in(value, 3, place)
        return "#" + bytes(round(255 * min(1, max(0, part))) for part in parts).hex()

    def is_transparent(self, opacity: str) -> bool:
        return bool(re.fullmatch(r"0+\.?0*%?", self._opacities.get(opacity, opacity)))

    def mark_radius(self, size: str, place: str) -> float:
        value = self._sizes.get(size, self._sizes["normal"]) if size[:1].isalpha() else size
        return MARK_RADIUS * abs(number_in(value, place))
