"""JSON text to checked values and back. Every fault names its place, such as nodes[3].x."""

import json
import math
import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

from pgf_engine import limits
from pgf_engine.drawing.route import Point
from pgf_engine.errors import ReadError

JsonObject = dict[str, Any]
Checks = Mapping[str, Callable[[Any, str], Any]]
"""For each key, the function that checks its value at a place."""


class Fault(Exception):
    """Something wrong in a file: a place, such as "line 7", and a cause. The caller adds the file's name."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(place, cause)
        self.place, self.cause = place, cause

    def error(self, *where: str) -> ReadError:
        """The error to show the user. `where` is the file's name, and perhaps which of its graphs."""
        place = self.place if len(self.place) <= 200 else f"{self.place[:100]}…{self.place[-60:]}"  # of keys
        return ReadError(f"{', '.join(filter(None, (*where, place)))}: {self.cause}")


class _WithRepeatedKey(dict[str, Any]):
    """A JSON object that had a key twice. It is refused later, when its place is known."""

    repeated = ""


def _object(pairs: list[tuple[str, Any]]) -> JsonObject:
    found = dict(pairs)
    if len(found) == len(pairs):
        return found
    marked = _WithRepeatedKey()
    for key, value in pairs:
        if key in marked:
            marked.repeated = key
        marked[key] = value
    return marked


def parse_json(text: str, one_line: bool = False) -> Any:
    """Parse JSON, and raise Fault also for repeated keys, infinite numbers and deep nesting.

    With `one_line`, the place of a syntax error is only its column.
    """
    try:
        value = json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        place = f"column {error.colno}" if one_line else f"line {error.lineno}, column {error.colno}"
        if error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated string"):
            raise Fault(place, "the JSON stops before it is complete; it may have been cut short") from error
        detail = error.msg[0].lower() + error.msg[1:].removesuffix(" at")
        raise Fault(
            place, f"this is not valid JSON: {detail}, at {text[error.pos : error.pos + 12]!r}"
        ) from error
    except RecursionError as error:
        raise Fault("", f"the JSON is nested more than {limits.NESTING} deep") from error
    except ValueError as error:
        raise Fault("", "a number has thousands of digits") from error
    _check_values([value], [])
    return value


def _check_values(container: Any, trail: list[str | int]) -> None:
    """Refuse what could not be saved again. `trail` holds the keys that lead to this container."""
    if len(trail) > limits.NESTING:
        raise Fault(_place(trail[:4]) + "…", f"the JSON is nested more than {limits.NESTING} deep")
    if isinstance(container, _WithRepeatedKey):
        raise Fault(_place(trail), f"the key {shown(container.repeated)} is given twice")
    for key, value in container.items() if isinstance(container, dict) else enumerate(container):
        if isinstance(value, dict | list):
            _check_values(value, [*trail, key])
        elif isinstance(value, float) and not math.isfinite(value):
            raise Fault(_place([*trail, key]), f"{shown(value)} is not a finite number")


def _place(trail: list[str | int]) -> str:
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in trail[1:]).removeprefix(".")


def shown(value: Any) -> str:
    """A value as a message quotes it: in JSON, and cut to 40 characters."""
    text = json.dumps(value, ensure_ascii=False, default=repr)
    return text if len(text) <= 40 else text[:39] + "…"


def wrong(value: Any, place: str, expected: str) -> Fault:
    return Fault(place, f"expected {expected}, found {'nothing' if value is None else shown(value)}")


def as_object(value: Any, place: str) -> JsonObject:
    """Check that a value is a JSON object.

    Return a copy, from which the caller may pop what it understands.
    """
    if not isinstance(value, dict):
        raise wrong(value, place, "an object in { }")
    return dict(value)


def as_list(value: Any, place: str) -> list[Any]:
    if not isinstance(value, list | tuple):
        raise wrong(value, place, "a list in [ ]")
    return list(value)


def is_whole(value: Any) -> bool:
    """Whether a value is a whole number. Some programs write 1 as 1.0."""
    return type(value) is int or (type(value) is float and value.is_integer())


def as_id(value: Any, place: str) -> str:
    if not (isinstance(value, str) or is_whole(value)):
        raise wrong(value, place, "a vertex id (text or a whole number)")
    return value if isinstance(value, str) else str(int(value))


def node_id(value: Any, place: str) -> str:
    """A node's id as text.

    A JSON list was a tuple in networkx, and is spelled as Python prints it: (0, 1).
    """
    return str(_as_tuple(value)) if isinstance(value, list) else as_id(value, place)


def _as_tuple(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_as_tuple, value))
    return int(value) if is_whole(value) else value


def as_flag(value: Any, place: str) -> bool:
    if not isinstance(value, bool):
        raise wrong(value, place, "true or false")
    return value


def as_number(
    value: Any, place: str, least: float = -limits.COORDINATE, most: float = limits.COORDINATE
) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise wrong(value, place, "a number")
    if not least <= value <= most:
        raise wrong(value, place, f"a number from {least:g} to {most:g}")
    return float(value)


def as_point(value: Any, place: str) -> Point:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise wrong(value, place, "two numbers, [x, y]")
    return as_number(value[0], f"{place}[0]"), as_number(value[1], f"{place}[1]")


def as_colour(value: Any, place: str) -> str:
    if not isinstance(value, str) or not re.fullmatch("#[0-9a-fA-F]{6}", value):
        raise wrong(value, place, 'a colour such as "#0a66c2"')
    return value


def as_text(value: Any, place: str) -> str:
    if not isinstance(value, str):
        raise wrong(value, place, "text")
    return value


def one_of(names: Collection[str]) -> Callable[[Any, str], str]:
    """The check that a value is one of these names."""

    def check(value: Any, place: str) -> str:
        if not (isinstance(value, str) and value in names):
            raise wrong(value, place, "one of " + ", ".join(names))
        return value

    return check


def within(limits: tuple[float, float]) -> Callable[[Any, str], float]:
    """The check that a value is a number within these limits."""
    return lambda value, place: as_number(value, place, *limits)


def taken(owner: JsonObject, checks: Checks, place: str) -> JsonObject:
    """Remove from an object the keys that have a check, and return them with their checked values."""
    return {
        name: check(owner.pop(name), f"{place}.{name}") for name, check in checks.items() if name in owner
    }


def given(values: JsonObject) -> JsonObject:
    """Those of the values that are not None."""
    return {name: value for name, value in values.items() if value is not None}


compact = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def encode(text: str) -> bytes:
    # A lone surrogate is legal in JSON but not in UTF-8; this writes it as JSON's own escape.
    return text.encode("utf-8", "backslashreplace")


def dump(document: Mapping[str, Any]) -> bytes:
    """A document as JSON with one vertex or edge a line, which reads and diffs well."""
    entries = []
    for key, value in document.items():
        if key in ("nodes", "edges") and value:
            body = "[\n    " + ",\n    ".join(map(compact, value)) + "\n  ]"
        elif key == "rotation" and value and isinstance(value, dict):
            body = "{\n    " + ",\n    ".join(f"{compact(v)}: {compact(value[v])}" for v in value) + "\n  }"
        elif key == "pgf" and isinstance(value, dict) and isinstance(notes := value.get("annotations"), list):
            rest = compact(
                {name: value[name] for name in value if name != "annotations"} | {"annotations": []}
            )
            body = rest.removesuffix("]}") + "\n    " + ",\n    ".join(map(compact, notes)) + "\n  ]}"
        else:
            body = compact(value)
        entries.append(f"  {compact(key)}: {body}")
    return encode("{\n" + ",\n".join(entries) + "\n}\n")
