"""What a picture draws, before it is known which of it is the graph."""

from dataclasses import dataclass, field
from enum import Enum, auto

from pgf_engine.formats.common.values import JsonObject


class Kind(Enum):
    """What a node seems to be, judged by itself. `JoinedGraph` decides which nodes really are vertices."""

    VERTEX = auto()
    """A node that is named, painted or empty, or a small circle."""
    BLANK = auto()
    """A named coordinate, or a node of TikZiT's style `none`."""
    TEXT = auto()
    """A node that only shows words."""
    POINT = auto()
    """A coordinate in numbers."""


@dataclass(eq=False)
class TikzNode:
    """A node, a named coordinate, a dot or a bare point of a picture, with its line in the file."""

    kind: Kind
    point: complex | None
    """Its centre, or None if only TeX could tell."""
    line: int
    name: str = ""
    texts: list[str] = field(default_factory=list)
    remark: JsonObject = field(default_factory=dict)
    """The data in our comment after it."""
    beside: bool = False
    """The node is set next to its point, by a distance that depends on its size."""


@dataclass(frozen=True)
class Stop:
    """A point that a path passes, with the node that is there."""

    point: complex
    node: TikzNode
    controls: tuple[complex, ...] = ()
    """The control points of the curve that leads here. A straight segment has none."""


@dataclass(frozen=True)
class Line:
    """One connected stroke of a path.

    `line` is its line in the file, `remark` the data in our comment, and `arrow` the ends that have a tip.
    """

    stops: list[Stop]
    line: int
    remark: JsonObject
    white: bool
    arrow: str | None


@dataclass
class OwnText:
    """A node with the style of our annotations: a free text, or an edge's label."""

    point: complex
    text: str
    line: int
    remark: JsonObject = field(default_factory=dict)


@dataclass(frozen=True)
class OwnPath:
    """A path with the style of our annotations."""

    runs: list[list[Stop]]
    line: int
    remark: JsonObject
    arrow: str | None
    is_edited: bool
    """Its text is no longer that of the checksum in its comment."""


@dataclass
class PictureInk:
    """The nodes and lines of one tikzpicture, and what the notes to the user must say about it."""

    nodes: list[TikzNode] = field(default_factory=list)
    named: dict[str, TikzNode] = field(default_factory=dict)
    lines: list[Line] = field(default_factory=list)
    left_out: dict[str, list[int]] = field(default_factory=dict)
    """For each kind of thing that was left out, the lines of the file where it stands."""
    annotations: list[OwnText | OwnPath] = field(default_factory=list)
    is_ours: bool = False
    from_tikzit: bool = False
    directed: bool = False
    has_looks: bool = False
    has_anchors: bool = False

    def add(self, node: TikzNode) -> None:
        self.nodes.append(node)
        if node.name:
            self.named[node.name] = node

    def leave_out_white_lines(self) -> None:
        """Drop white lines, unless there are no others: then the picture is meant for a dark page."""
        if coloured := [line for line in self.lines if not line.white]:
            for line in self.lines:
                if line.white:
                    self.leave_out("white line", line.line)
            self.lines = coloured

    def leave_out(self, noun: str, line: int) -> None:
        self.left_out.setdefault(noun, []).append(line)
