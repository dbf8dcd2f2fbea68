"""What readers take and give."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pgf_engine.analysis import Analysis, Content
from pgf_engine.drawing.model import BareGraph, Drawing
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import ReadError
from pgf_engine.figure.looks import Looks


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes


@dataclass(frozen=True)
class Record:
    """One graph of a file, or the reason why it cannot be read."""

    content: Content | ReadError
    notes: tuple[str, ...] = ()
    """What was assumed, changed or left out on the way in."""
    native: bool = False
    """The file is one of our own, so saving over it loses nothing."""

    def require(self) -> Content:
        if isinstance(self.content, ReadError):
            raise self.content
        return self.content

    def require_drawn(self, name: str) -> Drawing | RotationSystem:
        if isinstance(content := self.require(), BareGraph):
            raise ReadError(
                f'{name}, nodes: no vertex has coordinates; give each "x" and "y". '
                "Only the commands forests, orient and colour work without"
            )
        return content


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    extensions: tuple[str, ...]
    read: Callable[[Source], Iterator[Record]] | None = None
    write: Callable[[Analysis, Looks], bytes] | None = None
