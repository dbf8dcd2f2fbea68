"""What a picture draws, before it is known which of it is the graph."""

from dataclasses import dataclass, field
from enum import Enum, auto

from pgf_engine.formats.common.values import JsonObject


class Kind(Enum):
    VERTEX = auto()
    BLANK = auto()
    """A named coordinate, or a node of TikZiT's style `none`."""
    TEXT = auto()
    """A node that only shows words."""
    POINT = auto()
    """A coordinate in numbers."""


@dataclass(eq=False)
class TikzNode:
    kind: Kind
    point: complex | None
    """None if only TeX could tell."""
    line: int
    name: str = ""
    texts: list[str] = field(default_factory=list)
    remark: JsonObject = field(default_factory=dict)
    beside: bool = False
    """The node is set next to its point, by a distance that depends on its size."""


@dataclass(frozen=True)
class Stop:
    point: complex
    spot: TikzNode
    controls: tuple[complex, ...] = ()
    """Of the curve that leads here."""


@dataclass(frozen=True)
class Line:
    stops: list[Stop]
    line: int
    remark: str | None
    white: bool


@dataclass
class PictureInk:
    spots: list[TikzNode] = field(default_factory=list)
    named: dict[str, TikzNode] = field(default_factory=dict)
    lines: list[Line] = field(default_factory=list)
    left_out: dict[str, list[int]] = field(default_factory=dict)
    """For each kind of thing, the lines where it stands."""
    from_tikzit: bool = False
    directed: bool = False
    has_looks: bool = False
    has_anchors: bool = False

    def add(self, spot: TikzNode) -> None:
        self.spots.append(spot)
        if spot.name:
            self.named[spot.name] = spot

    def leave_out_white_lines(self) -> None:
        """If there are no others, the picture is meant for a dark page."""
        if coloured := [line for line in self.lines if not line.white]:
            for line in self.lines:
                if line.white:
                    self.leave_out("white line", line.line)
            self.lines = coloured

    def leave_out(self, noun: str, line: int) -> None:
        self.left_out.setdefault(noun, []).append(line)
