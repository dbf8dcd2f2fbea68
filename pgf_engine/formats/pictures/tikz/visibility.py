"""Whether a stroke can be seen. People draw white under a line to leave a gap where it crosses another."""

import re
from collections.abc import Mapping
from enum import IntEnum

ACTIONS = ("preaction", "postaction")

_WHITE = re.compile(r"[Ww]hite(?:!\d+)?|\w+!0+(?:!white)?|white!100!\w+")
_ZERO = re.compile(r"0+\.?0*|\.0+")
# Any other bare word may be a colour that the document defines.
_NO_COLOUR = re.compile(
    r"(?:semi)?thick|thin|solid|dashed|(?:dash)*(?:dot)*dotted|sloped|auto|swap|smooth|decorate|overlay"
    r"|\w*transparent|'|.*[- ].*"
)


class Visibility(IntEnum):
    """What a stroke leaves on the page, from least to most."""

    NONE = 0
    WHITE = 1
    COLOUR = 2


def pen_settings(key: str, value: str, is_known: bool) -> dict[str, str]:
    """What one option says about a stroke's colour and opacity, as keys for `visibility_of`.

    A bare word may be a colour. `is_known` says that this one has another meaning.
    """
    if key in ("opacity", "draw opacity"):
        return {"opacity": value}
    if key in ("transparent", "opaque"):
        return {"opacity": "0" if key == "transparent" else "1"}
    if key == "double":
        return {key: value or "white"}
    if key in ACTIONS:
        return {key: value}
    if key in ("draw", "color"):
        return {} if value in ("", "none") else {"pen": value}
    return {} if value or is_known or _NO_COLOUR.fullmatch(key) else {"pen": key}


def visibility_of(keys: Mapping[str, str]) -> Visibility:
    if keys.get("draw", "none") in ("none", "false") or _ZERO.fullmatch(keys.get("opacity", "1")):
        return Visibility.NONE
    core = keys.get("double", "none")
    is_white = _WHITE.fullmatch(keys.get("pen", "")) and (core == "none" or _WHITE.fullmatch(core))
    return Visibility.WHITE if is_white else Visibility.COLOUR
