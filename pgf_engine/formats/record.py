"""What a reader gives for each graph."""

from dataclasses import dataclass

from pgf_engine.analysis import Content
from pgf_engine.errors import ReadError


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
