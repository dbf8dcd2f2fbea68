"""One row of the table of formats."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, Flag, auto
from importlib import import_module
from typing import Any

from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source


class Needs(Enum):
    """What a format's writer needs to know of a graph: its edges alone, an embedding, or coordinates."""

    GRAPH = auto()
    EMBEDDING = auto()
    DRAWING = auto()


class Keeps(Flag):
    """The kinds of information that a format can store. `losses` tells the user of the others."""

    NOTHING = 0
    IDS = auto()
    LABELS = auto()
    COORDINATES = auto()
    CROSSINGS = auto()
    PARTS = auto()  # which edges are in the forest
    STYLES = auto()
    PINS = auto()
    LISTS = auto()  # of colours
    ATTRIBUTES = auto()  # other programs', on vertices and edges
    DESCRIPTION = auto()  # attributes of the graph as a whole
    ELEMENTS = IDS | LABELS | COORDINATES | CROSSINGS | PARTS | STYLES | PINS | LISTS | ATTRIBUTES
    ALL = ELEMENTS | DESCRIPTION


@dataclass(frozen=True)
class Format:
    """A file format: its names, its reader and writer, and what it can hold."""

    name: str
    title: str
    extensions: tuple[str, ...]
    read: Callable[[Source], Iterator[Record]] | None = None
    """Yields a record for each graph. It may raise ReadError or Fault, or yield the error and go on."""
    write: Callable[[Any, Looks], bytes] | None = None
    needs: Needs = Needs.DRAWING
    keeps: Keeps = Keeps.ALL
    caveats: Callable[[Any, Looks], list[str]] | None = None
    """Gives further notes for the user about a written file."""
    picture: bool = False
    many: bool = False
    """Written graphs can follow each other in one file."""
    headers: tuple[bytes, ...] = ()
    """What a written graph may start with. A file of several has the longest of theirs, once."""
    starts: str = ""
    """A regular expression for the start of a file, which settles its format whatever its extension."""
    contains: str = ""
    """Likewise for anywhere in its first 64 KiB. It counts only if no format's `starts` matches."""
    magic: bytes = b""
    """The first bytes of every file, for a format that is not text."""
    carries: bool = False
    """A picture that holds its drawing too, unless `Looks.embed` is off."""
    edge_mark: bytes = b""
    """A regular expression that a file matches about once for each edge. It tells the size before reading."""

    def parted(self, data: bytes) -> tuple[bytes, bytes]:
        """The header of a written graph, and the rest."""
        header = next(filter(data.startswith, self.headers), b"")
        return header, data.removeprefix(header)


def lazy(name: str) -> Callable[..., Any]:
    """The function "module:function" under `formats`, imported when first called: `pgf` must start fast."""
    module, function = name.split(":")

    def call(*arguments: Any) -> Any:
        return getattr(import_module(f"pgf_engine.formats.{module}"), function)(*arguments)

    return call
