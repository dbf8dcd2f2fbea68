"""The versions of our own format. Version 2 adds the styles of a figure, and annotations."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.style import PLAIN_LINE, SERIF
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.values import Checks, Fault, JsonObject, is_whole, wrong

VERSION = 2
_NEW_IN_2 = {
    "drawing": ("font", "font_size", "print_width", "annotations"),
    "nodes": ("outline", "label_inside"),
    "edges": ("colour", "width", "dash", "arrow", "label", "label_at"),
}


def version_needed(drawing: Drawing) -> int:
    """The oldest version that holds the drawing, so that a co-author's older editor opens what it can.

    The font and the width in print fit in version 1, whose readers keep keys that they do not know.
    """
    is_figure = (
        drawing.annotations
        or any(e.style != PLAIN_LINE or e.label is not None for e in drawing.edges.values())
        or any(v.style.outline or v.style.label_inside for v in drawing.vertices.values())
    )
    return 2 if is_figure else 1


def migrated(document: JsonObject, version: Any) -> tuple[JsonObject, list[str]]:
    """The document as the present version means it, and notes on what had to change."""
    if not is_whole(version) or version < 1:
        raise wrong(version, "version", "a whole number from 1")
    if version > VERSION:
        raise Fault(
            "version",
            f"the file has format version {version}, from a newer PGF Editor; this one reads up to {VERSION}",
        )
    if version == 1:
        return _from_version_1(document)
    own = document.get(settings.KEY, {})
    return document | {settings.KEY: {"font": SERIF} | own} if isinstance(own, dict) else document, []


def _from_version_1(document: JsonObject) -> tuple[JsonObject, list[str]]:
    """Version 1 kept any key under "pgf". One that now has a meaning, and does not fit it, is renamed."""
    if not any(_misfits(document)):
        return document, []
    document, notes = deepcopy(document), []
    for own, name, fault in list(_misfits(document)):
        own[f"{name}_"] = own.pop(name)
        notes.append(f'{fault.place}: {fault.cause}. It is kept as "{name}_", and has no effect')
    return document, notes


def _misfits(document: JsonObject) -> Iterator[tuple[JsonObject, str, Fault]]:
    checks: dict[str, Checks] = {
        "drawing": settings.OF_DRAWING,
        "nodes": settings.OF_VERTEX,
        "edges": settings.OF_EDGE,
    }
    for kind, names in _NEW_IN_2.items():
        owners = [document] if kind == "drawing" else document.get(kind)
        for index, owner in enumerate(owners if isinstance(owners, list) else ()):
            own = owner.get(settings.KEY) if isinstance(owner, dict) else None
            for name in own.keys() & names if isinstance(own, dict) else ():
                assert own
                place = "" if kind == "drawing" else f"{kind}[{index}]."
                try:
                    checks[kind][name](own[name], f"{place}{settings.KEY}.{name}")
                except Fault as fault:
                    yield own, name, fault
