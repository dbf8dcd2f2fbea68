"""One row of the table of formats."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, Flag, auto
from importlib import import_module
from typing import Any

from pgf_engine.figure.looks import Looks
from pgf_engine.formats.record import Record
from pgf_engine.formats.source import Source


class Needs(Enum):
    """What a writer is given an analysis of."""

    GRAPH = auto()
    EMBEDDING = auto()
    DRAWING = auto()


class Keeps(Flag):
    """What a file of data holds."""

    NOTHING = 0
    IDS = auto()
    LABELS = auto()
    COORDINATES = auto()
    CROSSINGS = auto()
    PARTS = auto()
    STYLES = auto()
    PINS = auto()
    LISTS = auto()
    ATTRIBUTES = auto()
    DESCRIPTION = auto()
    ELEMENTS = IDS | LABELS | COORDINATES | CROSSINGS | PARTS | STYLES | PINS | LISTS | ATTRIBUTES
    ALL = ELEMENTS | DESCRIPTION


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    extensions: tuple[str, ...]
    read: Callable[[Source], Iterator[Record]] | None = None
    """It may raise ReadError or Fault, or yield a record of the error and go on."""
    write: Callable[[Any, Looks], bytes] | None = None
    needs: Needs = Needs.DRAWING
    keeps: Keeps = Keeps.ALL
    caveats: Callable[[Any, Looks], list[str]] | None = None
    """What else a user should know of a written file."""
    picture: bool = False
    many: bool = False
    """Written graphs can follow each other in one file."""
    header: bytes = b""
    """Stands once, before them all."""


def lazy(name: str) -> Callable[..., Any]:
    """The function "module:function" under `formats`, imported when first called: `pgf` must start fast."""
    module, function = name.split(":")

    def call(*arguments: Any) -> Any:
        return getattr(import_module(f"pgf_engine.formats.{module}"), function)(*arguments)

    return call
