"""Find vertices and edges by the labels that the user sees, however those are typed."""

import re
import unicodedata
from collections import defaultdict
from functools import cached_property

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.plain_text import plain_text

_LOOSE = str.maketrans({**dict.fromkeys("$\\_^{}() "), "\N{PRIME}": "'", "\N{MINUS SIGN}": "-"})
_Index = dict[str, list[str]]


def _loose(text: str) -> str:
    """The text without what only sets it as math, so that z_1, z1 and z₁ are the same."""
    return unicodedata.normalize("NFKC", text).translate(_LOOSE) or text


class NameIndex:
    """The vertices of a drawing by name. A close spelling counts only if nothing matches more exactly."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._exact: _Index = defaultdict(list)
        for v, vertex in drawing.vertices.items():
            for name in {drawing.name(v), vertex.label or v}:
                self._exact[name].append(v)

    @cached_property
    def _looser(self) -> tuple[_Index, _Index]:
        cased: _Index = defaultdict(list)
        caseless: _Index = defaultdict(list)
        for name, ids in self._exact.items():
            cased[_loose(name)] += ids
            caseless[_loose(name).casefold()] += ids
        return cased, caseless

    def vertices(self, name: str) -> set[str]:
        as_math = plain_text(name if "$" in name else f"${name}$")
        if ids := self._exact.get(name) or self._exact.get(as_math):
            return set(ids)
        (cased, caseless), spellings = self._looser, (_loose(name), _loose(as_math))
        matches = [*map(cased.get, spellings), *(caseless.get(each.casefold()) for each in spellings)]
        return set(next(filter(None, matches), ()))

    def edges(self, name: str) -> set[int]:
        """The edges between two vertices that are named with a dash between them, or that have this label."""
        drawing, keys = self._drawing, set[int]()
        for dash in re.finditer("[-–]", name):
            tails, heads = (
                self.vertices(name[: dash.start()].strip()),
                self.vertices(name[dash.end() :].strip()),
            )
            keys.update(k for v in tails for k in drawing.incident[v] if drawing.edges[k].other(v) in heads)
        labels = ((key, edge.label) for key, edge in drawing.edges.items() if edge.label)
        return keys or {
            key for key, text in labels if _loose(name) in (_loose(text), _loose(plain_text(text)))
        }
