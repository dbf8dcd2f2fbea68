"""Lists of colours: a JSON object from each vertex to its colours."""

from pathlib import Path

from pgf_engine.formats.common.source import opened
from pgf_engine.formats.common.text import decode
from pgf_engine.formats.common.values import Fault, as_list, as_object, is_whole, parse_json, wrong

Colour = str | int


def read_lists(path: str | Path) -> tuple[dict[str, list[Colour]], list[str]]:
    """The lists, and notes on reading them."""
    with opened(path) as source:
        text, notes = decode(source)
    try:
        if not text.strip():
            raise Fault("", "the file is empty")
        given = as_object(parse_json(text), "")
        lists = {v: [_colour(c, f"{v}[{i}]") for i, c in enumerate(as_list(given[v], v))] for v in given}
        colours = {colour for names in lists.values() for colour in names}
        if twins := sorted(c for c in colours if isinstance(c, int) and str(c) in colours):
            raise Fault("", f'both {twins[0]} and "{twins[0]}" are used as colours; write it one way')
        return lists, notes
    except Fault as fault:
        raise fault.error(str(path)) from None


def _colour(value: object, place: str) -> Colour:
    if isinstance(value, str):
        return value
    if isinstance(value, int | float) and is_whole(value):
        return int(value)
    raise wrong(value, place, "a colour (text or a whole number)")
